/** Bytes that have been written and not yet read. */
import { ERRNO } from '../../abi';
import { KiB, LIMITS } from '../../limits';
import { TRANSFER } from './driver';
import { fail } from './failure';
import type { Io } from './io';

export interface ByteQueue {
  chunks: Uint8Array[];
  size: number;
  /** How many times it has been added to. */
  arrivals: number;
}

/** Small writes are joined, so that a checkpoint has few chunks to copy. */
const SMALL_CHUNK = 512;
const CAPACITY_UNDER_PRESSURE = 4 * KiB;

export const emptyQueue = (): ByteQueue => ({ chunks: [], size: 0, arrivals: 0 });

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0]!;
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** As in a kernel, every buffer shrinks when together they hold too much. */
export function roomIn(io: Io, queue: ByteQueue, capacity: number): number {
  const isTight = io.state.bufferedBytes >= LIMITS.bufferedBytes;
  return Math.max(0, (isTight ? CAPACITY_UNDER_PRESSURE : capacity) - queue.size);
}

/** How much of a write is taken, when there is this much room. */
export function portion(io: Io, size: number, room: number, flags: number): number {
  if (size <= room || !(flags & TRANSFER.OVERFILL)) return Math.min(size, room);
  return io.state.bufferedBytes + size > LIMITS.bufferedBytes ? fail(ERRNO.ENOBUFS) : size;
}

/** Keeps `bytes`, which must never change afterwards. */
export function append(io: Io, queue: ByteQueue, bytes: Uint8Array): void {
  queue.arrivals++;
  if (bytes.length === 0) return;
  const { chunks } = queue;
  const joins = (chunks.at(-1)?.length ?? Infinity) + bytes.length <= SMALL_CHUNK;
  chunks.push(joins ? joinBytes([chunks.pop()!, bytes]) : bytes);
  queue.size += bytes.length;
  io.state.bufferedBytes += bytes.length;
}

/** At most the first `most` bytes. They stay in the queue. */
export function peek(queue: ByteQueue, most: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let left = most;
  for (const chunk of queue.chunks) {
    if (left <= 0) break;
    parts.push(chunk.length > left ? chunk.subarray(0, left) : chunk);
    left -= chunk.length;
  }
  return joinBytes(parts);
}

export function discard(io: Io, queue: ByteQueue, size: number): void {
  const { chunks } = queue;
  let [whole, left] = [0, size];
  while (left > 0 && chunks[whole]!.length <= left) left -= chunks[whole++]!.length;
  chunks.splice(0, whole);
  if (left > 0) chunks[0] = chunks[0]!.subarray(left);
  queue.size -= size;
  io.state.bufferedBytes -= size;
}
