/** Picks the file to grade among a student's copies of it, and says which were skipped. */
import { listOf } from '../../format';
import { functionsDefinedIn, type SourceFile } from '../../project';
import { baseName, folderOf, foldersAbove } from '../../project/paths';
import { isLocked, type Exercise } from '../format/exercise';

const OLD =
  'old|backup|bak|bk|orig|original|copy|kopie|copie|copia|prev|draft|broken|tmp|temp|save';
const NEW = 'new|final|fixed|latest';
const MARK = String.raw`[ _.-]*(?:\(\d+\)|v?(?<!\d)\d\d?(?!\d)|${OLD}|${NEW})`;
const MARKS = new RegExp(
  String.raw`^(?:copy of |(?:${OLD}|${NEW})[ _.-]+)|(?<=.)(?:${MARK}){1,4}(?=\.\w+$)`,
  'g',
);
const IS_OLD = new RegExp(String.raw`(?<![a-z])(${OLD}|starter|skeleton)s?(?![a-z])|~$`, 'i');
const IS_NEW = new RegExp(`(?<![a-z])(${NEW})(?![a-z])`, 'i');
/** Fewer words than for files, because a folder that is mistaken for a version loses its own row. */
const IS_VERSION = new RegExp(
  String.raw`^(old|backup|bak|orig|original|copy|prev|new|final|v\d+)s?(${MARK}){0,4}$`,
  'i',
);

/** `main.c.txt`, as Notepad and mail programs name it, and `main.c.bak` are `main.c`. */
export const withoutWrapper = (path: string): string =>
  path.replace(/(?<=\.[chs])(\.(txt|bak|old|orig|save)|~)$/i, '');

/** `Main (2).c`, `main_old.c` and `main.c.txt` are all versions of `main.c`. */
const plainName = (path: string): string =>
  withoutWrapper(baseName(path)).toLowerCase().replace(MARKS, '');

/** Such as `old` or `v2`, which is nobody's name. */
export const isVersionFolder = (name: string): boolean => IS_VERSION.test(name);

export const isUntouched = ({ starter }: Exercise, { text }: SourceFile): boolean =>
  starter.some((given) => given.text.trim() === text.trim());

const stemOf = (path: string): string =>
  baseName(path)
    .toLowerCase()
    .replace(/\.\w+$/, '');

/** The starter's file that `path` is, or is a version of. */
export function starterFileOf({ starter }: Exercise, path: string): SourceFile | undefined {
  const name = withoutWrapper(baseName(path)).toLowerCase();
  return (
    starter.find((file) => `/${path}`.endsWith(`/${file.path}`) && file.path.includes('/')) ??
    starter.find((file) => baseName(file.path).toLowerCase() === name) ??
    starter.find(
      (file) => plainName(file.path) === plainName(path) && name.includes(stemOf(file.path)),
    )
  );
}

export function isLockedCopy(exercise: Exercise, path: string): boolean {
  const given = starterFileOf(exercise, path);
  const isSameName = given && baseName(given.path) === withoutWrapper(baseName(path));
  return Boolean(isSameName && isLocked(exercise, given.path));
}

function best(exercise: Exercise, copies: SourceFile[], name: string): SourceFile {
  const merits = (file: SourceFile): number[] =>
    [
      !isUntouched(exercise, file) && file.text.trim() !== '',
      !IS_OLD.test(file.path.replace(name, '')),
      baseName(file.path) === name,
      -foldersAbove(file.path).length,
      IS_NEW.test(file.path),
    ].map(Number);
  const byMerit = (a: SourceFile, b: SourceFile): number =>
    merits(b)
      .map((merit, index) => merit - merits(a)[index]!)
      .find(Boolean) ?? b.path.localeCompare(a.path, 'en', { numeric: true });
  return copies.toSorted(byMerit)[0]!;
}

/** Whether the two could not be linked into one program. `part1.c` and `part2.c` can. */
function areRivals(a: SourceFile, b: SourceFile): boolean {
  if (withoutWrapper(baseName(a.path)) === withoutWrapper(baseName(b.path))) return true;
  if (!/\.[cs]$/i.test(withoutWrapper(a.path))) return false;
  const names = functionsDefinedIn(a);
  return [...functionsDefinedIn(b)].some((name) => names.has(name));
}

/** One file for each that the student wrote. What was decided is added to `notes`. */
export function withoutCopies(
  exercise: Exercise,
  files: SourceFile[],
  notes: string[],
): SourceFile[] {
  const groups: { key: string; name: string; copies: SourceFile[] }[] = [];
  for (const file of files) {
    const given = starterFileOf(exercise, file.path);
    const key = given?.path ?? plainName(file.path);
    const group = groups.find((each) => each.key === key && areRivals(each.copies[0]!, file));
    if (group) group.copies.push(file);
    else groups.push({ key, name: baseName(key), copies: [file] });
  }
  return groups.map(({ key, name, copies }) => {
    const chosen = best(exercise, copies, name);
    const others = copies.filter(({ text }) => text !== chosen.text).map(({ path }) => path);
    const isGiven = exercise.starter.some(({ path }) => path === key);
    const takesName = isGiven && copies.some(({ path }) => baseName(path) === name);
    const path = takesName ? folderOf(chosen.path) + name : withoutWrapper(chosen.path);
    if (others.length > 0 && !isLocked(exercise, key))
      notes.push(`Graded ${chosen.path}, and passed over ${listOf(others)}.`);
    else if (path !== chosen.path) notes.push(`Read ${chosen.path} as ${baseName(path)}.`);
    return { path, text: chosen.text };
  });
}
