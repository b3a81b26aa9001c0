/** Threads, what they wait for, signals and timers, as plain data. */
import type { FUTEX_OWNERS, SignalSet } from '../../abi';
import type { ContextRunner, ThreadId } from '../contexts';
import type { ContextId, Nanoseconds, Site } from '../engine';

export interface Interest {
  fd: number;
  events: number;
  /** The open file that a blocked call holds. `fd` may have been closed since. */
  file?: number;
  /** It counts as readable only once it has this many bytes, or no more can come. */
  bytes?: number;
}

export type FutexOwner = (typeof FUTEX_OWNERS)[keyof typeof FUTEX_OWNERS];

/** A blocked call is made again when its wait is over, so it can be woken early without harm. */
export type Wait = { readonly frozen: true; until: Nanoseconds } & (
  | { kind: 'timer' }
  /** `call` is the C function, for messages. SA_RESTART restarts it. */
  | ({ kind: 'descriptor'; call: string } & Interest)
  | { kind: 'poll'; interests: Interest[] }
  /** Until a word of memory, which belongs to `object`, no longer has this value. */
  | { kind: 'futex'; owner: FutexOwner; object: number; word: number; value: number }
  | { kind: 'handler'; restoreMask: SignalSet }
  | { kind: 'signal'; set: SignalSet }
);

export interface Thread extends ContextRunner {
  wait: Wait | null;
  hasEnded: boolean;
  pending: SignalSet;
  /** The steps that it ran in its earlier turns. */
  stepsRun: number;
  /** Processor time that it spent in loops that only wait, and took no steps for. */
  timeSkipped: Nanoseconds;
  errno: number;
  tlsOffset: number;
  /** The function that will end it, once it is cancelled and lets itself be. Otherwise 0. */
  cancelWith: number;
  /** Its cancellation is asynchronous, or it has just passed a cancellation point. */
  cancelsAtOnce: boolean;
}

export interface SignalAction {
  /** The whole pointer, to give back to the program. */
  handler: bigint;
  mask: SignalSet;
  flags: number;
}

/** What a siginfo_t says of where a signal came from. */
export interface SignalOrigin {
  readonly frozen: true;
  readonly code: number;
  /** The sigval. */
  readonly value: bigint;
}

export interface QueuedSignal {
  readonly frozen: true;
  readonly signal: number;
  /** The thread that it is pending for, or 0 for the process. */
  readonly thread: ThreadId;
  readonly origin: SignalOrigin;
}

export interface IntervalTimer {
  /** Its clock stands still while the program waits. */
  countsBusyTime: boolean;
  /** The one thread whose busy time counts, or 0. */
  busyThread: ThreadId;
  /** Zero if it raises none. */
  signal: number;
  origin: SignalOrigin;
  /** The one thread that gets the signal, or 0. */
  thread: ThreadId;
  /** The address of a word that counts its ticks, or 0. */
  counter: number;
  /** Ticks that came while its last signal was pending. */
  overruns: number;
  /** Rises with each tick that finds its signal blocked, and falls with each that does not. */
  blockedTicks: number;
  /** On the timer's own clock. Infinity if it is not running. */
  due: Nanoseconds;
  interval: Nanoseconds;
  setAt: Site;
  /** The step at which its signal last became pending, or -1. */
  firedAt: number;
}

/** A call of malloc or stdio that a timer's signal could have interrupted. */
export interface ExposedCall {
  readonly frozen: true;
  name: string;
  site: Site;
  mask: SignalSet;
  /** The program's integers at that moment. */
  flags: Map<string, number>;
}

/** See unsafe-preemption.ts. */
export interface PreemptionState {
  /** From the start of a timer until the finding. */
  isWatching: boolean;
  /** The signals that timers without an interval have sent. */
  alarms: number;
  /** Each context's calls since it was last preempted. */
  exposed: Map<ContextId, ExposedCall[]>;
  preempted: Map<ContextId, { readonly frozen: true; call: ExposedCall; signal: number }>;
  /** The flags that have been seen to protect a call. */
  guards: Set<string>;
}

/** A statement in one call, and that call's locals as they were before it. */
export interface LoopStart {
  readonly frozen: true;
  readonly frame: number;
  readonly serial: number;
  readonly depth: number;
  readonly site: Site;
  /** Offsets from `frame`, and what each word held. */
  readonly words: readonly number[];
  readonly values: readonly number[];
}

/** A lap is the way from `start` back to it. */
export interface WatchedLoop {
  start: LoopStart | null;
  /** Since it last repeated itself. */
  steps: number;
  lapSteps: number;
  maxLapSteps: number;
  /** The steps of a lap, or 0 until one has left the locals as they were. */
  period: number;
  /** Such laps since anything changed. */
  repeats: number;
}

export interface LoopWatch {
  began: Nanoseconds;
  /** When the clocks last moved, and what the program has read of them since. */
  heldAt: Nanoseconds;
  readings: Map<number, Nanoseconds>;
  loops: Map<ThreadId, WatchedLoop>;
}

/** See busy-wait.ts. */
export interface BusyWait {
  nextLook: number;
  gap: number;
  watch: LoopWatch | null;
  skipped: Nanoseconds;
  lastFound: { context: ContextId; waitsFor: 'flag' | 'clock' } | null;
}

export const initialBusyWait = (isWatched: boolean): BusyWait => ({
  nextLook: isWatched ? 0 : Infinity,
  gap: 0,
  watch: null,
  skipped: 0,
  lastFound: null,
});

export interface KernelState {
  threads: Thread[];
  runningThread: ThreadId;
  threadsMade: number;
  /** The step at which the running thread got the processor. */
  turnStart: number;
  sliceEnd: number;
  /** The step whose statement a due preemption was deferred into, or -1. */
  preemptionDeferred: number;
  /** By address: the context that locked it, and where. */
  heldMutexes: Map<number, { readonly frozen: true; context: ContextId; site: Site }>;
  preemption: PreemptionState;

  signalActions: SignalAction[];
  /** Signals for the process that every thread blocks. */
  pendingSignals: SignalSet;
  /** Every pending signal, oldest first. A real-time signal may be here several times. */
  queuedSignals: QueuedSignal[];
  /** Those of setitimer, then those of timer_create. */
  timers: IntervalTimer[];
  busyWait: BusyWait;
  /** The step of the last fault that a handler was run for, or -1. */
  lastFaultStep: number;
  failedAssertion: string | null;
}
