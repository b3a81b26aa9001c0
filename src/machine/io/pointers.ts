/** Following the program's pointers. One that leads nowhere fails the call with EFAULT. */
import { ERRNO, IOVEC, IOV_MAX, REGISTER, SHADOW } from '../../abi';
import { checkAccess } from '../checks';
import { fail } from './failure';
import type { Io } from './io';
import { joinBytes } from './queue';

/** The pieces of memory that one read or write uses, in order. */
export interface Buffers {
  parts: [address: number, size: number][];
  size: number;
}

const NOT_MAPPED: number[] = [SHADOW.UNMAPPED, SHADOW.PROTECTED, SHADOW.READ_ONLY];

/** Returns the address, unsigned. */
export function reach(io: Io, address: number, size: number, toWrite: boolean): number {
  const { memory } = io.engine;
  const start = address >>> 0;
  const unusable = memory.firstUnusable(start, size, toWrite);
  if (unusable < 0) return start;
  const isInHeap =
    !NOT_MAPPED.includes(memory.shadowAt(unusable)) && start + size <= memory.get(REGISTER.BREAK);
  if (!isInHeap) fail(ERRNO.EFAULT);
  // Linux would silently use a freed or overrun block, so this is a finding and not an errno.
  checkAccess(io.checks, start, size, toWrite);
  return start;
}

/** The program's own bytes, not a copy. */
export function bytesAt(io: Io, address: number, size: number, toWrite: boolean): Uint8Array {
  const start = reach(io, address, size, toWrite);
  return io.engine.memory.bytes.subarray(start, start + size);
}

export function loadInt(io: Io, address: number): number {
  return io.engine.memory.int(reach(io, address, 4, false));
}

export function storeInt(io: Io, address: number, value: number): void {
  io.engine.memory.setInt(reach(io, address, 4, true), 0, value);
}

export function oneBuffer(address: number, size: number): Buffers {
  if (size < 0) fail(ERRNO.EFAULT);
  return { parts: [[address, size]], size };
}

/** An array of struct iovec. */
export function vector(io: Io, address: number, count: number): Buffers {
  if (count < 0 || count > IOV_MAX) fail(ERRNO.EINVAL);
  const start = reach(io, address, count * IOVEC.size, false);
  const buffers: Buffers = { parts: [], size: 0 };
  for (let at = start; at < start + count * IOVEC.size; at += IOVEC.size) {
    const size = io.engine.memory.long(at, IOVEC.bytes);
    if (size < 0) fail(ERRNO.EINVAL);
    buffers.parts.push([io.engine.memory.pointer(at, IOVEC.start), size]);
    buffers.size += size;
  }
  return buffers;
}

export function withoutFirst(buffers: Buffers, count: number): Buffers {
  if (count === 0) return buffers;
  let left = count;
  const parts = buffers.parts.map(([address, size]): [number, number] => {
    const skipped = Math.min(size, left);
    left -= skipped;
    return [address + skipped, size - skipped];
  });
  return { parts, size: buffers.size - count };
}

/** A copy of the first `size` bytes. Only those need be readable. */
export function gather(io: Io, { parts }: Buffers, size: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let left = size;
  for (const [address, length] of parts) {
    if (left > 0 && length > 0) pieces.push(bytesAt(io, address, Math.min(length, left), false));
    left -= length;
  }
  return pieces.length === 1 ? pieces[0]!.slice() : joinBytes(pieces);
}

/** Stores bytes that are known to fit, and returns how many they are. */
export function scatter(io: Io, { parts }: Buffers, bytes: Uint8Array): number {
  let offset = 0;
  for (const [address, length] of parts) {
    const piece = bytes.subarray(offset, offset + length);
    if (piece.length > 0) io.engine.memory.bytes.set(piece, reach(io, address, piece.length, true));
    offset += length;
  }
  return bytes.length;
}
