/**
 * Everything about a run that is not in linear memory. It is plain data with ids in place of
 * references, so a checkpoint can copy it. Typed arrays and `frozen` objects never change, and
 * copies share them.
 */
import type { Finding } from './checks/findings';
import type { IoState } from './io';
import type { Wait } from './kernel/waits';

/** Virtual time since the program started. */
export type Nanoseconds = number;
export type ContextId = number;
export type ThreadId = number;
/** A place in the source. See SITE_BITS. */
export type Site = number;
/** Bit n - 1 is signal n. */
export type SignalSet = number;
export type WasmValue = number | bigint;

/** What happens when the outermost call on an engine stack returns. */
export type Sequel =
  | { kind: 'caller'; caller: Continuation }
  | { kind: 'link'; address: number }
  | { kind: 'signal-return'; address: number }
  | { kind: 'return-address'; address: number }
  | { kind: 'nothing' };

/** A call that the machine itself makes. */
export interface Root {
  /** A function pointer, or the name of an export. */
  readonly entry: number | string;
  readonly args: readonly WasmValue[];
  readonly depth: number;
  readonly sequel: Sequel;
  /** The signal whose handler this is or is inside of, or 0. */
  readonly signal: number;
}

/** A point from which to go on, any number of times. */
export interface Continuation {
  readonly frozen: true;
  readonly root: Root;
  /** What Asyncify unwound. Null if the root has yet to be called. */
  readonly calls: readonly number[] | null;
  readonly stackPointer: number;
  readonly frame: number;
  readonly frameSerial: number;
  readonly depth: number;
  /** The DEPTH_LIMIT register. */
  readonly depthLimit: number;
  /** The suspended call either returns `value`, or is made again. */
  readonly resume: 'return' | 'retry' | 'step' | 'gap';
  readonly value: WasmValue;
}

/** What the ticket in a ucontext_t or a jmp_buf stands for. */
export interface Saved {
  readonly frozen: true;
  readonly serial: number;
  readonly context: ContextId;
  readonly continuation: Continuation;
  /** The statement that saved it. */
  readonly site: Site;
  /** What REG_RIP was given. If it differs on entry, the program has set the registers itself. */
  readonly instructionPointer: number;
  readonly mask: SignalSet;
}

/** Why a context's own scheduler says that it waits. */
export type HintedWait =
  | { kind: 'words'; reason: string }
  | { kind: 'descriptor'; fd: number; events: number }
  | { kind: 'timer'; until: Nanoseconds }
  | { kind: 'coroutine'; resumed: ContextId };

/** A stack and the calls on it. */
export interface Context {
  id: ContextId;
  name: string;
  kind: 'main' | 'task' | 'thread' | 'signal-stack';
  state: 'new' | 'running' | 'suspended' | 'finished';
  /** The thread that made it or last ran it. */
  thread: ThreadId;
  createdAt: Site;
  stackStart: number;
  stackEnd: number;
  lowWater: number;
  /** The bytes that it needed when it overflowed, or 0. */
  overflow: number;
  /** Where its stack was freed. */
  freedAt: Site | null;
  /** Where it will most likely go on, and the save before that, in case makecontext takes this. */
  lastSave: Saved | null;
  earlierSave: Saved | null;
  // From playground.h.
  slot: number | null;
  readySince: number | null;
  wait: HintedWait | null;
  isCoroutine: boolean;
  hasQuit: boolean;
}

export interface Thread {
  id: ThreadId;
  name: string;
  context: ContextId;
  /** Out of date while the thread is on the engine. */
  continuation: Continuation;
  wait: Wait | null;
  hasEnded: boolean;
  mask: SignalSet;
  pending: SignalSet;
  signalStack: ContextId | null;
  errno: number;
  tlsOffset: number;
  /** The function that will end it, once it is cancelled and lets itself be. Otherwise 0. */
  cancelWith: number;
  /** Its cancellation is asynchronous, or it has just passed a cancellation point. */
  cancelsAtOnce: boolean;
  // From playground.h.
  lastSlot: number;
  /** The address of the reason for the next switch, or 0. Reading it waits until someone looks. */
  because: number;
}

export type SwitchKind =
  | 'swapcontext'
  | 'setcontext'
  | 'uc_link'
  | 'longjmp'
  | 'signal'
  | 'signal-return'
  | 'time-slice'
  | 'thread-wait'
  | 'thread-exit';

