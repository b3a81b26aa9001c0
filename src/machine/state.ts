/**
 * Everything about a run that is not in linear memory. It is plain data with ids in place of
 * references, so a checkpoint can copy it. Typed arrays and `frozen` objects never change, and
 * copies share them.
 */
import type { ChecksState } from './checks';
import type { ContextsState } from './contexts';
import type { EngineState } from './engine';
import type { IoState } from './io';
import type { KernelState } from './kernel';
import type { NetState } from './net';

/** Each room owns one slice. */
export interface State {
  engine: EngineState;
  checks: ChecksState;
  contexts: ContextsState;
  kernel: KernelState;
  io: IoState;
  net: NetState;
  inputsTaken: number;
}

const OBJECT_BYTES = 96;
/** A frozen object is mostly a snapshot, which this copy may be the last to keep alive. */
const FROZEN_BYTES = 400;

/** `tally` is given a rough count of the bytes that the copy holds on to. */
export function copyState<T>(value: T, tally = { bytes: 0 }): T {
  if (typeof value !== 'object' || value === null) return value;
  const isShared = ArrayBuffer.isView(value) || 'frozen' in value;
  tally.bytes += ArrayBuffer.isView(value)
    ? value.byteLength
    : isShared
      ? FROZEN_BYTES
      : OBJECT_BYTES;
  if (isShared) return value;
  if (Array.isArray(value)) return value.map((item) => copyState(item, tally)) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (value instanceof Map) {
    const map = new Map<unknown, unknown>();
    for (const [key, item] of value) map.set(key, copyState(item, tally));
    return map as T;
  }
  const copy = { ...value };
  for (const key in copy)
    if (typeof copy[key] === 'object') copy[key] = copyState(copy[key], tally);
  return copy;
}
