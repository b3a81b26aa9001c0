/** The virtual clock, sleeping, and the timers of setitimer and timer_create. */
import { passCancellationPoint } from './cancellation';
import type { HostCalls } from '../engine/instance';
import type { Machine } from '../machine';
import { randomBelow } from '../engine/random';
import { FROM_KERNEL, SENT_BY, SIGNAL, signalBit } from '../../abi/signals';
import { isIgnored, isPending, raiseSignal } from './signals';
import type { IntervalTimer, Nanoseconds } from '../state';

/** ITIMER_REAL, ITIMER_VIRTUAL and ITIMER_PROF. The last two stand still while the program waits. */
export const TIMER_SIGNALS = [SIGNAL.ALRM, SIGNAL.VTALRM, SIGNAL.PROF];
const LONGEST_PHASE: Nanoseconds = 10e6;
/** Linux looks at the timers of processor time only on its own tick, which is this at the shortest. */
const KERNEL_TICK: Nanoseconds = 1e6;
const CROWDING = { tolerated: 8, most: 24, longestPeriod: 10e6 };

const stoppedTimer = (signal: number, countsBusyTime: boolean): IntervalTimer => ({
  countsBusyTime,
  signal,
  origin: FROM_KERNEL,
  thread: 0,
  counter: 0,
  overruns: 0,
  crowding: 0,
  due: Infinity,
  interval: 0,
});

export const initialTimers = (): IntervalTimer[] =>
  TIMER_SIGNALS.map((signal) => stoppedTimer(signal, signal !== SIGNAL.ALRM));

const clockOf = (machine: Machine, timer: IntervalTimer): Nanoseconds =>
  timer.countsBusyTime ? machine.now - machine.state.idleTime : machine.now;

/**
 * How long a timer really takes. A statement takes about a hundred times as long here as on
 * hardware, so a handler that is quick there can outlast a short interval, and the program would
 * never get on. A timer whose ticks keep finding their signal blocked slows down until they do not.
 */
function stretched(timer: IntervalTimer, asked: Nanoseconds): Nanoseconds {
  const time = timer.countsBusyTime ? Math.max(asked, KERNEL_TICK) : asked;
  const slowed = time * 2 ** (timer.crowding - CROWDING.tolerated);
  return Math.max(time, Math.min(slowed, CROWDING.longestPeriod));
}

export function clockCalls(machine: Machine): HostCalls {
  const timerOf = (which: number): IntervalTimer => machine.state.timers[which]!;
  return {
    machine: {
      clock_now: () => machine.now,
      clock_busy: () => machine.now - machine.state.idleTime,
      timer_make(which, countsBusyTime, signal, value, thread, counter) {
        const origin = { frozen: true, code: SENT_BY.TIMER, value } as const;
        const timer = stoppedTimer(signal, countsBusyTime !== 0);
        machine.state.timers[which] = { ...timer, origin, thread, counter };
      },
      timer_overruns: (which) => Math.min(timerOf(which).overruns, 2 ** 31 - 1),
      timer_interval: (which) => timerOf(which).interval,
      timer_left(which) {
        const timer = timerOf(which);
        return timer.due === Infinity ? 0 : Math.max(1, timer.due - clockOf(machine, timer));
      },
      timer_set(which, value, interval) {
        const timer = timerOf(which);
        timer.due = value
          ? clockOf(machine, timer) + stretched(timer, value) + lateness(machine, value, interval)
          : Infinity;
        timer.interval = interval;
        machine.attend();
      },
    },
    suspend: {
      sleep_until(until) {
        passCancellationPoint(machine);
        return machine.now >= until ? 0 : machine.block({ frozen: true, kind: 'timer', until });
      },
    },
  };
}

/** Real timers are never early, and late by no fixed amount. Seed 0 has them exactly on time. */
function lateness(machine: Machine, value: Nanoseconds, interval: Nanoseconds): Nanoseconds {
  if (machine.settings.seed === 0) return 0;
  return randomBelow(machine.state, Math.min(interval || value / 8, LONGEST_PHASE));
}

export function fireTimers(machine: Machine): void {
  for (const timer of machine.state.timers) {
    const overdue = clockOf(machine, timer) - timer.due;
    if (overdue >= 0) fire(machine, timer, overdue);
  }
}

function fire(machine: Machine, timer: IntervalTimer, overdue: Nanoseconds): void {
  const { memory, state } = machine;
  const { signal, origin, counter, interval } = timer;
  const isOverrun = signal !== 0 && isPending(machine, signal);
  if (!isOverrun) noteCrowding(machine, timer);
  const period = interval && stretched(timer, interval);
  const ticks = period ? Math.floor(overdue / period) + 1 : 1;
  timer.due = period ? timer.due + period * ticks : Infinity;
  timer.overruns = isOverrun ? timer.overruns + ticks : ticks - 1;
  if (counter) memory.setInt(counter, memory.int(counter) + 1);

  const only = state.threads.find(({ id }) => id === timer.thread) ?? null;
  if (!signal || (timer.thread && !only)) return;
  if (signal === SIGNAL.RTMIN && isQueuedBy(machine, timer)) return;
  raiseSignal(machine, signal, origin, only, timer.countsBusyTime ? machine.thread : undefined);
}

/** However long a timer's signal is left pending, it takes one place in the queue. */
function isQueuedBy(machine: Machine, { signal, origin }: IntervalTimer): boolean {
  const { signalOrigins, queuedSignals } = machine.state;
  return (
    isPending(machine, signal) &&
    (signalOrigins[signal] === origin || queuedSignals.includes(origin))
  );
}

function noteCrowding({ thread, state }: Machine, timer: IntervalTimer): void {
  const isCrowded =
    !thread.wait &&
    state.signalActions[timer.signal]!.handler !== 0 &&
    state.threads.every(({ mask }) => mask & signalBit(timer.signal));
  timer.crowding = Math.max(0, Math.min(timer.crowding + (isCrowded ? 1 : -1), CROWDING.most));
}

/** When the next timer is due if the program keeps running. */
export function nextTimerWhileBusy({ state }: Machine): Nanoseconds {
  let next = Infinity;
  for (const { due, countsBusyTime } of state.timers)
    next = Math.min(next, countsBusyTime ? due + state.idleTime : due);
  return next;
}

/** When a timer could next make a difference to a program that waits. */
export function nextTimerWhileIdle(machine: Machine): Nanoseconds {
  const { threads, timers } = machine.state;
  const matters = ({ signal, counter }: IntervalTimer): boolean => {
    if (!signal) return counter !== 0;
    const isHeldEverywhere = threads.every(({ mask }) => mask & signalBit(signal));
    return !(isHeldEverywhere ? isPending(machine, signal) : isIgnored(machine, signal));
  };
  let next = Infinity;
  for (const timer of timers)
    if (!timer.countsBusyTime && timer.due < next && matters(timer)) next = timer.due;
  return next;
}
