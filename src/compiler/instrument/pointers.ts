/** Which pointers are certainly valid: those at a constant offset in a local or a global variable. */
import {
  globalsIn,
  isPassedInMemory,
  localName,
  type ElementPointer,
  type Value,
} from '../ir/instructions';
import { hasKeyword, type IrFunction, type IrGlobal } from '../ir/module';

export type Storage = 'local' | 'global' | 'constant';

export class KnownPointers {
  readonly #globals: ReadonlyMap<string, IrGlobal>;
  readonly #known = new Map<string | null | undefined, Storage>();

  constructor(fn: IrFunction, allocas: string[], globals: ReadonlyMap<string, IrGlobal>) {
    this.#globals = globals;
    for (const name of allocas) this.#known.set(name, 'local');
    for (const { value } of fn.parameters.filter(isPassedInMemory))
      this.#known.set(localName(value), 'local');
  }

  storageOf(pointer: Value): Storage | undefined {
    if (pointer.kind === 'local') return this.#known.get(pointer.name);
    if (pointer.kind === 'constant' && pointer.operator !== 'getelementptr') return undefined;
    const global = this.#globals.get(globalsIn(pointer)[0] ?? '');
    // A weak name that nothing defines is null.
    if (!global || hasKeyword(global, 'extern_weak')) return undefined;
    return hasKeyword(global, 'constant') ? 'constant' : 'global';
  }

  needsCheck(pointer: Value, isWrite: boolean): boolean {
    const storage = this.storageOf(pointer);
    return !storage || (isWrite && storage === 'constant');
  }

  noteElement({ result, base, indices }: ElementPointer): void {
    const storage = this.storageOf(base.value);
    const isFixed = indices.every(({ value }) => value.kind === 'integer' && value.value >= 0);
    if (storage && isFixed) this.#known.set(result, storage);
  }

  noteThreadLocal(result: string | null): void {
    this.#known.set(result, 'global');
  }
}
