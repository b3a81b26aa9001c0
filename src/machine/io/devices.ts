/** The files in /dev. */
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import { randomBelow } from '../engine/random';
import { READABLE, WRITABLE } from './constants';
import { FILE_TYPE, type Driver } from './driver';
import { fail } from './failure';
import { bytesAt } from './pointers';

/** An open device's `target` is an index into this. */
export const DEVICES = ['/dev/null', '/dev/zero', '/dev/full', '/dev/random', '/dev/urandom'];

export function fillRandom(machine: Machine, address: number, size: number): number {
  const bytes = bytesAt(machine, address, size >>> 0, true);
  for (let index = 0; index < bytes.length; index++) bytes[index] = randomBelow(machine.state, 256);
  return bytes.length;
}

export const deviceDriver: Driver = {
  fileType: FILE_TYPE.device,
  events: () => READABLE | WRITABLE,
  read(machine, { target }, into) {
    const path = DEVICES[target]!;
    if (path === '/dev/null') return 0;
    for (const [address, size] of into.parts) {
      if (path.endsWith('random')) fillRandom(machine, address, size);
      else bytesAt(machine, address, size, true).fill(0);
    }
    return into.size;
  },
  write: (_machine, { target }, from) =>
    DEVICES[target] === '/dev/full' ? fail(ERRNO.ENOSPC) : from.size,
  unread: () => 0,
};
