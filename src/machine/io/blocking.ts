/** What follows a try at a descriptor: waiting for it, or SIGPIPE. */
import { MSG, OPEN, POLL, SENT_BY, SIGNAL } from '../../abi';
import type { Nanoseconds } from '../engine';
import { passCancellationPoint, raiseSignal, returnAfterHandlers } from '../kernel';
import { noteWrite } from './epoll';
import { BROKEN_PIPE, WOULD_BLOCK } from './failure';
import type { Io } from './io';
import { fileAt } from './table';

/** A suspending call. `started` is when it was first made, which its time-out counts from. */
export interface BlockingCall {
  call: string;
  fd: number;
  flags: number;
  started: Nanoseconds;
}

/** Blocks, or returns WOULD_BLOCK if the call may not wait or has waited long enough. */
export function waitFor(io: Io, blocking: BlockingCall, events: number): number {
  const { call, fd, flags, started } = blocking;
  const file = fileAt(io, fd);
  if (file.flags & OPEN.NONBLOCK || flags & MSG.DONTWAIT) return WOULD_BLOCK;
  const until = started + (io.driverOf(file).timeout?.(io, file, events) ?? Infinity);
  if (io.engine.now >= until) return WOULD_BLOCK;
  return io.kernel.block({ frozen: true, kind: 'descriptor', call, fd, events, until });
}

export function finishRead(io: Io, blocking: BlockingCall, result: number): number {
  passCancellationPoint(io.kernel);
  return result === WOULD_BLOCK ? waitFor(io, blocking, POLL.IN) : result;
}

export function raiseBrokenPipe({ kernel }: Io): void {
  raiseSignal(kernel, SIGNAL.PIPE, { frozen: true, code: SENT_BY.USER, value: 0n }, kernel.thread);
}

export function finishWrite(io: Io, blocking: BlockingCall, result: number): number {
  passCancellationPoint(io.kernel);
  noteWrite(io, blocking.fd);
  if (result === WOULD_BLOCK) return waitFor(io, blocking, POLL.OUT);
  if (result !== BROKEN_PIPE || blocking.flags & MSG.NOSIGNAL) return result;
  raiseBrokenPipe(io);
  return returnAfterHandlers(io.kernel, result);
}
