/** The processor passes from the running context to another, and a note is kept of how. */
import { REGISTER } from '../../abi';
import { count } from '../../format';
import { LIMITS } from '../../limits';
import {
  assert,
  callerOf,
  firstDamaged,
  hasStarted,
  interruptedSite,
  isUserSite,
  serialOf,
  signalOfSite,
  siteAt,
  siteOf,
  type Continuation,
  type Memory,
  type Site,
} from '../engine';
import type { Contexts } from './contexts';
import { checkEarlyUnblock, checkStackIsFree } from './hazards';
import { finishContext } from './lifecycle';
import { noteWriters } from './lost-updates';
import {
  STARVATION_STEPS,
  type Context,
  type SavedPoint,
  type StructUse,
  type Switch,
  type SwitchKind,
} from './state';

const MAX_LIBRARY_FRAMES = 16;

/**
 * Changes which context the running thread is in. The calls of the one that it leaves must have
 * left the engine already, and the caller says where the thread goes on.
 */
export function switchContext(
  contexts: Contexts,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  saved?: SavedPoint,
): void {
  const { engine, thread, running: from } = contexts;
  assert(engine.instance.isSettled, 'the calls are unwound before a switch');
  assert(thread.context === from.id, 'the running context is that of the running thread');
  assert(to !== from, 'a switch leads to another context');
  if (to.state !== 'suspended') checkStackIsFree(contexts, to, kind);
  if (left?.root.signal && kind !== 'signal') checkEarlyUnblock(contexts, left);

  from.stoppedAt = left;
  if (from.state === 'running') {
    const isSaved = kind === 'swapcontext' || kind === 'signal' || canComeBack(engine.memory, from);
    if (isSaved && !from.hasQuit) from.state = 'suspended';
    else finishContext(contexts, from);
  }
  recordSwitch(contexts, to, kind, left, saved && hasStarted(saved.continuation) ? saved.site : 0);

  if (from.wait && from.wait.kind !== 'coroutine') engine.noteWaiting(from.id, true);
  if (to.wait && to.wait.kind !== 'coroutine') engine.noteWaiting(to.id, false);
  if (to.state === 'finished') contexts.state.live++;
  handOver(contexts, to);
}

export function handOver(contexts: Contexts, to: Context): void {
  const { engine, thread } = contexts;
  to.state = 'running';
  to.readySince = to.wait = null;
  to.thread = thread.id;
  if (to.slot !== null) thread.lastSlot = to.slot;
  thread.context = to.id;
  thread.because = 0;
  contexts.running = to;
  engine.memory.set(REGISTER.LOW_WATER, to.lowWater);
}

/** A context that leaves without saving has finished, unless it saved in a call that is still active. */
function canComeBack(memory: Memory, context: Context): boolean {
  if (context.kind === 'main') return true;
  const last = context.lastSave?.continuation;
  return !!last && hasStarted(last) && !firstDamaged(memory, last.frame, last.frameSerial, 1);
}

export const isBetweenThreads = (kind: SwitchKind): boolean =>
  kind === 'time-slice' || kind === 'thread-wait' || kind === 'thread-exit';

/** The library call that the user's code had made, or 0. */
function outermostLibraryFrame(memory: Memory, innermost: number): number {
  let found = 0;
  for (let frame = innermost, depth = 0; frame && depth < MAX_LIBRARY_FRAMES; depth++) {
    const site = siteOf(memory, frame);
    if (isUserSite(site) || signalOfSite(site)) break;
    found = frame;
    frame = callerOf(memory, frame);
  }
  return found;
}

/** In a signal handler, this is the statement that the signal interrupted. */
function siteLeft(memory: Memory, left: Continuation | null): Site {
  if (!left) return 0;
  // A switch in assembly may have run on from a context that had no frames left.
  return interruptedSite(memory, left) || (left.root.signal ? 0 : (left.assembly?.site ?? 0));
}

export const NO_SWITCH: Readonly<Switch> = {
  step: 0,
  earlierInStep: 0,
  kind: 'swapcontext',
  from: 0,
  to: 0,
  leftAt: 0,
  leftThrough: 0,
  signal: 0,
  maskBefore: 0n,
  isRelay: false,
  resumesAt: 0,
  endsWait: null,
  because: 0,
  frameSerial: 0,
};

/** Writes over a record that is no longer needed, so that a switch allocates none. */
function describe(
  contexts: Contexts,
  spare: Switch | null,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): Switch {
  const { engine, running: from } = contexts;
  const { memory, steps } = engine;
  const { lastSwitch: before, lastJump } = contexts.state;
  const latest = lastJump ?? before;
  const earlierInStep = latest?.step === steps ? latest.earlierInStep + 1 : 0;
  if (earlierInStep >= LIMITS.jumpsPerStep) {
    engine.haltAtLimit(
      `One statement has reached the limit of ${count(LIMITS.jumpsPerStep)} jumps between saved contexts. Is it an endless loop?`,
    );
  }
  const signal = left?.root.signal ?? 0;
  const libraryFrame = outermostLibraryFrame(memory, left?.frame ?? 0);

  const record = spare ?? { ...NO_SWITCH };
  record.step = steps;
  record.earlierInStep = earlierInStep;
  record.kind = kind;
  record.from = from.id;
  record.to = to.id;
  record.leftAt = siteLeft(memory, left);
  record.leftThrough = siteAt(memory, libraryFrame);
  record.signal = signal;
  record.maskBefore = contexts.thread.mask;
  record.isRelay =
    !signal &&
    libraryFrame !== 0 &&
    before?.to === from.id &&
    serialOf(memory, libraryFrame) <= before.frameSerial &&
    !isBetweenThreads(before.kind) &&
    !isBetweenThreads(kind);
  record.resumesAt = resumesAt;
  record.endsWait = to.wait;
  record.because = isBetweenThreads(kind) ? 0 : contexts.thread.because;
  record.frameSerial = memory.get(REGISTER.SERIAL);
  return record;
}

export function recordSwitch(
  contexts: Contexts,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): void {
  noteSwitch(contexts, describe(contexts, contexts.state.switchBefore, to, kind, left, resumesAt));
}

export function noteSwitch(contexts: Contexts, described: Switch): void {
  const { state, engine } = contexts;
  if (state.openUpdates.length > 0) noteWriters(contexts);
  state.switches++;
  state.switchBefore = state.lastSwitch;
  state.lastSwitch = described;
  state.lastJump = null;
  state.starvesAt = described.step + STARVATION_STEPS * engine.stepScale;
  engine.observerIfNew()?.switched(described.to, described.step);
}

/** The running context enters a point that it saved itself. Nothing else gets to run. */
export function recordJump(
  contexts: Contexts,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): void {
  const { state, running, engine } = contexts;
  state.lastJump = describe(contexts, state.lastJump, running, kind, left, resumesAt);
  engine.observerIfNew()?.marked('jump', running.id, engine.steps, kind);
}

export function recordUse(
  { state, engine, running }: Contexts,
  kind: StructUse['kind'],
  address: number,
  point: SavedPoint | null,
  step = engine.steps,
): void {
  const { lastUse } = state;
  lastUse.kind = kind;
  lastUse.address = address;
  lastUse.point = point;
  lastUse.step = step;
  lastUse.switches = state.switches;
  // A library's own saves would only hide the creations that they are for.
  if ((kind === 'getcontext' || kind === 'setjmp') && isUserSite(engine.site))
    engine.observerIfNew()?.marked('save', running.id, engine.steps, kind);
}
