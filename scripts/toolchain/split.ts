/**
 * Splits a module into a main part and pieces, which src/compiler/pieces.ts joins as they are reached.
 *
 * Every function gets a slot in the main part's table, after the slots that the module had. A call
 * that leaves its part passes that slot to a dispatcher, of which there is one for each type:
 *
 *     call $f    becomes    i32.const SLOT_OF_F  call $dispatcher
 *
 * Function pointers keep their values. One that names a function of a piece leads to a stub that
 * makes such a call. Pieces do not import the table, because older engines copy it for each importer.
 */
import { SPLIT } from '../../src/compiler/split-format';
import {
  EXTERNAL,
  FUNCREF,
  Reader,
  SECTION,
  concat,
  encodeName,
  encodeType,
  readSections,
  signed,
  sized,
  unsigned,
  vector,
  writeSections,
  type Bytes,
} from '../../src/compiler/wasm/binary';
import { Body, OP, wat } from '../../src/compiler/wasm/code';
import { WasmModule, type Export } from '../../src/compiler/wasm/module';

const NO_LOCALS = 0;
const START_SECTION = 8;
/** Limits of a table or a memory that have a minimum and no maximum. */
const AT_LEAST = 0;
const MEMORY = '.memory';
const globalName = (index: number): string => `.global${index}`;
const dispatcherName = (type: number): string => `.${type}`;

/** Functions are named by their position among the module's bodies. Each is in exactly one part. */
export interface Parts {
  main: number[];
  pieces: number[][];
}

const encodeExport = ({ name, kind, index }: Export): Bytes =>
  concat([encodeName(name), [kind], unsigned(index)]);
const encodeImport = (name: string, kind: number, type: Bytes): Bytes =>
  concat([encodeName(SPLIT.module), encodeName(name), [kind], type]);
const getParameters = (count: number): string =>
  Array.from({ length: count }, (_, index) => `local.get ${index}`).join(' ');

export class Splitter {
  readonly #module: WasmModule;
  readonly #wasm: Uint8Array;
  readonly #parts: Parts;
  /** The module's own types. The type of the dispatcher for type `n` follows at `#typeCount + n`. */
  readonly #typeCount: number;
  readonly #types: Bytes;
  /** The table as it was, from slot 1. */
  readonly #pointers: number[];
  /** By the function's index in the whole module. */
  readonly #slots: number[] = [];
  /** The type of each global, and whether it may change. */
  readonly #globals: Bytes[];

