/** The names under which the linker sees a unit's functions and variables. */
import { WRAPPED_CALLS } from './compat/wrapped-calls';
import { MAIN_NAMES } from './ir/module';

/** No name in C has a hyphen. */
const OVERRIDE_SUFFIX = '-user';

/** `overrides` are libc's names that the user defines. They change, so libc keeps calling its own. */
export function linkNameOf(name: string, overrides: string[]): string {
  if (overrides.includes(name)) return name + OVERRIDE_SUFFIX;
  if (MAIN_NAMES.includes(name)) return '__user_main';
  return WRAPPED_CALLS.includes(name) ? `__user_${name}` : name;
}

export const sourceNameOf = (linkName: string): string =>
  linkName.replace(OVERRIDE_SUFFIX, '').replace(/^__(wrap|user)_/, '');
