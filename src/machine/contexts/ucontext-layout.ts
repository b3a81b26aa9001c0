/** Where the fields of a ucontext_t are. include/bits/context.h declares them. */
import type { Machine } from '../machine';
import type { Saved } from '../state';

const register = (number: number): number => 24 + 8 * number;

export const UCONTEXT = {
  link: 4,
  stackStart: 8,
  stackSize: 16,
  fpregsMemory: 20,
  ticket: register(2),
  rbp: register(10),
  rsp: register(15),
  rip: register(16),
  fpregs: 208,
  mask: 224,
  size: 232,
} as const;
/** RDI, RSI, RDX, RCX, R8 and R9. */
export const ARGUMENT_REGISTERS = [8, 9, 12, 14, 0, 1].map(register);

export function writeRegisters({ memory }: Machine, address: number, saved: Saved): void {
  memory.setInt(address + UCONTEXT.rip, saved.instructionPointer);
  memory.setInt(address + UCONTEXT.rip + 4, 0);
  memory.setInt(address + UCONTEXT.rsp, saved.continuation.stackPointer);
  memory.setInt(address + UCONTEXT.rsp + 4, 0);
  memory.setInt(address + UCONTEXT.rbp, saved.continuation.frame);
  memory.setInt(address + UCONTEXT.rbp + 4, 0);
  memory.setInt(address + UCONTEXT.fpregs, address + UCONTEXT.fpregsMemory);
}
