/** With checks set to warn, a fault goes on into the program's handler for it, as on Linux. */
import { lastCallAt } from '../engine/instance';
import type { Machine } from '../machine';
import { SIGNAL, signalBit, signalName } from '../../abi/signals';
import { hasHandler, raiseSignal } from './signals';

const FAULTS: number[] = [SIGNAL.SEGV, SIGNAL.FPE, SIGNAL.ILL];
/** SEGV_MAPERR and FPE_INTDIV. */
const FAULT_CODE = 1;

/** Takes back the ending that a fault has just made, if there is a handler to run instead. */
export function divertToHandler(machine: Machine): void {
  const { state, thread, settings } = machine;
  const signal = state.ending?.status === 'fault' ? (state.ending.signal ?? 0) : 0;
  if (settings.checks !== 'warn' || !FAULTS.includes(signal)) return;
  // A second fault with no step between is in the delivery itself.
  const isStuck = state.lastFaultStep === machine.steps || thread.mask & signalBit(signal);
  if (isStuck || !hasHandler(machine, signal)) return;
  state.lastFaultStep = machine.steps;
  state.ending = null;

  // The faulting calls were thrown away, not unwound, so the handler has only this to return to.
  thread.continuation = lastCallAt(thread.continuation, 'fault_again', [signal]);
  raiseSignal(machine, signal, { frozen: true, code: FAULT_CODE, value: 0 }, thread);
}

export function faultAgain(machine: Machine, signal: number): never {
  machine.state.lastFaultStep = machine.steps;
  const message = `The handler for ${signalName(signal)} returns to the statement that faulted, which cannot be run again.`;
  machine.halt({ status: 'fault', message, signal });
}
