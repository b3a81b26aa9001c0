/** The numbers of the x86-64 registers, and their names without the `%`. */
import type { OperandSize, RegisterOperand } from './code';

const numbered = (suffix: string): string[] =>
  [8, 9, 10, 11, 12, 13, 14, 15].map((number) => `r${number}${suffix}`);

export const REGISTER_NAMES: Record<OperandSize, string[]> = {
  1: ['al', 'cl', 'dl', 'bl', 'spl', 'bpl', 'sil', 'dil', ...numbered('b')],
  2: ['ax', 'cx', 'dx', 'bx', 'sp', 'bp', 'si', 'di', ...numbered('w')],
  4: ['eax', 'ecx', 'edx', 'ebx', 'esp', 'ebp', 'esi', 'edi', ...numbered('d')],
  8: ['rax', 'rcx', 'rdx', 'rbx', 'rsp', 'rbp', 'rsi', 'rdi', ...numbered('')],
};
export const [RAX, RCX, RDX, RSP, RBP, RSI, RDI] = [0, 1, 2, 4, 5, 6, 7];
export const ARGUMENT_REGISTERS = [RDI, RSI, RDX, RCX, 8, 9];

export const HIGH_BYTE_NAMES = ['ah', 'ch', 'dh', 'bh'];
export const SIZES: OperandSize[] = [1, 2, 4, 8];
export const SUFFIXES: Record<OperandSize, string> = { 1: 'b', 2: 'w', 4: 'l', 8: 'q' };

export const GENERAL_REGISTERS = new Map<string, RegisterOperand>();
for (const size of SIZES) {
  REGISTER_NAMES[size].forEach((name, register) =>
    GENERAL_REGISTERS.set(name, { kind: 'register', register, size }),
  );
}
HIGH_BYTE_NAMES.forEach((name, register) =>
  GENERAL_REGISTERS.set(name, { kind: 'register', register, size: 1, highByte: true }),
);

export function xmmNumber(name: string): number | undefined {
  return /^xmm(\d|1[0-5])$/.test(name) ? Number(name.slice(3)) : undefined;
}

/** Registers that x86-64 has and the playground does not. */
export const OTHER_REGISTERS = /^([c-gs]s|[cd]r\d+|st(\(\d\))?|mm[0-7]|[xyz]mm[123]?\d|k[0-7])$/;
