/** Moving values between registers, memory and the stack. */
import type { Handlers } from './execution';
import { RBP, RSP } from './registers';

export const MOVES = {
  mov: (cpu) => cpu.write(cpu.destination, cpu.read(cpu.source)),
  movzx: (cpu) => cpu.write(cpu.destination, cpu.read(cpu.source, cpu.instruction.sourceSize)),
  movsx(cpu) {
    const { sourceSize } = cpu.instruction;
    cpu.write(cpu.destination, cpu.signed(cpu.read(cpu.source, sourceSize), sourceSize));
  },
  lea: (cpu) => cpu.write(cpu.destination, cpu.offset(cpu.source)),
  set: (cpu) => cpu.write(cpu.destination, BigInt(cpu.conditionHolds())),

  /** It reads the source and writes the destination even if the condition is false. */
  cmov(cpu) {
    const value = cpu.read(cpu.source);
    cpu.write(cpu.destination, cpu.conditionHolds() ? value : cpu.read(cpu.destination));
  },

  bswap(cpu) {
    const value = cpu.read(cpu.destination);
    let swapped = 0n;
    for (let bit = 0n; bit < cpu.width; bit += 8n)
      swapped = (swapped << 8n) | ((value >> bit) & 0xffn);
    cpu.write(cpu.destination, swapped);
  },

  push: (cpu) => cpu.push(cpu.read(cpu.source)),

  /** A destination such as 8(%rsp) uses rsp as it is after the pop. */
  pop(cpu) {
    const top = cpu.register(RSP, 8);
    try {
      cpu.write(cpu.destination, cpu.pop());
    } catch (fault) {
      cpu.setRegister(RSP, top, 8);
      throw fault;
    }
  },

  enter(cpu) {
    // A nesting level is for languages with nested procedures.
    if (cpu.read(cpu.operand(1), 1) !== 0n) cpu.bus.fault({ kind: 'not-offered' });
    cpu.push(cpu.register(RBP));
    cpu.setRegister(RBP, cpu.register(RSP));
    cpu.setRegister(RSP, cpu.register(RSP) - cpu.read(cpu.source, 2));
  },

  leave(cpu) {
    const frame = cpu.register(RBP);
    cpu.setRegister(RBP, cpu.bus.load(frame, 8));
    cpu.setRegister(RSP, frame + 8n);
  },
} satisfies Handlers;
