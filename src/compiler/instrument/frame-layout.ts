/**
 * Computes where each local variable will be. At -O0 LLVM lays a function's allocas out in order,
 * downwards, so the record goes first and the rest can be counted from it.
 */
import { POINTER_BYTES, RECORD } from '../../abi';
import type { Builder } from '../ir/builder';
import type { TypeTable } from '../ir/c-types';
import {
  localValue,
  pointerOperand,
  type Alloca,
  type Declare,
  type IrType,
} from '../ir/instructions';
import { alignUp } from '../ir/layout';
import type { IrFunction, IrModule } from '../ir/module';
import type { FunctionInfo, Local } from '../program';

const RECORD_NAME = 'record';
export const FRAME_RECORD = pointerOperand(localValue(RECORD_NAME));

const WIDEST_STORE = 8;
const STACK_ALIGNMENT = 16;

export class FrameLayout {
  readonly info: Omit<FunctionInfo, 'symbol' | 'order'>;
  /** The allocas that open the function: the record, its own, and slots for indirect locals. */
  readonly allocas: Alloca[] = [];
  /** Whether the stack pointer moves further than the prologue's constant says. */
  isRealigned = false;

  readonly #module: IrModule;
  readonly #types: TypeTable;
  readonly #offsets = new Map<string | null, number>();
  readonly #variableOffsets = new Map<string, number>();
  readonly #scopes = new Map<string, number>();
  #size = 0;

  constructor(fn: IrFunction, module: IrModule, types: TypeTable) {
    this.#module = module;
    this.#types = types;
    const { name = fn.name, line = '0' } = module.metadata.node(fn.debugInfo).fields;
    const file = module.metadata.file(fn.debugInfo);
    this.info = { name, file, line: Number(line), locals: [], scopeParents: [0] };

    this.#allocate(RECORD_NAME, `[${RECORD.size} x i8]`, STACK_ALIGNMENT);
    for (const each of fn.blocks[0]!.instructions) {
      if (each.kind === 'alloca' && !each.count)
        this.#allocate(each.result, each.type, each.alignment);
    }
  }

  /** Whether this value is one of `allocas`. */
  holds(name: string | null): boolean {
    return this.#offsets.has(name);
  }

  /** From the frame record, for one of `allocas`. */
  offsetOf(name: string | undefined): number | undefined {
    return this.#offsets.get(name ?? null);
  }

  /** Takes note of a variable, and adds any code that the debugger needs to find it. */
  declare({ pointer, variable: id }: Declare, code: Builder): Local | null {
    if (pointer.kind !== 'local') return null;
    const { metadata } = this.#module;
    const { name = '', arg, line, scope, type, flags } = metadata.node(id).fields;
    const isIndirect = !this.holds(pointer.name);
    const slot = isIndirect
      ? this.#allocate(`slot${this.allocas.length}`, 'ptr', POINTER_BYTES)
      : pointer.name;
    const offset = this.#offsets.get(slot)!;
    this.#variableOffsets.set(id, offset);

    const isNamed = name && !flags?.includes('Artificial');
    if (isNamed) {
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
    if (isIndirect) code.store(pointerOperand(pointer), localValue(slot));
    return isNamed ? this.info.locals.at(-1)! : null;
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

  #allocate(name: string, type: IrType, declaredAlignment: number): string {
    const size = Math.max(1, this.#module.layouts.of(type).size);
    // To copy or clear a local in wide pieces LLVM would raise its alignment, and so move it.
    const widestPiece = Math.min(WIDEST_STORE, 2 ** Math.floor(Math.log2(size)));
    const alignment = Math.max(declaredAlignment, widestPiece);
    this.#size = alignUp(this.#size + size, alignment);
    this.#offsets.set(name, RECORD.size - this.#size);
    this.allocas.push({
      kind: 'alloca',
      result: name,
      location: null,
      type,
      count: null,
      alignment,
    });
    this.isRealigned ||= alignment > STACK_ALIGNMENT;
    return name;
  }
}
