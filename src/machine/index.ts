/** The only door to the machine. The layers above run it, and read its state to draw it. */
export { Machine } from './machine';
export { OutputTail } from './output-tail';
export { reportedFinding, runToEnd, startRun, type RunOptions, type RunReport } from './report';
export type { Goal, Stop } from './run-loop';
export { copyState, type State } from './state';

export {
  USABLE_WORD,
  callerOf,
  firstDamaged,
  hasReturned,
  hasStarted,
  interruptedSite,
  isIntact,
  isUserSite,
  lowHalf,
  recordsFrom,
  serialOf,
  shadowOf,
  shownSite,
  signalOfSite,
  siteAt,
  siteOf,
  sizeOf,
  typeName,
  underlying,
  userSite,
  withCounts,
} from './engine';
export type {
  ContextId,
  Continuation,
  Ending,
  Global,
  MarkKind,
  Nanoseconds,
  Observer,
  Severity,
  Site,
  Stream,
  Type,
  Watcher,
} from './engine';

export {
  FINDINGS,
  blockAround,
  blockAt,
  isOnStack,
  isStackLow,
  linuxStackPeak,
  stackPeak,
  stackSize,
} from './checks';
export type { Finding, FindingCode } from './checks';

export {
  GREG_OF,
  JMP_WORD_OF,
  RBP,
  REGISTER_NAMES,
  RSP,
  TICKET_IN_JMP_BUF,
  TICKET_IN_UCONTEXT,
  basePointerOf,
  isBetweenThreads,
  isPlaceholder,
  readMarkedTicket,
  readPlaceholder,
  readTicket,
  pointerInJump,
  savedInJump,
  register,
  siteOfInstruction,
  ticketAt,
} from './contexts';
export type { Context, SavedPoint, StructUse, Switch } from './contexts';

export {
  TIMER_SIGNALS,
  describeInterest,
  describeObject,
  describeWait,
  mutexHolder,
  personAwaitedBy,
} from './kernel';
export type { Person, Thread } from './kernel';

export type { IoState } from './io';

export {
  RETRY_SECONDS,
  SYSTEMS,
  findSocket,
  formatAddress,
  fromSeconds,
  overflowMode,
} from './net';
export type { Client, Network, Socket, SocketId, Utterance } from './net';
