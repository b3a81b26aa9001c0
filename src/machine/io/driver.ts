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
  /** Of a listening socket. */
  queuedClients?(io: Io, file: OpenFile): number | undefined;
  /** How many bytes a blocking read waits for. Without it, one. */
  bytesAwaited?(io: Io, file: OpenFile, flags: number): number;
  /** Changes whenever Linux would wake those who wait for these events, which is an edge for epoll. */
  wakeUps?(io: Io, file: OpenFile, events: number): number;
  /** No descriptor and no blocked call leads to it any more. */
  close?(io: Io, file: OpenFile): void;
  /** How long a call may wait for these events. Without it, for ever. */
  timeout?(io: Io, file: OpenFile, events: number): Nanoseconds;
  awaitedPerson?(io: Io, file: OpenFile): Person | null;
}

/** Flags of a read or write, above those that a program may give. */
export const TRANSFER = {
  /** This call has already moved some bytes, so an error must be kept for the next one. */
  CONTINUES: 0x100_0000,
  /** This write cannot wait, so it goes past the buffer's bound. */
  OVERFILL: 0x200_0000,
} as const;

export const READABLE = POLL.IN | POLL.RDNORM;
export const WRITABLE = POLL.OUT | POLL.WRNORM;
