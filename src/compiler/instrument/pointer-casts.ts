/**
 * Tells the machine where a pointer is cut to 32 bits, and where a number becomes a pointer. Many
 * correct programs keep a plain number in a `void *`, so it also says whether the function follows
 * the pointer that it makes.
 */
import type { Builder } from '../ir/builder';
import {
  localName,
  type Cast,
  type Instruction,
  type Operand,
  type Value,
} from '../ir/instructions';
import { instructionsOf, type IrFunction } from '../ir/module';
import { callHook } from './hooks';

type Names = Set<string | null | undefined>;

const isIn = (names: Names, value: Value): boolean =>
  value.kind === 'local' && names.has(value.name);

export class PointerCasts {
  /** Values that are followed, and values that are a pointer's bits. Variables count by their alloca. */
  readonly #followed: Names = new Set();
  readonly #addresses: Names = new Set();

  constructor(fn: IrFunction) {
    const instructions = instructionsOf(fn);
    const variables: Names = new Set(
      instructions.flatMap((each) => (each.kind === 'alloca' ? each.result : [])),
    );
    for (const each of instructions) this.#findAddress(each, variables);
    for (const each of instructions.reverse()) this.#findFollowed(each, variables);
  }

  /** Returns the hook to add before this cast, if it needs one. */
  hookFor({ opcode, source, type, result }: Cast): ((code: Builder) => void) | null {
    if (opcode === 'inttoptr' && source.value.kind === 'local' && isWord(source))
      return (code) => callHook(code, 'pointer_made', source, Number(this.#followed.has(result)));
    const isCut =
      opcode === 'ptrtoint' || (opcode === 'trunc' && isIn(this.#addresses, source.value));
    return isCut && type === 'i32' ? (code) => callHook(code, 'pointer_cut', source) : null;
  }

  #findAddress(each: Instruction, variables: Names): void {
    const addresses = this.#addresses;
    if (each.kind === 'cast' && each.opcode === 'ptrtoint' && each.type === 'i64')
      addresses.add(each.result);
    else if (
      each.kind === 'store' &&
      isIn(variables, each.pointer) &&
      isIn(addresses, each.stored.value)
    )
      addresses.add(localName(each.pointer));
    else if (each.kind === 'load' && each.type === 'i64' && isIn(addresses, each.pointer))
      addresses.add(each.result);
  }

  #findFollowed(each: Instruction, variables: Names): void {
    const followed = this.#followed;
    if (each.kind === 'getelementptr' && followed.has(each.result))
      followed.add(localName(each.base.value));
    if (each.kind !== 'load' && each.kind !== 'store') return;
    if (!isIn(variables, each.pointer)) followed.add(localName(each.pointer));
    else if (each.kind === 'load') {
      if (followed.has(each.result)) followed.add(localName(each.pointer));
    } else if (isIn(followed, each.pointer)) followed.add(localName(each.stored.value));
  }
}

const isWord = ({ type }: Operand): boolean => type === 'i64' || type === 'i32';
