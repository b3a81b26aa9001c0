/** A linked module, opened just far enough to patch its functions. */
import type { ValueTypes } from '../program';
import { unexpected } from '../unexpected';
import {
  Reader,
  EXTERNAL,
  FUNCTION_TYPE,
  MUTABLE,
  SECTION,
  VALUE_TYPES,
  concat,
  customSection,
  encodeName,
  encodeType,
  readSections,
  signed,
  sized,
  unsigned,
  vector,
  writeSections,
  type Bytes,
  type Section,
} from './binary';
import { OP } from './code';

const LETTERS = new Map(Object.entries(VALUE_TYPES).map(([letter, code]) => [code, letter]));
/** A hint's length, and its value. */
const UNLIKELY_HINT = [1, 0];
const WASM_PAGE = 65536;
const NAME_SUBSECTION = { functions: 1, dataSegments: 9 };

export interface Export {
  name: string;
  kind: number;
  index: number;
}

export class WasmModule {
  readonly types: ValueTypes[];
  /** The names of the imported functions, which are numbered before the module's own. */
  readonly imports: string[] = [];
  readonly importModules: string[] = [];
  readonly functionTypes: number[] = [];
  readonly exports: Export[];
  bodies: Uint8Array[];
  #sections: Section[];

  constructor(wasm: Uint8Array) {
    this.#sections = readSections(wasm);
    const letters = (codes: Uint8Array): string =>
      [...codes]
        .map((code) => LETTERS.get(code) ?? unexpected('LLD', `a value has type ${code}`))
        .join('');
    this.types = this.#read(SECTION.type, (reader) => {
      reader.expect(FUNCTION_TYPE, 'a function type');
      return { parameters: letters(reader.sized()), results: letters(reader.sized()) };
    });
    this.#read(SECTION.import, (reader) => {
      this.importModules.push(reader.name());
      this.imports.push(reader.name());
      reader.expect(EXTERNAL.function, 'an imported function');
      this.functionTypes.push(reader.number());
    });
    this.#read(SECTION.function, (reader) => this.functionTypes.push(reader.number()));
    this.exports = this.#read(SECTION.export, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.number(),
    }));
    this.bodies = this.#read(SECTION.code, (reader) => reader.sized());
  }

  get globalCount(): number {
    const globals = this.#sections.find(({ id }) => id === SECTION.global);
    return globals ? new Reader(globals.bytes).number() : 0;
  }

  get stackPointerGlobal(): number {
    return this.exportedIndex('__stack_pointer');
  }

  exportedIndex(wanted: string): number {
    const found = this.exports.find(({ name }) => name === wanted);
    return found?.index ?? unexpected('LLD', `${wanted} is not exported`);
  }

  importedIndex(name: string): number {
    const index = this.imports.indexOf(name);
    return index >= 0 ? index : unexpected('LLD', `${name} is not imported`);
  }

  /** Adds the type if the module does not have it. */
  typeNumber(wanted: ValueTypes): number {
    const found = this.types.findIndex(
      ({ parameters, results }) => parameters === wanted.parameters && results === wanted.results,
    );
    return found < 0 ? this.types.push(wanted) - 1 : found;
  }

  /** The functions whose address is taken, in the order of their pointers. */
  tableEntries(): number[] {
    return this.#read(SECTION.element, (reader) => {
      readActiveOffset(reader);
      return reader.vector(() => reader.number());
    }).flat();
  }

  /** Returns its position. */
  addFunction(type: number, body: Uint8Array): number {
    this.functionTypes.push(type);
    return this.bodies.push(body) - 1;
  }

  /** Adds a mutable i32, and returns its index. */
  addGlobal(value: number): number {
    const index = this.globalCount;
    const others = this.sectionBytes(SECTION.global).subarray(unsigned(index).length);
    const added = [VALUE_TYPES.i!, MUTABLE, OP['i32.const'], ...signed(value), OP.end];
    this.#replace(SECTION.global, concat([unsigned(index + 1), others, added]));
    return index;
  }

  parameterCount(position: number): number {
    return this.types[this.functionTypes[this.imports.length + position]!]!.parameters.length;
  }

  /** Where the data segment of this name ends, or 0. */
  segmentEnd(name: string): number {
    const ends = this.#read(
      SECTION.data,
      (reader) => readActiveOffset(reader) + reader.sized().length,
    );
    const names = [...this.#names(NAME_SUBSECTION.dataSegments)];
    return ends[names.find(([, found]) => found === name)?.[0] ?? -1] ?? 0;
  }

  sectionBytes(id: number): Uint8Array {
    return this.#section(id).bytes;
  }

  /** They describe the code as it was before it was patched. */
  dropCustomSections(): void {
    this.#sections = this.#sections.filter(({ id }) => id !== SECTION.custom);
  }

  /**
   * By position, the offsets of the branches that are seldom taken. An engine lays their code out of
   * the way, which makes a loop a fifth quicker. One that does not know the section skips it.
   */
  hintBranches(unlikely: number[][]): void {
    const hints = unlikely.flatMap((offsets, position) => {
      const items = offsets.flatMap((offset) => [...unsigned(offset), ...UNLIKELY_HINT]);
      const start = [...unsigned(this.imports.length + position), ...unsigned(offsets.length)];
      return offsets.length > 0 ? concat([start, items]) : [];
    });
    const bytes = concat([encodeName('metadata.code.branch_hint'), vector(hints)]);
    const code = this.#sections.indexOf(this.#section(SECTION.code));
    this.#sections.splice(code, 0, { id: SECTION.custom, bytes });
  }

  /** Replaces each item of a section, if the module has that section. */
  rewriteItems(id: number, rewrite: (reader: Reader) => Bytes): void {
    const items = this.#read(id, rewrite);
    if (items.length > 0) this.#replace(id, vector(items));
  }

  functionNames(): Map<number, string> {
    return this.#names(NAME_SUBSECTION.functions);
  }

  memorySize(): number {
    return this.#read(SECTION.memory, (reader) => (reader.byte(), reader.number()))[0]! * WASM_PAGE;
  }

  setMemorySize(bytes: number): void {
    const pages = unsigned(bytes / WASM_PAGE);
    this.#replace(SECTION.memory, vector([[1, ...pages, ...pages]]));
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    const exports = this.exports.map(({ name, kind, index }) =>
      concat([encodeName(name), [kind], unsigned(index)]),
    );
    this.#replace(SECTION.type, vector(this.types.map(encodeType)));
    this.#replace(
      SECTION.function,
      vector(this.functionTypes.slice(this.imports.length).map(unsigned)),
    );
    this.#replace(SECTION.export, vector(exports));
    this.#replace(SECTION.code, vector(this.bodies.map(sized)));
    return writeSections(this.#sections);
  }

  #replace(id: number, bytes: Bytes): void {
    this.#section(id).bytes = concat([bytes]);
  }

  #section(wanted: number): Section {
    return (
      this.#sections.find(({ id }) => id === wanted) ??
      unexpected('LLD', `there is no section ${wanted}`)
    );
  }

  #read<T>(id: number, readItem: (reader: Reader) => T): T[] {
    const section = this.#sections.find((candidate) => candidate.id === id);
    const reader = new Reader(section?.bytes ?? Uint8Array.of(0));
    return reader.vector(() => readItem(reader));
  }

  #names(subsection: number): Map<number, string> {
    const reader = customSection(this.#sections, 'name');
    while (reader && !reader.isDone) {
      const isWanted = reader.byte() === subsection;
      const names = new Reader(reader.sized());
      if (isWanted) return new Map(names.vector(() => [names.number(), names.name()]));
    }
    return new Map();
  }
}

/** The start of a segment as LLD writes it: a zero flag, then `i64.const offset; end`. */
function readActiveOffset(reader: Reader): number {
  reader.expect(0, 'an active segment');
  reader.expect(OP['i64.const'], "a segment's constant offset");
  const offset = reader.number(true);
  reader.expect(OP.end, "the end of a segment's offset");
  return offset;
}
