/** Reading and writing the WebAssembly binary format's numbers, names and sections. */
import type { ValueTypes } from '../program';
import { unexpected } from '../unexpected';

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
} as const;

/** The kinds of thing that a module can import or export. */
export const EXTERNAL = { function: 0, table: 1, memory: 2, global: 3 } as const;

export const VALUE_TYPES: Record<string, number> = { i: 0x7f, I: 0x7e, f: 0x7d, F: 0x7c };
export const FUNCTION_TYPE = 0x60;
export const FUNCREF = 0x70;
export const MUTABLE = 1;
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export interface Section {
  id: number;
  bytes: Uint8Array;
}

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

export class Reader {
  offset: number;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, offset = 0) {
    this.bytes = bytes;
    this.offset = offset;
  }

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.offset++] ?? unexpected('LLD', 'a section ends too soon');
  }

  expect(wanted: number, meaning: string): void {
    const found = this.byte();
    if (found !== wanted) unexpected('LLD', `${meaning} starts with ${found}, not ${wanted}`);
  }

  /** A LEB128 number. Only the low 32 bits of a longer one are kept. */
  number(isSigned = false): number {
    let value = 0;
    let shift = 0;
    let byte: number;
    do {
      byte = this.byte();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      shift += 7;
    } while (byte & 0x80);
    return isSigned && shift < 32 && byte & 0x40 ? value | (-1 << shift) : value;
  }

  /** Bytes that follow their count. */
  sized(): Uint8Array {
    const size = this.number();
    return this.bytes.subarray(this.offset, (this.offset += size));
  }

  name(): string {
    return DECODER.decode(this.sized());
  }

  vector<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.number(); left > 0; left--) items.push(read());
    return items;
  }
}

export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function signed(value: number): number[] {
  return value >= -64 && value < 64
    ? [value & 0x7f]
    : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

export type Bytes = ArrayLike<number>;

export function concat(parts: Bytes[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export const sized = (bytes: Bytes): Uint8Array => concat([unsigned(bytes.length), bytes]);
export const vector = (items: Bytes[]): Uint8Array => concat([unsigned(items.length), ...items]);
export const encodeName = (name: string): Uint8Array => sized(ENCODER.encode(name));

export function encodeType({ parameters, results }: ValueTypes): Uint8Array {
  const codes = (letters: string): Uint8Array =>
    vector([...letters].map((letter) => [VALUE_TYPES[letter]!]));
  return concat([[FUNCTION_TYPE], codes(parameters), codes(results)]);
}

export function readSections(wasm: Uint8Array): Section[] {
  const reader = new Reader(wasm);
  for (const byte of HEADER) reader.expect(byte, 'a WebAssembly module');
  const sections: Section[] = [];
  while (!reader.isDone) sections.push({ id: reader.byte(), bytes: reader.sized() });
  return sections;
}

/** Reads on from just after the section's name. */
export const customSection = (sections: Section[], name: string): Reader | undefined =>
  sections
    .flatMap(({ id, bytes }) => (id === SECTION.custom ? new Reader(bytes) : []))
    .find((reader) => reader.name() === name);

export function writeSections(sections: { id: number; bytes: Bytes }[]): Uint8Array<ArrayBuffer> {
  return concat([
    HEADER,
    ...sections.flatMap(({ id, bytes }) => [[id], unsigned(bytes.length), bytes]),
  ]);
}
