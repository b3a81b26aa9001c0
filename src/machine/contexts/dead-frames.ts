/**
 * Going on in a frame whose call has returned, as Linux would. The frame's return address is by
 * then that of the newest call that had the same place, so returning from the old call ends that one.
 */
import { RECORD } from '../../abi';
import {
  callerOf,
  hasReturned,
  recordsFrom,
  revive,
  serialOf,
  type Continuation,
  type Memory,
} from '../engine';
import type { Context } from './state';

/** `dead` is about to be entered. Its context last stopped at `stoppedAt`. */
export function planDeadReturn(
  memory: Memory,
  context: Context,
  dead: Continuation,
  stoppedAt: Continuation | null,
): void {
  const left = stoppedAt?.calls && stoppedAt.resume === 'return' ? stoppedAt : null;
  const live = left
    ? [...recordsFrom(memory, left.frame)].slice(0, left.depth - left.root.depth)
    : [];
  let [record, newest] = [dead.frame, dead.frameSerial];
  while (record !== 0) {
    const position = live.indexOf(record);
    const serial = serialOf(memory, record);
    const caller = callerOf(memory, record);
    if (position >= 0 && serial <= newest) return;
    // The call that left the context is one of libc's, which has no record.
    const isOfLibc = record + RECORD.size === left?.stackPointer || caller === left?.frame;
    if (left && (position >= 0 || isOfLibc)) {
      const then = position < 0 ? left : afterReturnOf(memory, left, record, position + 1);
      context.deadReturn = { frozen: true, record, then };
      // This makes the function ask the machine when it returns.
      return memory.set(record + RECORD.guard, 0);
    }
    // No later call has been this deep, so the old return address is still there.
    if (serial > newest || !hasReturned(memory, record, serial)) return;
    revive(memory, record, caller);
    [record, newest] = [caller, serial];
  }
}

/** The innermost `frames` calls of `left` return at once. `record` is that of the outermost. */
function afterReturnOf(
  memory: Memory,
  left: Continuation,
  record: number,
  frames: number,
): Continuation {
  const frame = callerOf(memory, record);
  return {
    ...left,
    stackPointer: record + RECORD.size,
    frame,
    frameSerial: frame && serialOf(memory, frame),
    depth: left.depth - frames,
    resume: 'drop',
    value: frames,
  };
}
