/** The program's linear memory, and the shadow that says which of it may be used. */
import {
  DATA_START,
  HEAP_HIGH_HALF,
  MAIN_STACK_END,
  MAIN_STACK_START,
  MEMORY_END,
  PAGE_BYTES,
  REGISTER,
  REGISTERS_START,
  SHADOW,
  SHADOW_START,
  STACK_HIGH_HALF,
  type FieldKind,
  type Offset,
  type SignalSet,
} from '../../abi';

export type Range = readonly [start: number, end: number];

/** A member of a struct, or 0 for a value that stands alone. */
type Field<Kind extends FieldKind> = Offset<Kind> | 0;

/** The address in a 64-bit pointer. */
export const lowHalf = (value: bigint): number => Number(BigInt.asUintN(32, value));

export const shadowOf = (address: number): number => SHADOW_START + (address >>> 3);

export const USABLE_WORD = SHADOW.USABLE * 0x01010101;

export class Memory {
  readonly heapStart: number;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  /** Pointers from the program may be unaligned, so they go through this. Little-endian. */
  readonly view: DataView;
  readonly #shadow: Int8Array;

  constructor(buffer: ArrayBuffer, heapStart: number) {
    this.heapStart = heapStart;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
    this.#shadow = new Int8Array(buffer, SHADOW_START, MEMORY_END / 8);
  }

  /** For registers and other aligned words. Zero outside memory. */
  get(address: number): number {
    return this.words[address >>> 2] ?? 0;
  }

  set(address: number, value: number): void {
    this.words[address >>> 2] = value;
  }

  /** For a few words, a plain array is much quicker to make than a typed one. */
  copyWords(address: number, count: number): number[] {
    const { words } = this;
    const first = address >>> 2;
    const copy = new Array<number>(count);
    for (let index = 0; index < count; index++) copy[index] = words[first + index]!;
    return copy;
  }

  setWords(address: number, values: readonly number[]): void {
    const { words } = this;
    const first = address >>> 2;
    for (let index = 0; index < values.length; index++) words[first + index] = values[index]!;
  }

  short(address: number, field: Field<'short'> = 0): number {
    return this.view.getUint16((address >>> 0) + field, true);
  }

  setShort(address: number, field: Field<'short'>, value: number): void {
    this.view.setUint16((address >>> 0) + field, value, true);
  }

  int(address: number, field: Field<'int'> = 0): number {
    return this.view.getInt32((address >>> 0) + field, true);
  }

  setInt(address: number, field: Field<'int'>, value: number): void {
    this.view.setInt32((address >>> 0) + field, value, true);
  }

  /** Exact up to 2 ** 53, which is enough for any size. */
  long(address: number, field: Field<'long'> = 0): number {
    return this.int(address + field + 4) * 2 ** 32 + (this.int(address + field) >>> 0);
  }

  setLong(address: number, field: Field<'long'>, value: number): void {
    this.setInt64(address + field, 0, BigInt(value));
  }

  /** The address that a pointer leads to, which is its low half. */
  pointer(address: number, field: Field<'pointer'> = 0): number {
    return this.int(address + field) >>> 0;
  }

  /** `target` is the address of data. It gets the high half that the program's own pointer has. */
  setPointer(address: number, field: Field<'pointer'>, target: number): void {
    this.setHalves(address + field, target, this.highHalfOf(target));
  }

  /** Writes 64 bits with no BigInt, which would be slow. */
  setHalves(address: number, low: number, high: number): void {
    const { view } = this;
    view.setInt32(address, low, true);
    view.setInt32(address + 4, high, true);
  }

  highHalfOf(address: number): number {
    if (address >= this.heapStart) return HEAP_HIGH_HALF;
    return address >= MAIN_STACK_START && address < DATA_START ? STACK_HIGH_HALF : 0;
  }

  /** The address of data, as the program's pointer to it. */
  widen(address: number): bigint {
    return (BigInt(this.highHalfOf(address)) << 32n) | BigInt(address >>> 0);
  }

