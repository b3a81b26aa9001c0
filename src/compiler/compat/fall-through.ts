/**
 * A function that ends in a call and forgets to `return` its result still gives it on x86-64, since
 * the result is left in the register. Recursive searches that students write often rely on that.
 * So does a function that makes a struct and ends with `made->field = value`: gcc at -O0 has `made`
 * in that register. They still get Clang's warning.
 */
import { Builder, storeInstruction } from '../ir/builder';
import {
  constant,
  localName,
  localValue,
  targetsOf,
  type Call,
  type Instruction,
  type IrType,
  type Load,
  type Value,
} from '../ir/instructions';
import {
  MAIN_NAMES,
  temporariesOf,
  unaddressedLocalsOf,
  type Block,
  type IrFunction,
} from '../ir/module';

/** Stores the result of each call that ends a block, or for main 0. A `return` replaces it. */
export function keepLastResults(fn: IrFunction): IrFunction {
  const resultLoad = findResultLoad(fn);
  if (!resultLoad) return fn;
  const { type, pointer: slot } = resultLoad;
  if (MAIN_NAMES.includes(fn.name)) {
    const zero = storeInstruction({ type, value: constant('zeroinitializer') }, slot);
    const [entry, ...others] = fn.blocks;
    const [allocation, ...rest] = entry!.instructions;
    return {
      ...fn,
      blocks: [{ ...entry!, instructions: [allocation!, zero, ...rest] }, ...others],
    };
  }

  // A variable's cleanup function is called after the `return` has stored its value.
  const returning = blocksFrom(
    fn,
    (each) => each.kind === 'store' && localName(each.pointer) === localName(slot),
  );
  const blocks = fn.blocks.map((block): Block => {
    const { label, instructions } = block;
    const end = instructions.findIndex(
      (each) => each === resultLoad || (each.kind === 'branch' && !each.condition),
    );
    const last = instructions[end - 1];
    if (returning.has(block) || !last) return block;
    const code =
      last.kind === 'call'
        ? keepResult(last, type, slot)
        : type === 'ptr'
          ? keepStruct(block, last, slot)
          : [];
    const kept = code.map((each) => ({ ...each, location: last.location }));
    return { label, instructions: instructions.toSpliced(end, 0, ...kept) };
  });
  return { ...fn, blocks };
}

/** If `last` stores to a member through a pointer, keeps that pointer. */
function keepStruct({ instructions }: Block, last: Instruction, slot: Value): Instruction[] {
  if (last.kind !== 'store') return [];
  let pointer = last.pointer;
  for (;;) {
    const name = localName(pointer);
    const origin = instructions.find(({ result }) => result === name);
    if (origin?.kind === 'load' && pointer !== last.pointer)
      return [storeInstruction({ type: 'ptr', value: pointer }, slot)];
    if (origin?.kind !== 'getelementptr' || !origin.type.startsWith('%')) return [];
    pointer = origin.base.value;
  }
}

/** An `int` and a `long` come back in the same register. */
function keepResult(call: Call, type: IrType, slot: Value): Instruction[] {
  const result = { type: call.type, value: localValue(call.result ?? '') };
  const casts: Record<string, string> = { 'i32 i64': 'zext', 'i64 i32': 'trunc' };
  const opcode = casts[`${call.type} ${type}`];
  if (call.type !== type && !opcode) return [];
  const code = new Builder();
  code.startBlock('');
  code.store(opcode ? code.cast(opcode, result, type, `${call.result}.kept`) : result, slot);
  return code.blocks[0]!.instructions;
}

/** Clang keeps the result in the first alloca, which is no variable, and loads it for `ret`. */
function findResultLoad(fn: IrFunction): Load | undefined {
  const slot = fn.blocks[0]!.instructions[0];
  if (slot?.kind !== 'alloca' || slot.type !== fn.type) return undefined;
  for (const { instructions } of fn.blocks) {
    const [load, ret] = instructions.slice(-2);
    if (ret?.kind !== 'ret' || load?.kind !== 'load') continue;
    const isResult =
      localName(ret.returned?.value) === load.result &&
      localName(load.pointer) === slot.result &&
      temporariesOf(fn).has(slot.result) &&
      unaddressedLocalsOf(fn).has(slot.result);
    if (isResult) return load;
  }
  return undefined;
}

/** The blocks that hold such an instruction, and all that can run after them. */
function blocksFrom({ blocks }: IrFunction, test: (each: Instruction) => boolean): Set<Block> {
  const byLabel = new Map(blocks.map((block) => [block.label, block]));
  const found = new Set(blocks.filter(({ instructions }) => instructions.some(test)));
  for (const { instructions } of found) {
    for (const label of targetsOf(instructions.at(-1))) found.add(byLabel.get(label)!);
  }
  return found;
}
