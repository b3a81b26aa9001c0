/** For output of a tool that the passes do not know. To carry on would risk a wrong program. */
export function unexpected(tool: 'Clang' | 'LLD' | 'Binaryen', what: string): never {
  throw new Error(`${tool}'s output is not as the playground expects: ${what.slice(0, 300)}`);
}
