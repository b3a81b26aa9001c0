/** Following the program's pointers. One that leads nowhere fails the call with EFAULT. */
import { REGISTER, SHADOW } from '../../abi';
import { checkAccess } from '../checks/access';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import { fail } from './failure';
import { joinBytes } from './queue';

/** The pieces of memory that one read or write uses, in order. */
export interface Buffers {
  parts: [address: number, size: number][];
  size: number;
}

const MOST_PARTS = 1024;
const IOVEC_BYTES = 8;
const NOT_MAPPED: number[] = [SHADOW.UNMAPPED, SHADOW.PROTECTED, SHADOW.READ_ONLY];

/** Returns the address, unsigned. */
export function reach(machine: Machine, address: number, size: number, toWrite: boolean): number {
  const { memory } = machine;
  const start = address >>> 0;
  const unusable = memory.firstUnusable(start, size, toWrite);
  if (unusable < 0) return start;
  const isInHeap =
    !NOT_MAPPED.includes(memory.shadowAt(unusable)) && start + size <= memory.get(REGISTER.BREAK);
  if (!isInHeap) fail(ERRNO.EFAULT);
  // Linux would silently use a freed or overrun block, so this is a finding and not an errno.
  checkAccess(machine, start, size, toWrite);
  return start;
}

/** The program's own bytes, not a copy. */
export function bytesAt(
  machine: Machine,
  address: number,
  size: number,
  toWrite: boolean,
): Uint8Array {
  const start = reach(machine, address, size, toWrite);
  return machine.memory.bytes.subarray(start, start + size);
}

export function loadInt(machine: Machine, address: number): number {
  return machine.memory.int(reach(machine, address, 4, false));
}

export function storeInt(machine: Machine, address: number, value: number): void {
  machine.memory.setInt(reach(machine, address, 4, true), value);
}

export function oneBuffer(address: number, size: number): Buffers {
  if (size < 0) fail(ERRNO.EFAULT);
  return { parts: [[address, size]], size };
}

/** An array of struct iovec, without its first `skipped` bytes. */
export function vector(machine: Machine, address: number, count: number, skipped = 0): Buffers {
  if (count < 0 || count > MOST_PARTS) fail(ERRNO.EINVAL);
  const start = reach(machine, address, count * IOVEC_BYTES, false);
  const buffers: Buffers = { parts: [], size: 0 };
  for (let at = start; at < start + count * IOVEC_BYTES; at += IOVEC_BYTES) {
    const size = machine.memory.int(at + 4);
    if (size < 0) fail(ERRNO.EINVAL);
    const skips = Math.min(size, skipped);
    skipped -= skips;
    buffers.parts.push([machine.memory.int(at) + skips, size - skips]);
    buffers.size += size - skips;
  }
  return buffers;
}

/** A copy of the first `size` bytes. Only those need be readable. */
export function gather(machine: Machine, { parts }: Buffers, size: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let left = size;
  for (const [address, length] of parts) {
    if (left > 0 && length > 0)
      pieces.push(bytesAt(machine, address, Math.min(length, left), false));
    left -= length;
  }
  return pieces.length === 1 ? pieces[0]!.slice() : joinBytes(pieces);
}

/** Stores bytes that are known to fit, and returns how many they are. */
export function scatter(machine: Machine, { parts }: Buffers, bytes: Uint8Array): number {
  let offset = 0;
  for (const [address, length] of parts) {
    const piece = bytes.subarray(offset, offset + length);
    if (piece.length > 0)
      machine.memory.bytes.set(piece, reach(machine, address, piece.length, true));
    offset += length;
  }
  return bytes.length;
}
