/** Contexts, and the points that they have saved, as plain data. */
import type { SignalSet } from '../../abi';
import type { Stack } from '../checks';
import type { ContextId, Continuation, Nanoseconds, Site } from '../engine';

export type ThreadId = number;

export type SaveKind =
  'getcontext' | 'makecontext' | 'swapcontext' | 'setjmp' | 'signal' | 'assembly';

/** What a ticket stands for. */
export interface SavedPoint {
  readonly frozen: true;
  /** The two halves of the ticket. */
  readonly low: number;
  readonly high: number;
  readonly context: ContextId;
  readonly continuation: Continuation;
  /** The statement that saved it. */
  readonly site: Site;
  readonly mask: SignalSet;
  /** The signal that interrupted it, if this is the context that a handler is given. Otherwise 0. */
  readonly signal: number;
  readonly savedBy: SaveKind;
  /** The ucontext_t or jmp_buf that it was written to, or 0. The program may have copied it since. */
  readonly address: number;
  /** Set if it was saved by entering assembly. */
  readonly call: AssemblyCall | null;
}

/** What assembly has to restore before it goes back to C. */
export interface AssemblyCall {
  readonly stackPointer: number;
  /** The values of PRESERVED_REGISTERS. */
  readonly preserved: readonly bigint[];
}

/** An asm statement that has begun and not ended. */
export interface InlineRun {
  readonly frozen: true;
  readonly which: number;
  readonly saved: SavedPoint;
  /** What C gave for its operands. */
  readonly values: readonly bigint[];
}

/** Why a context's own scheduler says that it waits. */
export type HintedWait =
  | { kind: 'custom'; reason: string }
  | { kind: 'descriptor'; fd: number; events: number }
  | { kind: 'timer'; until: Nanoseconds }
  | { kind: 'coroutine'; resumed: ContextId };

export interface Blocking {
  readonly frozen: true;
  signals: SignalSet;
  site: Site;
  /** They were blocked because a handler interrupted `site`. */
  isHandler: boolean;
}

/** A statement that has been preempted between loading a value and storing its new one. */
export interface OpenUpdate {
  frameSerial: number;
  address: number;
  size: number;
  loaded: bigint;
  /** The value at the last switch, and the context that stored it. */
  latest: bigint;
  writer: ContextId | null;
}

/** A store over another's update. The values are as C would print them. */
export interface LostUpdate {
  readonly frozen: true;
  step: number;
  /** The count of switches at that moment. */
  switches: number;
  site: Site;
  /** Whose update is lost. Null for a signal handler's. */
  writer: ContextId | null;
  variable: string;
  loaded: string;
  latest: string;
  stored: string;
}

/** The finding to report if the handler on this frame switches. */
export interface EarlyUnblock {
  readonly frozen: true;
  frameSerial: number;
  site: Site;
  message: string;
  origin: [note: string, site: Site];
}

/** A stack and the calls on it. */
export interface Context extends Stack {
  name: string;
  kind: 'main' | 'task' | 'thread' | 'signal-stack';
  state: 'new' | 'running' | 'suspended' | 'finished';
  /** The thread that made it or last ran it. */
  thread: ThreadId;
  /** Where it will most likely go on, and the save before that, in case makecontext takes this. */
  lastSave: SavedPoint | null;
  earlierSave: SavedPoint | null;
  /** Where it last stopped, whether or not it saved that. */
  stoppedAt: Continuation | null;
  /** Where it last blocked each signal. */
  blockings: Blocking[];
  /** Of a signal stack: this signal wrote over the waiting frames with a serial up to this. */
  overwrittenBy: { signal: number; frameSerial: number } | null;

  // From playground.h.
  slot: number | null;
  readySince: number | null;
  wait: HintedWait | null;
  isCoroutine: boolean;
  hasQuit: boolean;
}

/** The part of a thread that runs contexts. kernel/ has the rest. */
export interface ContextRunner {
  readonly id: ThreadId;
  name: string;
  context: ContextId;
  /** Out of date while the thread is on the engine. */
  continuation: Continuation;
  mask: SignalSet;
  signalStack: ContextId | null;
  /** x86-64's registers while another thread runs. Null in a program without assembly. */
  registers: Uint8Array | null;

  // From playground.h.
  lastSlot: number;
  /** The address of the reason for the next switch, or 0. It is read only when someone looks. */
  because: number;
}

export type SwitchKind =
  | 'swapcontext'
  | 'setcontext'
  | 'uc_link'
  | 'longjmp'
  | 'ret'
  | 'jmp'
  | 'call'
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
  /** The signals that were blocked in `from`. */
  maskBefore: SignalSet;
  /** `from` is a library's scheduler, and has run none of the user's code since it took over. */
  isRelay: boolean;
  /** Zero if `to` is only now starting. */
  resumesAt: Site;
  endsWait: Readonly<HintedWait> | null;
  because: number;
  /** Frames with a serial up to this were already there. */
  frameSerial: number;
}

/** A call that wrote or read a ucontext_t or a jmp_buf. For swapcontext, it is the reading half. */
export interface StructUse {
  kind: SaveKind | SwitchKind;
  address: number;
  /** What the struct held. Null if the program had set its registers by hand. */
  point: SavedPoint | null;
  step: number;
  /** The count of switches just after it. */
  switches: number;
}

export type Watch =
  | { kind: 'descriptor'; fd: number; events: number; owner: ContextId }
  | { kind: 'timer'; due: Nanoseconds; owner: ContextId };

/** Several points that are kept together as numbers, until a ticket for one of them is looked up. */
export interface PackedSaves {
  readonly frozen: true;
  readonly low: null;
  unpack(low: number): SavedPoint | null;
}

export interface Tickets {
  slots: (SavedPoint | PackedSaves | null)[];
  free: number[];
  issued: number;
  untilSweep: number;
}

export interface ContextsState {
  all: Map<ContextId, Context>;
  made: number;
  live: number;
  namesTaken: Map<string, number>;
  tickets: Tickets;

  /** By the rbp of their function. */
  inlineRuns: Map<number, InlineRun>;

  switches: number;
  lastSwitch: Switch | null;
  switchBefore: Switch | null;
  /** A jump within the running context, if there has been one since the last switch. */
  lastJump: Switch | null;
  /** Its address is 0 until there has been one. */
  lastUse: StructUse;
  /** The step at which the running context will have kept the processor for too long. */
  starvesAt: number;
  openUpdates: OpenUpdate[];
  lastLoss: LostUpdate | null;
  earlyUnblock: EarlyUnblock | null;

  // From playground.h.
  readyCount: number;
  watches: Map<number, Watch>;
}

export const STARVATION_STEPS = 1_000_000;

export const initialContextsState = (): ContextsState => ({
  all: new Map(),
  made: 0,
  live: 0,
  namesTaken: new Map(),
  tickets: { slots: [], free: [], issued: 0, untilSweep: 1024 },
  inlineRuns: new Map(),
  switches: 0,
  lastSwitch: null,
  switchBefore: null,
  lastJump: null,
  lastUse: { kind: 'getcontext', address: 0, point: null, step: 0, switches: 0 },
  starvesAt: STARVATION_STEPS,
  openUpdates: [],
  lastLoss: null,
  earlyUnblock: null,
  readyCount: 0,
  watches: new Map(),
});
