/** setjmp and longjmp. A jmp_buf has glibc's eight words, three of them mangled as glibc's are. */
import { JMP_BUF, JMP_WORD, POINTER_GUARD, blockable } from '../../abi';
import { checkAccess, crash } from '../checks';
import type { Continuation } from '../engine';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { savePoint } from './lifecycle';
import type { SavedPoint } from './state';
import { MARKED_TICKET_BYTES, findTicket, ticketValue, writeMarkedTicket } from './tickets';

/** In the part of the saved mask that has no signals. It is there only for the sweep to find. */
const TICKET_IN_JMP_BUF = JMP_BUF.size - MARKED_TICKET_BYTES;

const rotateLeft = (value: bigint, bits: bigint): bigint =>
  BigInt.asUintN(64, (value << bits) | (value >> (64n - bits)));
const mangle = (value: bigint): bigint => rotateLeft(value ^ POINTER_GUARD, 17n);
const demangle = (value: bigint): bigint => rotateLeft(value, 47n) ^ POINTER_GUARD;
const wordAt = (address: number, word: number): number => address + JMP_BUF.words + 8 * word;

export function saveJump(
  contexts: Contexts,
  address: number,
  savesMask: boolean,
  here: Continuation,
): void {
  const { memory } = contexts.engine;
  const { mask } = contexts.thread;
  const saved = savePoint(contexts, here, mask);
  memory.setInt64(wordAt(address, JMP_WORD.RBP), 0, mangle(memory.widen(here.frame)));
  memory.setInt64(wordAt(address, JMP_WORD.RSP), 0, mangle(memory.widen(here.stackPointer)));
  memory.setInt64(wordAt(address, JMP_WORD.RIP), 0, mangle(ticketValue(saved)));
  memory.setInt(address, JMP_BUF.hasMask, Number(savesMask));
  memory.setSignals(address + JMP_BUF.mask, mask);
  writeMarkedTicket(memory, address + TICKET_IN_JMP_BUF, saved);
}

/** What a jmp_buf leads to. */
export function savedInJump(contexts: Contexts, address: number): SavedPoint | null {
  const rip = demangle(contexts.engine.memory.int64(wordAt(address, JMP_WORD.RIP)));
  return findTicket(contexts, Number(rip & 0xffff_ffffn), Number(rip >> 32n));
}

export function jump(contexts: Contexts, address: number, value: number, left: Continuation): void {
  const { checks, thread } = contexts;
  const { memory } = contexts.engine;
  checkAccess(checks, address, JMP_BUF.size, false);
  const saved = savedInJump(contexts, address);
  if (!saved) {
    const message =
      'longjmp enters a jmp_buf that setjmp never filled, or that has been overwritten.';
    crash(checks, 'unprepared-context', message, { fix: 'Call setjmp on it first.' });
  }
  enterSaved(contexts, saved, 'longjmp', left, { ...saved.continuation, value });
  if (memory.int(address, JMP_BUF.hasMask))
    thread.mask = blockable(memory.signals(address + JMP_BUF.mask));
}
