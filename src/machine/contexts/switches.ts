/** Takes note of the processor passing from the running context to another. */
import { REGISTER } from '../../abi';
import { LIMITS } from '../../limits';
import { callerOf, recordsFrom, serialOf, signalOfSite, siteOf, userSite } from '../engine/frames';
import type { Machine } from '../machine';
import type { Memory } from '../engine/memory';
import { isUserSite } from '../engine/source-map';
import type { Context, Continuation, Site, Switch, SwitchKind } from '../state';
import { count } from '../../format';

export const STARVATION_STEPS = 1_000_000;
const MOST_LIBRARY_FRAMES = 16;

export const isBetweenThreads = (kind: SwitchKind): boolean =>
  kind === 'time-slice' || kind === 'thread-wait' || kind === 'thread-exit';

/** The library call that the user's code had made, or 0. */
function outermostLibraryFrame(memory: Memory, innermost: number): number {
  let found = 0;
  for (let frame = innermost, depth = 0; frame && depth < MOST_LIBRARY_FRAMES; depth++) {
    const site = siteOf(memory, frame);
    if (isUserSite(site) || signalOfSite(site)) break;
    found = frame;
    frame = callerOf(memory, frame);
  }
  return found;
}

/** In a signal handler, this is the statement that the signal interrupted. */
function siteLeft(memory: Memory, left: Continuation | null): Site {
  let frame = left?.frame ?? 0;
  if (left?.root.signal) {
    for (frame of recordsFrom(memory, frame)) if (signalOfSite(siteOf(memory, frame))) break;
  }
  return userSite(memory, frame);
}

const NO_SWITCH: Readonly<Switch> = {
  step: 0,
  earlierInStep: 0,
  kind: 'swapcontext',
  from: 0,
  to: 0,
  leftAt: 0,
  leftThrough: 0,
  signal: 0,
  isRelay: false,
  resumesAt: 0,
  endsWait: null,
  because: 0,
  frameSerial: 0,
};

/** Writes over a record that has served its turn, so that a switch allocates none. */
function describe(
  machine: Machine,
  spare: Switch | null,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): Switch {
  const { memory, context: from, steps } = machine;
  const { lastSwitch: before, lastJump } = machine.state;
  const latest = lastJump ?? before;
  const earlierInStep = latest?.step === steps ? latest.earlierInStep + 1 : 0;
  if (earlierInStep >= LIMITS.jumpsPerStep) {
    const message = `One statement has reached the limit of ${count(LIMITS.jumpsPerStep)} jumps between saved contexts. Is it an endless loop?`;
    machine.halt({ status: 'limit', message, signal: null });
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
  record.leftThrough = machine.siteAt(libraryFrame);
  record.signal = signal;
  record.isRelay =
    !signal &&
    libraryFrame !== 0 &&
    before?.to === from.id &&
    serialOf(memory, libraryFrame) <= before.frameSerial &&
    !isBetweenThreads(before.kind) &&
    !isBetweenThreads(kind);
  record.resumesAt = resumesAt;
  record.endsWait = to.wait;
  record.because = isBetweenThreads(kind) ? 0 : machine.thread.because;
  record.frameSerial = memory.get(REGISTER.SERIAL);
  return record;
}

export function recordSwitch(
  machine: Machine,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): void {
  const { state, steps } = machine;
  const described = describe(machine, state.switchBefore, to, kind, left, resumesAt);
  state.switches++;
  state.switchBefore = state.lastSwitch;
  state.lastSwitch = described;
  state.lastJump = null;
  state.starvesAt = steps + STARVATION_STEPS;
  machine.announce()?.switched(to.id, steps);
}

/** The running context enters a point that it saved itself. Nothing else gets to run. */
export function recordJump(
  machine: Machine,
  kind: SwitchKind,
  left: Continuation | null,
  resumesAt: Site,
): void {
  const { state, context } = machine;
  state.lastJump = describe(machine, state.lastJump, context, kind, left, resumesAt);
}
