/** Walking through a function's instructions, and writing a few new ones. */
import { unexpected } from '../unexpected';
import { Reader, VALUE_TYPES, signed, unsigned, type Bytes } from './binary';

export const OP = {
  unreachable: 0x00,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br_if: 0x0d,
  return: 0x0f,
  call: 0x10,
  call_indirect: 0x11,
  drop: 0x1a,
  'local.get': 0x20,
  'local.set': 0x21,
  'local.tee': 0x22,
  'global.get': 0x23,
  'global.set': 0x24,
  'table.get': 0x25,
  'i32.load': 0x28,
  'i64.load': 0x29,
  'i32.load8_s': 0x2c,
  'i32.store': 0x36,
  'i64.store': 0x37,
  'memory.size': 0x3f,
  'memory.grow': 0x40,
  'i32.const': 0x41,
  'i64.const': 0x42,
  'i32.eqz': 0x45,
  'i32.eq': 0x46,
  'i32.ne': 0x47,
  'i32.lt_s': 0x48,
  'i32.lt_u': 0x49,
  'i32.gt_s': 0x4a,
  'i32.add': 0x6a,
  'i32.sub': 0x6b,
  'i32.and': 0x71,
  'i32.or': 0x72,
  'i32.xor': 0x73,
  'i32.shl': 0x74,
  'i32.shr_s': 0x75,
  'i32.shr_u': 0x76,
  'i64.add': 0x7c,
  'i64.sub': 0x7d,
  'i32.wrap_i64': 0xa7,
  'i64.extend_i32_s': 0xac,
  'i64.extend_i32_u': 0xad,
  'f32.convert_i32_s': 0xb2,
  'f64.convert_i32_s': 0xb7,
  'ref.is_null': 0xd1,
} as const;

/** The instructions under this prefix have a second number, which is their `operand`. */
export const BULK = { prefix: 0xfc, first: 8, copy: 10, fill: 11 } as const;

const NO_RESULT = 0x40;
const ANY_ALIGNMENT = 0;

export const isConstant = (opcode: number): boolean =>
  opcode === OP['i32.const'] || opcode === OP['i64.const'];

/** `unlikelyAt` is the offset of an `if` whose condition is seldom true. */
export type Code = number[] & { unlikelyAt?: number };

/**
 * Assembles WebAssembly's own text form. A load or store is followed by its offset, and one `if` may
 * have the word `unlikely` before it.
 */
export function wat(strings: TemplateStringsArray, ...values: (number | string)[]): Code {
  const code: Code = [];
  let opcode = 0;
  for (const word of String.raw({ raw: strings }, ...values).match(/\S+/g) ?? []) {
    if (word in OP) {
      code.push((opcode = OP[word as keyof typeof OP]));
      if (opcode === OP.if) code.push(NO_RESULT);
      else if (opcode >= OP['i32.load'] && opcode <= OP['i64.store']) code.push(ANY_ALIGNMENT);
    } else if (word === 'unlikely') code.unlikelyAt = code.length;
    else if (/^-?\d+$/.test(word))
      code.push(...(isConstant(opcode) ? signed : unsigned)(Number(word)));
    else throw new Error(`'${word}' is not an instruction or a number.`);
  }
  return code;
}

export interface Operation {
  opcode: number;
  /** The first immediate, or 0. */
  operand: number;
  start: number;
  end: number;
}

/** A function body to which code can be added. `spareTypes` has a letter for each local that is added. */
export class Body {
  readonly scratch: number[];
  readonly operations: Operation[] = [];
  /** `toBytes` notes here where it has put each `unlikely if`. */
  readonly unlikely: number[] = [];
  readonly #bytes: Uint8Array;
  readonly #locals: Bytes;
  readonly #codeStart: number;
  // Each edit puts its code in place of the bytes from its start to its end.
  #starts: number[] = [];
  #ends: number[] = [];
  #codes: (Bytes & Pick<Code, 'unlikelyAt'>)[] = [];

