/** The flags register as a whole, questions to the processor, and instructions that only fault. */
import type { Execution, Handlers } from './execution';
import { CARRY, DIRECTION, OVERFLOW, STATUS_FLAGS } from './flags';
import { INITIAL_FLAGS, RAX, RBX, RCX, RDX } from './registers';

const AH = { kind: 'register', register: RAX, size: 1, highByte: true } as const;
/** Programs flip this flag to see whether the processor has `cpuid`. */
const ID_FLAG = 0x200000;

function copyFlags(cpu: Execution, value: bigint, changeable: number): void {
  cpu.flags = (cpu.flags & ~changeable) | (Number(value & 0xffffffffn) & changeable);
}

function readTimeStamp(cpu: Execution): void {
  const time = cpu.bus.timeStamp();
  cpu.setRegister(RAX, time, 4);
  cpu.setRegister(RDX, time >> 32n, 4);
}

const bits = (...numbers: number[]): number =>
  numbers.reduce((sum, number) => sum + 2 ** number, 0);
const fourLetters = (text: string): number =>
  new DataView(new TextEncoder().encode(text).buffer).getUint32(0, true);

/** eax, ebx, ecx and edx for each leaf. Any other leaf is all zeros. */
const CPUID_LEAVES = new Map([
  // The highest leaf, and the vendor's name in ebx, edx and ecx.
  [0, [1, fourLetters('Play'), fourLetters('ndVM'), fourLetters('grou')]],
  // Family 6. ecx: cmpxchg16b, popcnt. edx: x87, rdtsc, cmpxchg8b, cmov, fxsave, SSE, SSE2.
  [1, [0x600, 0, bits(13, 23), bits(0, 4, 8, 15, 24, 25, 26)]],
  [0x80000000, [0x80000001, 0, 0, 0]],
  // ecx: lahf, lzcnt. edx: rdtscp, 64-bit mode.
  [0x80000001, [0, 0, bits(0, 5), bits(27, 29)]],
]);

export const SYSTEM = {
  clc: (cpu) => cpu.setFlag(CARRY, false),
  stc: (cpu) => cpu.setFlag(CARRY, true),
  cmc: (cpu) => cpu.setFlag(CARRY, !cpu.hasFlag(CARRY)),
  cld: (cpu) => cpu.setFlag(DIRECTION, false),
  std: (cpu) => cpu.setFlag(DIRECTION, true),
  lahf: (cpu) => cpu.write(AH, BigInt(cpu.flags | INITIAL_FLAGS), 1),
  sahf: (cpu) => copyFlags(cpu, cpu.read(AH), STATUS_FLAGS & ~OVERFLOW),
  pushf: (cpu) => cpu.push(BigInt(cpu.flags | INITIAL_FLAGS)),
  popf: (cpu) =>
    copyFlags(cpu, cpu.pop(), STATUS_FLAGS | DIRECTION | (cpu.size === 8 ? ID_FLAG : 0)),

  nop: () => {},
  pause: () => {},
  rdtsc: readTimeStamp,
  rdtscp(cpu) {
    readTimeStamp(cpu);
    cpu.setRegister(RCX, 0n); // the number of the core
  },
  cpuid(cpu) {
    const leaf = CPUID_LEAVES.get(Number(cpu.register(RAX, 4)));
    [RAX, RBX, RCX, RDX].forEach((register, at) =>
      cpu.setRegister(register, BigInt(leaf?.[at] ?? 0)),
    );
  },

  ud2: (cpu) => cpu.bus.fault({ kind: 'invalid-opcode' }),
  int3: (cpu) => cpu.bus.fault({ kind: 'breakpoint' }),
  hlt: (cpu) => cpu.bus.fault({ kind: 'privileged' }),
  'not-offered': (cpu) => cpu.bus.fault({ kind: 'not-offered' }),
} satisfies Handlers;
