/** What the compiler makes: WebAssembly, and what is needed to show it as C again. */
import type { SourceFile } from '../project';
import type { AssemblyInstruction, OperandPlace } from './assembly';

/** An index into a unit's types. Null is `void`. */
export type TypeId = number | null;

export interface Member {
  /** Empty for an anonymous struct or union. */
  name: string;
  type: TypeId;
  offsetBits: number;
  /** Only for a bit-field. */
  bits?: number;
}

export type CType =
  | { kind: 'integer'; name: string; size: number; signed: boolean }
  | { kind: 'char'; name: string; size: number; signed: boolean }
  | { kind: 'bool' | 'float'; name: string; size: number }
  | { kind: 'enum'; name: string; size: number; values: [name: string, value: number][] }
  | { kind: 'pointer'; target: TypeId }
  /** `count` is null where the length is only known while running. */
  | { kind: 'array'; element: TypeId; count: number | null }
  /** `members` is null if this unit saw only a declaration. */
  | { kind: 'struct' | 'union'; name: string; size: number; members: Member[] | null }
  | { kind: 'function'; result: TypeId; parameters: TypeId[] }
  | { kind: 'typedef'; name: string; target: TypeId }
  | { kind: 'qualified'; qualifier: string; target: TypeId };

export interface Local {
  name: string;
  type: TypeId;
  isArgument: boolean;
  line: number;
  scope: number;
  /** From the frame record, so it is negative. */
  offset: number;
  /** The frame holds a pointer to it: a variable-length array, or a struct passed by value. */
  isIndirect: boolean;
  /** Where the frame holds each length of an array that is not a constant, outermost first. */
  countOffsets?: number[];
}

export interface FunctionInfo {
  name: string;
  file: string;
  line: number;
  /** Its name in the linked module. */
  symbol: string;
  /** The high half of a pointer to it. Until it is linked, its position in the unit's source. */
  order: number;
  locals: Local[];
  /** The parent of each block scope. Scope 0 is the function's own. */
  scopeParents: number[];
}

export interface SiteInfo {
  function: number;
  line: number;
  scope: number;
  /** A step is taken here, so a breakpoint can be. */
  isStatement?: true;
  /** The statement loads shared memory and then stores to it, and can be preempted in between. */
  hasGap?: true;
  pure?: PureStatement;
  /** The functions that it calls and that its unit does not define. */
  calls?: string[];
}

/** It writes only small local variables, if the machine finds the same of these. */
export interface PureStatement {
  /** By their names in the linked module. */
  calls?: string[];
  /** The offsets in its frame of pointer variables. */
  writesThrough?: number[];
}

export interface GlobalInfo {
  name: string;
  type: TypeId;
  file: string;
  line: number;
  /** The function that it is a static variable of. */
  owner: string | null;
  isThreadLocal: boolean;
}

/** One translation unit. The addresses of its globals are in the export `globalsExport(number)`. */
export interface UnitInfo {
  number: number;
  file: string;
  types: CType[];
  functions: FunctionInfo[];
  sites: SiteInfo[];
  globals: GlobalInfo[];
  /** Functions that it calls or takes the address of, and does not define. */
  uses: string[];
  assembly?: UnitAssembly;
}

/** All the assembly of one unit: a file of it, or a C file's `asm` statements one after another. */
export interface UnitAssembly {
  instructions: AssemblyInstruction[];
  /** The instruction that each label in the code stands before. */
  labels: Record<string, number>;
  /** The other names that it uses, and its entries. Their addresses are in `symbolsExport(number)`. */
  symbols: string[];
  /** Of the variadic functions among `symbols`, how many arguments come before the `...`. */
  fixedArguments: Record<string, number>;
  entries: AssemblyEntry[];
  blocks: InlineBlock[];
}

/**
 * A function that C calls through the processor's registers. Its WebAssembly is a stub, which hands
 * each argument to `assembly_operand` and then calls `assembly_enter`.
 */
export interface AssemblyEntry {
  /** The stub's name in `symbols`. */
  symbol: string;
  /** A label, or the name in `symbols` of a C function whose inline assembly uses its frame. */
  target: string;
}

/** An `asm` statement. It hands each operand to `assembly_operand` and calls `assembly_inline`. */
export interface InlineBlock {
  start: number;
  /** This instruction is never carried out. Reaching it goes back to C. */
  end: number;
  /** An output, and an input in memory, is handed over as its address. Any other is its value. */
  operands: { place: OperandPlace; size: number; role: 'input' | 'output' | 'both' }[];
  clobbered: number[];
  /**
   * The statement is the last of its function, and its text ends with that function's own return.
   * In a `leaf`, gcc leaves rsp equal to rbp.
   */
  endsFunction: 'leaf' | 'caller' | null;
}

export interface ValueTypes {
  /** A letter each: i32 is `i`, i64 and a pointer `I`, f32 `f`, f64 `F`. */
  parameters: string;
  results: string;
}

export interface Callable {
  name: string;
  /** An index into the program's signatures. */
  signature: number;
  /** The high half of a pointer to it. */
  order: number;
}

export interface Program {
  wasm: Uint8Array<ArrayBuffer>;
  units: UnitInfo[];
  signatures: ValueTypes[];
  /** What each function pointer calls, from FIRST_FUNCTION_POINTER on. */
  table: Callable[];
  /** By position, the signature of each function that may be exported as `freshExport(position)`. */
  freshSignatures: number[];
  /** By the same position, the high half of a pointer to the function. */
  freshOrders: number[];
  /** String literals and constants end here. */
  constantsEnd: number;
  /** The data files that a run starts with. Their paths are relative to the working directory. */
  files: SourceFile[];
}

export const globalsExport = (unit: number): string => `__globals_${unit}`;
export const symbolsExport = (unit: number): string => `__symbols_${unit}`;
export const freshExport = (position: number): string => `fresh_${position}`;

export interface Diagnostic {
  severity: 'error' | 'warning' | 'note';
  /** Empty, with line 0, if it concerns the whole program. */
  file: string;
  line: number;
  /** In UTF-16 units from 1, as an editor counts. */
  column: number;
  endColumn: number | null;
  message: string;
  /** An edit that the page can make in one click. */
  fix?: 'typography';
  /** For a problem that other code has to recognise. */
  code?: 'compile-timeout' | 'undefined-name' | 'common-symbol';
  /** The file that the program does without, because of this. */
  leftOut?: string;
}

export interface Compilation {
  /** Null if any diagnostic is an error. */
  program: Program | null;
  diagnostics: Diagnostic[];
}
