/** Reads one instruction: finds the meaning that its operands fit, and checks them as GNU as does. */
import type { AssemblyInstruction, AssemblyOperand, OperandSize } from './code';
import { fail, NotOfferedError, quote } from './errors';
import { fits } from './expressions';
import { MNEMONICS, type Meaning } from './mnemonics';
import { constantNumber, parseDestination, parseOperand } from './operands';
import { rejectOtherSyntax } from './other-syntax';
import { RAX, RCX, RDI, RSI, RSP } from './registers';
import type { Symbols } from './symbols';

export type ParsedInstruction = Omit<AssemblyInstruction, 'file' | 'line' | 'text'>;
export interface InstructionText {
  prefixes: string[];
  mnemonic: string;
  operands: string[];
}

export const PREFIX = /^(lock|rep|repe|repz|repne|repnz|notrack|bnd)$/;
const LOCKABLE = /^(add|adc|sub|sbb|and|or|xor|neg|not|inc|dec|bt[src]|xchg|xadd|cmpxchg.*)$/;
const STRING_OPERATION = /^(movs|stos|lods|cmps|scas)$/;
const ANY_MEMORY: AssemblyOperand = { kind: 'memory', displacement: { low: 0, high: 0 } };

/** `letters` is one operand of a form. See mnemonics.ts. */
function accepts(
  letters: string,
  operand: AssemblyOperand,
  size: number,
  meaning: Meaning,
): boolean {
  switch (operand.kind) {
    case 'register':
      if (letters.includes('c'))
        return operand.register === RCX && operand.size === 1 && !operand.highByte;
      if (letters.includes('s')) return operand.size === meaning.sourceSize;
      return letters.includes('r') && operand.size === size;
    case 'immediate':
      return /[i12]/.test(letters);
    case 'memory':
      return letters.includes('m');
    case 'xmm':
      return letters.includes('x');
    case 'target':
      return letters.includes('t');
  }
}

interface Match {
  meaning: Meaning;
  form: string[];
  /** More than one if nothing decides. */
  sizes: OperandSize[];
}

function findMatch(meanings: Meaning[], operands: AssemblyOperand[]): Match | undefined {
  for (const meaning of meanings) {
    for (const form of meaning.forms.filter(({ length }) => length === operands.length)) {
      const sizes = meaning.sizes.filter((size) =>
        operands.every((operand, at) => accepts(form[at] ?? '', operand, size, meaning)),
      );
      if (sizes.length > 0) return { meaning, form, sizes };
    }
  }
  return undefined;
}

function explainMismatch(
  mnemonic: string,
  meanings: Meaning[],
  operands: AssemblyOperand[],
): string {
  const counts = new Set(meanings.flatMap(({ forms }) => forms.map(({ length }) => length)));
  if (!counts.has(operands.length)) {
    const expected = [...counts].sort().join(' or ');
    return `'${mnemonic}' takes ${expected} operand${expected === '1' ? '' : 's'}, not ${operands.length}.`;
  }
  if (operands.filter(({ kind }) => kind === 'memory').length > 1) {
    return `'${mnemonic}' cannot have two memory operands. A number needs a $, and a register a %.`;
  }
  if (operands.length > 1 && operands.at(-1)?.kind === 'immediate') {
    return `The last operand of '${mnemonic}' is its destination, so it cannot be a constant.`;
  }
  const kinds = operands.map((operand) =>
    operand.kind === 'register' ? `${operand.size * 8}-bit register` : operand.kind,
  );
  return `'${mnemonic}' does not take these operands: ${kinds.join(', ')}.`;
}

/** Only a `mov` to or from a register has room for a 64-bit constant. */
function checkConstants({ operation, size, operands }: ParsedInstruction, form: string[]): void {
  const register = operands.find((operand) => operand.kind === 'register');
  const isMove = operation === 'mov' && register !== undefined;
  operands.forEach((operand, at) => {
    if (operand.kind === 'immediate') {
      const number = constantNumber(operand.value);
      const bytes = Number(/[12]/.exec(form[at] ?? '')?.[0] ?? size);
      if (!fits(number, bytes)) fail(`${number} does not fit in ${bytes * 8} bits.`);
      if (bytes === 8 && !isMove && number !== BigInt.asIntN(32, number)) {
        fail(`${number} does not fit in 32 signed bits. Move it to a register first.`);
      }
    } else if (operand.kind === 'memory') {
      const number = constantNumber(operand.displacement);
      const isAbsolute =
        isMove && register.register === RAX && (operand.base ?? operand.index) === undefined;
      const wraps = (operand.shortAddress || (operation === 'lea' && size < 8)) && fits(number, 4);
      if (!isAbsolute && !wraps && number !== BigInt.asIntN(32, number)) {
        fail(`The displacement ${number} does not fit in 32 signed bits.`);
      }
    }
  });
}

