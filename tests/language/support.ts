/** Sources for the language tests. A `‸` marks the cursor. */
import { readToolchain } from '../../src/cli/toolchain';
import { LanguageService, applyEdits, type Position, type TextEdit } from '../../src/language';
import type { SourceFile } from '../../src/project';

export type Sources = string | Record<string, string>;

export const toolchain = await readToolchain('.generated/toolchain');
export const service = new LanguageService(toolchain);

export function open(sources: Sources): [SourceFile[], Position] {
  const entries = Object.entries(typeof sources === 'string' ? { 'main.c': sources } : sources);
  const [file, text] = entries.find(([, text]) => text.includes('‸')) ?? entries[0];
  const lines = text.split('‸')[0].split('\n');
  return [
    entries.map(([path, text]) => ({ path, text: text.replace('‸', '') })),
    { file, line: lines.length, column: lines.at(-1)!.length + 1 },
  ];
}

export const edited = (files: SourceFile[], edits: TextEdit[]): SourceFile[] =>
  files.map(({ path, text }) => ({
    path,
    text: applyEdits(
      text,
      edits.filter(({ file }) => file === path),
    ),
  }));
