/** LLVM's instructions as typed nodes. A pass makes new ones, and never changes those it is given. */

/** In LLVM's one spelling of it, such as `i32` or `[4 x ptr]`, so equal types are equal strings. */
export type IrType = string;

export type Value =
  /** Clang is told to number its values, so no name here comes from the user. */
  | { kind: 'local'; name: string }
  | { kind: 'global'; name: string }
  | { kind: 'integer'; value: bigint }
  /** `escaped` is the text between the quotes. */
  | { kind: 'string'; escaped: string }
  /** Any other constant: its first word, and its whole text with the names in it picked out. */
  | { kind: 'constant'; operator: string; parts: (string | Value)[] };

export interface Operand {
  type: IrType;
  value: Value;
  /** Such as `noundef` and `byval(%struct.point)`. */
  attributes?: string[];
}

interface Node {
  /** The name of the value that it makes. */
  result: string | null;
  /** The `!dbg` node. */
  location: string | null;
}

interface Flagged extends Node {
  /** The words between the opcode and the first type, such as `volatile` or `nsw`. */
  flags: string[];
}

/** `suffix` is what no pass reads, such as an alignment or an atomic ordering. */
interface Suffixed extends Flagged {
  suffix: string;
}

export interface Alloca extends Node {
  kind: 'alloca';
  result: string;
  type: IrType;
  /** Null unless the size is computed while running. */
  count: Operand | null;
  alignment: number;
}

export interface Load extends Suffixed {
  kind: 'load';
  type: IrType;
  pointer: Value;
}

export interface Store extends Suffixed {
  kind: 'store';
  stored: Operand;
  pointer: Value;
}

export interface Atomic extends Suffixed {
  kind: 'atomicrmw' | 'cmpxchg';
  pointer: Value;
  operands: Operand[];
}

export interface ElementPointer extends Flagged {
  kind: 'getelementptr';
  type: IrType;
  base: Operand;
  indices: Operand[];
}

export interface Cast extends Flagged {
  kind: 'cast';
  opcode: string;
  source: Operand;
  type: IrType;
}

/** Arithmetic or a comparison. `type` is that of the operands. */
export interface Binary extends Flagged {
  kind: 'binary';
  opcode: string;
  type: IrType;
  left: Value;
  right: Value;
}

/** The other instructions that touch no memory, such as `select` and `extractvalue`. */
export interface Computation extends Suffixed {
  kind: 'computation';
  opcode: string;
  operands: Operand[];
}

export interface Phi extends Flagged {
  kind: 'phi';
  type: IrType;
  incoming: { value: Value; label: string }[];
}

export interface Call extends Suffixed {
  kind: 'call';
  type: IrType;
  /** Of a variadic call, the types before the `...`. Otherwise null. */
  fixedTypes: IrType[] | null;
  callee: Value;
  args: Operand[];
}

export interface InlineAssembly extends Suffixed {
  kind: 'asm';
  type: IrType;
  /** Such as `sideeffect`. */
  options: string[];
  template: string;
  constraints: string;
  args: Operand[];
  /** Where an `asm goto` may go on. */
  targets: string[];
  /** Its number among the unit's inline blocks, once its text has gone to the assembler. */
  block?: number;
}

export interface Branch extends Node {
  kind: 'branch';
  opcode: 'br' | 'switch' | 'indirectbr';
  condition: Operand | null;
  /** Those of a `switch` are its default, then one for each of `cases`. */
  targets: string[];
  cases: Operand[];
}

export interface Return extends Node {
  kind: 'ret';
  returned: Operand | null;
}

/** `#dbg_declare`: the C variable that the metadata node `variable` describes is at `pointer`. */
export interface Declare extends Node {
  kind: 'declare';
  pointer: Value;
  variable: string;
}

export type Instruction =
  | Alloca
  | Load
  | Store
  | Atomic
  | ElementPointer
  | Cast
  | Binary
  | Computation
  | Phi
  | Call
  | InlineAssembly
  | Branch
  | Return
  | Declare
  | (Node & { kind: 'unreachable' });

export const localValue = (name: string): Value => ({ kind: 'local', name });
export const globalValue = (name: string): Value => ({ kind: 'global', name });
export const pointerOperand = (value: Value): Operand => ({ type: 'ptr', value });

export const integer = (type: IrType, value: number): Operand => ({
  type,
  value: { kind: 'integer', value: BigInt(value) },
});

export const constant = (operator: string, ...rest: (string | Value)[]): Value => ({
  kind: 'constant',
  operator,
  parts: [operator, ...rest],
});

export const localName = (value: Value | undefined): string | undefined =>
  value?.kind === 'local' ? value.name : undefined;

/** The function that a direct call names. Otherwise empty. */
export const calleeName = ({ callee }: Call): string =>
  callee.kind === 'global' ? callee.name : '';

/** `memcpy` for `llvm.memcpy.p0.p0.i32`. No function in C can have such a name. */
export const intrinsicName = (name: string): string | undefined =>
  name.startsWith('llvm.') ? name.split('.')[1] : undefined;

export const MEMORY_INTRINSICS = ['memcpy', 'memmove', 'memset'];

/** Whether a parameter points to a struct that is passed by value or returned. */
export const isPassedInMemory = ({ attributes = [] }: Pick<Operand, 'attributes'>): boolean =>
  attributes.some((word) => /^(byval|sret)\(/.test(word));

/** A barrier for an optimizer, which does not run. */
export const isEmptyAssembly = ({ template, type, targets, args }: InlineAssembly): boolean =>
  template === '' && type === 'void' && targets.length === 0 && args.length === 0;

export const globalsIn = (value: Value): string[] =>
  value.kind === 'global'
    ? [value.name]
    : value.kind === 'constant'
      ? value.parts.flatMap((part) => (typeof part === 'string' ? [] : globalsIn(part)))
      : [];

export const targetsOf = (instruction: Instruction | undefined): string[] =>
  instruction?.kind === 'branch' || instruction?.kind === 'asm' ? instruction.targets : [];

/** The values that an instruction uses. */
export function inputsOf(instruction: Instruction): Value[] {
  const values = (...operands: ({ value: Value } | null)[]): Value[] =>
    operands.flatMap((operand) => operand?.value ?? []);
  switch (instruction.kind) {
    case 'alloca':
      return values(instruction.count);
    case 'load':
    case 'declare':
      return [instruction.pointer];
    case 'store':
      return [instruction.stored.value, instruction.pointer];
    case 'atomicrmw':
    case 'cmpxchg':
      return [instruction.pointer, ...values(...instruction.operands)];
    case 'getelementptr':
      return values(instruction.base, ...instruction.indices);
    case 'cast':
      return [instruction.source.value];
    case 'binary':
      return [instruction.left, instruction.right];
    case 'computation':
      return values(...instruction.operands);
    case 'phi':
      return values(...instruction.incoming);
    case 'call':
      return [instruction.callee, ...values(...instruction.args)];
    case 'asm':
      return values(...instruction.args);
    case 'branch':
      return values(instruction.condition);
    case 'ret':
      return values(instruction.returned);
    case 'unreachable':
      return [];
  }
}
