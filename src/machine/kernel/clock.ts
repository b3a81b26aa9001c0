/** The virtual clock, sleeping, and the timers of setitimer and timer_create. */
import { SENT_BY, SIGNAL, hasSignal, isRealTime, signalName, type HostCalls } from '../../abi';
import { duration } from '../../format';
import { hasFinding, report } from '../checks';
import type { ThreadId } from '../contexts';
import type { Engine, Nanoseconds } from '../engine';
import { passCancellationPoint } from './cancellation';
import type { Kernel } from './kernel';
import { FROM_KERNEL, isIgnored, isPending, raiseSignal } from './signals';
import type { IntervalTimer } from './state';
import { watchPreemption } from './unsafe-preemption';

/** ITIMER_REAL, ITIMER_VIRTUAL and ITIMER_PROF. The last two stand still while the program waits. */
export const TIMER_SIGNALS = [SIGNAL.ALRM, SIGNAL.VTALRM, SIGNAL.PROF];
const MAX_LATENESS: Nanoseconds = 10e6;
/** Linux looks at the timers of processor time only on its own tick, which is this at the shortest. */
const KERNEL_TICK: Nanoseconds = 1e6;
const BLOCKED_TICKS = { tolerated: 8, max: 24 };
const MAX_SLOWED_PERIOD: Nanoseconds = 10e6;

const stoppedTimer = (signal: number, countsBusyTime: boolean): IntervalTimer => ({
  countsBusyTime,
  busyThread: 0,
  signal,
  origin: FROM_KERNEL,
  thread: 0,
  counter: 0,
  overruns: 0,
  blockedTicks: 0,
  due: Infinity,
  interval: 0,
  setAt: 0,
  firedAt: -1,
});

export const initialTimers = (): IntervalTimer[] =>
  TIMER_SIGNALS.map((signal) => stoppedTimer(signal, signal !== SIGNAL.ALRM));

/** The processor time of one thread, or with 0 of all. Negative if there is no such thread. */
function busyTime(kernel: Kernel, id: ThreadId): Nanoseconds {
  const { steps, stepNs } = kernel.engine;
  if (id === 0) return steps * stepNs + kernel.state.busyWait.skipped;
  const thread = kernel.findThread(id);
  if (!thread) return -1;
  const inTurn = thread === kernel.thread ? steps - kernel.state.turnStart : 0;
  return (thread.stepsRun + inTurn) * stepNs + thread.timeSkipped;
}

const WALL_CLOCK = -1;

/** While a loop is watched, each clock keeps giving the program its first reading. */
function held({ state }: Kernel, clock: number, time: Nanoseconds): Nanoseconds {
  const readings = state.busyWait.watch?.readings;
  if (readings && !readings.has(clock)) readings.set(clock, time);
  return readings?.get(clock) ?? time;
}

const clockOf = (kernel: Kernel, timer: IntervalTimer): Nanoseconds =>
  timer.countsBusyTime ? busyTime(kernel, timer.busyThread) : kernel.engine.now;

/**
 * How long a timer really takes. A statement takes about a hundred times as long here as on
 * hardware, so a handler that is quick there can outlast a short interval, and the program would
 * make no progress. So if a timer keeps firing while its signal is blocked, its interval grows.
 */
function stretched(timer: IntervalTimer, asked: Nanoseconds): Nanoseconds {
  const time = timer.countsBusyTime ? Math.max(asked, KERNEL_TICK) : asked;
  const slowed = time * 2 ** (timer.blockedTicks - BLOCKED_TICKS.tolerated);
  return Math.max(time, Math.min(slowed, MAX_SLOWED_PERIOD));
}

function noteSlowing({ checks }: Kernel, timer: IntervalTimer, asked: Nanoseconds): void {
  const time = stretched(timer, asked);
  const isSlowed = time > Math.max(asked, timer.countsBusyTime ? KERNEL_TICK : 0);
  if (!isSlowed || hasFinding(checks, 'timer-slowed')) return;
  const message = `The timer kept firing while ${signalName(timer.signal)} was blocked, so the playground lengthened its interval from ${duration(asked)} to ${duration(time)}. It can grow to ${duration(MAX_SLOWED_PERIOD)}. Linux would not do this.`;
  report(checks, 'timer-slowed', message, { site: timer.setAt });
}

