/** What each operating system makes of `listen`. The listen manual page gives the sources. */
import type { OperatingSystem, OverflowMode, Settings } from '../../project';

export interface System {
  name: string;
  /** A backlog below `valid` stands for `fallback`. Any other is kept from `least` to `most`. */
  backlog: { valid: number; fallback: number; least: number; most: number };
  /** The queue holds ⌊N × factor⌋ + extra connections. */
  queue: { factor: number; extra: number };
  /** What a full queue does to a TCP client. */
  overflow: OverflowMode;
  /** When a dropped client gives up, from its first try. */
  timeoutSeconds: number;
  /** What a full queue does to an AF_UNIX client. */
  localOverflow: 'block' | 'refuse';
  /** What `listen` says to an AF_UNIX socket with no name. */
  unboundLocal: 'EINVAL' | 'EDESTADDRREQ';
}

export const SYSTEMS: Record<OperatingSystem, System> = {
  linux: {
    name: 'Linux',
    backlog: { valid: 0, fallback: 4096, least: 0, most: 4096 },
    queue: { factor: 1, extra: 1 },
    overflow: 'drop',
    timeoutSeconds: 127,
    localOverflow: 'block',
    unboundLocal: 'EINVAL',
  },
  '4.2bsd': {
    name: '4.2BSD',
    backlog: { valid: 0, fallback: 0, least: 0, most: 5 },
    queue: { factor: 1.5, extra: 1 },
    overflow: 'drop',
    timeoutSeconds: 75,
    localOverflow: 'refuse',
    unboundLocal: 'EINVAL',
  },
  openbsd: {
    name: 'OpenBSD',
    backlog: { valid: 0, fallback: 128, least: 80, most: 128 },
    queue: { factor: 1, extra: 1 },
    overflow: 'drop',
    timeoutSeconds: 75,
    localOverflow: 'refuse',
    unboundLocal: 'EINVAL',
  },
  freebsd: {
    name: 'FreeBSD',
    backlog: { valid: 0, fallback: 128, least: 0, most: 128 },
    queue: { factor: 1.5, extra: 1 },
    overflow: 'reset',
    timeoutSeconds: 75,
    localOverflow: 'refuse',
    unboundLocal: 'EDESTADDRREQ',
  },
  darwin: {
    name: 'Darwin',
    backlog: { valid: 1, fallback: 128, least: 1, most: 128 },
    queue: { factor: 1, extra: 0 },
    overflow: 'drop',
    timeoutSeconds: 75,
    localOverflow: 'refuse',
    unboundLocal: 'EDESTADDRREQ',
  },
};

/** When a dropped client tries again, from its first try. One schedule stands for every system. */
export const RETRY_SECONDS = [1, 3, 7, 15, 31, 63];

export function grantedBacklog({ backlog }: System, asked: number): number {
  const { valid, fallback, least, most } = backlog;
  return asked < valid ? fallback : Math.min(Math.max(asked, least), most);
}

export function queueCapacity({ queue }: System, granted: number): number {
  return Math.floor(granted * queue.factor) + queue.extra;
}

export const overflowMode = ({ os, overflow }: Pick<Settings, 'os' | 'overflow'>): OverflowMode =>
  overflow ?? SYSTEMS[os].overflow;
