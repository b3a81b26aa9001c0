/** What follows a try at a descriptor: waiting for it, or SIGPIPE. */
import { passCancellationPoint } from '../kernel/cancellation';
import type { Machine } from '../machine';
import { SENT_BY, SIGNAL } from '../../abi/signals';
import { deliverable, raiseSignal } from '../kernel/signals';
import type { Nanoseconds } from '../state';
import { MSG, OPEN, POLL } from './constants';
import { driverOf } from './drivers';
import { noteWrite } from './epoll';
import { BROKEN_PIPE, WOULD_BLOCK } from './failure';
import { fileAt } from './table';

/** A suspending call. `started` is when it was first made, which its time-out counts from. */
export interface Attempt {
  call: string;
  fd: number;
  flags: number;
  started: Nanoseconds;
}

/** Blocks, or returns WOULD_BLOCK if the call may not wait or has waited long enough. */
export function waitFor(machine: Machine, attempt: Attempt, events: number): number {
  const { call, fd, flags, started } = attempt;
  const file = fileAt(machine.state.io, fd);
  if (file.flags & OPEN.NONBLOCK || flags & MSG.DONTWAIT) return WOULD_BLOCK;
  const until = started + (driverOf(file).patience?.(machine, file, events) ?? Infinity);
  if (machine.now >= until) return WOULD_BLOCK;
  return machine.block({ frozen: true, kind: 'descriptor', call, fd, events, until });
}

export function finishRead(machine: Machine, attempt: Attempt, result: number): number {
  passCancellationPoint(machine);
  return result === WOULD_BLOCK ? waitFor(machine, attempt, POLL.IN) : result;
}

export function raiseBrokenPipe(machine: Machine): void {
  raiseSignal(machine, SIGNAL.PIPE, { frozen: true, code: SENT_BY.USER, value: 0 }, machine.thread);
}

export function finishWrite(machine: Machine, attempt: Attempt, result: number): number {
  passCancellationPoint(machine);
  noteWrite(machine, attempt.fd);
  if (result === WOULD_BLOCK) return waitFor(machine, attempt, POLL.OUT);
  if (result !== BROKEN_PIPE || attempt.flags & MSG.NOSIGNAL) return result;
  raiseBrokenPipe(machine);
  if (!deliverable(machine, machine.thread)) return result;
  // The handler runs before the call returns.
  return machine.engine.suspend('return', (here) => {
    machine.thread.continuation = { ...here, value: result };
  });
}
