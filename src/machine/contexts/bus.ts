/** The memory that instructions see. Each access is checked as C's are. */
import { POINTER_GUARD } from '../../abi';
import { checkAccess, notOffered, type Checks } from '../checks';
import type { Contexts } from './contexts';

/** The thread's control block, which %fs points to. No pointer of the program's has this high half. */
export const THREAD_BLOCK = 0x7ffe_0000_0000n;
const STACK_CANARY = 0x9c4e_71d3_58b2_6a00n;
const THREAD_WORDS = new Map([
  [0x00, THREAD_BLOCK],
  [0x10, THREAD_BLOCK],
  [0x28, STACK_CANARY],
  [0x30, POINTER_GUARD],
]);

export function load(
  { engine: { memory, instance }, checks }: Contexts,
  address: number,
  size: number,
): bigint {
  checkAccess(checks, address, size, false);
  instance.watcher?.accessed(address, size, false);
  if (size === 8) return memory.int64(address);
  let value = 0n;
  for (let byte = size - 1; byte >= 0; byte--)
    value = (value << 8n) | BigInt(memory.bytes[address + byte]!);
  return value;
}

export function store(
  { engine: { memory, instance }, checks }: Contexts,
  address: number,
  size: number,
  value: bigint,
): void {
  checkAccess(checks, address, size, true);
  instance.watcher?.accessed(address, size, true);
  if (size === 8) return memory.setInt64(address, 0, value);
  for (let byte = 0; byte < size; byte++)
    memory.bytes[address + byte] = Number((value >> BigInt(8 * byte)) & 0xffn);
}

export const isInThreadBlock = (address: bigint): boolean =>
  address > THREAD_BLOCK - 0x1_0000n && address < THREAD_BLOCK + 0x1_0000n;

export function loadFromThreadBlock({ checks }: Contexts, address: bigint, size: number): bigint {
  const word = THREAD_WORDS.get(Number(address - THREAD_BLOCK));
  return word === undefined ? refuseThreadBlock(checks) : BigInt.asUintN(8 * size, word);
}

export function refuseThreadBlock(checks: Checks): never {
  notOffered(
    checks,
    'Through %fs, the playground offers only reading %fs:0, %fs:0x10, %fs:0x28 and %fs:0x30.',
  );
}