  constructor(wasm: Uint8Array, parts: Parts) {
    const module = (this.#module = new WasmModule(wasm));
    this.#wasm = wasm;
    this.#parts = parts;
    this.#typeCount = module.types.length;
    const withSlot = module.types.map((type) => ({ ...type, parameters: `${type.parameters}i` }));
    const ofMissing = { parameters: 'i', results: '' };
    this.#types = vector([...module.types, ...withSlot, ofMissing].map(encodeType));

    const elements = new Reader(module.sectionBytes(SECTION.element));
    for (const byte of [1, 0, ...wat`i32.const 1 end`]) elements.expect(byte, 'the table');
    this.#pointers = elements.vector(() => elements.number());
    const inSlots = [
      ...module.imports.keys(),
      ...this.#indexes([parts.main, ...parts.pieces].flat()),
    ];
    inSlots.forEach((index, order) => (this.#slots[index] = 1 + this.#pointers.length + order));

    const globals = new Reader(module.sectionBytes(SECTION.global));
    this.#globals = globals.vector(() => {
      const type = [globals.byte(), globals.byte()];
      globals.expect(OP['i32.const'], "a global's value");
      globals.number(true);
      globals.expect(OP.end, "the end of a global's value");
      return type;
    });
  }

  /** Its functions are the imports, `missing`, the dispatchers, those that it keeps, and the stubs. */
  main(): Uint8Array<ArrayBuffer> {
    const { imports, types, functionTypes, exports } = this.#module;
    const missing = imports.length;
    const firstDispatcher = missing + 1;
    const kept = this.#indexes(this.#parts.main);
    const numbers = new Map([...imports.keys()].map((index) => [index, index]));
    const number = (index: number): unknown => numbers.set(index, numbers.size + 1 + types.length);
    kept.forEach(number);
    const present = [...numbers.values()];
    const bodies = kept.map((index) => this.#rewrite(index, numbers, firstDispatcher, true));

    const exported = exports.filter(({ kind }) => kind === EXTERNAL.function);
    const named = new Set([...this.#pointers, ...exported.map(({ index }) => index)]);
    const stubbed = [...named].filter((index) => !numbers.has(index));
    stubbed.forEach(number);
    const stubs = stubbed.map((index) => {
      const type = functionTypes[index]!;
      const code = wat`${getParameters(types[type]!.parameters.length)}
        i32.const ${this.#slots[index]!} call ${firstDispatcher + type} end`;
      return [NO_LOCALS, ...code];
    });

    const filled = [...this.#pointers.map((index) => numbers.get(index)!), ...present];
    const dispatchers = types.map(({ parameters: { length: slot } }, type) => [
      NO_LOCALS,
      ...wat`
        local.get ${slot} i32.const ${filled.length} i32.gt_s if
          local.get ${slot} table.get 0 ref.is_null if local.get ${slot} call ${missing} end
        end
        ${getParameters(slot + 1)} call_indirect ${type} 0 end`,
    ]);

    const ownImports = new Reader(this.#module.sectionBytes(SECTION.import));
    ownImports.number();
    const slotCount = 1 + this.#pointers.length + functionTypes.length;
    const changed: Record<number, Bytes> = {
      [SECTION.type]: this.#types,
      [SECTION.import]: concat([
        unsigned(imports.length + 1),
        ownImports.bytes.subarray(ownImports.offset),
        encodeImport('missing', EXTERNAL.function, unsigned(2 * types.length)),
      ]),
      [SECTION.function]: vector([
        ...types.map((_, type) => unsigned(types.length + type)),
        ...[...kept, ...stubbed].map((index) => unsigned(functionTypes[index]!)),
      ]),
      [SECTION.table]: vector([[FUNCREF, AT_LEAST, ...unsigned(slotCount)]]),
      [SECTION.export]: vector(this.#mainExports(numbers, firstDispatcher).map(encodeExport)),
      [SECTION.element]: vector([
        concat([[0], wat`i32.const 1 end`, vector(filled.map(unsigned))]),
      ]),
      [SECTION.code]: vector([...dispatchers, ...bodies, ...stubs].map(sized)),
    };
    const sections = readSections(this.#wasm).filter(({ id }) => id !== SECTION.custom);
    if (sections.some(({ id }) => id === START_SECTION))
      throw new Error('A module with a start function cannot be split.');
    const firstSlots = this.#parts.pieces.map(([first]) => this.#slots[imports.length + first!]);
    const listed = new TextEncoder().encode(JSON.stringify(firstSlots));
    return writeSections([
      ...sections.map(({ id, bytes }) => ({ id, bytes: changed[id] ?? bytes })),
      { id: SECTION.custom, bytes: concat([encodeName(SPLIT.firstSlots), listed]) },
    ]);
  }

  /** Its functions are the dispatchers, which it imports, and its own, which it exports by position. */
  piece(number: number): Uint8Array<ArrayBuffer> {
    const { types, functionTypes } = this.#module;
    const own = this.#indexes(this.#parts.pieces[number]!);
    const numbers = new Map(own.map((index, position) => [index, types.length + position]));
    const imports = [
      encodeImport(MEMORY, EXTERNAL.memory, [AT_LEAST, 0]),
      ...this.#globals.map((type, index) => encodeImport(globalName(index), EXTERNAL.global, type)),
      ...types.map((_, type) =>
        encodeImport(dispatcherName(type), EXTERNAL.function, unsigned(this.#typeCount + type)),
      ),
    ];
    const exports = [...numbers.values()].map((index, position) =>
      encodeExport({ name: String(position), kind: EXTERNAL.function, index }),
    );
    const bodies = own.map((index) => sized(this.#rewrite(index, numbers, 0, false)));
    return writeSections([
      { id: SECTION.type, bytes: this.#types },
      { id: SECTION.import, bytes: vector(imports) },
      { id: SECTION.function, bytes: vector(own.map((index) => unsigned(functionTypes[index]!))) },
      { id: SECTION.export, bytes: vector(exports) },
      { id: SECTION.code, bytes: vector(bodies) },
    ]);
  }

  #indexes(positions: number[]): number[] {
    return positions.map((position) => this.#module.imports.length + position);
  }

  #mainExports(numbers: Map<number, number>, firstDispatcher: number): Export[] {
    return [
      ...this.#module.exports.map((own) =>
        own.kind === EXTERNAL.function ? { ...own, index: numbers.get(own.index)! } : own,
      ),
      { name: SPLIT.table, kind: EXTERNAL.table, index: 0 },
      { name: MEMORY, kind: EXTERNAL.memory, index: 0 },
      ...this.#globals.map((_, index) => ({
        name: globalName(index),
        kind: EXTERNAL.global,
        index,
      })),
      ...this.#module.types.map((_, type) => ({
        name: dispatcherName(type),
        kind: EXTERNAL.function,
        index: firstDispatcher + type,
      })),
    ];
  }

  /** `numbers` has the new number of each function that is in the same part. */
  #rewrite(
    index: number,
    numbers: Map<number, number>,
    firstDispatcher: number,
    hasTable: boolean,
  ): Uint8Array {
    const { imports, bodies, functionTypes } = this.#module;
    const { call, call_indirect, 'i32.const': constant } = OP;
    const dispatch = (type: number): number[] => [call, ...unsigned(firstDispatcher + type)];
    const body = new Body(bodies[index - imports.length]!, 0);
    for (const operation of body.operations) {
      const { opcode, operand } = operation;
      if (opcode === call_indirect && !hasTable) body.replace(operation, dispatch(operand));
      if (opcode !== call) continue;
      const near = numbers.get(operand);
      body.replace(
        operation,
        near === undefined
          ? [constant, ...signed(this.#slots[operand]!), ...dispatch(functionTypes[operand]!)]
          : [call, ...unsigned(near)],
      );
    }
    return body.toBytes();
  }
}
