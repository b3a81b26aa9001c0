/** The files in /dev. */
import { ERRNO, FILE_MODE } from '../../abi';
import { READABLE, WRITABLE, type Driver } from './driver';
import { fail } from './failure';
import type { Io } from './io';
import { bytesAt } from './pointers';

/** An open device's `target` is an index into this. */
export const DEVICES = ['/dev/null', '/dev/zero', '/dev/full', '/dev/random', '/dev/urandom'];

export function fillRandom(io: Io, address: number, size: number): number {
  const bytes = bytesAt(io, address, size >>> 0, true);
  for (let index = 0; index < bytes.length; index++) bytes[index] = io.engine.randomBelow(256);
  return bytes.length;
}

export const deviceDriver: Driver = {
  fileType: FILE_MODE.IFCHR,
  events: () => READABLE | WRITABLE,
  read(io, { target }, into) {
    const path = DEVICES[target]!;
    if (path === '/dev/null') return 0;
    for (const [address, size] of into.parts) {
      if (path.endsWith('random')) fillRandom(io, address, size);
      else bytesAt(io, address, size, true).fill(0);
    }
    return into.size;
  },
  write: (_io, { target }, from) =>
    DEVICES[target] === '/dev/full' ? fail(ERRNO.ENOSPC) : from.size,
  unread: () => 0,
};
