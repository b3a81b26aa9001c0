/** Raising a signal, and keeping it pending until a thread takes it. */
import {
  HANDLER,
  PROCESS_ID,
  SENT_BY,
  SIGINFO,
  SIGNAL,
  USER_ID,
  lowestSignal,
  signalBit,
  signalName,
  type SignalSet,
} from '../../abi';
import type { Memory } from '../engine';
import { isCancellationDue } from './cancellation';
import type { Kernel } from './kernel';
import type { SignalOrigin, Thread } from './state';

export const FROM_KERNEL: SignalOrigin = { frozen: true, code: SENT_BY.KERNEL, value: 0 };
const IGNORED_BY_DEFAULT: number[] = [SIGNAL.CHLD, SIGNAL.CONT, SIGNAL.URG, SIGNAL.WINCH];

export const hasHandler = ({ state }: Kernel, signal: number): boolean =>
  state.signalActions[signal]!.handler > HANDLER.IGN;

export function isIgnored({ state }: Kernel, signal: number): boolean {
  const { handler } = state.signalActions[signal]!;
  return (
    handler === HANDLER.IGN || (handler === HANDLER.DFL && IGNORED_BY_DEFAULT.includes(signal))
  );
}

export const pendingFor = ({ state }: Kernel, thread: Thread): SignalSet =>
  thread.pending | state.pendingSignals;

/** Whether a signal or a cancellation is to interrupt the thread. */
export const isInterruptDue = (kernel: Kernel, thread: Thread): boolean =>
  isCancellationDue(thread) || (pendingFor(kernel, thread) & ~thread.mask) !== 0;

export const isPending = (kernel: Kernel, signal: number): boolean =>
  kernel.state.threads.some((thread) => pendingFor(kernel, thread) & signalBit(signal));

/** Sends a signal to one thread, or to the process: `preferred` or else the first that takes it. */
export function raiseSignal(
  kernel: Kernel,
  signal: number,
  origin: SignalOrigin,
  only: Thread | null,
  preferred?: Thread,
): void {
  const { state, engine } = kernel;
  const bit = signalBit(signal);
  const accepts = (thread: Thread): boolean => (thread.mask & bit) === 0;
  const target =
    only ?? (preferred && accepts(preferred) ? preferred : state.threads.find(accepts));
  const isHeld = !target || !accepts(target);
  if (!isHeld && isIgnored(kernel, signal)) return;

  const isQueued = signal === SIGNAL.RTMIN && (target?.pending ?? state.pendingSignals) & bit;
  if (isQueued) state.queuedSignals.push(origin);
  else state.signalOrigins[signal] = origin;
  if (target) target.pending |= bit;
  else state.pendingSignals |= bit;
  const { context } = target ?? kernel.thread;
  engine
    .observerIfNew()
    ?.marked(isHeld ? 'signal-held' : 'signal-raised', context, engine.steps, signalName(signal));
  engine.requestCheck();
}

/** Takes the lowest pending signal in `set`: the thread's own before those of the process. */
export function takeSignal(
  { state }: Kernel,
  thread: Thread,
  set: SignalSet,
): [number, SignalOrigin] {
  const signal = lowestSignal(thread.pending & set || state.pendingSignals & set);
  const origin = state.signalOrigins[signal]!;
  const next = signal === SIGNAL.RTMIN && state.queuedSignals.shift();
  if (next) state.signalOrigins[signal] = next;
  else if (thread.pending & signalBit(signal)) thread.pending &= ~signalBit(signal);
  else state.pendingSignals &= ~signalBit(signal);
  return [signal, origin];
}

/** For a suspending call to return. A signal that it has made deliverable arrives first. */
export function returnAfterHandlers(kernel: Kernel, value = 0): number {
  if (!isInterruptDue(kernel, kernel.thread)) return value;
  return kernel.engine.instance.suspend('return', (here) =>
    kernel.contexts.continueAt({ ...here, value }),
  );
}

export function storeInfo(
  memory: Memory,
  at: number,
  signal: number,
  { code, value }: SignalOrigin,
): void {
  const hasSender = code <= SENT_BY.USER && code !== SENT_BY.TIMER;
  memory.clear(at, SIGINFO.size);
  memory.setInt(at, SIGINFO.signal, signal);
  memory.setInt(at, SIGINFO.code, code);
  memory.setInt(at, SIGINFO.process, hasSender ? PROCESS_ID : 0);
  memory.setInt(at, SIGINFO.user, hasSender ? USER_ID : 0);
  memory.setPointer(at, code > SENT_BY.USER ? SIGINFO.address : SIGINFO.value, value);
}
