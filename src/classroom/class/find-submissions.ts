/** Divides what a teacher drops into submissions. Each is unpacked only when its turn comes. */
import { LIMITS } from '../../limits';
import type { LazyEntry } from '../../project';
import { LAYOUT } from '../../project/export/manifest';
import { isSource } from '../../project/import/gather';
import { baseName, normalizePath } from '../../project/paths';
import { isLocked, type Exercise } from '../format/exercise';
import { isArchive, isHidden, listArchive } from './archives';
import { isLockedCopy, isVersionFolder, starterFileOf, withoutWrapper } from './copies';
import { byStudent } from './course-systems';
import { GRADESCOPE_METADATA, gradescopeOwners } from './gradescope';
import { byFolder, defineSameFunction, mayBeWork } from './grouping';
import type { Owner } from './owner';
import { isEnvelope, isText, linksIn, linksInFile, readSubmission } from './read-submission';
import { textOf, workFromLink, type SubmittedFiles } from './read-submission';

export interface Candidate {
  /** The file or folder that it came from. Empty for a bare link. */
  source: string;
  /** Known if it came from a course system. A group has several. */
  owners?: Owner[];
  /** What was decided in finding it. */
  notes?: string[];
  /** Throws if it is damaged or too large. */
  read(): SubmittedFiles;
}

/** Where the entries are that are being divided. */
interface Nesting {
  /** How many archives are around them. */
  depth: number;
  /** They are in a folder or an archive, and were not picked one by one. */
  isContained: boolean;
}

const PROJECT_FOLDERS = ['src', 'source', 'include', 'inc', 'lib'];
/** How a browser names the second download of main.c. */
const NUMBERED_COPY = / ?\(\d+\)\.\w+$/;
const isC = ({ path }: LazyEntry): boolean => /\.c$/i.test(withoutWrapper(path));
const isParcel = ({ path }: LazyEntry): boolean => isArchive(path) || isEnvelope(path);
const isWork = (entry: LazyEntry): boolean => isC(entry) || isParcel(entry);

/** A submission for each link in a text. A line that is some other link gets a row too. */
export function submissionsInText(text: string): Candidate[] {
  const links = text.split('\n').flatMap((line) => {
    const found = linksIn(line);
    return found.length === 0 && /^\s*https?:\S+\s*$/.test(line) ? [line] : found;
  });
  return [...new Set(links)].map((link) => ({ source: '', read: () => workFromLink(link) }));
}

const visible = (entries: readonly LazyEntry[]): LazyEntry[] =>
  entries
    .map((entry) => ({ ...entry, path: normalizePath(entry.path) }))
    .filter(({ path }) => !isHidden(path))
    .sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));

/** For files that are known to be one student's. */
export const oneSubmission = (
  exercise: Exercise,
  entries: readonly LazyEntry[],
  source = '',
): Candidate => ({ source, read: () => readSubmission(exercise, visible(entries)) });

/**
 * Loose files, folders, archives and lists of links, in any mix. If they are all one submission it
 * is called `name`; otherwise each is called by its path among them.
 */
export function findSubmissions(
  exercise: Exercise,
  entries: readonly LazyEntry[],
  name = '',
): Candidate[] {
  const found = divide(exercise, visible(entries), { depth: 0, isContained: name !== '' });
  const [first] = found as [Candidate];
  return found.length > 1 || first.owners ? found : [{ ...first, source: name || first.source }];
}

/** It has the files to edit, or a project's folders, and not a folder for each of a class. */
function isOneProject(exercise: Exercise, entries: LazyEntry[], { isContained }: Nesting): boolean {
  const tops = exercise.starter.map(({ path }) => path.split('/')[0]);
  const isPart = (name: string): boolean => PROJECT_FOLDERS.includes(name) || tops.includes(name);
  const isNamed = ({ path }: LazyEntry): boolean => {
    const given = starterFileOf(exercise, path);
    return baseName(path) === LAYOUT.manifest || Boolean(given && !isLocked(exercise, given.path));
  };
  const { files, folders } = byFolder(entries);
  const named = [...folders].filter(([, inside]) => inside.some(isNamed)).map(([name]) => name);
  const copies = named.filter((name) => !isPart(name) && !isVersionFolder(name));
  // A few downloads of one name in a folder are a student's versions. More are a class.
  const downloads = files.filter(({ path }) => NUMBERED_COPY.test(path)).length;
  const versions = files.filter((file) => isC(file) && isNamed(file)).length;
  const isCrowded = files.filter(isParcel).length > 3 || versions > exercise.starter.length + 3;
  if (copies.length > 1 || isCrowded || downloads > (isContained ? 1 : 0)) return false;
  return (
    files.some(isNamed) ||
    named.length > 1 ||
    [...folders.keys()].some((name) => isPart(name) && (named.includes(name) || !copies[0]))
  );
}