export function clockCalls(kernel: Kernel): HostCalls<'clock'> {
  const { engine } = kernel;
  const timerOf = (which: number): IntervalTimer => kernel.state.timers[which]!;
  return {
    clock_now: () => held(kernel, WALL_CLOCK, engine.now),
    clock_busy: (thread) => held(kernel, thread, busyTime(kernel, thread)),
    sleep_until(until) {
      passCancellationPoint(kernel);
      return engine.now >= until ? 0 : kernel.block({ frozen: true, kind: 'timer', until });
    },

    timer_make(which, countsBusyTime, busyThread, signal, value, thread, counter) {
      const origin = { frozen: true, code: SENT_BY.TIMER, value } as const;
      const timer = stoppedTimer(signal, countsBusyTime !== 0);
      kernel.state.timers[which] = { ...timer, busyThread, origin, thread, counter };
    },
    timer_overruns: (which) => Math.min(timerOf(which).overruns, 2 ** 31 - 1),
    timer_interval: (which) => timerOf(which).interval,
    timer_left(which) {
      const timer = timerOf(which);
      return timer.due === Infinity ? 0 : Math.max(1, timer.due - clockOf(kernel, timer));
    },
    timer_set(which, value, interval) {
      const timer = timerOf(which);
      timer.due = value
        ? clockOf(kernel, timer) + stretched(timer, value) + lateness(engine, value, interval)
        : Infinity;
      timer.interval = interval;
      timer.setAt = engine.userSite;
      if (value) watchPreemption(kernel);
      if (value) noteSlowing(kernel, timer, value);
      engine.requestCheck();
    },
  };
}

/** Real timers are never early, and late by no fixed amount. Seed 0 has them exactly on time. */
function lateness(engine: Engine, value: Nanoseconds, interval: Nanoseconds): Nanoseconds {
  return engine.seed === 0 ? 0 : engine.randomBelow(Math.min(interval || value / 8, MAX_LATENESS));
}

export function fireTimers(kernel: Kernel): void {
  for (const timer of kernel.state.timers) {
    const overdue = clockOf(kernel, timer) - timer.due;
    if (overdue >= 0) fire(kernel, timer, overdue);
  }
}

function fire(kernel: Kernel, timer: IntervalTimer, overdue: Nanoseconds): void {
  const { memory } = kernel.engine;
  const { signal, origin, counter, interval } = timer;
  const isOverrun = signal !== 0 && isPending(kernel, signal);
  if (!isOverrun) {
    timer.firedAt = kernel.engine.steps;
    countBlockedTick(kernel, timer);
    if (interval) noteSlowing(kernel, timer, interval);
  }
  const period = interval && stretched(timer, interval);
  const ticks = period ? Math.floor(overdue / period) + 1 : 1;
  timer.due = period ? timer.due + period * ticks : Infinity;
  timer.overruns = isOverrun ? timer.overruns + ticks : ticks - 1;
  if (counter) memory.setInt(counter, 0, memory.int(counter) + 1);

  const only = kernel.findThread(timer.thread) ?? null;
  if (!signal || (timer.thread && !only)) return;
  // However long a timer's signal is left pending, it takes one place in the queue.
  if (isRealTime(signal) && kernel.state.queuedSignals.some((queued) => queued.origin === origin))
    return;
  raiseSignal(kernel, signal, origin, only, timer.countsBusyTime ? kernel.thread : undefined);
}

function countBlockedTick({ thread, state }: Kernel, timer: IntervalTimer): void {
  const isBlocked =
    !thread.wait &&
    state.signalActions[timer.signal]!.handler !== 0n &&
    state.threads.every(({ mask }) => hasSignal(mask, timer.signal));
  timer.blockedTicks = Math.max(
    0,
    Math.min(timer.blockedTicks + (isBlocked ? 1 : -1), BLOCKED_TICKS.max),
  );
}

/** When the next timer is due if the program keeps running. */
export function nextTimerWhileBusy(kernel: Kernel): Nanoseconds {
  let next = Infinity;
  for (const timer of kernel.state.timers) {
    const isCounting =
      timer.due < Infinity && (!timer.busyThread || timer.busyThread === kernel.thread.id);
    if (isCounting) next = Math.min(next, timer.due + (kernel.engine.now - clockOf(kernel, timer)));
  }
  return next;
}

/** When a timer could next make a difference to a program that waits. */
export function nextTimerWhileIdle(kernel: Kernel): Nanoseconds {
  const { threads, timers } = kernel.state;
  const matters = ({ signal, counter }: IntervalTimer): boolean => {
    if (!signal) return counter !== 0;
    const isHeldEverywhere = threads.every(({ mask }) => hasSignal(mask, signal));
    return !(isHeldEverywhere ? isPending(kernel, signal) : isIgnored(kernel, signal));
  };
  let next = Infinity;
  for (const timer of timers)
    if (!timer.countsBusyTime && timer.due < next && matters(timer)) next = timer.due;
  return next;
}
