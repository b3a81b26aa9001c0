/** Reads from memory that a faulty program may have left in any state. */
import { GREG, JMP_WORD, REGISTER, SHADOW } from '../../abi';
import {
  TICKET_IN_UCONTEXT,
  blockAt,
  pointerInJump,
  readMarkedTicket,
  readTicket,
  register,
  savedInJump,
  shadowOf,
  type Machine,
  type SavedPoint,
} from '../../machine';
import type { Shape } from './shapes';

export interface Span {
  address: number;
  size: number;
}

export const isFreed = ({ memory }: Machine, address: number): boolean =>
  memory.shadowAt(address) === SHADOW.FREED;

/** A freed block counts: it keeps its contents until it is handed out again. */
export function isReadable(machine: Machine, address: number, size: number): boolean {
  const isMapped = (at: number): boolean => machine.memory.shadowAt(at) > 0 || isFreed(machine, at);
  return address > 0 && isMapped(address) && isMapped(address + Math.max(1, size) - 1);
}

export function readInteger({ memory }: Machine, address: number, { size }: Shape): number {
  if (size === 1) return memory.view.getInt8(address);
  if (size === 2) return memory.view.getInt16(address, true);
  return size === 4 ? memory.int(address) : Number(BigInt.asIntN(64, memory.int64(address)));
}

/** What the ucontext_t or the jmp_buf at an address would resume. */
export function savedAt(
  { contexts }: Machine,
  address: number,
  { kind }: Shape,
): SavedPoint | null {
  if (kind === 'jmp_buf') return savedInJump(contexts, address);
  return (
    readTicket(contexts, register(address, GREG.RIP)) ??
    readMarkedTicket(contexts, address + TICKET_IN_UCONTEXT)
  );
}

/** Its stack pointer and its program counter have been set, to start a thread. */
export function isSetByHand(machine: Machine, jmpBuf: number): boolean {
  const stackPointer = pointerInJump(machine.memory, jmpBuf, JMP_WORD.RSP);
  return isReadable(machine, Number(BigInt.asUintN(32, stackPointer)) - 1, 1);
}

/** The first `most` blocks by address, freed ones included. */
export function heapBlocks({ engine, memory }: Machine, most: number): Span[] {
  const shadow = memory.bytes.subarray(0, shadowOf(memory.get(REGISTER.BREAK)));
  const blocks: Span[] = [];
  for (let from = shadowOf(memory.heapStart); blocks.length < most;) {
    const header = shadow.indexOf(SHADOW.HEADER & 0xff, from);
    if (header < 0) break;
    const block = blockAt(engine, 8 * (header + 1 - shadowOf(0)));
    if (block) blocks.push(block);
    from = header + 1 + (block && block.size > 0 ? block.size >> 3 : 0);
  }
  return blocks;
}

/** Of spans sorted by address, the last one that starts at or below an address, if it holds it. */
export function spanAround<T extends Span>(sorted: T[], address: number): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.address <= address) low = middle + 1;
    else high = middle;
  }
  const span = sorted[low - 1];
  return span && address < span.address + span.size ? span : undefined;
}
