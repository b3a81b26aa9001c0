/** Gives each operand of an inline `asm` a place that its constraint allows, much as `gcc -O0` does. */
import type { ConditionCode } from './code';
import { fail, quote } from './errors';
import { CONDITIONS } from './mnemonics';
import { GENERAL_REGISTERS, OTHER_REGISTERS, xmmNumber } from './registers';

/** Outputs come first, then inputs, then the labels of an `asm goto` with the constraint `X`. */
export interface InlineOperand {
  constraint: string;
  /** In bytes. */
  size: number;
  name?: string;
  /** From `register long x asm("r12")`. */
  fixedRegister?: string;
  /** If the value is known when compiling. With `symbol`, it is added to that address. */
  constant?: bigint;
  symbol?: string;
  /** The input is a plain variable. If its constraint allows memory, gcc then leaves it there. */
  isVariable?: boolean;
}

export type OperandPlace =
  | { kind: 'register' | 'xmm'; register: number }
  /** At the address of this C operand. For a matching input, that is the output's number. */
  | { kind: 'memory'; cOperand: number }
  | { kind: 'immediate' }
  /** An output that is 1 if the condition holds at the end, and otherwise 0. */
  | { kind: 'flag'; condition: ConditionCode };

/** Registers are numbered together here: xmm0 follows the 16 general ones. */
export const FIRST_XMM = 16;
/** rax, rdx, rcx, rsi, rdi, r8 to r11, and then those that a call preserves. */
const GENERAL = [0, 2, 1, 6, 7, 8, 9, 10, 11, 3, 12, 13, 14, 15];
const XMM = Array.from({ length: 16 }, (_, number) => FIRST_XMM + number);
// prettier-ignore
const REGISTER_CLASSES: Record<string, number[]> = {
  a: [0], c: [1], d: [2], b: [3], S: [6], D: [7], A: [0, 2], Q: [0, 2, 1, 3], R: [0, 2, 1, 6, 7, 3],
  r: GENERAL, q: GENERAL, l: GENERAL, g: GENERAL, p: GENERAL, X: GENERAL, x: XMM, v: XMM,
};
const MEMORY_LETTERS = /[moVgX]/;

const between = (low: number, high: number) => (number: bigint) => number >= low && number <= high;
const NUMBER_CLASSES: Record<string, (number: bigint) => boolean> = {
  n: () => true,
  I: between(0, 31),
  J: between(0, 63),
  K: between(-128, 127),
  L: (number) => [0xffn, 0xffffn, 0xffffffffn].includes(number),
  M: between(0, 3),
  N: between(0, 255),
  O: between(0, 127),
  P: () => true,
  e: between(-(2 ** 31), 2 ** 31 - 1),
  Z: between(0, 2 ** 32 - 1),
};

export const isOutput = ({ constraint }: InlineOperand): boolean => /^&?[=+]/.test(constraint);

function registerNumber(text: string): number | undefined {
  const name = text.replace(/^%/, '');
  const xmm = xmmNumber(name);
  return xmm === undefined ? GENERAL_REGISTERS.get(name)?.register : FIRST_XMM + xmm;
}

export function clobberedRegisters(clobbers: string[]): number[] {
  return clobbers.flatMap((name) => {
    const isKnown =
      /^(memory|cc|flags|dirflag|fpsr|redzone)$/.test(name) ||
      OTHER_REGISTERS.test(name.replace(/^%/, ''));
    return (
      registerNumber(name) ?? (isKnown ? [] : fail(`The clobber ${quote(name)} is not a register.`))
    );
  });
}

function allowsImmediate(letters: string, { constant, symbol }: InlineOperand): boolean {
  if (symbol !== undefined) return /[isX]/.test(letters);
  if (constant === undefined) return false;
  return /[igX]/.test(letters) || [...letters].some((letter) => NUMBER_CLASSES[letter]?.(constant));
}

