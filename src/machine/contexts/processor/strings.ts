/** String instructions work on one element at rsi or rdi, and move those registers to the next. */
import { subtract } from './arithmetic';
import type { Execution, Handler, Handlers } from './execution';
import { DIRECTION, ZERO } from './flags';
import { RAX, RCX, RDI, RSI } from './registers';

/** After this many elements a `rep` asks to be repeated, so that one step is always short. */
const MAX_ELEMENTS_PER_STEP = 256;

const load = (cpu: Execution, pointer: number): bigint =>
  cpu.bus.load(cpu.register(pointer, 8), cpu.size);
const store = (cpu: Execution, value: bigint): void =>
  cpu.bus.store(cpu.register(RDI, 8), cpu.size, value);

const repeatable =
  (pointers: number[], doElement: (cpu: Execution) => unknown): Handler =>
  (cpu) => {
    const { repeat, operation } = cpu.instruction;
    const compares = operation === 'cmps' || operation === 'scas';
    const stride = BigInt(cpu.hasFlag(DIRECTION) ? -cpu.size : cpu.size);
    if (repeat && cpu.register(RCX, 8) === 0n) return { kind: 'next' };

    for (let done = 0; done < MAX_ELEMENTS_PER_STEP; done++) {
      doElement(cpu);
      for (const pointer of pointers)
        cpu.setRegister(pointer, cpu.register(pointer, 8) + stride, 8);
      if (!repeat) return { kind: 'next' };
      cpu.setRegister(RCX, cpu.register(RCX, 8) - 1n, 8);
      const isFound = compares && cpu.hasFlag(ZERO) === (repeat === 'repne');
      if (isFound || cpu.register(RCX, 8) === 0n) return { kind: 'next' };
    }
    return { kind: 'repeat' };
  };

export const STRINGS = {
  movs: repeatable([RSI, RDI], (cpu) => store(cpu, load(cpu, RSI))),
  stos: repeatable([RDI], (cpu) => store(cpu, cpu.register(RAX))),
  lods: repeatable([RSI], (cpu) => cpu.setRegister(RAX, load(cpu, RSI))),
  cmps: repeatable([RSI, RDI], (cpu) => subtract(cpu, load(cpu, RSI), load(cpu, RDI))),
  scas: repeatable([RDI], (cpu) => subtract(cpu, cpu.register(RAX), load(cpu, RDI))),
} satisfies Handlers;
