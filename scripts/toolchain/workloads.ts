/** What the tools are given while the profile is made. Each workload becomes one group of it. */
import { readFileSync } from 'node:fs';
import { ANSWER_FILE, exerciseProject } from '../../src/classroom';
import { Compiler, type Toolchain } from '../../src/compiler';
import { EXAMPLES } from '../../src/content/examples';
import { LESSONS } from '../../src/content/lessons';
import { LanguageService } from '../../src/language';
import { filesToBuild, type SourceFile } from '../../src/project';
import { isOutsideProfile, listPrograms } from '../../tests/support/programs';
import { filesUnder } from '../stale.js';

const MISTAKES_PER_PROGRAM = 2;
const PLACES_PER_PROGRAM = 12;
const TOKEN = /\w+|\S/g;

const single = (path: string): SourceFile[] => [
  { path: 'main.c', text: readFileSync(path, 'utf8') },
];

const EXAMPLE_FILES = EXAMPLES.map(({ project }) => filesToBuild(project));
const UNUSUAL = filesUnder('scripts/toolchain/programs').map(single);
const PROGRAMS: SourceFile[][] = [
  ...EXAMPLE_FILES,
  ...LESSONS.map((lesson) =>
    filesToBuild(exerciseProject(lesson)).filter(({ path }) => path !== ANSWER_FILE),
  ),
  ...listPrograms().flatMap((program) => (isOutsideProfile(program) ? [] : [program.files])),
  ...UNUSUAL,
];

let seed = 1;
/** The same choices in every run. */
const choose = <T>(items: T[]): T => items[(seed = (seed * 48271) % 0x7fffffff) % items.length]!;

/** The slips of typing: a token left out, misspelt or taken for another, and a file not yet finished. */
function withMistake([{ path, text }, ...others]: [SourceFile, ...SourceFile[]]): SourceFile[] {
  const tokens = [...text.matchAll(TOKEN)];
  const { 0: token, index } = choose(tokens);
  const [before, after] = [text.slice(0, index), text.slice(index + token.length)];
  const ending = choose([after, after, `${token}x${after}`, choose(tokens)[0] + after, '']);
  return [{ path, text: before + ending }, ...others];
}

function building(toolchain: Toolchain): void {
  const compiler = new Compiler(toolchain);
  for (const files of PROGRAMS) {
    compiler.build(files);
    for (let count = 0; count < MISTAKES_PER_PROGRAM; count++)
      compiler.check(withMistake(files as [SourceFile]));
  }
}

function editing(toolchain: Toolchain): void {
  const service = new LanguageService(toolchain);
  for (const files of [...EXAMPLE_FILES, ...UNUSUAL]) {
    const { path, text } = files.find((file) => file.path.endsWith('.c'))!;
    const tokens = [...text.matchAll(TOKEN)];
    for (let count = 0; count < PLACES_PER_PROGRAM; count++) {
      const { 0: token, index } = choose(tokens);
      const lines = text.slice(0, index + token.length).split('\n');
      const at = { file: path, line: lines.length, column: lines.at(-1)!.length + 1 };
      service.complete(files, at);
      service.signature(files, at);
      service.describe(files, at);
    }
    service.outline(withMistake(files as [SourceFile]), path);
    service.fixes(files, { file: path, line: 1, endLine: text.split('\n').length });
  }
}

export const WORKLOADS: Record<string, (toolchain: Toolchain) => void> = { building, editing };
