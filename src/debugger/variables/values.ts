/** A value as text, and the values inside it. */
import { MEMORY_END, POINTER_BYTES } from '../../abi';
import type { CType } from '../../compiler';
import { hex } from '../../format';
import { blockAt, sizeOf, underlying, type Machine, type Type } from '../../machine';
import type { Value } from './locals';
import { meaningOf } from './meanings';

const MAX_STRING_LENGTH = 200;
const PARTS_IN_SUMMARY = 4;
const ANONYMOUS = '(anonymous)';
const ESCAPES: Record<number, string> = {
  0: '\\0',
  9: '\\t',
  10: '\\n',
  13: '\\r',
  39: "\\'",
  92: '\\\\',
};

export const isInMemory = (address: number, size: number): boolean =>
  address > 0 && address + size <= MEMORY_END;

/** A struct that this unit only declares may be defined in another. */
function completed(machine: Machine, of: Type): { type: CType | null; unit: Type['unit'] } {
  const type = underlying(of);
  if (type && 'members' in type && !type.members) {
    for (const unit of machine.program.units) {
      const found = unit.types.find(
        (other) => 'members' in other && other.members && other.name === type.name,
      );
      if (found) return { type: found, unit };
    }
  }
  return { type, unit: of.unit };
}

function readInteger(
  { memory }: Machine,
  { address, bits }: Value,
  size: number,
  isSigned: boolean,
): bigint {
  const [start, width] = bits ?? [0, 8 * size];
  let raw = 0n;
  for (let byte = Math.ceil((start + width) / 8) - 1; byte >= 0; byte--) {
    raw = (raw << 8n) | BigInt(memory.bytes[address + byte] ?? 0);
  }
  return (isSigned ? BigInt.asIntN : BigInt.asUintN)(width, raw >> BigInt(start));
}

function readFloat({ memory: { view } }: Machine, address: number, size: number): number {
  if (size === 4) return Number(view.getFloat32(address, true).toPrecision(7));
  if (size === 8) return view.getFloat64(address, true);
  // A 128-bit long double, from the top 48 bits of its fraction.
  const top = view.getBigUint64(address + 8, true);
  const exponent = Number((top >> 48n) & 0x7fffn);
  const magnitude = exponent
    ? (1 + Number(BigInt.asUintN(48, top)) / 2 ** 48) * 2 ** (exponent - 16383)
    : 0;
  return Number(((top >> 63n ? -1 : 1) * magnitude).toPrecision(14));
}

/** Signed and unsigned chars are small numbers. */
function isPlainChar(of: Type): boolean {
  const type = underlying(of);
  return type?.kind === 'char' && type.name === 'char';
}

/** The string at an address, if it reads as text. */
function quoted({ memory }: Machine, address: number, most: number): string | null {
  if (!memory.isUsable(address, 1, false)) return null;
  const text = memory.string(address, Math.min(most, MAX_STRING_LENGTH));
  if (/[^\P{Cc}\t\n\r]|\uFFFD/u.test(text)) return null;
  return JSON.stringify(text) + (text.length === MAX_STRING_LENGTH ? '…' : '');
}

export function summaryOf(machine: Machine, value: Value, isNested = false): string {
  const { address } = value;
  if (!isInMemory(address, Math.min(16, sizeOf(value.type)))) return '?';
  const meaning = meaningOf(machine, value);
  if (meaning) return isNested ? '{…}' : meaning.summary;
  const { type, unit } = completed(machine, value.type);
  switch (type?.kind) {
    case 'integer':
      return String(readInteger(machine, value, type.size, type.signed));
    case 'char': {
      const code = Number(readInteger(machine, value, 1, type.signed));
      const shown = ESCAPES[code] ?? (code >= 32 && code < 127 ? String.fromCharCode(code) : null);
      return shown && type.name === 'char' ? `${code} '${shown}'` : String(code);
    }
    case 'bool':
      return String(readInteger(machine, value, 1, false) !== 0n);
    case 'float':
      return String(readFloat(machine, address, type.size));
    case 'enum': {
      const isSigned = type.values.some(([, known]) => known < 0);
      const number = Number(readInteger(machine, value, type.size, isSigned));
      return type.values.find(([, known]) => known === number)?.[0] ?? String(number);
    }
    case 'pointer': {
      const target = machine.memory.pointer(address);
      const whole = machine.memory.int64(address);
      if (whole === 0n) return 'NULL';
      const pointee = underlying({ unit, id: type.target });
      const isConstant =
        !pointee && target < machine.program.constantsEnd && !machine.source.globalAt(target);
      const isText =
        isPlainChar({ unit, id: type.target }) ||
        (isConstant && target > machine.contexts.main.stackEnd);
      return (
        machine.source.functionName(target) ??
        ((isText && quoted(machine, target, Infinity)) || hex(whole))
      );
    }
    case 'array':
    case 'struct':
    case 'union': {
      const isText = type.kind === 'array' && isPlainChar({ unit, id: type.element });
      const text = isText && quoted(machine, address, type.count ?? Infinity);
      if (text || isNested) return text || '{…}';
      const { parts, total } = partsOf(machine, value, PARTS_IN_SUMMARY);
      const texts = parts.map(
        (part) =>
          `${type.kind === 'array' ? '' : `${part.name} = `}${summaryOf(machine, part, true)}`,
      );
      return `{${[...texts, ...(total > parts.length ? ['…'] : [])].join(', ')}}`;
    }
    default:
      return '?';
  }
}

