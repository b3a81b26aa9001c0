/** Jumps, calls and returns. What an address leads to is for the machine to say. */
import type { Transfer } from './bus';
import type { Execution, Handlers } from './execution';
import { RCX, RSP } from './registers';

function transfer(cpu: Execution, kind: 'jump' | 'call'): Transfer {
  const { source } = cpu;
  return source.kind === 'target'
    ? { kind, symbol: source.symbol }
    : { kind, address: cpu.read(source) };
}

function jumpIf(cpu: Execution, isTaken: boolean): Transfer {
  return isTaken ? transfer(cpu, 'jump') : { kind: 'next' };
}

export const JUMPS = {
  jmp: (cpu) => transfer(cpu, 'jump'),
  jcc: (cpu) => jumpIf(cpu, cpu.conditionHolds()),
  jrcxz: (cpu) => jumpIf(cpu, cpu.register(RCX) === 0n),

  loop(cpu) {
    cpu.setRegister(RCX, cpu.register(RCX) - 1n);
    return jumpIf(cpu, cpu.register(RCX) !== 0n && cpu.conditionHolds());
  },

  call(cpu) {
    // The destination is read first, because it may depend on rsp.
    const destination = transfer(cpu, 'call');
    cpu.push(cpu.bus.returnAddress());
    return destination;
  },

  ret(cpu) {
    const address = cpu.pop();
    const [extraBytes] = cpu.instruction.operands;
    if (extraBytes) cpu.setRegister(RSP, cpu.register(RSP) + cpu.read(extraBytes, 2));
    return { kind: 'return', address };
  },
} satisfies Handlers;
