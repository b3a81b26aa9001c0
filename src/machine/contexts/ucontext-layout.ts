/** The registers in a ucontext_t. */
import { GREG, UCONTEXT } from '../../abi';
import type { Memory } from '../engine';
import { basePointerOf } from './calling-convention';
import type { SavedPoint } from './state';
import { writeMarkedTicket } from './tickets';

/** Where a ucontext_t at `address` has a register. */
export const register = (address: number, greg: number): number =>
  address + UCONTEXT.gregs + 8 * greg;

/**
 * A copy of the ticket lies in two of the gregs that are no registers. It tells which context this
 * was after the program has changed REG_RIP.
 */
export const TICKET_IN_UCONTEXT = register(0, GREG.ERR);

const [RIP, RSP, RBP] = [register(0, GREG.RIP), register(0, GREG.RSP), register(0, GREG.RBP)];

export function writeRegisters(memory: Memory, address: number, saved: SavedPoint): void {
  const { continuation } = saved;
  writeMarkedTicket(memory, address + TICKET_IN_UCONTEXT, saved);
  memory.setHalves(address + RIP, saved.low, saved.high);
  memory.setPointer(address + RSP, 0, continuation.stackPointer);
  memory.setPointer(address + RBP, 0, basePointerOf(continuation));
  memory.setPointer(address, UCONTEXT.fpregs, address + UCONTEXT.fpregsMemory);
}
