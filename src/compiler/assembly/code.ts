/** What `assemble` makes. It is plain data, so that a `Program` can carry it as JSON. */

/** In bytes. */
export type OperandSize = 1 | 2 | 4 | 8;

/** A 64-bit number as two int32 halves. If there is a symbol, its address is added. */
export interface AssemblyConstant {
  low: number;
  high: number;
  symbol?: string;
}

export interface RegisterOperand {
  kind: 'register';
  /** In the processor's order: rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8 to r15. */
  register: number;
  size: OperandSize;
  /** Bits 8 to 15: ah, ch, dh or bh. */
  highByte?: true;
}

/** `symbol(%rip)` has no base: it is the symbol's address. */
export interface MemoryOperand {
  kind: 'memory';
  displacement: AssemblyConstant;
  base?: number;
  index?: number;
  scale?: number;
  segment?: 'fs';
  /** The address has 32 bits, as in `(%eax)`. */
  shortAddress?: true;
  /** The base is the address of this C operand of an inline `asm`. Written `(%operand0)`. */
  cOperand?: number;
}

export type AssemblyOperand =
  | RegisterOperand
  | MemoryOperand
  | { kind: 'xmm'; register: number }
  | { kind: 'immediate'; value: AssemblyConstant }
  /** Where a direct jump or call goes. */
  | { kind: 'target'; symbol: string };

// prettier-ignore
export type ConditionCode =
  | 'o' | 'no' | 'b' | 'ae' | 'e' | 'ne' | 'be' | 'a'
  | 's' | 'ns' | 'p' | 'np' | 'l' | 'ge' | 'le' | 'g';

// prettier-ignore
export type AssemblyOperation =
  | 'mov' | 'movzx' | 'movsx' | 'lea' | 'xchg' | 'bswap' | 'cmov' | 'set'
  | 'push' | 'pop' | 'pushf' | 'popf' | 'enter' | 'leave'
  | 'add' | 'adc' | 'sub' | 'sbb' | 'cmp' | 'neg' | 'inc' | 'dec'
  | 'and' | 'or' | 'xor' | 'not' | 'test' | 'mul' | 'imul' | 'div' | 'idiv'
  | 'extend-rax' | 'extend-into-rdx' | 'xadd' | 'cmpxchg' | 'cmpxchg-pair'
  | 'shl' | 'shr' | 'sar' | 'rol' | 'ror' | 'rcl' | 'rcr' | 'shld' | 'shrd'
  | 'bt' | 'bts' | 'btr' | 'btc' | 'bsf' | 'bsr' | 'popcnt' | 'lzcnt' | 'tzcnt'
  | 'jmp' | 'jcc' | 'jrcxz' | 'loop' | 'call' | 'ret'
  | 'movs' | 'stos' | 'lods' | 'cmps' | 'scas'
  | 'lahf' | 'sahf' | 'clc' | 'stc' | 'cmc' | 'cld' | 'std'
  | 'nop' | 'pause' | 'rdtsc' | 'rdtscp' | 'cpuid' | 'ud2' | 'int3' | 'hlt' | 'not-offered'
  | 'stmxcsr' | 'ldmxcsr' | 'fnstcw' | 'fldcw' | 'fnstenv' | 'fldenv' | 'fninit'
  | 'fxsave' | 'fxrstor'
  | 'movd' | 'movss' | 'movaps' | 'movups' | 'movlps' | 'movhps' | 'movhlps'
  | 'punpcklqdq' | 'punpckhqdq' | 'pxor' | 'por' | 'pand';

export interface AssemblyInstruction {
  operation: AssemblyOperation;
  size: OperandSize;
  /** In AT&T order: the destination is last. */
  operands: AssemblyOperand[];
  /** Of `movzx` and `movsx`. */
  sourceSize?: OperandSize;
  condition?: ConditionCode;
  repeat?: 'rep' | 'repne';
  /** From the last line marker, or else the name that `assemble` was given. */
  file: string;
  line: number;
  /** For display: `lock xaddl %eax, (%rdi)`. */
  text: string;
}

export type SymbolBinding = 'local' | 'global' | 'weak';

export interface CodeLabel {
  name: string;
  binding: SymbolBinding;
  /** The index of the next instruction, or the length of the list if there is none. */
  instruction: number;
}

export interface DataLabel {
  name: string;
  /** `common` is from `.comm`: several files may define the name, and they share one variable. */
  binding: SymbolBinding | 'common';
  offset: number;
}

export interface DataSection {
  name: string;
  writable: boolean;
  alignment: number;
  size: number;
  /** The first bytes. The rest, up to `size`, are zero. */
  bytes: number[];
  /** Each is a place of 8 bytes that must be given an address. */
  relocations: { offset: number; symbol: string; addend: number }[];
  labels: DataLabel[];
}

export interface AssemblyCode {
  instructions: AssemblyInstruction[];
  /** Names that the assembler makes up, as for `1:`, start with `.L`. */
  labels: CodeLabel[];
  data: DataSection[];
  /** What the text uses and does not define, with the first use. */
  undefinedSymbols: { name: string; weak: boolean; file: string; line: number }[];
}

export interface AssemblyProblem {
  severity: 'error' | 'warning';
  file: string;
  line: number;
  /** Where the statement starts, from 1. */
  column: number;
  message: string;
}
