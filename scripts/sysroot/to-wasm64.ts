/**
 * Makes a wasm32 object file fit for linking into a wasm64 program.
 *
 * All of memory lies below 4 GiB, so the code can go on computing with 32-bit addresses. Each one
 * is extended where it is used. A function with a pointer parameter is renamed to `name.wasm32`,
 * which is what other such objects call, and `name` becomes an adapter that takes 64-bit pointers.
 * The format is described in WebAssembly's tool conventions, under "Linking".
 */
import type { ValueTypes } from '../../src/compiler/program';
import {
  Reader,
  SECTION,
  VALUE_TYPES,
  concat,
  encodeName,
  encodeType,
  readSections,
  sized,
  unsigned,
  vector,
  writeSections,
  type Bytes,
} from '../../src/compiler/wasm/binary';
import { SYMBOL, SYMBOL_FLAG, SYMBOL_TABLE } from '../../src/compiler/wasm/object-symbols';
import { widenBody } from './to-wasm64-code';

export const WASM32_SUFFIX = '.wasm32';

/** Asked of each 32-bit parameter. `count` is the number of the function's parameters. */
export type IsPointer = (name: string, index: number, count: number, hasResult: boolean) => boolean;

const IMPORT = { function: 0, memory: 2, global: 3 };
const MEMORY_64 = 0x4;
const CALL_RELOCATION = 0;
const RELOCATIONS_WITH_ADDEND = [3, 4, 5];

interface Relocation {
  type: number;
  offset: number;
  /** The symbol, and perhaps an addend, as they are encoded. */
  target: Bytes;
}

export function toWasm64(object: Uint8Array, isPointer: IsPointer): Uint8Array {
  const file = new ObjectFile(object, isPointer);
  file.rewriteImports();
  file.rewriteCode();
  file.rewriteSymbols();
  return file.toBytes();
}

class ObjectFile {
  readonly #sections: { id: number; name: string; bytes: Uint8Array }[];
  readonly #isPointer: IsPointer;
  readonly #types: ValueTypes[];
  /** The type of each function that the object defines. */
  readonly #functions: number[];
  readonly #bodies: { bytes: Bytes; relocations: Relocation[] }[] = [];
  #importedFunctions = 0;

