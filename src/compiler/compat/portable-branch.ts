/**
 * Code under `#ifdef __x86_64__` often needs assembly, and has portable C beside it for other
 * processors. If the program does not build for x86-64, it is tried without those macros. All its
 * files change together, since a header may lay a struct out differently in each branch.
 */
import { codeTokens, type BuildFile, type SourceFile } from '../../project';
import { X86_64_MACROS } from '../clang';
import { errorCount } from '../diagnostics';
import type { Diagnostic } from '../program';

const PORTABLE = X86_64_MACROS.map((name) => `-U${name}`);

interface Diagnosed {
  diagnostics: Diagnostic[];
}

/** Gives one file's translation. `translate` compiles that file with more flags. */
export type Branch<Unit> = (translate: (flags: string[]) => Unit) => Unit;

export function chooseBranch<Unit extends Diagnosed, Whole extends Diagnosed>(
  files: BuildFile[],
  build: (branch: Branch<Unit>) => Whole,
): Whole {
  if (files.some(({ prefersPortable }) => prefersPortable)) {
    const preferred = build((translate) => translate(PORTABLE));
    if (errorCount(preferred.diagnostics) === 0) return preferred;
  }
  const native = build((translate) => translate([]));
  const mention = errorCount(native.diagnostics) > 0 && firstMention(files);
  if (!mention) return native;

  const portable = build((translate) => {
    // A file may have no portable branch, only an #error.
    const [own, other] = [translate([]), translate(PORTABLE)];
    return errorCount(other.diagnostics) <= errorCount(own.diagnostics) ? other : own;
  });
  if (errorCount(portable.diagnostics) >= errorCount(native.diagnostics)) return native;
  const message =
    'The code for x86-64 cannot be built here, so the program is compiled without __x86_64__.';
  portable.diagnostics.push({ severity: 'note', ...mention, endColumn: null, message });
  return portable;
}

function firstMention(files: SourceFile[]): { file: string; line: number; column: number } | null {
  for (const { path, text } of files) {
    const token = codeTokens(text).find((each) => X86_64_MACROS.includes(each.text));
    if (token) return { file: path, line: token.line, column: token.column };
  }
  return null;
}
