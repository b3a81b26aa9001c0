/**
 * Works out where each local variable will be. At -O0 LLVM lays a function's allocas out in order,
 * downwards, so the record goes first and the rest can be counted from it.
 */
import { RECORD } from '../../abi';
import type { TypeTable } from '../ir/c-types';
import { alignUp, layoutOf } from '../ir/layout';
import type { IrFunction, IrModule } from '../ir/module';
import { NAME, splitList } from '../ir/syntax';
import type { FunctionInfo, Local } from '../program';

export const RECORD_NAME = '%pg.record';

const WIDEST_STORE = 8;
const ALLOCA = new RegExp(`^(%${NAME}) = alloca (.*)$`);
const DECLARE = /^#dbg_declare\(ptr (%.+?), (!\d+),/;

export class Frame {
  readonly info: FunctionInfo;
  /** The allocas that open the function: the record, its own, and slots for indirect locals. */
  readonly allocas: string[] = [];
  /** Whether the stack pointer moves further than the prologue's constant says. */
  isRealigned = false;

  readonly #module: IrModule;
  readonly #types: TypeTable;
  readonly #offsets = new Map<string, number>();
  readonly #variableOffsets = new Map<string, number>();
  readonly #scopes = new Map<string, number>();
  #size = 0;

  constructor(fn: IrFunction, module: IrModule, types: TypeTable) {
    this.#module = module;
    this.#types = types;
    const { name = fn.name.slice(1), line = '0' } = module.metadata.node(fn.subprogram).fields;
    const file = module.metadata.file(fn.subprogram);
    this.info = { name, file, line: Number(line), locals: [], scopeParents: [0] };

    this.#allocate(RECORD_NAME, `[${RECORD.size} x i8]`, 16);
    const entry = fn.blocks[0]!;
    entry.instructions = entry.instructions.filter(({ text }) => {
      const [, name, operands = ''] = ALLOCA.exec(text) ?? [];
      const [type = '', alignment, extra] = splitList(operands);
      if (name && !extra) this.#allocate(name, type, Number(alignment?.replace('align ', '')));
      return !name || extra;
    });
  }

  holds(pointer: string): boolean {
    return this.#offsets.has(pointer);
  }

  /** Takes note of a `#dbg_declare`, and returns any code that has to stand in its place. */
  declare(text: string): string[] {
    const [, pointer, id] = DECLARE.exec(text) ?? [];
    if (!pointer || !id) return [];
    const { metadata } = this.#module;
    const { name = '', arg, line, scope, type, flags } = metadata.node(id).fields;
    const isIndirect = !this.holds(pointer);
    const slot = isIndirect ? this.#allocate(`%pg.slot${this.allocas.length}`, 'ptr', 4) : pointer;
    const offset = this.#offsets.get(slot)!;
    this.#variableOffsets.set(id, offset);

    if (name && !flags?.includes('Artificial')) {
      const local: Local = {
        name,
        type: this.#types.idOf(type),
        isArgument: arg !== undefined,
        line: Number(line),
        scope: this.scopeNumber(scope),
        offset,
        isIndirect,
      };
      const countOffsets = metadata
        .list(metadata.node(type).fields.elements)
        .flatMap(
          (range) => this.#variableOffsets.get(metadata.node(range).fields.count ?? '') ?? [],
        );
      this.info.locals.push(countOffsets.length ? { ...local, countOffsets } : local);
    }
    return isIndirect ? [`store ptr ${pointer}, ptr ${slot}`] : [];
  }

  scopeNumber(id: string | undefined): number {
    const { kind, fields } = this.#module.metadata.node(id);
    if (!id || !kind.startsWith('DILexicalBlock')) return 0;
    let number = this.#scopes.get(id);
    if (number === undefined) {
      const parent = this.scopeNumber(fields.scope);
      number = this.info.scopeParents.push(parent) - 1;
      this.#scopes.set(id, number);
    }
    return number;
  }

  #allocate(name: string, type: string, declaredAlignment: number): string {
    const size = Math.max(1, layoutOf(type, this.#module.namedTypes).size);
    // To copy or clear a local in wide pieces LLVM would raise its alignment, and so move it.
    const widestPiece = Math.min(WIDEST_STORE, 2 ** Math.floor(Math.log2(size)));
    const alignment = Math.max(declaredAlignment, widestPiece);
    this.#size = alignUp(this.#size + size, alignment);
    this.#offsets.set(name, RECORD.size - this.#size);
    this.allocas.push(`${name} = alloca ${type}, align ${alignment}`);
    this.isRealigned ||= alignment > 16;
    return name;
  }
}
