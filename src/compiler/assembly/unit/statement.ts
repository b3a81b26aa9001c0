/** Reads one `asm` statement back from the IR, as it was before source.ts rewrote it. */
import { codeTokens } from '../../../project';
import {
  localName,
  pointerOperand,
  type InlineAssembly,
  type Load,
  type Operand,
} from '../../ir/instructions';
import type { IrModule } from '../../ir/module';
import type { InlineBlock } from '../../program';
import { isOutput, type InlineOperand } from '../constraints';
import { fail } from '../errors';
import { expandInlineAssembly } from '../inline';
import { literalText, type RegisterVariables } from './register-variables';

export interface AsmStatement extends Pick<InlineBlock, 'operands' | 'clobbered'> {
  /** With `%0` and `%%rax`. */
  template: string;
  text: string;
  /** What the machine is given for each operand. */
  args: Operand[];
}

export interface Surroundings {
  module: IrModule;
  variables: RegisterVariables;
  /** By the value that each makes. */
  loads: ReadonlyMap<string | null | undefined, Load>;
  allocas: ReadonlySet<string | undefined>;
  /** A name by which the assembler can use an address that is known when linking. */
  symbolFor(address: Operand): string;
}

const NAMED_CONSTANTS: Record<string, bigint> = { null: 0n, false: 0n, true: 1n };
const FITS_REGISTER = /^(ptr|float|double|i(1|8|16|32|64))$/;

/** Clang has turned `%k0` into `${0:k}`, `%%` into `%` and `$` into `$$`. */
function originalTemplate(template: string): string {
  return template.replace(
    /\$\$|\$(\d+)|\$\{(\d*):(\w+)\}|%/g,
    (whole, plain?: string, number?: string, modifier?: string) => {
      if (whole === '$$') return '$';
      return modifier === 'uid' ? '%=' : modifier ? `%${modifier}${number}` : `%${plain ?? whole}`;
    },
  );
}

/** `[sum] "=" "r", "m" : "cc"`, with the strings of each item joined. */
function readDescription(text: string): { name?: string; text: string }[][] {
  const lists: { name?: string; text: string }[][] = [[{ text: '' }]];
  codeTokens(text).forEach((token, at, tokens) => {
    const item = lists.at(-1)!.at(-1)!;
    if (token.text === ':') lists.push([{ text: '' }]);
    else if (token.text === ',') lists.at(-1)!.push({ text: '' });
    else if (token.kind === 'literal') item.text += token.text.slice(1, -1);
    else if (tokens[at - 1]?.text === '[') item.name = token.text;
  });
  return lists.map((items) => items.filter((item) => item.text !== ''));
}

const elementType = ({ attributes }: Operand): string | undefined =>
  attributes?.find((word) => word.startsWith('elementtype('))?.slice('elementtype('.length, -1);

function constantOf(arg: Operand, around: Surroundings): Partial<InlineOperand> {
  const { value } = arg;
  if (value.kind === 'integer') return { constant: value.value };
  if (value.kind === 'constant' && value.operator in NAMED_CONSTANTS)
    return { constant: NAMED_CONSTANTS[value.operator]! };
  const isAddress = value.kind !== 'local' && (arg.type === 'ptr' || arg.type === 'i64');
  return isAddress ? { symbol: around.symbolFor(arg) } : {};
}

/** Throws an AssemblyError if the statement cannot be run. */
export function readStatement(
  { template: translated, args: given, targets, type }: InlineAssembly,
  around: Surroundings,
  uniqueNumber: number,
): AsmStatement {
  if (targets.length > 0)
    fail("'asm goto' is not offered in the playground. Set an output, and test it in C.");
  // Clang repeats each "+" operand after the description.
  const count = given.findLastIndex((arg) => !elementType(arg));
  const description = literalText(around.module, given[count]?.value);
  const [constraints = [], clobbers = []] = readDescription(description);
  if (type !== 'void' || (given.length > 0 && (!description || constraints.length !== count))) {
    fail(
      'The operands of this asm cannot be read. Write each as "constraint"(value), with no #if or macro around it.',
    );
  }

  const parts = constraints.map(({ name, text: constraint }, index) => {
    const arg = given[index]!;
    const pointee = elementType(arg);
    const address = pointee ? arg.value : around.loads.get(localName(arg.value))?.pointer;
    const fixedRegister = around.variables.registerAt(address);
    const operand: InlineOperand = {
      constraint,
      size: around.module.layouts.of(pointee ?? arg.type).size,
      isVariable: !!pointee || address?.kind === 'global' || around.allocas.has(localName(address)),
      ...(name && { name }),
      ...(fixedRegister && { fixedRegister }),
      ...(!pointee && constantOf(arg, around)),
    };
    return { operand, arg, address, isIndirect: !!pointee };
  });

  const template = originalTemplate(translated);
  const expanded = expandInlineAssembly(
    template,
    parts.map(({ operand }) => operand),
    clobbers.map(({ text }) => text),
    uniqueNumber,
  );
  if ('error' in expanded) return fail(expanded.error);
  const { text, places, clobbered } = expanded;

  const args = parts.map(({ operand, arg, address, isIndirect }, index): Operand => {
    const place = places[index]!;
    if (isOutput(operand) || (place.kind === 'memory' && place.cOperand === index))
      return pointerOperand(address ?? fail(`Operand ${index} must be a variable in memory.`));
    if (isIndirect || !FITS_REGISTER.test(arg.type))
      fail(`The playground cannot put operand ${index} in a register. Use the constraint "m".`);
    return { type: arg.type, value: arg.value };
  });
  const operands = parts.map(({ operand }, index): AsmStatement['operands'][number] => ({
    place: places[index]!,
    size: operand.size,
    role: !isOutput(operand) ? 'input' : operand.constraint.includes('+') ? 'both' : 'output',
  }));
  return { template, text, operands, clobbered, args };
}
