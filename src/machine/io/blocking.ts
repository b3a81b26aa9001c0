/**
 * Calls that may wait for a descriptor. A blocked call is made again when its wait is over, and
 * then finds here the open file that it began with and the bytes that it has moved.
 */
import { ERRNO, MSG, OPEN, POLL, SENT_BY, SIGNAL } from '../../abi';
import type { Nanoseconds } from '../engine';
import { passCancellationPoint, raiseSignal, returnAfterHandlers, type Interest } from '../kernel';
import { TRANSFER, WRITABLE } from './driver';
import { BROKEN_PIPE, WOULD_BLOCK, resultOf } from './failure';
import type { Io } from './io';
import { withoutFirst, type Buffers } from './pointers';
import type { BlockedCall, OpenFile } from './state';
import { closeIfUnused, fileAt } from './table';

/** A suspending call. `started` is when it was first made, which its time-out counts from. */
export interface BlockingCall {
  call: string;
  fd: number;
  flags: number;
  started: Nanoseconds;
}

export interface CallInProgress extends BlockingCall {
  file: OpenFile;
  moved: number;
}

/** One try at moving bytes, which returns what a driver's `read` or `write` does. */
type Transfer = (buffers: Buffers, flags: number) => number;

/** As on Linux, a file stays open while a call waits for it, even if its descriptor is closed. */
function holdFiles({ state, kernel }: Io, interests: Interest[], moved: number): void {
  const files = interests.map(({ file }) => file!);
  for (const id of files) state.openFiles.get(id)!.waiters++;
  state.blockedCalls.set(kernel.thread.id, { frozen: true, files, moved });
}

function releaseFiles(io: Io, { files }: BlockedCall): void {
  for (const id of files) {
    const file = io.state.openFiles.get(id)!;
    file.waiters--;
    closeIfUnused(io, file);
  }
}

function takeBlockedCall({ state, kernel }: Io): BlockedCall | undefined {
  const blocked = state.blockedCalls.get(kernel.thread.id);
  if (blocked) state.blockedCalls.delete(kernel.thread.id);
  return blocked;
}

/** Forgets the running thread's blocked call, if it has one. Returns how many bytes it had moved. */
export function endBlockedCall(io: Io): number {
  const blocked = takeBlockedCall(io);
  if (blocked) releaseFiles(io, blocked);
  return blocked?.moved ?? 0;
}

/** A cancellation that is pending acts before the call does anything. */
function cancel({ kernel }: Io): number {
  passCancellationPoint(kernel);
  return returnAfterHandlers(kernel, -ERRNO.EINTR);
}

/** Starts a call, or goes on with the one that the running thread was blocked in. */
export function continueCall(
  io: Io,
  { call, fd, flags, started }: BlockingCall,
  attempt: (call: CallInProgress) => number,
): number {
  if (io.kernel.thread.cancelWith) return cancel(io);
  const blocked = takeBlockedCall(io);
  if (!blocked) return attempt({ call, fd, flags, started, file: fileAt(io, fd), moved: 0 });
  try {
    const file = io.state.openFiles.get(blocked.files[0]!)!;
    return attempt({ call, fd, flags, started, file, moved: blocked.moved });
  } finally {
    releaseFiles(io, blocked);
  }
}

/** For poll and select, which look up their descriptors again after each wait. */
export function restartCall(io: Io, attempt: () => number): number {
  endBlockedCall(io);
  return io.kernel.thread.cancelWith ? cancel(io) : attempt();
}

export function waitForAny(io: Io, interests: Interest[], until: Nanoseconds): number {
  holdFiles(io, interests, 0);
  return io.kernel.block({ frozen: true, kind: 'poll', interests, until });
}

/** Blocks. A call that may not wait, or has waited long enough, gets its count or WOULD_BLOCK. */
export function waitFor(io: Io, blocking: CallInProgress, events: number, bytes = 0): number {
  const { call, fd, file, flags, started, moved } = blocking;
  const until = started + (io.driverOf(file).timeout?.(io, file, events) ?? Infinity);
  if (file.flags & OPEN.NONBLOCK || flags & MSG.DONTWAIT || io.engine.now >= until)
    return moved || WOULD_BLOCK;
  const interest = { fd, events, file: file.id, bytes };
  holdFiles(io, [interest], moved);
  return io.kernel.block({ frozen: true, kind: 'descriptor', call, ...interest, until });
}

/** Tries until `wanted` bytes have moved or a try moves none. Returns the last try's result. */
function move(call: CallInProgress, buffers: Buffers, wanted: number, transfer: Transfer): number {
  const given = call.flags | (call.file.flags & OPEN.NONBLOCK ? MSG.DONTWAIT : 0);
  for (;;) {
    const flags = given | (call.moved ? TRANSFER.CONTINUES : 0);
    const result = resultOf(() => transfer(withoutFirst(buffers, call.moved), flags));
    if (result > 0) call.moved += result;
    if (result <= 0 || call.moved >= wanted) return result;
  }
}

/** A call that has moved any bytes reports those, and not what stopped it. */
export function readFrom(io: Io, call: CallInProgress, into: Buffers, read: Transfer): number {
  const { file, flags } = call;
  const wanted = Math.min(into.size, io.driverOf(file).bytesAwaited?.(io, file, flags) ?? 1);
  const peeks = (flags & MSG.PEEK) !== 0;
  if (peeks) call.moved = 0;
  const result = move(call, into, peeks ? 1 : wanted, read);
  if (result === WOULD_BLOCK) return waitFor(io, call, POLL.IN);
  const peeksAgain =
    peeks && result > 0 && result < wanted && !(io.driverOf(file).events(io, file) & POLL.RDHUP);
  return peeksAgain ? waitFor(io, call, POLL.IN, result + 1) : call.moved || result;
}

export function raiseBrokenPipe({ kernel }: Io): void {
  raiseSignal(kernel, SIGNAL.PIPE, { frozen: true, code: SENT_BY.USER, value: 0n }, kernel.thread);
}

/** After a write: if it has filled the file, room in it will be a new edge for epoll. */
export function noteWrite(io: Io, file: OpenFile): void {
  if (io.state.epollSets.size === 0) return;
  if (io.driverOf(file).events(io, file) & POLL.OUT) return;
  for (const entries of io.state.epollSets.values())
    for (const entry of entries) if (entry.file === file.id) entry.reported &= ~WRITABLE;
}

export function writeTo(io: Io, call: CallInProgress, from: Buffers, write: Transfer): number {
  const result = move(call, from, from.size, write);
  noteWrite(io, call.file);
  if (result === WOULD_BLOCK) return waitFor(io, call, POLL.OUT);
  if (result !== BROKEN_PIPE || call.flags & MSG.NOSIGNAL) return call.moved || result;
  raiseBrokenPipe(io);
  return returnAfterHandlers(io.kernel, call.moved || result);
}
