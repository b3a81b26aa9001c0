/**
 * Turns an extended inline `asm` into text for `assemble`. With "+m"(*p) and "r"(n), the template
 * `addl %1, %0` becomes `addl %eax, (%operand0)`. The caller moves values to and from the places.
 */
import {
  clobberedRegisters,
  FIRST_XMM,
  placeOperands,
  type InlineOperand,
  type OperandPlace,
} from './constraints';
import { AssemblyError, fail, quote } from './errors';
import { HIGH_BYTE_NAMES, REGISTER_NAMES, SIZES, SUFFIXES } from './registers';
import type { OperandSize } from './code';

export interface ExpandedAssembly {
  text: string;
  /** One for each operand. */
  places: OperandPlace[];
  /** The general registers among the clobbers. */
  clobbered: number[];
}

/** As in gcc. */
const MAX_OPERANDS = 30;
const MODIFIER_SIZES: Record<string, OperandSize> = { b: 1, w: 2, k: 4, q: 8 };

function sizeOf({ size }: InlineOperand): OperandSize {
  return SIZES.find((known) => known === size) ?? fail(`No register has ${size} bytes.`);
}

function formatImmediate({ constant = 0n, symbol }: InlineOperand, modifier: string): string {
  if (modifier === 'n') return symbol ? fail('%n needs a number.') : String(-constant);
  const offset = constant === 0n ? '' : `${constant > 0n ? '+' : ''}${constant}`;
  const value = symbol === undefined ? String(constant) : symbol + offset;
  if (modifier === 'a' && symbol) return `${value}(%rip)`;
  return /[acPpl]/.test(modifier) ? value : `$${value}`;
}

function formatOperand(operand: InlineOperand, place: OperandPlace, modifier: string): string {
  if (!/^[bhwkqcPpanzlHVAx]?$/.test(modifier)) fail(`There is no operand modifier %${modifier}.`);
  if (modifier === 'z') return SUFFIXES[sizeOf(operand)];
  if (modifier === 'A') return `*${formatOperand(operand, place, 'q')}`;
  if (place.kind === 'immediate') return formatImmediate(operand, modifier);
  if (/[cnl]/.test(modifier)) fail(`%${modifier} needs an operand that is a constant or a label.`);
  if (place.kind === 'flag') fail('A flag output cannot be used in the template.');
  if (place.kind === 'memory') return `${modifier === 'H' ? 8 : ''}(%operand${place.cOperand})`;
  if (place.kind === 'xmm') return `%xmm${place.register}`;
  if (modifier === 'h') {
    return `%${HIGH_BYTE_NAMES[place.register] ?? fail('%h needs the constraint "Q", or one of "abcd".')}`;
  }
  if (modifier === 'a') return `(%${REGISTER_NAMES[8][place.register]})`;
  const name = REGISTER_NAMES[MODIFIER_SIZES[modifier] ?? sizeOf(operand)][place.register];
  return `${modifier === 'V' ? '' : '%'}${name}`;
}

/** Keeps the first part of each `{AT&T|Intel}`. */
function chooseDialect(template: string): string {
  let part: 'outside' | 'first' | 'other' = 'outside';
  return template.replace(/%[^]|[{|}]|[^%{|}]+/g, (piece) => {
    if (piece === '{') part = 'first';
    else if (piece === '}' && part !== 'outside') part = 'outside';
    else if (piece === '|' && part !== 'outside') part = 'other';
    else if (part !== 'other') return piece;
    return '';
  });
}

function placeFirstAlternative(operands: InlineOperand[], clobbered: number[]): OperandPlace[] {
  const last = (operands[0]?.constraint.split(',').length ?? 1) - 1;
  for (let alternative = 0; ; alternative++) {
    try {
      return placeOperands(operands, clobbered, alternative);
    } catch (error) {
      if (alternative === last || !(error instanceof AssemblyError)) throw error;
    }
  }
}

function expand(
  template: string,
  operands: InlineOperand[],
  clobbers: string[],
  uniqueNumber: number,
): ExpandedAssembly {
  if (operands.length > MAX_OPERANDS) fail(`An asm may have at most ${MAX_OPERANDS} operands.`);
  const clobbered = clobberedRegisters(clobbers);
  const places = placeFirstAlternative(operands, clobbered);
  // gcc counts a "+" operand twice when it numbers the labels.
  const hiddenInputs = operands.filter(({ constraint }) => constraint.includes('+')).length;

  const text = chooseDialect(template).replace(
    /%(?:([%{|}=])|([a-zA-Z]?)(?:(\d+)|\[(\w+)\])|\w*)/g,
    (whole, literal?: string, modifier = '', digits?: string, name?: string) => {
      if (literal) return literal === '=' ? String(uniqueNumber) : literal;
      if ((!digits && !name) || modifier === 'r') {
        fail(
          `${quote(whole)} is not an operand. In an asm with operands, write a register as %%rax.`,
        );
      }
      const index = name
        ? operands.findIndex((operand) => operand.name === name)
        : Number(digits) - (modifier === 'l' ? hiddenInputs : 0);
      const [operand, place] = [operands[index], places[index]];
      if (!operand || !place) fail(`This asm has no operand ${quote(whole)}.`);
      return formatOperand(operand, place, modifier);
    },
  );
  return { text, places, clobbered: clobbered.filter((register) => register < FIRST_XMM) };
}

/** `uniqueNumber` replaces `%=`. A basic `asm`, which has no colon, needs no expansion. */
export function expandInlineAssembly(
  template: string,
  operands: InlineOperand[],
  clobbers: string[],
  uniqueNumber: number,
): ExpandedAssembly | { error: string } {
  try {
    return expand(template, operands, clobbers, uniqueNumber);
  } catch (error) {
    if (error instanceof AssemblyError) return { error: error.message };
    throw error;
  }
}
