/** Opens one student's work, in whichever form it came. */
import { listOf } from '../../format';
import { LIMITS } from '../../limits';
import { UserError, checkSourceLimits, decodeText, fileKind, importFiles } from '../../project';
import { readLink, readSharedFile } from '../../project';
import type { LazyEntry, Link, Shared, SourceFile } from '../../project';
import { utf8 } from '../../project/bytes';
import { quote, tooLarge } from '../../project/errors';
import { LAYOUT } from '../../project/export/manifest';
import { detectText } from '../../project/import/decode';
import { isIncludable, isSource } from '../../project/import/gather';
import { REASONS, noteGuess } from '../../project/import/report';
import { totalSize } from '../../project/import/zip';
import { baseName, commonFolder } from '../../project/paths';
import { checkFileCount } from '../../project/sources';
import { ANSWER_FILE, hasFile, type Exercise } from '../format/exercise';
import { parseSubmission } from '../format/sharing';
import { ownFiles } from '../format/work';
import { isArchive, listArchive } from './archives';
import { isLockedCopy, isUntouched, starterFileOf, withoutCopies, withoutWrapper } from './copies';

export interface SubmittedFiles {
  files: SourceFile[];
  /** What a submission says of itself. Plain files say nothing. */
  name: string | null;
  exercise: string | null;
  /** What was guessed or skipped in reading it. */
  notes?: string[];
}

const MAX_ARCHIVE_DEPTH = 3;
/** Of files, archives and links that one student may have handed in side by side. */
const MAX_FORMS = 8;

export const isEnvelope = (path: string): boolean => /\.json$/i.test(path);
export const isText = (path: string): boolean =>
  /\.(txt|html?|md|csv|tsv|url|webloc)$|(^|\/)[^./]+$/i.test(withoutWrapper(path));

function checkSize(entries: readonly LazyEntry[]): void {
  if (totalSize(entries) > LIMITS.unpackedBytes)
    throw tooLarge('This submission', LIMITS.unpackedBytes);
}

export function textOf(entry: LazyEntry): string {
  checkSize([entry]);
  return decodeText(entry.read(), quote(baseName(entry.path)));
}

