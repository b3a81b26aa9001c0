/** Raising a signal, and keeping it pending until a thread takes it. */
import {
  HANDLER,
  PROCESS_ID,
  SENT_BY,
  SIGINFO,
  SIGNAL,
  USER_ID,
  hasSignal,
  isRealTime,
  lowestSignal,
  signalBit,
  signalName,
  type SignalSet,
} from '../../abi';
import { isCancellationDue } from './cancellation';
import type { Kernel } from './kernel';
import type { QueuedSignal, SignalOrigin, Thread } from './state';

export const FROM_KERNEL: SignalOrigin = { frozen: true, code: SENT_BY.KERNEL, value: 0n };
const IGNORED_BY_DEFAULT: number[] = [SIGNAL.CHLD, SIGNAL.CONT, SIGNAL.URG, SIGNAL.WINCH];

export const hasHandler = ({ state }: Kernel, signal: number): boolean =>
  state.signalActions[signal]!.handler > HANDLER.IGN;

export function isIgnored({ state }: Kernel, signal: number): boolean {
  const handler = Number(state.signalActions[signal]!.handler);
  return (
    handler === HANDLER.IGN || (handler === HANDLER.DFL && IGNORED_BY_DEFAULT.includes(signal))
  );
}

export const pendingFor = ({ state }: Kernel, thread: Thread): SignalSet =>
  // Every switch asks, and BigInt arithmetic allocates.
  state.pendingSignals === 0n ? thread.pending : thread.pending | state.pendingSignals;

/** Whether a signal or a cancellation is to interrupt the thread. */
export function isInterruptDue(kernel: Kernel, thread: Thread): boolean {
  const pending = pendingFor(kernel, thread);
  return (pending !== 0n && (pending & ~thread.mask) !== 0n) || isCancellationDue(thread);
}

export const isPending = (kernel: Kernel, signal: number): boolean =>
  kernel.state.threads.some((thread) => hasSignal(pendingFor(kernel, thread), signal));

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
  const accepts = (thread: Thread): boolean => (thread.mask & bit) === 0n;
  const target =
    only ?? (preferred && accepts(preferred) ? preferred : state.threads.find(accepts));
  const isHeld = !target || !accepts(target);
  if (!isHeld && isIgnored(kernel, signal)) return;

  const isNew = isRealTime(signal) || !hasSignal(target?.pending ?? state.pendingSignals, signal);
  if (isNew) state.queuedSignals.push({ frozen: true, signal, thread: target?.id ?? 0, origin });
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
  const own = thread.pending & set;
  const signal = lowestSignal(own || state.pendingSignals & set);
  const queue = state.queuedSignals;
  const isSame = (queued: QueuedSignal): boolean =>
    queued.signal === signal && queued.thread === (own ? thread.id : 0);
  const { origin } = queue.splice(queue.findIndex(isSame), 1)[0]!;
  if (queue.some(isSame)) return [signal, origin];
  if (own) thread.pending &= ~signalBit(signal);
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
  { engine: { memory }, state }: Kernel,
  at: number,
  signal: number,
  origin: SignalOrigin,
): void {
  const { code, value } = origin;
  const hasSender = code <= SENT_BY.USER && code !== SENT_BY.TIMER;
  memory.clear(at, SIGINFO.size);
  memory.setInt(at, SIGINFO.signal, signal);
  memory.setInt(at, SIGINFO.code, code);
  memory.setInt(at, SIGINFO.process, hasSender ? PROCESS_ID : 0);
  memory.setInt(at, SIGINFO.user, hasSender ? USER_ID : 0);
  memory.setInt64(at, SIGINFO.value, value);
  const timer = code === SENT_BY.TIMER && state.timers.find((each) => each.origin === origin);
  if (timer) memory.setInt(at, SIGINFO.overruns, timer.overruns);
}
