/**
 * Code for x86-64 is often assembly, with portable C beside it for other processors. So it is
 * chosen only if it sets a context's registers, or if nothing else compiles.
 */
import { codeTokens, type SourceFile } from '../../project';
import type { Attempt } from './attempt';

const AS_X86_64 = ['-D__x86_64__=1', '-D__x86_64=1', '-D__amd64__=1'];

export function chooseBranch(
  path: string,
  files: SourceFile[],
  compile: (flags: string[]) => Attempt,
): Attempt {
  const words = files
    .filter((file) => file.path === path || !file.path.endsWith('.c'))
    .flatMap((file) => codeTokens(file.text).map(({ text }) => text));
  if (!words.some((word) => /^__(x86_64|amd64|WORDSIZE)/.test(word))) return compile([]);
  const [first, second] = words.includes('REG_RIP') ? [AS_X86_64, []] : [[], AS_X86_64];
  const result = compile(first);
  if (result.module) return result;
  const other = compile(second);
  return other.module || second === AS_X86_64 ? other : result;
}
