/** Explains a run that spins because the signal of its timer stays blocked. */
import { hasSignal, signalName, type SignalSet } from '../../abi';
import { count } from '../../format';
import type { Site } from '../engine';
import type { Kernel } from './kernel';
import { hasHandler, isPending } from './signals';

/** Longer than a critical section that only happens to be open when the run is stopped. */
const MIN_STEPS_PENDING = 10_000;

/** The running context blocks these signals, by a call at `site` or by entering a handler there. */
export function noteBlocking(
  { contexts: { running } }: Kernel,
  signals: SignalSet,
  site: Site,
  isHandler: boolean,
): void {
  if (signals === 0n) return;
  const earlier = running.blockings.filter((each) => each.signals & ~signals);
  running.blockings = [
    { frozen: true, signals, site, isHandler },
    ...earlier.map((each) => ({ ...each, signals: each.signals & ~signals })),
  ];
}

/** Null unless a timer's signal has been pending for long, and the running thread blocks it. */
export function explainBlockedTimer(kernel: Kernel): string | null {
  const { state, engine, thread, contexts } = kernel;
  const timer = state.timers.find(
    ({ signal, firedAt, interval, overruns }) =>
      signal !== 0 &&
      firedAt >= 0 &&
      engine.steps - firedAt >= MIN_STEPS_PENDING &&
      (!interval || overruns > 0) &&
      hasSignal(thread.mask, signal) &&
      isPending(kernel, signal) &&
      hasHandler(kernel, signal),
  );
  if (!timer) return null;
  const pending = `The timer's ${signalName(timer.signal)} has been pending for ${count(engine.steps - timer.firedAt)} steps, because it is blocked.`;
  const { running } = contexts;
  const blocking = running.blockings.find(({ signals }) => hasSignal(signals, timer.signal));
  if (!blocking) {
    const made = running.createdAt ? `, made at ${engine.source.describe(running.createdAt)},` : '';
    return `${pending} ${running.name}${made} got that mask from the context that saved or started it. Unblock the signal when ${running.name} starts.`;
  }
  const at = engine.source.describe(blocking.site);
  if (!blocking.isHandler)
    return `${pending} ${running.name} blocked it at ${at}, and has not unblocked it since.`;
  const cause = `${pending} It was blocked when its handler interrupted ${at}`;
  return engine.instance.root.signal
    ? `${cause}, and that handler is still running.`
    : `${cause}, and the handler left by a jump, which kept it blocked. Use sigsetjmp(buffer, 1) with siglongjmp, which restores the mask.`;
}