function allowedRegisters(letters: string, { fixedRegister, size }: InlineOperand): number[] {
  const registers = [...letters]
    .flatMap((letter) => REGISTER_CLASSES[letter] ?? [])
    .filter((register) => [1, 2, 4, 8].includes(size) || (register >= FIRST_XMM && size === 16));
  if (fixedRegister === undefined || registers.length === 0) return registers;
  const fixed =
    registerNumber(fixedRegister) ?? fail(`There is no register ${quote(fixedRegister)}.`);
  // "a" wins over the variable's register, but "r" also takes rsp and rbp.
  return registers.length > 1 || registers[0] === fixed ? [fixed] : registers;
}

/** The output that a constraint such as "0" or "[sum]" names. */
function matchedOutput(letters: string, operands: InlineOperand[]): number | undefined {
  const [whole, digits, name] = /(\d+)|\[(\w+)\]/.exec(letters) ?? [];
  if (whole === undefined) return undefined;
  const index = digits ? Number(digits) : operands.findIndex((operand) => operand.name === name);
  const output = operands[index];
  return output && isOutput(output) ? index : fail(`The constraint "${whole}" names no output.`);
}

/** `alternative` picks one part of constraints such as "r,m". */
export function placeOperands(
  operands: InlineOperand[],
  clobbered: number[],
  alternative: number,
): OperandPlace[] {
  const requests = operands.map((operand, index) => {
    const letters = operand.constraint.split(',')[alternative] ?? '';
    const match = isOutput(operand) ? undefined : matchedOutput(letters, operands);
    const isPlain = match === undefined && !letters.includes('@cc');
    return {
      operand,
      index,
      letters,
      match,
      registers: isPlain ? allowedRegisters(letters, operand) : [],
    };
  });
  // An output may share a register with an input, because it is written after inputs are read.
  const busyAtStart = new Set(clobbered);
  const busyAtEnd = new Set(clobbered);

  function place({ operand, index, letters, registers }: (typeof requests)[number]): OperandPlace {
    const writes = isOutput(operand);
    const flag = /@cc(\w+)/.exec(letters)?.[1];
    if (writes && flag) {
      return {
        kind: 'flag',
        condition: CONDITIONS.get(flag) ?? fail(`There is no condition ${quote(flag)}.`),
      };
    }
    if (!writes && allowsImmediate(letters, operand)) return { kind: 'immediate' };

    const memory: OperandPlace | false = MEMORY_LETTERS.test(letters) && {
      kind: 'memory',
      cOperand: index,
    };
    if (memory && !writes && operand.isVariable && !operand.fixedRegister) return memory;
    const reads =
      !writes || /[+&]/.test(operand.constraint) || requests.some(({ match }) => match === index);
    const busy = [...(reads ? [busyAtStart] : []), ...(writes ? [busyAtEnd] : [])];
    const register = registers.find((candidate) => busy.every((set) => !set.has(candidate)));
    if (register === undefined) return memory || fail(whyImpossible(operand, index, registers));
    for (const set of busy) set.add(register);
    return register < FIRST_XMM
      ? { kind: 'register', register }
      : { kind: 'xmm', register: register - FIRST_XMM };
  }

  // Operands with the fewest choices go first.
  const choices = ({ registers, letters }: (typeof requests)[number]): number =>
    registers.length + Number(MEMORY_LETTERS.test(letters));
  const places = new Map(
    requests
      .filter(({ match }) => match === undefined)
      .sort((a, b) => choices(a) - choices(b))
      .map((request) => [request.index, place(request)]),
  );
  return requests.map(
    ({ index, match }) => places.get(match ?? index) ?? fail('An operand has no place.'),
  );
}

function whyImpossible(
  { constraint, size }: InlineOperand,
  index: number,
  registers: number[],
): string {
  const subject = `Operand ${index}, with the constraint ${quote(constraint)},`;
  if (registers.length > 0)
    return `${subject} needs a register that is clobbered or already in use.`;
  if ([...constraint].some((letter) => letter in REGISTER_CLASSES)) {
    return `${subject} has ${size} bytes and does not fit in a register.`;
  }
  if (/[isnI-PeZ]/.test(constraint))
    return `${subject} must be a constant in that constraint's range.`;
  return `${subject} asks for a place that the playground does not have.`;
}