  /** All 64 bits, without a sign. */
  int64(address: number, field: Field<'int64' | 'pointer'> = 0): bigint {
    return this.view.getBigUint64((address >>> 0) + field, true);
  }

  setInt64(address: number, field: Field<'int64' | 'pointer'>, value: bigint): void {
    this.view.setBigUint64((address >>> 0) + field, value, true);
  }

  /** The sigset_t at an address. */
  signals(address: number): SignalSet {
    return (this.int(address) | this.int(address + 4)) === 0 ? 0n : this.int64(address);
  }

  setSignals(address: number, set: SignalSet): void {
    if (set) this.setInt64(address, 0, set);
    else this.setHalves(address, 0, 0);
  }

  clear(address: number, size: number): void {
    this.bytes.fill(0, address, address + size);
  }

  /** The bytes before the terminator, or `most` if there is none that soon. */
  stringLength(address: number, most = MEMORY_END): number {
    const bytes = this.bytes.subarray(address >>> 0, (address >>> 0) + most);
    const length = bytes.indexOf(0);
    return length < 0 ? bytes.length : length;
  }

  string(address: number, most: number): string {
    const start = address >>> 0;
    return new TextDecoder().decode(
      this.bytes.subarray(start, start + this.stringLength(start, most)),
    );
  }

  shadowAt(address: number): number {
    return this.#shadow[address >>> 3] ?? SHADOW.UNMAPPED;
  }

  markShadow([start, end]: Range, value: number): void {
    this.#shadow.fill(value, start >>> 3, Math.ceil(end / 8));
  }

  /** The start of the nearest granule at or below `address` with this mark, or -1. */
  findShadowBelow(address: number, value: number, floor: number): number {
    const found = this.#shadow.subarray(floor >>> 3, (address >>> 3) + 1).lastIndexOf(value);
    return found < 0 ? -1 : ((floor >>> 3) + found) * 8;
  }

  /** The first address in the range that may not be used, or -1. */
  firstUnusable(address: number, size: number, toWrite: boolean): number {
    const end = (address >>> 0) + (size >>> 0);
    if (end <= MEMORY_END && this.#isPlainlyUsable(address >>> 3, (end + 7) >>> 3)) return -1;
    for (let at = address >>> 0; at < end; at = at - (at % 8) + 8) {
      const mark = this.shadowAt(at);
      if (mark === SHADOW.USABLE || (mark === SHADOW.READ_ONLY && !toWrite)) continue;
      const usableEnd = at - (at % 8) + (mark > 0 && mark < 8 ? mark : 0);
      if (end > usableEnd) return Math.max(at, usableEnd);
    }
    return -1;
  }

  /** Whole granules, four at a time where they are aligned: every context switch asks twice. */
  #isPlainlyUsable(first: number, end: number): boolean {
    const { words, bytes } = this;
    for (let at = SHADOW_START + first, last = SHADOW_START + end; at < last;) {
      if ((at & 3) === 0 && words[at >> 2] === USABLE_WORD) at += 4;
      else if (bytes[at++] !== SHADOW.USABLE) return false;
    }
    return true;
  }

  isUsable(address: number, size: number, toWrite: boolean): boolean {
    return this.firstUnusable(address, size, toWrite) < 0;
  }

  /** The program's own memory, from as deep as the main stack has been to the end of the heap. */
  programRange(mainLowWater: number): Range {
    const start = Math.min(Math.max(mainLowWater, MAIN_STACK_START), MAIN_STACK_END);
    return [start - (start % PAGE_BYTES), this.get(REGISTER.HIGHEST_BREAK)];
  }

  /** All that a run can have changed. */
  rangesInUse(mainLowWater: number): Range[] {
    const [start, end] = this.programRange(mainLowWater);
    return [
      [0, PAGE_BYTES], // libc does not check its pointers.
      [shadowOf(start), shadowOf(end)],
      [REGISTERS_START, REGISTERS_START + PAGE_BYTES],
      [start, end],
    ];
  }
}
