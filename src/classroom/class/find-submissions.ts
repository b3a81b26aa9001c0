/** Divides what a teacher drops into submissions. Each is unpacked only when its turn comes. */
import { LIMITS } from '../../limits';
import { listZip, type LazyEntry } from '../../project';
import { LAYOUT } from '../../project/export/manifest';
import { isSource, isZip } from '../../project/import/gather';
import { baseName, isMacMetadata, normalizePath } from '../../project/paths';
import type { Exercise } from '../format/exercise';
import { byStudent } from './course-systems';
import { defineSameFunction, byFolder } from './grouping';
import {
  isEnvelope,
  isText,
  linksIn,
  linksInFile,
  readSubmission,
  textOf,
} from './read-submission';
import { workFromLink, type SubmittedFiles } from './read-submission';

export interface Candidate {
  /** The file or folder that it came from. Empty for a bare link. */
  source: string;
  /** Throws if it is damaged or too large. */
  read(): SubmittedFiles;
}

const PROJECT_FOLDERS = ['src', 'source', 'include', 'inc', 'lib'];
/** How a browser names the second download of main.c. */
const NUMBERED_COPY = / ?\(\d+\)\.\w+$/;
const isWork = ({ path }: LazyEntry): boolean =>
  /\.c$/i.test(path) || isZip(path) || isEnvelope(path);
const isHidden = (path: string): boolean => /(^|\/)\./.test(path) || isMacMetadata(path);

/** A submission for each link in a text. A line that is some other link gets a row too. */
export function submissionsInText(text: string): Candidate[] {
  const links = text.split('\n').flatMap((line) => {
    const found = linksIn(line);
    return found.length === 0 && /^\s*https?:\S+\s*$/.test(line) ? [line] : found;
  });
  return [...new Set(links)].map((link) => ({ source: '', read: () => workFromLink(link) }));
}

/**
 * Loose files, folders, zips and lists of links, in any mix. If they are all one submission it is
 * called `name`; otherwise each is called by its path among them.
 */
export function findSubmissions(
  exercise: Exercise,
  entries: readonly LazyEntry[],
  name = '',
): Candidate[] {
  const visible = entries
    .map((entry) => ({ ...entry, path: normalizePath(entry.path) }))
    .filter(({ path }) => !isHidden(path))
    .sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
  const found = divide(exercise, visible, 0);
  return found.length > 1 ? found : [{ ...found[0]!, source: name || found[0]!.source }];
}

const whole = (exercise: Exercise, source: string, entries: LazyEntry[]): Candidate => ({
  source,
  read: () => readSubmission(exercise, entries),
});

/** It has the starter's files, or a project's folders, and not a folder for each of a class. */
function isOneProject({ starter }: Exercise, entries: LazyEntry[]): boolean {
  const names = new Set([LAYOUT.manifest, ...starter.map(({ path }) => baseName(path))]);
  const parts = new Set([...PROJECT_FOLDERS, ...starter.map(({ path }) => path.split('/')[0])]);
  const isNamed = ({ path }: LazyEntry): boolean => names.has(baseName(path));
  const { files, folders } = byFolder(entries);
  const copies = [...folders].filter(([name, inside]) => !parts.has(name) && inside.some(isNamed));
  const parcels = files.filter(({ path }) => isZip(path) || isEnvelope(path));
  const isNumbered = files.some(({ path }) => NUMBERED_COPY.test(path));
  if (copies.length > 1 || parcels.length > 3 || isNumbered) return false;
  return files.some(isNamed) || [...folders.keys()].some((name) => parts.has(name));
}

/** Always gives at least one, so that a student who handed in nothing usable still has a row. */
function divide(exercise: Exercise, entries: LazyEntry[], zipDepth: number): Candidate[] {
  if (isOneProject(exercise, entries)) return [whole(exercise, '', entries)];
  const { students, others } = byStudent(exercise, entries);
  const { files, folders } = byFolder(others);
  const isAlone = students.size + files.length + folders.size === 1;

  const groups = new Map<string, Candidate[]>();
  for (const [name, inside] of folders) groups.set(name, divide(exercise, inside, zipDepth));
  for (const [name, own] of students) groups.set(name, [whole(exercise, '', own)]);
  for (const file of files) {
    // Inside a class's zip, a zip is one student's, and cannot flood the table with rows.
    const mayBeClass = zipDepth === 0 || (zipDepth === 1 && isAlone);
    const found = inFile(exercise, file, mayBeClass ? zipDepth + 1 : null);
    if (found.length > 0) groups.set(file.path, found);
  }

  const sources = exercise.kind === 'predict' ? [] : files.filter(({ path }) => isSource(path));
  const programs = sources.filter(({ path }) => /\.c$/i.test(path));
  // In doubt, divide: a row too many is seen at once, and a student too few is not.
  const hasOthers = [...groups.keys()].some((name) => folders.get(name)?.some(isWork) ?? true);
  if (programs.length > 0 && !hasOthers && !defineSameFunction(programs)) {
    return [whole(exercise, programs.length === 1 ? programs[0]!.path : '', entries)];
  }
  for (const file of programs) groups.set(file.path, [whole(exercise, '', [file])]);

  // Among a class's files, a PDF or a .rar is somebody's work in the wrong form.
  const strays = files.filter(({ path }) => !groups.has(path) && !isText(path) && !isSource(path));
  if (groups.size > 1)
    for (const file of strays) groups.set(file.path, [whole(exercise, '', [file])]);
  if (groups.size === 0) return [whole(exercise, files[0]?.path ?? '', entries)];

  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .flatMap(([name, found]) => {
      if (found.length === 1) return { ...found[0]!, source: name };
      if (groups.size === 1) return found;
      return found.map((each) => ({ ...each, source: each.source && `${name}/${each.source}` }));
    });
}

/** `zipDepth` is null if a zip is not to be looked into yet. */
function inFile(exercise: Exercise, file: LazyEntry, zipDepth: number | null): Candidate[] {
  const single = [whole(exercise, '', [file])];
  if (isEnvelope(file.path)) return single;
  if (isText(file.path)) {
    const links = linksInFile(file);
    if (links.length > 1) return submissionsInText(textOf(file));
    const isAnswer = exercise.kind === 'predict' && /\.txt$/i.test(file.path);
    return links.length === 1 || isAnswer ? single : [];
  }
  if (!isZip(file.path)) return [];
  if (zipDepth === null || file.size > LIMITS.classBytes) return single;
  try {
    const inside = listZip(file.read()).filter(({ path }) => !isHidden(path));
    const found = divide(exercise, inside, zipDepth);
    // One student's zip is let go and opened again later, so that memory stays flat.
    return found.length > 1 ? found : single;
  } catch {
    return single; // Reading it will fail in the same way, and give the row its reason.
  }
}
