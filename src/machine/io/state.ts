/** Descriptors and all that they lead to, as plain data. */
import type { ThreadId } from '../contexts';
import type { Nanoseconds, Site } from '../engine';
import type { ByteQueue } from './queue';

/** What one `open`, `pipe` or `socket` made. Duplicated descriptors share it. */
export interface OpenFile {
  id: number;
  kind: 'terminal' | 'device' | 'file' | 'pipe' | 'socket' | 'counter' | 'epoll';
  /** Which stream, device, inode, pipe, socket, counter or epoll set. */
  target: number;
  flags: number;
  offset: number;
  /** How many descriptors lead to it, and how many blocked calls. Either keeps it open. */
  references: number;
  waiters: number;
}

/** What a call keeps while its thread is blocked. */
export interface BlockedCall {
  readonly frozen: true;
  files: number[];
  /** The bytes that it has read or written so far. */
  moved: number;
}

export interface Pipe {
  queue: ByteQueue;
  hasReader: boolean;
  hasWriter: boolean;
}

/** An eventfd, or with `timer` a timerfd, which counts its ticks. */
export interface Counter {
  value: bigint;
  /** A read takes one, not all. */
  isSemaphore: boolean;
  timer: { due: Nanoseconds; interval: Nanoseconds } | null;
  /** How many times its readers have been woken, and its writers. */
  arrivals: number;
  departures: number;
}

/** One descriptor in an epoll set. */
export interface EpollEntry {
  fd: number;
  /** It stays in the set for as long as this file is open. */
  file: number;
  /** Zero once a one-shot entry has been reported. */
  events: number;
  data: bigint;
  /** The events that have been reported and have held ever since, and the file's wake-ups then. */
  reported: number;
  wakeUps: number;
  /** The epoll_wait that last reported it. */
  reportedAt: Site;
}

export interface Inode {
  id: number;
  kind: 'file' | 'directory' | 'socket';
  permissions: number;
  size: number;
  /** A missing page is all zeros. A write replaces the page, since checkpoints share it. */
  pages: Map<number, Uint8Array>;
  /** Reading does not change it, as on a file system that is mounted with `noatime`. */
  accessedAt: Nanoseconds;
  modifiedAt: Nanoseconds;
  isLinked: boolean;
  opens: number;
  /** How many names a directory holds. */
  children: number;
  /** The socket that was bound to this name. */
  socket: number | null;
}

export interface IoState {
  /** For each descriptor, the id of its open file, or 0. */
  descriptors: number[];
  /** A bit for each descriptor in use, so that the lowest free one is quick to find. */
  inUse: number[];
  closeOnExec: Set<number>;
  /** RLIMIT_NOFILE: every new descriptor is below it. */
  descriptorLimit: number;
  openFiles: Map<number, OpenFile>;
  blockedCalls: Map<ThreadId, BlockedCall>;
  /** Ids start at 1, and none is used twice. */
  lastId: number;
  stdin: {
    queue: ByteQueue;
    hasEnded: boolean;
    /** It was given whole before the run began. */
    isGiven: boolean;
    /** It comes from another program, which is always in time, and not from a person. */
    isPiped: boolean;
    /** The program has looked for piped input that has not been fetched yet. */
    isWanted: boolean;
  };
  pipes: Map<number, Pipe>;
  counters: Map<number, Counter>;
  epollSets: Map<number, EpollEntry[]>;
  /** In all queues together. */
  bufferedBytes: number;
  inodes: Map<number, Inode>;
  /** From absolute path to inode. */
  names: Map<string, number>;
  fileBytes: number;
  /** Written to the console, or typed into it. */
  outputBytes: number;
}