function fromGradescope(
  exercise: Exercise,
  entries: LazyEntry[],
  metadata: LazyEntry,
): Candidate[] {
  const known = gradescopeOwners(metadata);
  const { files, folders } = byFolder(entries.filter((entry) => entry !== metadata));
  for (const file of files) folders.set(file.path, [file]);
  return [...new Set([...folders.keys(), ...(known?.keys() ?? [])])].map((folder) => {
    const owners = known?.get(folder) ?? [];
    const names = owners.map(({ name, ids }) => name ?? ids[0]).join(' & ');
    const work = oneSubmission(exercise, folders.get(folder) ?? [], names || folder);
    const why = known ? 'does not say whose this is' : 'cannot be read';
    return names ? { ...work, owners } : { ...work, notes: [`${GRADESCOPE_METADATA} ${why}.`] };
  });
}

/** Always gives at least one, so that a student who handed in nothing usable still has a row. */
function divide(exercise: Exercise, entries: LazyEntry[], nesting: Nesting): Candidate[] {
  const whole = (source = '', own = entries): Candidate[] => [oneSubmission(exercise, own, source)];
  const metadata = entries.find(({ path }) => path === GRADESCOPE_METADATA);
  if (metadata && entries.length > 1) return fromGradescope(exercise, entries, metadata);
  const { students, others } = byStudent(exercise, entries);
  // One student's test_1_2_a.c and test_2_2_b.c only look like a course system's names.
  const handIns = [...students.values()].filter((student) =>
    student.entries.some((file) => !isSource(file.path) || starterFileOf(exercise, file.path)),
  );
  if (handIns.length < 2 && isOneProject(exercise, [...others], nesting)) return whole();
  const { files: loose, folders } = byFolder(others);
  const files = loose.filter(({ path }) => !isLockedCopy(exercise, path));
  const isAlone = students.size + files.length + folders.size === 1;

  const groups = new Map<string, Candidate[]>();
  for (const [name, inside] of folders)
    groups.set(name, divide(exercise, inside, { ...nesting, isContained: true }));
  for (const [name, { owner, entries: own, notes }] of students)
    groups.set(name, [{ ...oneSubmission(exercise, own), owners: [owner], notes }]);
  for (const file of files) {
    // Inside a class's archive, an archive is one student's, and cannot flood the table with rows.
    const mayBeClass = nesting.depth === 0 || (nesting.depth === 1 && isAlone);
    const found = inFile(exercise, file, mayBeClass ? nesting.depth + 1 : null);
    if (found.length > 0) groups.set(file.path, found);
  }

  const programs = exercise.kind === 'predict' ? [] : files.filter(isC);
  const likely = programs.filter((file) => mayBeWork(exercise, file));
  // If unsure, divide: a teacher notices an extra row, but not a missing student.
  const parcels = [...groups].filter(([name]) => folders.get(name)?.some(isWork) ?? true);
  if (programs.length > 0 && parcels.length === 0 && !defineSameFunction(likely))
    return whole(programs.length === 1 ? programs[0]!.path : '');
  const [[, [parcel, ...more] = []] = []] = parcels;
  const isOnlyParcel = parcels.length === 1 && more.length === 0 && !parcel?.owners;
  if (programs.length > 0 && likely.length === 0 && isOnlyParcel && nesting.isContained)
    return whole();
  for (const file of programs) groups.set(file.path, whole('', [file]));

  // Among a class's files, a PDF or a .rar is somebody's work in the wrong form.
  const strays = files.filter(({ path }) => !groups.has(path) && !isText(path) && !isSource(path));
  if (groups.size > 1) for (const file of strays) groups.set(file.path, whole('', [file]));
  if (groups.size === 0) return whole(loose[0]?.path);

  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .flatMap(([name, found]) => {
      const [only] = found as [Candidate];
      if (found.length === 1) return { ...only, source: (only.owners && only.source) || name };
      if (groups.size === 1) return found;
      return found.map((each) => ({ ...each, source: each.source && `${name}/${each.source}` }));
    });
}

/** `depth` is null if an archive is not to be looked into yet. */
function inFile(exercise: Exercise, file: LazyEntry, depth: number | null): Candidate[] {
  const single = [oneSubmission(exercise, [file])];
  if (isEnvelope(file.path)) return single;
  if (isText(file.path)) {
    const links = linksInFile(file);
    if (links.length > 1) return submissionsInText(textOf(file));
    const isAnswer = exercise.kind === 'predict' && /\.txt$/i.test(file.path);
    return links.length === 1 || isAnswer ? single : [];
  }
  if (!isArchive(file.path)) return [];
  if (depth === null) return single;
  try {
    const inside = listArchive(file, LIMITS.classBytes);
    const found = divide(exercise, inside, { depth, isContained: true });
    // One student's archive is dropped and opened again later, so that memory does not grow.
    return found.length > 1 || found[0]!.owners ? found : single;
  } catch {
    return single; // Reading it will fail in the same way, and give the row its reason.
  }
}
