/** The registers in a ucontext_t. */
import { GREG, UCONTEXT } from '../../abi';
import type { Memory } from '../engine';
import type { SavedPoint } from './state';

/** Where a ucontext_t at `address` has a register. */
export const register = (address: number, greg: number): number =>
  address + UCONTEXT.gregs + 8 * greg;

/** In two scratch registers, so that a copy of gregs alone is a whole context. */
export const TICKET_IN_UCONTEXT = register(0, GREG.R10);

export const ARGUMENT_REGISTERS = [GREG.RDI, GREG.RSI, GREG.RDX, GREG.RCX, GREG.R8, GREG.R9];

function setRegister(memory: Memory, at: number, value: number): void {
  memory.setInt(at, 0, value);
  memory.setInt(at + 4, 0, 0);
}

export function writeRegisters(memory: Memory, address: number, saved: SavedPoint): void {
  setRegister(memory, register(address, GREG.RIP), saved.instructionPointer);
  setRegister(memory, register(address, GREG.RSP), saved.continuation.stackPointer);
  setRegister(memory, register(address, GREG.RBP), saved.continuation.frame);
  memory.setPointer(address, UCONTEXT.fpregs, address + UCONTEXT.fpregsMemory);
}
