/**
 * Code under `#ifdef __x86_64__` often needs assembly, and has portable C beside it for other
 * processors. If the program does not build for x86-64, it is tried without those macros. All its
 * files change together, since a header may lay a struct out differently in each branch.
 */
import { codeTokens, type SourceFile } from '../../project';
import { X86_64_MACROS } from '../clang';
import { errorCount } from '../diagnostics';
import type { Diagnostic } from '../program';

const PORTABLE = X86_64_MACROS.map((name) => `-U${name}`);

interface Diagnosed {
  diagnostics: Diagnostic[];
}

/** `translate` compiles each file with more flags, and `check` finds the whole program's problems. */
export function chooseBranch<Unit extends Diagnosed>(
  files: SourceFile[],
  translate: (flags: string[]) => Unit[],
  check: (units: Unit[]) => Diagnostic[],
): Diagnosed & { units: Unit[] } {
  const checked = (units: Unit[]): Diagnosed & { units: Unit[] } => ({
    units,
    diagnostics: check(units),
  });
  const native = checked(translate([]));
  const mention = errorCount(native.diagnostics) > 0 && firstMention(files);
  if (!mention) return native;

  // A file may have no portable branch, only an #error.
  const better = (unit: Unit, index: number): Unit =>
    errorCount(unit.diagnostics) <= errorCount(native.units[index]!.diagnostics)
      ? unit
      : native.units[index]!;
  const portable = checked(translate(PORTABLE).map(better));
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
