import { POLL } from '../../abi';
import type { Nanoseconds } from '../engine';
import type { Person } from '../kernel';
import type { Io } from './io';
import type { Buffers } from './pointers';
import type { OpenFile } from './state';

/**
 * What one kind of open file does. `read` and `write` return a count, WOULD_BLOCK or BROKEN_PIPE.
 * They may return WOULD_BLOCK only while `events` agrees, or a blocked call would wake for ever.
 */
export interface Driver {
  /** The S_IFMT part of st_mode. */
  fileType: number;
  events(io: Io, file: OpenFile): number;
  read(io: Io, file: OpenFile, into: Buffers, flags: number): number;
  write(io: Io, file: OpenFile, from: Buffers, flags: number): number;
  /** For FIONREAD. */
  unread(io: Io, file: OpenFile): number;
  /** Changes whenever data or the end of file comes, which is an edge for epoll. */
  arrivals?(io: Io, file: OpenFile): number;
  /** The last descriptor for it has been closed. */
  close?(io: Io, file: OpenFile): void;
  /** How long a call may wait for these events. Without it, for ever. */
  timeout?(io: Io, file: OpenFile, events: number): Nanoseconds;
  awaitedPerson?(io: Io, file: OpenFile): Person | null;
}

export const READABLE = POLL.IN | POLL.RDNORM;
export const WRITABLE = POLL.OUT | POLL.WRNORM;
