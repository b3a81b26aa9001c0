/**
 * On x86-64 every variadic argument has eight bytes, so `%ld` with an int does not shift those
 * that follow, and makecontext's function may take an int as a long. Clang's WebAssembly gives an
 * int four. Both the calls and `va_arg` are changed, here and in libc.
 */
import { inputsOf, integer, localName, type Call, type Instruction } from '../ir/instructions';
import type { IrFunction } from '../ir/module';
import type { Builder } from '../ir/builder';

const NARROW_SLOT = 4n;
const SLOT = integer('i64', 8);

/** As in a register, the high half is zero. A `float` is a struct that has only that member. */
export function widenArguments(code: Builder, call: Call): Call {
  const fixed = call.fixedTypes?.length ?? Infinity;
  const args = call.args.map((argument, index) =>
    index >= fixed && /^(i(1|8|16|32)|float)$/.test(argument.type)
      ? code.bitsOf(argument)
      : argument,
  );
  return { ...call, args };
}

export function widenVaArg(fn: IrFunction): IrFunction {
  const blocks = fn.blocks.map(({ label, instructions }) => ({
    label,
    instructions: instructions.map((each, at) =>
      each.kind === 'getelementptr' && isNarrowVaArg(instructions.slice(at - 1, at + 3))
        ? { ...each, indices: [SLOT] }
        : each,
    ),
  }));
  return { ...fn, blocks };
}

/**
 * `va_arg` loads a pointer, stores it back four bytes further, and reads through the old one.
 * Nothing else does: `p += 4` gives the new pointer, and `p++` moves by one element.
 */
function isNarrowVaArg([load, advance, store, read]: Instruction[]): boolean {
  if (
    load?.kind !== 'load' ||
    advance?.kind !== 'getelementptr' ||
    store?.kind !== 'store' ||
    !read
  )
    return false;
  const [bytes] = advance.indices;
  return (
    advance.type === 'i8' &&
    bytes?.value.kind === 'integer' &&
    bytes.value.value === NARROW_SLOT &&
    localName(advance.base.value) === load.result &&
    localName(store.stored.value) === advance.result &&
    localName(store.pointer) === localName(load.pointer) &&
    inputsOf(read).some((value) => localName(value) === load.result)
  );
}
