/** Recognises a store to a place that its statement has loaded, as in `a->n = a->n + 1`. */
import type { Builder } from '../ir/builder';
import {
  inputsOf,
  type Instruction,
  type Operand,
  type Store,
  type Value,
} from '../ir/instructions';

/** Longer spellings are dropped, so that a very long expression stays quick to compile. */
const MAX_SPELLING = 1000;
const SCALAR = /^(ptr|float|double|i(8|16|32|64))$/;

export class Updates {
  /** For each value of the statement, how it was computed. Equal spellings are one place. */
  readonly #spellings = new Map<string | null, string>();
  readonly #loaded = new Set<string>();

  startStatement(): void {
    this.#spellings.clear();
    this.#loaded.clear();
  }

  note(instruction: Instruction): void {
    const { kind, result } = instruction;
    if (kind === 'load') this.#loaded.add(this.#spell(instruction.pointer));
    else if (kind !== 'getelementptr' && kind !== 'cast' && kind !== 'binary') return;
    const operation = 'opcode' in instruction ? instruction.opcode : kind;
    const inputs = inputsOf(instruction).map((value) => this.#spell(value));
    const spelling = `${operation} ${instruction.type}(${inputs.join()})`;
    if (spelling.length <= MAX_SPELLING) this.#spellings.set(result, spelling);
  }

  /** The bits that it stores, if it updates a number or a pointer that was loaded. */
  bitsStoredBy(code: Builder, { pointer, stored }: Store): Operand | null {
    const isUpdate = this.#loaded.has(this.#spell(pointer)) && SCALAR.test(stored.type);
    return isUpdate ? code.bitsOf(stored) : null;
  }

  #spell(value: Value): string {
    if (value.kind === 'local') return this.#spellings.get(value.name) ?? `%${value.name}`;
    if (value.kind === 'global') return `@${value.name}`;
    if (value.kind === 'integer') return `${value.value}`;
    if (value.kind === 'string') return value.escaped;
    return value.parts
      .map((part) => (typeof part === 'string' ? part : this.#spell(part)))
      .join('');
  }
}