  constructor(bytes: Uint8Array, parameterCount: number, spareTypes = '') {
    this.#bytes = bytes;
    const reader = new Reader(bytes);
    const groups = reader.vector(() => [reader.number(), reader.byte()] as const);
    const count = groups.reduce((total, [size]) => total + size, parameterCount);
    this.scratch = [...spareTypes].map((_, index) => count + index);
    const declared = [
      ...groups,
      ...[...spareTypes].map((type) => [1, VALUE_TYPES[type]!] as const),
    ];
    this.#locals = [
      ...unsigned(declared.length),
      ...declared.flatMap(([size, type]) => [...unsigned(size), type]),
    ];
    this.#codeStart = reader.offset;
    while (reader.offset < bytes.length) {
      const start = reader.offset++;
      const opcode = bytes[start]!;
      const operand = readImmediates(opcode, reader);
      this.operations.push({ opcode, operand, start, end: reader.offset });
    }
  }

  bytesOf({ start, end }: Operation): Uint8Array {
    return this.#bytes.subarray(start, end);
  }

  /** Reads on from just after the opcode. */
  immediatesOf({ start }: Operation): Reader {
    return new Reader(this.#bytes, start + 1);
  }

  /** Edits are made in the order of the code. */
  insertBefore(operation: Operation, code: Bytes): void {
    this.#edit(operation.start, operation.start, code);
  }

  insertAfter(operation: Operation, code: Bytes): void {
    this.#edit(operation.end, operation.end, code);
  }

  replace({ start, end }: Operation, code: Bytes): void {
    this.#edit(start, end, code);
  }

  /** The edits are forgotten, so that the same code can be edited in another way. */
  takeBytes(): Uint8Array {
    const bytes = this.toBytes();
    [this.#starts, this.#ends, this.#codes] = [[], [], []];
    return bytes;
  }

  /** The pieces are a few bytes each, which a loop copies sooner than views of them are made. */
  toBytes(): Uint8Array {
    const [bytes, starts, ends, codes] = [this.#bytes, this.#starts, this.#ends, this.#codes];
    if (codes.length === 0) return bytes;
    const growth = codes.reduce((sum, code, at) => sum + code.length - ends[at]! + starts[at]!, 0);
    const result = new Uint8Array(this.#locals.length + bytes.length - this.#codeStart + growth);
    result.set(this.#locals);
    let [from, to] = [this.#codeStart, this.#locals.length];
    codes.forEach((code, at) => {
      for (const start = starts[at]!; from < start;) result[to++] = bytes[from++]!;
      if (code.unlikelyAt !== undefined) this.unlikely.push(to + code.unlikelyAt);
      for (let index = 0; index < code.length; index++) result[to++] = code[index]!;
      from = ends[at]!;
    });
    result.set(bytes.subarray(from), to);
    return result;
  }

  #edit(start: number, end: number, code: Bytes): void {
    if (start < (this.#ends[this.#ends.length - 1] ?? 0))
      throw new Error('An edit is out of order.');
    this.#starts.push(start);
    this.#ends.push(end);
    this.#codes.push(code);
  }
}

/** unreachable, nop, else, end, return, drop and select. */
const WITHOUT_IMMEDIATE = new Set([0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b]);
/** Blocks, branches, call, tables and the memory's size. */
const WITH_ONE_IMMEDIATE = new Set([0x02, 0x03, 0x04, 0x0c, 0x0d, 0x10, 0x25, 0x26, 0x3f, 0x40]);
/** How many numbers follow each instruction under the prefix, from BULK.first on. */
const BULK_IMMEDIATES = [2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

/** Returns the first of the numbers, or 0. */
function skip(reader: Reader, count: number): number {
  const first = count > 0 ? reader.number() : 0;
  for (let index = 1; index < count; index++) reader.number();
  return first;
}

function readImmediates(opcode: number, reader: Reader): number {
  if (opcode >= OP['local.get'] && opcode <= OP['global.set']) return reader.number();
  if (opcode >= 0x45 && opcode <= 0xc4) return 0;
  if (isConstant(opcode)) return reader.number(true);
  if ((opcode >= 0x28 && opcode <= 0x3e) || opcode === OP.call_indirect) return skip(reader, 2);
  if (opcode === 0x43 || opcode === 0x44) reader.offset += opcode === 0x43 ? 4 : 8;
  else if (opcode === 0x0e) skip(reader, reader.number() + 1);
  else if (opcode === 0x1c) skip(reader, reader.number());
  else if (opcode === BULK.prefix) {
    const operand = reader.number();
    skip(reader, BULK_IMMEDIATES[operand - BULK.first] ?? 0);
    return operand;
  } else if (WITH_ONE_IMMEDIATE.has(opcode)) return reader.number();
  else if (!WITHOUT_IMMEDIATE.has(opcode)) unexpected('LLD', `the opcode ${opcode} is not known`);
  return 0;
}