  constructor(object: Uint8Array, isPointer: IsPointer) {
    this.#isPointer = isPointer;
    this.#sections = readSections(object).map(({ id, bytes }) => {
      const reader = new Reader(bytes);
      const name = id === SECTION.custom ? reader.name() : '';
      return { id, name, bytes: bytes.subarray(reader.offset) };
    });
    const letters = (codes: Uint8Array): string =>
      [...codes].map((code) => 'iIfF'[VALUE_TYPES.i! - code]).join('');
    this.#types = this.#items(SECTION.type, (reader) => {
      reader.byte();
      return { parameters: letters(reader.sized()), results: letters(reader.sized()) };
    });
    this.#functions = this.#items(SECTION.function, (reader) => reader.number());
  }

  rewriteImports(): void {
    const imports = this.#items(SECTION.import, (reader) => {
      const [module, name, kind] = [reader.name(), reader.name(), reader.byte()];
      const entry = (field: string, rest: Bytes): Bytes =>
        concat([encodeName(module), encodeName(field), [kind], rest]);
      if (kind === IMPORT.function) {
        const type = reader.number();
        this.#importedFunctions++;
        return entry(this.#widened(name, type) ? name + WASM32_SUFFIX : name, unsigned(type));
      }
      if (kind === IMPORT.memory)
        return entry(name, [reader.byte() | MEMORY_64, ...unsigned(reader.number())]);
      // What is left is the stack pointer, or the table of functions.
      const [type, flags] = [reader.byte(), reader.byte()];
      if (kind === IMPORT.global) return entry(name, [VALUE_TYPES.I!, flags]);
      return entry(name, [type, flags | MEMORY_64, ...unsigned(reader.number())]);
    });
    this.#replace(SECTION.import, vector(imports));
  }

  rewriteCode(): void {
    const relocations = this.#readRelocations();
    this.#items(SECTION.code, (reader) => {
      const old = reader.sized();
      const start = reader.offset - old.length;
      const { parameters } = this.#types[this.#functions[this.#bodies.length]!]!;
      const { bytes, newOffset } = widenBody(old, parameters.length);
      const own = relocations.filter(({ offset }) => offset >= start && offset < reader.offset);
      this.#bodies.push({
        bytes,
        relocations: own.map((each) => ({ ...each, offset: newOffset(each.offset - start) })),
      });
    });
  }

  rewriteSymbols(): void {
    const reader = this.#reader('linking');
    const parts: Bytes[] = [unsigned(reader.number())];
    while (!reader.isDone) {
      const [kind, bytes] = [reader.byte(), reader.sized()];
      parts.push([kind], sized(kind === SYMBOL_TABLE ? this.#symbolTable(bytes) : bytes));
    }
    this.#replace('linking', concat(parts));
  }

  toBytes(): Uint8Array {
    let offset = unsigned(this.#bodies.length).length;
    const relocations = this.#bodies.flatMap(({ bytes, relocations }) => {
      const start = offset + unsigned(bytes.length).length;
      offset = start + bytes.length;
      return relocations.map((each) =>
        concat([[each.type], unsigned(start + each.offset), each.target]),
      );
    });
    const code = this.#sections.findIndex(({ id }) => id === SECTION.code);
    this.#replace(SECTION.type, vector(this.#types.map(encodeType)));
    this.#replace(SECTION.function, vector(this.#functions.map(unsigned)));
    this.#replace(SECTION.code, vector(this.#bodies.map(({ bytes }) => sized(bytes))));
    const sections = this.#sections.filter(({ name }) => !/^(producers|reloc.CODE)$/.test(name));
    if (code >= 0) {
      const bytes = concat([unsigned(code), vector(relocations)]);
      const linking = sections.findIndex(({ name }) => name === 'linking');
      sections.splice(linking + 1, 0, { id: SECTION.custom, name: 'reloc.CODE', bytes });
    }
    return writeSections(
      sections.map(({ id, name, bytes }) => ({
        id,
        bytes: name ? concat([encodeName(name), bytes]) : bytes,
      })),
    );
  }

  /** The function's type in wasm64, if that is another one. */
  #widened(name: string, type: number): ValueTypes | null {
    const { parameters: old, results } = this.#types[type]!;
    const parameters = old.replace(/i/g, (letter, index: number) =>
      this.#isPointer(name, index, old.length, results !== '') ? 'I' : letter,
    );
    return parameters === old ? null : { parameters, results };
  }

  #symbolTable(bytes: Uint8Array): Bytes {
    const reader = new Reader(bytes);
    const adapters: Bytes[] = [];
    let position = -1;
    const symbols = reader.vector((): Bytes => {
      position++;
      const start = reader.offset;
      const [kind, flags] = [reader.byte(), reader.number()];
      const isDefined = !(flags & SYMBOL_FLAG.undefined);
      if (kind === SYMBOL.data) {
        reader.name();
        for (let field = 0; isDefined && field < 3; field++) reader.number();
        return bytes.subarray(start, reader.offset);
      }
      const [index, name] = [reader.number(), isDefined ? reader.name() : ''];
      const type = this.#functions[index - this.#importedFunctions]!;
      const isPublic = kind === SYMBOL.function && isDefined && !(flags & SYMBOL_FLAG.local);
      const wide = isPublic && this.#widened(name, type);
      if (!wide) return bytes.subarray(start, reader.offset);
      const symbol = (index: number, name: string): Bytes =>
        concat([[kind], unsigned(flags), unsigned(index), encodeName(name)]);
      adapters.push(symbol(this.#addAdapter(wide, this.#types[type]!, position), name));
      return symbol(index, name + WASM32_SUFFIX);
    });
    return vector([...symbols, ...adapters]);
  }

  /** Returns the new function's index. */
  #addAdapter(wide: ValueTypes, narrow: ValueTypes, symbol: number): number {
    const [LOCAL_GET, WRAP, CALL, END] = [0x20, 0xa7, 0x10, 0x0b];
    const loads = [...wide.parameters].flatMap((letter, index) =>
      letter === narrow.parameters[index] ? [LOCAL_GET, index] : [LOCAL_GET, index, WRAP],
    );
    const before = [...vector([]), ...loads, CALL];
    this.#bodies.push({
      bytes: [...before, 0x80, 0x80, 0x80, 0x80, 0, END],
      relocations: [{ type: CALL_RELOCATION, offset: before.length, target: unsigned(symbol) }],
    });
    return this.#importedFunctions + this.#functions.push(this.#types.push(wide) - 1) - 1;
  }

  #readRelocations(): Relocation[] {
    const reader = this.#reader('reloc.CODE');
    reader.number();
    return reader.vector(() => {
      const [type, offset, start] = [reader.byte(), reader.number(), reader.offset];
      reader.number();
      if (RELOCATIONS_WITH_ADDEND.includes(type)) reader.number();
      return { type, offset, target: reader.bytes.subarray(start, reader.offset) };
    });
  }

  #find(key: number | string): { bytes: Uint8Array } | undefined {
    return this.#sections.find(({ id, name }) => (name || id) === key);
  }

  #reader(key: number | string): Reader {
    return new Reader(this.#find(key)?.bytes ?? Uint8Array.of(0, 0));
  }

  #items<T>(id: number, readItem: (reader: Reader) => T): T[] {
    const reader = this.#reader(id);
    return reader.vector(() => readItem(reader));
  }

  #replace(key: number | string, bytes: Uint8Array): void {
    const section = this.#find(key);
    if (section) section.bytes = bytes;
  }
}