/** All that the narration needs, since the frames themselves may be gone by then. */
export interface Switch {
  step: number;
  /** Switches and jumps before this one in the same step. */
  earlierInStep: number;
  kind: SwitchKind;
  from: ContextId;
  to: ContextId;
  /** The user's statement that `from` left at, or that a signal interrupted. */
  leftAt: Site;
  /** A statement of the library function that the user's code had called, or 0. */
  leftThrough: Site;
  /** The signal whose handler `from` was in, or 0. */
  signal: number;
  /** `from` is a library's scheduler, and has run none of the user's code since it took over. */
  isRelay: boolean;
  /** Zero if `to` is only now starting. */
  resumesAt: Site;
  endsWait: Readonly<HintedWait> | null;
  because: number;
  /** Frames with a serial up to this were already there. */
  frameSerial: number;
}

export interface SignalAction {
  handler: number;
  mask: SignalSet;
  flags: number;
}

/** What a siginfo_t says of where a signal came from. */
export interface SignalOrigin {
  readonly frozen: true;
  readonly code: number;
  /** The sigval, or the address of a fault. */
  readonly value: number;
}

export interface IntervalTimer {
  /** Its clock stands still while the program waits. */
  countsBusyTime: boolean;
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
  crowding: number;
  /** On the timer's own clock. Infinity if it is not running. */
  due: Nanoseconds;
  interval: Nanoseconds;
}

export type Watch =
  | { kind: 'descriptor'; fd: number; events: number; owner: ContextId }
  | { kind: 'timer'; due: Nanoseconds; owner: ContextId };

export type Ending =
  | { status: 'exited'; exitCode: number }
  /** `signal` is the one that would have killed it on Linux. */
  | { status: 'fault' | 'deadlock' | 'limit'; message: string; signal: number | null };

export interface State {
  /** The step count once the FUEL register has run down. */
  stepsGranted: number;
  idleTime: Nanoseconds;
  random: number;
  ending: Ending | null;
  findings: Finding[];
  /** How many things the observer has been told, so that a replay does not tell it again. */
  events: number;
  outputBytes: number;
  inputsTaken: number;

  contexts: Map<ContextId, Context>;
  contextsMade: number;
  liveContexts: number;
  namesTaken: Map<string, number>;
  /** The contexts whose stacks are in each heap block. */
  stacksInBlock: Map<number, ContextId[]>;
  tickets: { slots: (Saved | null)[]; free: number[]; issued: number; untilSweep: number };
  switches: number;
  lastSwitch: Switch | null;
  switchBefore: Switch | null;
  /** A jump within the running context, if there has been one since the last switch. */
  lastJump: Switch | null;
  starvesAt: number;
  readyCount: number;
  watches: Map<number, Watch>;

  threads: Thread[];
  runningThread: ThreadId;
  threadsMade: number;
  sliceEnd: number;
  /** The step whose statement a due preemption was put off into, or -1. */
  preemptionPutOff: number;
  heldMutexes: Set<number>;

  signalActions: SignalAction[];
  /** Signals for the process that every thread blocks. */
  pendingSignals: SignalSet;
  /** By signal, for the one that is pending. */
  signalOrigins: SignalOrigin[];
  /** Real-time signals that wait behind the pending one. */
  queuedSignals: SignalOrigin[];
  /** Those of setitimer, then those of timer_create. */
  timers: IntervalTimer[];
  /** The step of the last fault that a handler was run for, or -1. */
  lastFaultStep: number;
  failedAssertion: string | null;

  io: IoState;
}

const OBJECT_BYTES = 96;
/** A frozen object is mostly a snapshot, which this copy may be the last to keep alive. */
const FROZEN_BYTES = 400;

/** `tally` is given a rough count of the bytes that the copy holds on to. */
export function copyState<T>(value: T, tally = { bytes: 0 }): T {
  if (typeof value !== 'object' || value === null) return value;
  const isShared = ArrayBuffer.isView(value) || 'frozen' in value;
  tally.bytes += ArrayBuffer.isView(value)
    ? value.byteLength
    : isShared
      ? FROZEN_BYTES
      : OBJECT_BYTES;
  if (isShared) return value;
  if (Array.isArray(value)) return value.map((item) => copyState(item, tally)) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (value instanceof Map) {
    const map = new Map<unknown, unknown>();
    for (const [key, item] of value) map.set(key, copyState(item, tally));
    return map as T;
  }
  const copy = { ...value };
  for (const key in copy)
    if (typeof copy[key] === 'object') copy[key] = copyState(copy[key], tally);
  return copy;
}
