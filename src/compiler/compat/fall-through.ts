/**
 * A function that ends in a call and forgets to `return` its result still gives it on x86-64, since
 * the result is left in the register. Recursive searches that students write often rely on that.
 */
import type { IrFunction } from '../ir/module';
import { parseCall } from '../ir/syntax';

const RESULT_SLOT = /^%retval = alloca (i\d+|ptr|float|double),/;
const LEAVES_BLOCK = /^(br label |%\S+ = load \w+, ptr %retval,)/;

/** Stores the result of each call that ends a block, or for main 0. A `return` replaces it. */
export function keepLastResults({ name, blocks }: IrFunction): void {
  const type = RESULT_SLOT.exec(blocks[0]!.instructions[0]?.text ?? '')?.[1];
  if (!type) return;
  if (/^@(main|__main_argc_argv)$/.test(name)) {
    const { instructions } = blocks[0]!;
    const zero = `store ${type} zeroinitializer, ptr %retval`;
    const hasZero = instructions.some(({ text }) => text.startsWith('store i32 0, ptr %retval,'));
    if (!hasZero) instructions.splice(1, 0, { text: zero, location: null });
    return;
  }
  for (const block of blocks) {
    // A variable's cleanup function is called after the `return` has stored its value.
    let hasReturned = /cleanup|^return/.test(block.label);
    block.instructions = block.instructions.flatMap((instruction, index, all) => {
      hasReturned ||= /^store .*, ptr %retval,/.test(instruction.text);
      const isLast = !hasReturned && LEAVES_BLOCK.test(all[index + 1]?.text ?? '');
      const call = isLast ? parseCall(instruction.text) : null;
      if (!call?.result || !new RegExp(` ${type} (\\(.*\\) )?$`).test(call.head))
        return instruction;
      return [instruction, { ...instruction, text: `store ${type} ${call.result}, ptr %retval` }];
    });
  }
}
