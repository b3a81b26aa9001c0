/** The names under which the linker sees a unit's functions and variables. No name in C has a hyphen. */
import { WRAPPED_CALLS } from './compat/wrapped-calls';
import { MAIN_NAMES, hasKeyword, type IrModule } from './ir/module';

/**
 * A static function gets its unit's number, so that it can be found in the linked module.
 * `overrides` are libc's names that the user defines. They change, so libc keeps calling its own.
 */
export function linkNames(
  { functions }: IrModule,
  unit: number,
  overrides: string[],
): (name: string) => string {
  const statics = functions.filter((fn) => hasKeyword(fn, 'internal'));
  const names = new Map([
    ...WRAPPED_CALLS.map((name) => [name, `__user_${name}`] as const),
    ...MAIN_NAMES.map((name) => [name, '__user_main'] as const),
    ...overrides.map((name) => [name, `${name}-user`] as const),
    ...statics.map(({ name }) => [name, `${name}-${unit}`] as const),
  ]);
  return (name) => names.get(name) ?? name;
}

export const sourceNameOf = (linkName: string): string => linkName.replace(/^__user_|-.+$/g, '');
