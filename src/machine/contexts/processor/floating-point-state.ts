/**
 * Saving and loading the floating-point state, as a context switch does. No instruction here
 * computes with x87, so its stack of registers is always empty.
 */
import type { Execution, Handlers } from './execution';
import { INITIAL_X87_CONTROL } from './registers';

const MXCSR_MASK = 0xffffn;
/** Offsets in the 512 bytes of `fxsave`. The x87 control word is at 0. */
const FXSAVE_MXCSR = 24n;
const FXSAVE_XMM = 160n;
/** The 32-bit words of `fnstenv` after the control word: status, tags, and the last instruction. */
const EMPTY_ENVIRONMENT = [0xffff0000n, 0xffffffffn, 0n, 0n, 0n, 0xffff0000n];
const X87_EXCEPTION_MASKS = 0x3f;

function setMxcsr(cpu: Execution, value: bigint): void {
  if (value > MXCSR_MASK) cpu.bus.fault({ kind: 'reserved-mxcsr-bits', value: Number(value) });
  cpu.registers.mxcsr = Number(value);
}

/** The reserved bits have fixed values. */
function setX87Control(cpu: Execution, value: bigint): void {
  cpu.registers.x87Control = (Number(value) & 0x1f3f) | 0x40;
}

export const FLOATING_POINT_STATE = {
  stmxcsr: (cpu) => cpu.write(cpu.destination, BigInt(cpu.registers.mxcsr), 4),
  ldmxcsr: (cpu) => setMxcsr(cpu, cpu.read(cpu.source, 4)),
  fnstcw: (cpu) => cpu.write(cpu.destination, BigInt(cpu.registers.x87Control), 2),
  fldcw: (cpu) => setX87Control(cpu, cpu.read(cpu.source, 2)),
  fldenv: (cpu) => setX87Control(cpu, cpu.read(cpu.source, 2)),
  fninit: (cpu) => setX87Control(cpu, BigInt(INITIAL_X87_CONTROL)),

  fnstenv(cpu) {
    const area = cpu.address(cpu.destination);
    const words = [0xffff0000n | BigInt(cpu.registers.x87Control), ...EMPTY_ENVIRONMENT];
    words.forEach((word, at) => cpu.bus.store(area + BigInt(4 * at), 4, word));
    cpu.registers.x87Control |= X87_EXCEPTION_MASKS;
  },

  fxsave(cpu) {
    const { bus, registers } = cpu;
    const area = cpu.address(cpu.destination, 16);
    for (let offset = 0n; offset < FXSAVE_XMM; offset += 8n) bus.store(area + offset, 8, 0n);
    bus.store(area, 2, BigInt(registers.x87Control));
    bus.store(area + FXSAVE_MXCSR, 8, (MXCSR_MASK << 32n) | BigInt(registers.mxcsr));
    registers.xmm.forEach((word, at) => bus.store(area + FXSAVE_XMM + BigInt(8 * at), 8, word));
  },

  fxrstor(cpu) {
    const { bus, registers } = cpu;
    const area = cpu.address(cpu.source, 16);
    const control = bus.load(area, 2);
    const xmm = registers.xmm.map((_, at) => bus.load(area + FXSAVE_XMM + BigInt(8 * at), 8));
    setMxcsr(cpu, bus.load(area + FXSAVE_MXCSR, 4));
    setX87Control(cpu, control);
    registers.xmm.set(xmm);
  },
} satisfies Handlers;
