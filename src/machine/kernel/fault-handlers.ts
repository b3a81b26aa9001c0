/** With checks set to warn, a fault goes on into the program's handler for it, as on Linux. */
import { FAULT_CODE, SIGNAL, hasSignal, signalName } from '../../abi';
import { lastCallAt } from '../engine';
import type { Kernel } from './kernel';
import { hasHandler, raiseSignal } from './signals';

const FAULTS: number[] = [SIGNAL.SEGV, SIGNAL.FPE, SIGNAL.ILL];

/** Takes back the ending that a fault has just made, if there is a handler to run instead. */
export function divertToHandler(kernel: Kernel): void {
  const { state, thread, engine } = kernel;
  const { ending } = engine.state;
  const signal = ending?.status === 'fault' ? (ending.signal ?? 0) : 0;
  if (kernel.checks.mode !== 'warn' || !FAULTS.includes(signal)) return;
  // A second fault with no step between is in the delivery itself.
  const isStuck = state.lastFaultStep === engine.steps || hasSignal(thread.mask, signal);
  if (isStuck || !hasHandler(kernel, signal)) return;

  state.lastFaultStep = engine.steps;
  engine.state.ending = null;
  // The faulting calls were thrown away, not unwound, so the handler has only this to return to.
  thread.continuation = lastCallAt(thread.continuation, 'fault_again', [signal]);
  const code = signal === SIGNAL.FPE ? FAULT_CODE.FPE_INTDIV : FAULT_CODE.SEGV_MAPERR;
  raiseSignal(kernel, signal, { frozen: true, code, value: 0n }, thread);
}

export function faultAgain({ state, engine }: Kernel, signal: number): never {
  state.lastFaultStep = engine.steps;
  const message = `The handler for ${signalName(signal)} returns to the statement that faulted, which cannot be run again.`;
  return engine.halt({ status: 'fault', message, signal });
}