export interface Parts {
  parts: Value[];
  total: number;
}

/** Members, elements, or what a pointer points to. */
export function partsOf(machine: Machine, value: Value, most: number): Parts {
  const { type, unit } = completed(machine, value.type);
  const { address } = value;
  if (!isInMemory(address, POINTER_BYTES)) return { parts: [], total: 0 };
  if (type?.kind === 'array')
    return elements({ unit, id: type.element }, address, type.count ?? 0, most);
  if (type?.kind === 'pointer')
    return followPointer(machine, value, { unit, id: type.target }, most);
  const members = type && 'members' in type ? (type.members ?? []) : [];
  const parts = members.slice(0, most).map(({ name, type: id, offsetBits, bits }): Value => ({
    name: name || ANONYMOUS,
    type: { unit, id },
    address: address + (offsetBits >> 3),
    ...(bits !== undefined && { bits: [offsetBits % 8, bits] }),
  }));
  return { parts, total: members.length };
}

/** The C expression for a part of `whole`, whose own name is an expression. */
export function expressionFor(whole: Value, part: Value): string {
  if (part.name === ANONYMOUS) return whole.name;
  if (part.name.startsWith('*')) return `*${whole.name}`;
  const operand = whole.name.startsWith('*') ? `(${whole.name})` : whole.name;
  if (part.name.startsWith('[')) return operand + part.name;
  return `${operand}${underlying(whole.type)?.kind === 'pointer' ? '->' : '.'}${part.name}`;
}

/** The innermost element or field that holds all of some bytes. Text is not taken apart. */
export function partAround(machine: Machine, whole: Value, address: number, size: number): Value {
  const { type, unit } = completed(machine, whole.type);
  let parts: Value[] = [];
  if (type?.kind === 'struct' && !meaningOf(machine, whole))
    parts = partsOf(machine, whole, Infinity).parts;
  else if (type?.kind === 'array' && !meaningOf(machine, whole)) {
    const element = { unit, id: type.element };
    const index = Math.floor((address - whole.address) / sizeOf(element));
    if (size === 1 || !isPlainChar(element))
      parts = [
        { name: `[${index}]`, type: element, address: whole.address + index * sizeOf(element) },
      ];
  }
  const part = parts.find(
    (each) =>
      !each.bits && each.address <= address && address + size <= each.address + sizeOf(each.type),
  );
  return part
    ? partAround(machine, { ...part, name: expressionFor(whole, part) }, address, size)
    : whole;
}

function elements(type: Type, address: number, total: number, most: number): Parts {
  const size = sizeOf(type);
  const length = Math.max(0, Math.min(total, most));
  return {
    parts: Array.from({ length }, (_, index) => ({
      name: `[${index}]`,
      type,
      address: address + index * size,
    })),
    total,
  };
}

function followPointer(machine: Machine, pointer: Value, type: Type, most: number): Parts {
  const address = machine.memory.pointer(pointer.address);
  const kind = underlying(type)?.kind;
  const block = blockAt(machine.engine, address);
  if (!kind || kind === 'function' || !(block ?? machine.memory.isUsable(address, 1, false)))
    return { parts: [], total: 0 };
  const size = sizeOf(type);
  if (block && size > 0 && block.size > size && block.size % size === 0)
    return elements(type, address, block.size / size, most);
  const target = { name: `*${pointer.name}`, type, address };
  const opensDirectly = (kind === 'struct' || kind === 'union') && !meaningOf(machine, target);
  return opensDirectly ? partsOf(machine, target, most) : { parts: [target], total: 1 };
}