/** Each link to a submission or a project, once: HTML has it as both address and text. */
export function linksIn(text: string): string[] {
  const found = text.matchAll(/(?:#|%23|&|&amp;|^)((?:submission|project)(?:=|%3D)[\w.]*)/gim);
  return [...new Set([...found].map(([, fragment]) => `#${fragment}`))];
}

/** A file that is not text, or cannot be read, has none. */
export function linksInFile(entry: LazyEntry): string[] {
  try {
    return linksIn(textOf(entry));
  } catch {
    return [];
  }
}

function fromShared(shared: Link | Shared): SubmittedFiles {
  if (shared.kind === 'submission') return parseSubmission(shared.payload);
  if (shared.kind !== 'project') throw new UserError('This is not a submission or a project.');
  return { files: shared.snapshot.project.files, name: null, exercise: null };
}

export const workFromLink = (link: string): SubmittedFiles => fromShared(readLink(link));

const isProgramSource = (path: string): boolean => isSource(path) || fileKind(path) === 'assembly';

function readSources(exercise: Exercise, entries: LazyEntry[], notes: string[]): SourceFile[] {
  const top = commonFolder(entries.map(({ path }) => path));
  const texts = entries.flatMap(({ path: whole, read }) => {
    const path = whole.slice(top.length);
    try {
      const { text, encoding } = detectText(read(), quote(path));
      noteGuess({ skipped: [], notes }, path, encoding);
      return { path, text };
    } catch (error) {
      // Going on would grade the starter's copy of that file in its place.
      const isNeeded = exercise.starter.some((file) => baseName(file.path) === baseName(path));
      if (isNeeded && !isLockedCopy(exercise, path)) throw error;
      notes.push(`Passed over ${path}, which cannot be read.`);
      return [];
    }
  });
  const chosen = withoutCopies(exercise, texts, notes);
  if (chosen.length === 0) return [];
  checkFileCount(chosen.filter(({ path }) => isSource(path)).length);
  const { project, skipped } = importFiles(
    chosen.map(({ path, text }) => ({ path, bytes: utf8(text) })),
  );
  const missing = skipped.find(({ path, reason }) => isSource(path) && reason === REASONS.noRoom);
  if (missing) throw new UserError(`${quote(missing.path)} cannot be read. ${missing.reason}`);
  return project.files;
}

function fromFiles(exercise: Exercise, entries: readonly LazyEntry[]): SubmittedFiles | null {
  const names = new Set(exercise.starter.map(({ path }) => baseName(path)));
  const isCode = ({ path }: LazyEntry): boolean => isIncludable(withoutWrapper(path));
  const data = entries.filter((entry) => !isCode(entry) && names.has(baseName(entry.path)));
  const hasCode =
    exercise.kind !== 'predict' &&
    entries.some(({ path }) => isProgramSource(withoutWrapper(path)));
  const sources = entries.filter(
    (entry) => hasCode && (isCode(entry) || baseName(entry.path) === LAYOUT.manifest),
  );
  checkSize([...data, ...sources]);

  const notes: string[] = [];
  const files = readSources(exercise, sources, notes);
  for (const entry of data) {
    const path = baseName(entry.path);
    if (!hasFile(files, path)) files.push({ path, text: textOf(entry) });
  }
  checkSourceLimits(files);
  return files.length > 0 ? { files, name: null, exercise: null, notes } : null;
}

/** One way in which work was handed in. */
interface Form {
  label: string;
  read(): SubmittedFiles | null;
}

function formsIn(exercise: Exercise, entries: readonly LazyEntry[], depth: number): Form[] {
  const each = (
    test: (path: string) => boolean,
    read: (entry: LazyEntry) => SubmittedFiles | null,
  ): Form[] =>
    entries
      .filter(({ path }) => test(path))
      // Of lab-1.zip and lab-2.zip, the second is the later.
      .sort((a, b) => b.path.localeCompare(a.path, 'en', { numeric: true }))
      .slice(0, MAX_FORMS)
      .map((entry) => ({ label: entry.path, read: () => read(entry) }));
  return [
    { label: 'the loose files', read: () => fromFiles(exercise, entries) },
    ...each(isEnvelope, (entry) => {
      if (baseName(entry.path) === LAYOUT.manifest) return null;
      checkSize([entry]);
      return fromShared(readSharedFile(entry.read(), quote(baseName(entry.path))));
    }),
    ...each(isArchive, (entry) => {
      if (depth === MAX_ARCHIVE_DEPTH)
        throw new UserError(`It has archives inside archives, past the limit of ${depth} deep.`);
      return readSubmission(exercise, listArchive(entry, LIMITS.archiveBytes), depth + 1);
    }),
    ...each(isText, (entry) => {
      const link = linksInFile(entry).at(-1);
      return link ? workFromLink(link) : null;
    }),
  ];
}

/** 2 for an edited file of the starter, 1 for any other file of the student's own. */
function meritOf(exercise: Exercise, { files }: SubmittedFiles): number {
  const edited = ownFiles(exercise, files).filter((file) => !isUntouched(exercise, file));
  const isAskedFor = ({ path, text }: SourceFile): boolean =>
    edited.some((file) => file.text === text) && Boolean(starterFileOf(exercise, path));
  return files.some(isAskedFor) ? 2 : Math.min(edited.length, 1);
}

function answerFile(exercise: Exercise, entries: readonly LazyEntry[]): SubmittedFiles {
  if (exercise.kind !== 'predict')
    throw new UserError('It holds no C file, submission file or link.');
  const answer = entries.find(({ path }) => /\.txt$/i.test(path));
  if (!answer) throw new UserError(`It holds no ${ANSWER_FILE}, submission file or link.`);
  return { files: [{ path: ANSWER_FILE, text: textOf(answer) }], name: null, exercise: null };
}

/** Throws a UserError that says why, if the entries hold nothing to grade. */
export function readSubmission(
  exercise: Exercise,
  entries: readonly LazyEntry[],
  depth = 0,
): SubmittedFiles {
  const found: { label: string; work: SubmittedFiles; merit: number }[] = [];
  const failed: { label: string; error: unknown }[] = [];
  for (const { label, read } of formsIn(exercise, entries, depth)) {
    try {
      const work = read();
      if (work) found.push({ label, work, merit: meritOf(exercise, work) });
    } catch (error) {
      failed.push({ label, error });
    }
  }
  const [chosen, ...others] = found.sort((a, b) => b.merit - a.merit);
  // The work is more likely in what cannot be read than in a copy of the starter.
  if (failed[0] && !chosen?.merit) throw failed[0].error;
  if (!chosen) return answerFile(exercise, entries);

  const edits = (work: SubmittedFiles): string =>
    JSON.stringify(
      ownFiles(exercise, work.files)
        .map(({ text }) => text)
        .sort(),
    );
  const rivals = others.filter(
    ({ merit, work }) => merit > 0 && edits(work) !== edits(chosen.work),
  );
  const unread = failed.filter(({ label }) => chosen.merit < 2 || !isEnvelope(label));
  const passedOver = [...rivals, ...unread].map(({ label }) => label);
  const { notes = [], ...work } = chosen.work;
  if (passedOver.length > 0)
    notes.unshift(`Graded ${chosen.label}, and passed over ${listOf(passedOver)}.`);
  return notes.length > 0 ? { ...work, notes } : work;
}
