/** One translation unit in LLVM's IR. Names are without their `@` or `%`. */
import {
  inputsOf,
  localName,
  type Instruction,
  type IrType,
  type Operand,
  type Value,
} from './instructions';
import type { Layouts } from './layout';
import type { Metadata } from './metadata';

export interface Block {
  label: string;
  instructions: Instruction[];
}

export interface IrSymbol {
  name: string;
  /** The words before the type, such as `internal`, `thread_local` or `constant`. */
  keywords: string[];
  /** A variable's type, or that of a function's result. */
  type: IrType;
  /** What no pass reads, such as a section or a group of attributes. */
  suffix: string;
  /** The `!dbg` node. */
  debugInfo: string | null;
}

export interface IrGlobal extends IrSymbol {
  /** Null if another unit defines it. Of an alias, what it stands for. */
  initializer: Value | null;
}

export interface IrDeclaration extends IrSymbol {
  parameters: Pick<Operand, 'type' | 'attributes'>[];
  isVariadic: boolean;
}

export interface IrFunction extends IrDeclaration {
  parameters: Operand[];
  blocks: Block[];
}

export interface IrModule {
  /** The target, named types and groups of attributes, which pass through untouched. */
  preamble: string[];
  layouts: Layouts;
  globals: IrGlobal[];
  declarations: IrDeclaration[];
  functions: IrFunction[];
  metadata: Metadata;
  /** The lines of `asm` outside any function. */
  assembly: string[];
}

export function variable(
  name: string,
  keywords: string[],
  type: IrType,
  initializer: Value | null,
): IrGlobal {
  return { name, keywords, type, initializer, suffix: '', debugInfo: null };
}

export const hasKeyword = ({ keywords }: IrSymbol, ...wanted: string[]): boolean =>
  keywords.some((keyword) => wanted.includes(keyword.split('(', 1)[0]!));

export const hasPrototype = ({ parameters, isVariadic }: IrDeclaration): boolean =>
  parameters.length > 0 || !isVariadic;

export const instructionsOf = ({ blocks }: IrFunction): Instruction[] =>
  blocks.flatMap(({ instructions }) => instructions);

/** Clang gives WebAssembly's `main` another name if it has parameters, and an alias if it has none. */
export const MAIN_NAMES = ['main', '__main_argc_argv'];
export const MAIN_ALIAS = '__main_void';

/** The allocas that hold no C variable: the result, compound literals and Clang's temporaries. */
export function temporariesOf(fn: IrFunction): Set<string> {
  const temporaries = new Set<string>();
  for (const instruction of instructionsOf(fn)) {
    if (instruction.kind === 'alloca') temporaries.add(instruction.result);
    if (instruction.kind === 'declare') temporaries.delete(localName(instruction.pointer) ?? '');
  }
  return temporaries;
}

/** The allocas that are only loaded from and stored to, so that no pointer can reach them. */
export function unaddressedLocalsOf(fn: IrFunction): Set<string> {
  const locals = new Set<string>();
  for (const instruction of instructionsOf(fn)) {
    const { kind } = instruction;
    if (kind === 'alloca') locals.add(instruction.result);
    if (kind === 'load' || kind === 'declare') continue;
    const used = kind === 'store' ? [instruction.stored.value] : inputsOf(instruction);
    for (const value of used) locals.delete(localName(value) ?? '');
  }
  return locals;
}
