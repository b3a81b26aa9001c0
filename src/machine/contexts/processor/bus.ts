/** What the processor needs from the machine, and what it tells the machine. */
import type { OperandSize } from '../../../compiler';

/** Each comment gives the signal that Linux sends. */
export type ProcessorFault =
  | { kind: 'divide-error'; cause: 'zero' | 'overflow' } // SIGFPE
  | { kind: 'invalid-opcode' } // SIGILL, from ud2
  | { kind: 'breakpoint' } // SIGTRAP, from int3
  | { kind: 'privileged' } // SIGSEGV, from hlt
  | { kind: 'misaligned'; address: bigint; alignment: number } // SIGSEGV
  | { kind: 'reserved-mxcsr-bits'; value: number } // SIGSEGV
  | { kind: 'not-offered' };

/**
 * Addresses and values are unsigned. If `load` or `store` throws, the registers are as they were
 * before the instruction, or before the current element of a `rep`, so it can be carried out again.
 */
export interface Bus {
  load(address: bigint, size: OperandSize): bigint;
  store(address: bigint, size: OperandSize, value: bigint): void;
  addressOfSymbol(name: string): bigint;
  /** The address of a C operand of the inline `asm` that is running. */
  operandAddress(index: number): bigint;
  /** What `%fs:` adds to an address. */
  fsBase(): bigint;
  timeStamp(): bigint;
  /** What `call` pushes: a value that names the next instruction. Only `call` asks for it. */
  returnAddress(): bigint;
  fault(fault: ProcessorFault): never;
}

/** Where the run goes on. `call` has already pushed, and `return` has already popped. */
export type Transfer =
  | { kind: 'next' }
  /** A `rep` has more to do: carry out the same instruction again. */
  | { kind: 'repeat' }
  | { kind: 'jump' | 'call'; symbol: string }
  | { kind: 'jump' | 'call' | 'return'; address: bigint };