/** x86-64 has no encoding for ah, bh, ch or dh together with a register that it added. */
function checkHighBytes(operands: AssemblyOperand[]): void {
  const isAdded = (operand: AssemblyOperand): boolean =>
    operand.kind === 'register'
      ? operand.size === 8 || operand.register >= (operand.size === 1 ? RSP : 8)
      : operand.kind === 'memory' && Math.max(operand.base ?? 0, operand.index ?? 0) >= 8;
  const hasHighByte = operands.some((operand) => operand.kind === 'register' && operand.highByte);
  if (hasHighByte && operands.some(isAdded)) {
    fail('%ah, %bh, %ch and %dh cannot be used together with the other register here.');
  }
}

function checkStringOperand(operand: AssemblyOperand): void {
  const isUsual =
    operand.kind === 'memory'
      ? (operand.base === RSI || operand.base === RDI) && !operand.segment && !operand.shortAddress
      : operand.kind === 'register' && operand.register === RAX;
  if (!isUsual) fail('A string instruction works only on (%rsi), (%rdi) and a part of %rax.');
}

function applyPrefix(instruction: ParsedInstruction, prefix: string): void {
  const { operation, operands } = instruction;
  if (prefix === 'lock') {
    const written = operation === 'xchg' ? operands : operands.slice(-1);
    if (!LOCKABLE.test(operation) || !written.some(({ kind }) => kind === 'memory')) {
      fail("'lock' needs an instruction that both reads and writes memory, such as xadd.");
    }
  } else if (prefix.startsWith('rep')) {
    // `rep nop` and `rep bsf` are the encodings of newer instructions, and `rep ret` is `ret`.
    if (STRING_OPERATION.test(operation))
      instruction.repeat = prefix.includes('n') ? 'repne' : 'rep';
    else if (operation === 'nop') instruction.operation = 'pause';
    else if (operation === 'bsf') instruction.operation = 'tzcnt';
    else if (operation === 'bsr') instruction.operation = 'lzcnt';
    else if (operation !== 'ret') fail(`'${prefix}' needs a string instruction, such as movsb.`);
  }
}

export function parseInstruction(
  { prefixes, mnemonic, operands: texts }: InstructionText,
  symbols: Symbols,
  warn: (message: string) => void,
): ParsedInstruction {
  rejectOtherSyntax(mnemonic, texts);
  if (!/^[a-z]\w*$/.test(mnemonic)) fail(`Expected an instruction, but found ${quote(mnemonic)}.`);
  if (mnemonic === 'int' && /^\$(0x0?)?3$/.test(texts.join())) [mnemonic, texts] = ['int3', []];
  const meanings = MNEMONICS.get(mnemonic);
  if (!meanings) {
    throw new NotOfferedError(`The playground does not have an instruction ${quote(mnemonic)}.`);
  }
  const isJump = meanings[0]?.forms[0]?.[0]?.includes('t');
  const operands = texts.map((text) => (isJump ? parseDestination : parseOperand)(text, symbols));
  // `cmpq $0, f@GOTPCREL(%rip)` is written with memory last, though it is read as an immediate.
  const comparesTableEntry = /^(cmp|test)q?$/.test(mnemonic) && /@gotpcrel/i.test(texts[1] ?? '');
  const asWritten = comparesTableEntry ? operands.with(1, ANY_MEMORY) : operands;
  const { meaning, form, sizes } =
    findMatch(meanings, asWritten) ?? fail(explainMismatch(mnemonic, meanings, asWritten));

  const { operation, sourceSize, condition } = meaning;
  const isAmbiguous = sizes.length > 1 && sizes.includes(4);
  if (isAmbiguous)
    warn(`'${mnemonic}' has no size suffix and no register, so it works on 32 bits.`);
  const instruction: ParsedInstruction = {
    operation,
    size: isAmbiguous ? 4 : (sizes[0] ?? 8),
    operands,
    ...(sourceSize && { sourceSize }),
    ...(condition && { condition }),
  };
  checkConstants(instruction, form);
  checkHighBytes(operands);
  if (STRING_OPERATION.test(operation)) operands.forEach(checkStringOperand);
  for (const prefix of prefixes) applyPrefix(instruction, prefix);
  return instruction;
}
