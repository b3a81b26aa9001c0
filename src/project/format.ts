/**
 * Format 2 adds the `speed` setting, gives a meaning to files other than C, and takes a branch for
 * x86-64 that has assembly. What needs none of these is written as format 1, so that older copies of
 * the playground can open it.
 */

import { codeTokens } from './c/lexer';
import { isCFile } from './file-kinds';
import type { Project, Settings, SourceFile } from './project';

export type Format = 1 | 2;
export const NEWEST_FORMAT = 2;

export function formatNeeded(
  files: readonly SourceFile[],
  settings: (Partial<Settings> | undefined)[] = [],
): Format {
  const hasSpeed = settings.some((each) => each?.speed !== undefined);
  return hasSpeed || files.some(({ path }) => !isCFile(path)) || choosesAssembly(files) ? 2 : 1;
}

const X86_64_MACRO = /\b__(x86_64|amd64)(__)?\b/;

/** Whether the C has `asm` and asks for its processor. Format 1 ran its portable branch. */
export function choosesAssembly(files: readonly SourceFile[]): boolean {
  if (!files.some(({ text }) => X86_64_MACRO.test(text))) return false;
  const words = files.flatMap(({ path, text }) => (isCFile(path) ? codeTokens(text) : []));
  return [X86_64_MACRO, /^(asm|__asm|__asm__)$/].every((wanted) =>
    words.some(({ text }) => wanted.test(text)),
  );
}

/** The project as it is written, and the format to write it in. */
export function toWritten(project: Project): { format: Format; project: Project } {
  const { usesOnlyC, ...rest } = project;
  const format = formatNeeded(usesOnlyC ? [] : project.files, [project.settings]);
  return { format, project: format === 1 ? rest : project };
}

/** Format 1 could hold any file, but ran nothing but C. Its links name steps of such a run. */
export function migrate(project: Project, format: number): Project {
  return format === 1 && formatNeeded(project.files) > 1
    ? { ...project, usesOnlyC: true }
    : project;
}
