/**
 * The calls that instrumentation adds. Most are expanded in place by wasm/inline-hooks.ts after
 * Asyncify, and reach the machine only when something happens. Until then they are single
 * instructions, which keeps LLVM and Binaryen quick.
 */
import { HOST_CALLS } from '../../abi';
import { callInstruction, type Builder } from '../ir/builder';
import { globalValue, integer, type IrType, type Operand } from '../ir/instructions';
import type { IrDeclaration } from '../ir/module';

const HOOKS = {
  ...HOST_CALLS.steps,
  ...HOST_CALLS.access,
  ...HOST_CALLS.stacks,
  ...HOST_CALLS.missing,
  ...HOST_CALLS.casts,
  ...HOST_CALLS.fields,
  ...HOST_CALLS.libc,
};

export type Hook = keyof typeof HOOKS;

/** No name in C has a hyphen, not even that of a static local, which is `function.variable`. */
export const addedName = (name: string): string => `added-${name}`;

const MAX_SIZE = 0x7fff_ffff;
const kindsOf = (hook: Hook): string[] => HOOKS[hook].parameters.map((each) => each.split(' ')[0]!);

/** Whether the hook can take these values. A call without a prototype may pass anything. */
export const fitsHook = (hook: Hook, values: (Operand | number | undefined)[]): boolean =>
  kindsOf(hook).every((kind, index) => {
    const value = values[index];
    const types = kind === 'pointer' ? ['ptr'] : ['i32', 'i64'];
    return typeof value === 'number' || types.includes(value?.type ?? '');
  });

/** Each value but an `int64` crosses as an i32: a pointer's low half, or -1 for a size that does not fit. */
export function callHook(code: Builder, hook: Hook, ...values: (Operand | number)[]): void {
  const kinds = kindsOf(hook);
  const args = values.map((given, index): Operand => {
    if (typeof given === 'number') return integer('i32', given);
    const operand = { type: given.type, value: given.value };
    if (given.type === 'i32' || kinds[index] === 'int64') return operand;
    const low = code.cast(given.type === 'ptr' ? 'ptrtoint' : 'trunc', operand, 'i32');
    if (kinds[index] !== 'size') return low;
    return code.select(code.compare('ugt', operand, MAX_SIZE), integer('i32', -1), low);
  });
  code.add(callInstruction('void', globalValue(addedName(hook)), args));
}

export function declaration(name: string, type: IrType, types: IrType[]): IrDeclaration {
  const parameters = types.map((each) => ({ type: each }));
  return { name, keywords: [], type, parameters, isVariadic: false, suffix: '', debugInfo: null };
}

export const HOOK_DECLARATIONS = Object.entries(HOOKS)
  .filter(([, { result }]) => result === 'void')
  .map(([hook, call]): IrDeclaration => ({
    ...declaration(
      addedName(hook),
      'void',
      kindsOf(hook as Hook).map((kind) => (kind === 'int64' ? 'i64' : 'i32')),
    ),
    suffix: `"wasm-import-module"="${call.module}" "wasm-import-name"="${hook}"`,
  }));
