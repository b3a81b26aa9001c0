/**
 * The calls that instrumentation adds. Most are expanded in place by wasm/inline-hooks.ts after
 * Asyncify, and reach the machine only when something happens. Until then they are single
 * instructions, which keeps LLVM and Binaryen quick.
 */
import { HOST_CALLS, type HostCall } from '../../abi';
import { callInstruction, type Builder } from '../ir/builder';
import { globalValue, integer, type IrType, type Operand } from '../ir/instructions';
import type { IrDeclaration } from '../ir/module';

const HOOKS = {
  ...HOST_CALLS.steps,
  ...HOST_CALLS.access,
  ...HOST_CALLS.stacks,
  ...HOST_CALLS.missing,
};

export type Hook = keyof typeof HOOKS;

/** No name in C has a hyphen, not even that of a static local, which is `function.variable`. */
export const addedName = (name: string): string => `added-${name}`;

const parameterTypes = ({ parameters }: HostCall): IrType[] =>
  parameters.map((parameter) => (parameter.startsWith('pointer ') ? 'ptr' : 'i32'));

/** Whether the hook can take these values. A call without a prototype may pass anything. */
export const fitsHook = (hook: Hook, values: (Operand | number | undefined)[]): boolean =>
  parameterTypes(HOOKS[hook]).every((type, index) => {
    const value = values[index];
    return typeof value === 'number' || value?.type === type;
  });

export function callHook(code: Builder, hook: Hook, ...values: (Operand | number)[]): void {
  const args = values.map((each) =>
    typeof each === 'number' ? integer('i32', each) : { type: each.type, value: each.value },
  );
  code.add(callInstruction('void', globalValue(addedName(hook)), args));
}

export function declaration(name: string, type: IrType, types: IrType[]): IrDeclaration {
  const parameters = types.map((each) => ({ type: each }));
  return { name, keywords: [], type, parameters, isVariadic: false, suffix: '', debugInfo: null };
}

export const HOOK_DECLARATIONS = Object.entries(HOOKS)
  .filter(([, { result }]) => result === 'void')
  .map(([hook, call]): IrDeclaration => ({
    ...declaration(addedName(hook), 'void', parameterTypes(call)),
    suffix: `"wasm-import-module"="${call.module}" "wasm-import-name"="${hook}"`,
  }));
