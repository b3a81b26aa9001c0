/** Reads one operand: `%rax`, `$8`, `-8(%rbp,%rcx,4)`, `%fs:0x30`, `*%rdx` or a label. */
import type { AssemblyConstant, AssemblyOperand, MemoryOperand, RegisterOperand } from './code';
import { fail, NotOfferedError, quote } from './errors';
import { evaluate, evaluateNumber, type Value } from './expressions';
import { GENERAL_REGISTERS, OTHER_REGISTERS, RSP, xmmNumber } from './registers';
import { noInstructionSizes, type Symbols } from './symbols';

function toConstant({ number, symbol }: Value): AssemblyConstant {
  const halves = { low: Number(BigInt.asIntN(32, number)), high: Number(number >> 32n) };
  return symbol === undefined ? halves : { ...halves, symbol };
}

export function constantNumber({ low, high }: AssemblyConstant): bigint {
  return (BigInt(high) << 32n) | BigInt(low >>> 0);
}

export function symbolOf(operand: AssemblyOperand): string | undefined {
  if (operand.kind === 'target') return operand.symbol;
  if (operand.kind === 'memory') return operand.displacement.symbol;
  return operand.kind === 'immediate' ? operand.value.symbol : undefined;
}

function parseRegister(text: string): AssemblyOperand {
  const name = text.slice(1).trim().toLowerCase();
  const general = GENERAL_REGISTERS.get(name);
  if (general) return general;
  const xmm = xmmNumber(name);
  if (xmm !== undefined) return { kind: 'xmm', register: xmm };
  if (OTHER_REGISTERS.test(name)) {
    throw new NotOfferedError(`The playground does not have the register %${name}.`);
  }
  if (name === 'rip') fail('%rip can only be the base of an address, as in label(%rip).');
  return fail(`There is no register ${quote(text)}.`);
}

function addressRegister(text: string): RegisterOperand {
  const operand = text.startsWith('%') ? parseRegister(text) : undefined;
  if (operand?.kind === 'register' && operand.size >= 4) return operand;
  return fail(`An address needs a 64-bit register such as %rax, but found ${quote(text)}.`);
}

/** What stands between the parentheses of `(base, index, scale)`. */
function parseBaseAndIndex(text: string, symbols: Symbols): Partial<MemoryOperand> {
  const cOperand = /^%operand(\d\d?)$/.exec(text);
  if (cOperand) return { cOperand: Number(cOperand[1]) };
  const [baseText, indexText, scaleText, ...extra] = text.split(',').map((part) => part.trim());
  if (extra.length > 0) fail('An address has at most a base, an index and a scale.');
  const base = baseText ? addressRegister(baseText) : undefined;
  const index = indexText === undefined ? undefined : addressRegister(indexText);
  const scale = scaleText ? Number(evaluateNumber(scaleText, symbols)) : 1;
  if (![1, 2, 4, 8].includes(scale)) fail('The scale of an index must be 1, 2, 4 or 8.');
  if (index?.register === RSP) fail('%rsp cannot be an index. Make it the base.');
  if (base && index && base.size !== index.size) fail('The base and the index differ in size.');
  return {
    ...(base && { base: base.register }),
    ...(index && { index: index.register, scale }),
    ...((base ?? index)?.size === 4 && { shortAddress: true }),
  };
}

function parseMemory(text: string, symbols: Symbols): AssemblyOperand {
  const [prefix = '', segment = ''] = /^%([c-gs]s)\s*:/i.exec(text) ?? [];
  if (/gs/i.test(segment)) throw new NotOfferedError('The playground does not have %gs.');
  const address = text.slice(prefix.length);
  const open = address.lastIndexOf('(');
  const hasRegisters = open >= 0 && /^\(\s*[%,].*\)$/.test(address.slice(open));
  const registers = hasRegisters ? address.slice(open + 1, -1).trim() : '';
  // An inline template may write 4+%0, which becomes 4+(%rax).
  const offset = hasRegisters ? address.slice(0, open).trim().replace(/\+$/, '') || '0' : address;

  const [suffix = '', relocation = ''] = /@(\w+)/.exec(offset) ?? [];
  const isRipRelative = registers.toLowerCase() === '%rip';
  let value = evaluate(offset.replace(suffix, ''), symbols);
  if (/^gotpcrel$/i.test(relocation) && isRipRelative && value.number === 0n) {
    // The table entry that this would read holds the symbol's address.
    return { kind: 'immediate', value: toConstant(value) };
  }
  if (!/^(plt)?$/i.test(relocation)) {
    throw new NotOfferedError(`The playground does not support ${quote(suffix)} here.`);
  }
  if (isRipRelative && value.symbol === undefined) {
    if (value.number !== 0n) throw noInstructionSizes();
    value = { number: 0n, symbol: symbols.here(1) };
  }
  return {
    kind: 'memory',
    displacement: toConstant(value),
    ...(/fs/i.test(segment) && { segment: 'fs' }),
    ...(hasRegisters && !isRipRelative && parseBaseAndIndex(registers, symbols)),
  };
}

export function parseOperand(text: string, symbols: Symbols): AssemblyOperand {
  if (text === '') fail('An operand is missing.');
  if (text.startsWith('$')) {
    return { kind: 'immediate', value: toConstant(evaluate(text.slice(1), symbols)) };
  }
  const isRegister = text.startsWith('%') && !text.includes(':');
  return isRegister ? parseRegister(text) : parseMemory(text, symbols);
}

/** After a jump or a call, `label` is the place itself and `*label` is memory that holds it. */
export function parseDestination(text: string, symbols: Symbols): AssemblyOperand {
  const isIndirect = text.startsWith('*') || text.includes('%');
  const operand = parseOperand(text.replace(/^\*\s*/, ''), symbols);
  if (/^\*?\s*\$/.test(text)) fail("Leave out the '$' after a jump or a call.");
  const direct =
    operand.kind === 'immediate'
      ? operand.value
      : operand.kind === 'memory' && !isIndirect
        ? operand.displacement
        : undefined;
  if (!direct) return operand;
  if (direct.symbol === undefined) fail('A jump or a call needs a label. For 1:, write 1f or 1b.');
  if (constantNumber(direct) !== 0n) throw noInstructionSizes();
  return { kind: 'target', symbol: direct.symbol };
}
