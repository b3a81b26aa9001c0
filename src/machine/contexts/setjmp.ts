/** setjmp and longjmp. A jmp_buf has glibc's eight words, three of them mangled as glibc's are. */
import { JMP_BUF, JMP_WORD, POINTER_GUARD, blockable } from '../../abi';
import { checkAccess, crash } from '../checks';
import { lowHalf, type Continuation, type Memory } from '../engine';
import { JMP_WORD_OF, basePointerOf, loadRegisters, storeRegisters } from './calling-convention';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { savePoint } from './lifecycle';
import { RAX, RBP, RSP } from './processor';
import type { SavedPoint } from './state';
import { recordUse } from './switches';
import { MARKED_TICKET_BYTES, ticketAt, ticketValue, writeMarkedTicket } from './tickets';
import { isCode, transferTo } from './transfer';

/** In the part of the saved mask that has no signals. It makes the ticket quick to find. */
export const TICKET_IN_JMP_BUF = JMP_BUF.size - MARKED_TICKET_BYTES;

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
  const saved = savePoint(contexts, here, mask, 'setjmp', address);
  memory.setInt64(wordAt(address, JMP_WORD.RBP), 0, mangle(memory.widen(basePointerOf(here))));
  memory.setInt64(wordAt(address, JMP_WORD.RSP), 0, mangle(memory.widen(here.stackPointer)));
  memory.setInt64(wordAt(address, JMP_WORD.RIP), 0, mangle(ticketValue(saved)));
  if (contexts.hasAssembly) storeRegisters(contexts, address + JMP_BUF.words, JMP_WORD_OF);
  memory.setInt(address, JMP_BUF.hasMask, Number(savesMask));
  memory.setSignals(address + JMP_BUF.mask, mask);
  writeMarkedTicket(memory, address + TICKET_IN_JMP_BUF, saved);
  recordUse(contexts, 'setjmp', address, saved);
}

/** rbp, rsp or rip, as it was before it was mangled. */
export const pointerInJump = (memory: Memory, address: number, word: number): bigint =>
  demangle(memory.int64(wordAt(address, word)));

/** Null unless the jmp_buf leads to a point that setjmp saved. */
export const savedInJump = (contexts: Contexts, address: number): SavedPoint | null =>
  ticketAt(contexts, pointerInJump(contexts.engine.memory, address, JMP_WORD.RIP));

function reportNoCode(contexts: Contexts, address: number): never {
  if (isCode(contexts, contexts.engine.memory.int64(wordAt(address, JMP_WORD.RIP)))) {
    const message =
      'Word 7 of this jmp_buf is a plain address. longjmp expects it to be mangled, so it goes somewhere else.';
    crash(contexts.checks, 'bad-switch', message, {
      fix: 'Mangle words 6 and 7 as glibc does: xor with %fs:0x30, then rotate left by 17 bits.',
    });
  }
  const message =
    'longjmp enters a jmp_buf that setjmp never filled, or that has been overwritten.';
  crash(contexts.checks, 'unprepared-context', message, { fix: 'Call setjmp on it first.' });
}

export function jump(contexts: Contexts, address: number, value: number, left: Continuation): void {
  const { checks, thread } = contexts;
  const { memory } = contexts.engine;
  checkAccess(checks, address, JMP_BUF.size, false);
  const saved = savedInJump(contexts, address);
  if (contexts.hasAssembly || !saved) loadRegisters(contexts, address + JMP_BUF.words, JMP_WORD_OF);
  const stackPointer = pointerInJump(memory, address, JMP_WORD.RSP);
  if (saved && lowHalf(stackPointer) === saved.continuation.stackPointer)
    enterSaved(contexts, saved, 'longjmp', left, { ...saved.continuation, value });
  else {
    const { general } = contexts.registers;
    const rip = pointerInJump(memory, address, JMP_WORD.RIP);
    if (!isCode(contexts, rip)) reportNoCode(contexts, address);
    general[RAX] = BigInt(value >>> 0);
    general[RSP] = stackPointer;
    general[RBP] = pointerInJump(memory, address, JMP_WORD.RBP);
    transferTo(contexts, rip, 'longjmp', left);
  }
  if (memory.int(address, JMP_BUF.hasMask))
    thread.mask = blockable(memory.signals(address + JMP_BUF.mask));
  recordUse(contexts, 'longjmp', address, saved);
}
