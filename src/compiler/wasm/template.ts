/**
 * One function as a module of its own, with holes for all that an edit elsewhere would move:
 *
 *     call 57  i64.const 58720312   becomes   call 0  global.get 1
 *
 * A callee becomes an import, and a large constant, such as an address or a site, becomes a global
 * whose value Binaryen cannot know. So the template changes only when the function itself does.
 */
import {
  EXTERNAL,
  FUNCREF,
  MUTABLE,
  SECTION,
  VALUE_TYPES,
  concat,
  encodeName,
  encodeType,
  sized,
  unsigned,
  vector,
  writeSections,
  type Bytes,
} from './binary';
import { Body, OP, isConstant, wat } from './code';
import type { WasmModule } from './module';

/** With its opcode. Binaryen needs to see the smaller constants, to simplify the code around them. */
const LARGE_CONSTANT_BYTES = 4;
const AS_TEXT = new TextDecoder('latin1');
const NO_LIMITS = [0, 0];

/** The place of a value in a list, where it is added if it is new. */
const placeIn = (list: number[], value: number): number =>
  list.includes(value) ? list.indexOf(value) : list.push(value) - 1;

export class Template {
  /** Templates with the same key are the same module. */
  readonly key: string;
  readonly #module: WasmModule;
  readonly #unwinds: boolean[];
  readonly #code: Uint8Array;
  // What the template's numbers stand for. Its own type is the first, and global 0 is the stack pointer.
  readonly #types: number[];
  readonly #callees: number[] = [];
  readonly #constants: Uint8Array[] = [];

  /** `unwinds` is by function index. */
  constructor(module: WasmModule, position: number, body: Body, unwinds: boolean[]) {
    const { imports, functionTypes, types } = module;
    this.#module = module;
    this.#unwinds = unwinds;
    this.#types = [functionTypes[imports.length + position]!];
    for (const operation of body.operations) {
      const { opcode, operand, start, end } = operation;
      if (opcode === OP.call) {
        body.replace(operation, [opcode, ...unsigned(placeIn(this.#callees, operand))]);
      } else if (opcode === OP.call_indirect) {
        body.replace(operation, [opcode, ...unsigned(placeIn(this.#types, operand)), 0]);
      } else if (opcode === OP['global.get'] || opcode === OP['global.set']) {
        body.replace(operation, [opcode, 0]);
      } else if (isConstant(opcode) && end - start >= LARGE_CONSTANT_BYTES) {
        const global = this.#constants.push(body.bytesOf(operation));
        body.replace(operation, [OP['global.get'], ...unsigned(global)]);
      }
    }
    this.#code = body.toBytes();
    this.key = [
      this.#callees.map((index) => [placeIn(this.#types, functionTypes[index]!), unwinds[index]]),
      this.#types.map((type) => `${types[type]!.parameters}>${types[type]!.results}`),
      this.#constants.map(([opcode]) => opcode),
      AS_TEXT.decode(this.#code),
    ].join(' ');
  }

  /** A callee that may unwind is imported from `suspend`. */
  toModule(): Uint8Array {
    const { functionTypes, types } = this.#module;
    const imports = this.#callees.map((index, number) =>
      concat([
        encodeName(this.#unwinds[index] ? 'suspend' : 'machine'),
        encodeName(String(number)),
        [EXTERNAL.function, ...unsigned(this.#types.indexOf(functionTypes[index]!))],
      ]),
    );
    const globals = [OP['i64.const'], ...this.#constants.map(([opcode]) => opcode)].map((opcode) =>
      opcode === OP['i64.const']
        ? [VALUE_TYPES.I!, MUTABLE, ...wat`i64.const 0 end`]
        : [VALUE_TYPES.i!, MUTABLE, ...wat`i32.const 0 end`],
    );
    return writeSections([
      { id: SECTION.type, bytes: vector(this.#types.map((type) => encodeType(types[type]!))) },
      { id: SECTION.import, bytes: vector(imports) },
      { id: SECTION.function, bytes: vector([[0]]) },
      { id: SECTION.table, bytes: vector([[FUNCREF, ...NO_LIMITS]]) },
      { id: SECTION.memory, bytes: vector([NO_LIMITS]) },
      { id: SECTION.global, bytes: vector(globals) },
      { id: SECTION.code, bytes: vector([sized(this.#code)]) },
    ]);
  }

  /** The number of globals that the template has. */
  get globalCount(): number {
    return 1 + this.#constants.length;
  }

  /**
   * Fills the holes of the template's function, after a tool has rewritten it. Globals that the tool
   * has added come after those of the program.
   */
  fill({ bodies, types }: WasmModule): Uint8Array {
    const module = this.#module;
    const { stackPointerGlobal, globalCount } = module;
    const global = (opcode: number, number: number): Bytes =>
      this.#constants[number - 1] ?? [
        opcode,
        ...unsigned(number === 0 ? stackPointerGlobal : globalCount + number - this.globalCount),
      ];
    const body = new Body(bodies[0]!, 0);
    for (const operation of body.operations) {
      const { opcode, operand } = operation;
      if (opcode === OP.call)
        body.replace(operation, [opcode, ...unsigned(this.#callees[operand]!)]);
      else if (opcode === OP.call_indirect)
        body.replace(operation, [opcode, ...unsigned(module.typeNumber(types[operand]!)), 0]);
      else if (opcode === OP['global.get'] || opcode === OP['global.set'])
        body.replace(operation, global(opcode, operand));
    }
    return body.toBytes();
  }
}
