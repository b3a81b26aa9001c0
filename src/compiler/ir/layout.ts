/** The sizes of IR types. */
import { POINTER_BYTES } from '../../abi';
import { unexpected } from '../unexpected';
import { Cursor } from './cursor';
import type { IrType } from './instructions';

export interface Layout {
  size: number;
  alignment: number;
  /** A struct's members, or the one element type of an array. */
  parts: IrType[];
}

const SCALAR_SIZES: Record<string, number> = {
  half: 2,
  bfloat: 2,
  float: 4,
  double: 8,
  fp128: 16,
  ptr: POINTER_BYTES,
};
const MAX_SCALAR_ALIGNMENT = 16;

export const alignUp = (value: number, alignment: number): number =>
  Math.ceil(value / alignment) * alignment;

const nextPowerOfTwo = (value: number): number => 2 ** Math.ceil(Math.log2(value));

export class Layouts {
  readonly #definitions = new Map<IrType, IrType>();
  readonly #known = new Map<IrType, Layout>();

  define(name: IrType, definition: IrType): void {
    this.#definitions.set(name, definition);
  }

  of(type: IrType): Layout {
    if (!this.#known.has(type)) {
      this.#known.set(type, this.#compute(this.#definitions.get(type) ?? type));
    }
    return this.#known.get(type)!;
  }

  #compute(type: IrType): Layout {
    const cursor = new Cursor(type);
    const isPacked = cursor.accept('<{');
    if (isPacked || cursor.accept('{')) {
      const struct = { size: 0, alignment: 1, parts: cursor.list('}', () => cursor.type()) };
      for (const { size, alignment } of struct.parts.map((member) => this.of(member))) {
        struct.size = alignUp(struct.size, isPacked ? 1 : alignment) + size;
        if (!isPacked) struct.alignment = Math.max(struct.alignment, alignment);
      }
      return { ...struct, size: alignUp(struct.size, struct.alignment) };
    }

    const isVector = cursor.accept('<');
    if (isVector || cursor.accept('[')) {
      const count = cursor.number();
      cursor.expect('x');
      const element = cursor.type();
      const { size: each, alignment } = this.of(element);
      const size = isVector ? nextPowerOfTwo(each * count) : each * count;
      return { size, alignment: isVector ? size : alignment, parts: [element] };
    }

    const size = cursor.match(/i(?=\d)/y)
      ? nextPowerOfTwo(Math.ceil(cursor.number() / 8))
      : (SCALAR_SIZES[type] ?? unexpected('Clang', `the size of '${type}' is not known`));
    return { size, alignment: Math.min(size, MAX_SCALAR_ALIGNMENT), parts: [] };
  }
}
