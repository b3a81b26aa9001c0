/** An exercise as a plain folder, which a teacher can keep in git, or as a zip of that folder. */
import { zipSync } from 'fflate';
import { LIMITS } from '../../limits';
import { DEFAULT_SETTINGS, UserError, parse } from '../../project';
import type { LazyEntry, Settings, SourceFile } from '../../project';
import { utf8 } from '../../project/bytes';
import { quote, tooLarge } from '../../project/errors';
import { detectText } from '../../project/import/decode';
import { noteGuess, reasonByName, type Report } from '../../project/import/report';
import { totalSize } from '../../project/import/zip';
import { baseName, folderOf, toolFolderOf } from '../../project/paths';
import { DescriptionSchema, TESTS_FOLDER, checkVersion, parseExercise } from './exercise';
import type { Exercise } from './exercise';
import { withExpectedOutputs } from './test-files';

export const DESCRIPTION_FILE = 'exercise.json';
const PAGES = ['explanation', 'task', 'watch', 'takeaway'] as const;
const HINT = /^hints\/[^/]+\.md$/;
const IN_PROJECT = /^(starter|solution|tests)\//;
const IS_PART =
  /^(exercise\.json|\w+\.md|hints\/.+\.md|(starter|solution|tests)\/.+\.(c|h|S|s|txt|md|inc|def)|tests\/.+\.out)$/;

const byPath = (a: SourceFile, b: SourceFile): number =>
  a.path.localeCompare(b.path, 'en', { numeric: true });

function readDescription(text: string | undefined): Pick<Exercise, 'version' | 'checks'> {
  if (text === undefined) throw new UserError(`The exercise has no ${DESCRIPTION_FILE}.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\p{Cc}+/gu, ' ');
    throw new UserError(`${DESCRIPTION_FILE} is not valid JSON: ${reason}`);
  }
  checkVersion(json, DESCRIPTION_FILE);
  return parse(DescriptionSchema, json, DESCRIPTION_FILE);
}

/** Paths are relative to the exercise's folder. */
export function exerciseFromFolder(folder: readonly SourceFile[]): Exercise {
  const files = folder.toSorted(byPath);
  const textOf = (path: string): string | undefined =>
    files.find((file) => file.path === path)?.text;
  const under = (prefix: string): SourceFile[] =>
    files
      .filter(({ path }) => path.startsWith(prefix))
      .map(({ path, text }) => ({ path: path.slice(prefix.length), text }));

  const solution = under('solution/');
  const description = readDescription(textOf(DESCRIPTION_FILE));
  return parseExercise({
    ...description,
    ...Object.fromEntries(PAGES.map((page) => [page, textOf(`${page}.md`)])),
    hints: files.filter(({ path }) => HINT.test(path)).map(({ text }) => text),
    starter: under('starter/'),
    solution: solution.length > 0 ? solution : null,
    ...withExpectedOutputs({ tests: under(TESTS_FOLDER), checks: description.checks }),
  });
}

/** A program that was built in the folder has no extension to tell it by. */
const isTextEntry = ({ size, read }: LazyEntry): boolean =>
  size > LIMITS.unpackedBytes || !read().subarray(0, 16).includes(0);

/** Reads a folder from a disk, a drop or a zip, however deep its exercise.json lies. */
export function exerciseFromEntries(entries: readonly LazyEntry[], report: Report): Exercise {
  const descriptions = entries.filter(({ path }) => baseName(path) === DESCRIPTION_FILE);
  if (descriptions.length > 1)
    throw new UserError(`There are ${descriptions.length} exercises here. Choose one folder.`);
  const root = folderOf(descriptions[0]?.path ?? '');
  const parts = entries
    .filter(({ path }) => path.startsWith(root) && IS_PART.test(path.slice(root.length)))
    .filter((entry) => !entry.path.endsWith('.out') || isTextEntry(entry));
  const read = (chosen: LazyEntry[]): SourceFile[] => {
    if (totalSize(chosen) > LIMITS.unpackedBytes)
      throw tooLarge('The exercise', LIMITS.unpackedBytes);
    return chosen.map((entry) => {
      const path = entry.path.slice(root.length);
      const { text, encoding } = detectText(entry.read(), quote(entry.path));
      noteGuess(report, path, encoding);
      return { path, text };
    });
  };
  const files = read(parts);
  const { version } = readDescription(files.find(({ path }) => path === DESCRIPTION_FILE)?.text);
  // Version 1 ignored other files. So that a folder keeps its meaning, it takes only those
  // whose name it has in quotes, as for fopen.
  const isWanted = (path: string): boolean =>
    version > 1 ||
    files.some(({ text }) =>
      ['"', '/'].some((before) => text.includes(`${before}${baseName(path)}"`)),
    );
  const others = entries.filter(({ path }) => {
    const inside = path.startsWith(root) ? path.slice(root.length) : '';
    const isOther = IN_PROJECT.test(inside) && !IS_PART.test(inside);
    return isOther && !toolFolderOf(inside) && !reasonByName(path) && isWanted(path);
  });
  return exerciseFromFolder([...files, ...read(others.filter(isTextEntry))]);
}

/** Only what differs from the defaults, so that the file is short enough to edit. */
function describe({ version, id, title, kind, ...exercise }: Exercise): string {
  const changed = Object.entries(exercise.settings).filter(
    ([key, value]) =>
      JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[key as keyof Settings]),
  );
  const description = {
    ...{ version, id, title, kind },
    panel: exercise.panel ?? undefined,
    entry: exercise.entry ?? undefined,
    locked: exercise.locked.length > 0 ? exercise.locked : undefined,
    settings: changed.length > 0 ? Object.fromEntries(changed) : undefined,
    checks: exercise.checks,
  };
  return `${JSON.stringify(description, null, 2)}\n`;
}

export function exerciseToFolder(exercise: Exercise): SourceFile[] {
  const into = (prefix: string, files: SourceFile[]): SourceFile[] =>
    files.map(({ path, text }) => ({ path: prefix + path, text }));
  const pages = PAGES.filter((page) => exercise[page]);
  return [
    { path: DESCRIPTION_FILE, text: describe(exercise) },
    ...pages.map((page) => ({ path: `${page}.md`, text: `${exercise[page]}\n` })),
    ...exercise.hints.map((hint, index) => ({ path: `hints/${index + 1}.md`, text: `${hint}\n` })),
    ...into('starter/', exercise.starter),
    ...into('solution/', exercise.solution ?? []),
    ...into(TESTS_FOLDER, exercise.tests),
  ];
}

/** The folder as a zip, for a browser to download. */
export function exerciseZip(exercise: Exercise): Uint8Array {
  const files = exerciseToFolder(exercise);
  return zipSync(
    Object.fromEntries(files.map(({ path, text }) => [`${exercise.id}/${path}`, utf8(text)])),
  );
}
