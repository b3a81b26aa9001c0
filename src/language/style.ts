/** The options for clang-format: the project's `.clang-format`, or else the style that the file has. */
import type { SourceFile } from '../project';
import { folderOf, foldersAbove } from '../project/paths';

export function formatStyle({ path, text }: SourceFile, files: SourceFile[]): string {
  const own = ['', ...foldersAbove(folderOf(path))]
    .map((folder) => files.find((file) => file.path === `${folder}.clang-format`))
    .findLast(Boolean);
  if (own) return own.text;

  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // The lines that follow a `{` at the outermost level.
  const indented = (indent: string): number =>
    count(new RegExp(String.raw`^(\S.*)?\{\s*\n${indent}\S`, 'gm'));
  const usesTabs = indented('\t') > indented(' +');
  const width = usesTabs
    ? 4
    : [4, 2, 8].reduce((a, b) => (indented(` {${b}}`) > indented(` {${a}}`) ? b : a));
  const bracesBelow = count(/^[ \t]+\{\s*$/gm) > count(/^[ \t]+\S.*\{\s*$/gm);
  const functionBracesBelow = count(/^\{/gm) > count(/^\w.*\) *\{/gm);
  return JSON.stringify({
    BasedOnStyle: 'LLVM',
    IndentWidth: width,
    TabWidth: width,
    UseTab: usesTabs ? 'ForIndentation' : 'Never',
    BreakBeforeBraces: bracesBelow ? 'Allman' : functionBracesBelow ? 'Linux' : 'Attach',
    ColumnLimit: 100,
    // A statement keeps a line of its own, for a breakpoint and for the marks of a run.
    AllowShortFunctionsOnASingleLine: 'Empty',
    // These could change what the program means, or what a comment draws.
    SortIncludes: 'Never',
    BreakStringLiterals: false,
    ReflowComments: false,
  });
}
