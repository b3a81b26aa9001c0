/** Opens one student's work, in whichever form it came. */
import { LIMITS } from '../../limits';
import {
  UserError,
  checkSourceLimits,
  fileKind,
  decodeText,
  importFiles,
  listZip,
} from '../../project';
import { readLink, readSharedFile } from '../../project';
import type { LazyEntry, Link, Shared, SourceFile } from '../../project';
import { quote, tooLarge } from '../../project/errors';
import { LAYOUT } from '../../project/export/manifest';
import { isIncludable, isSource, isZip } from '../../project/import/gather';
import { REASONS } from '../../project/import/report';
import { totalSize } from '../../project/import/zip';
import { baseName } from '../../project/paths';
import { checkFileCount } from '../../project/sources';
import { ANSWER_FILE, type Exercise } from '../format/exercise';
import { parseSubmission } from '../format/sharing';

export interface SubmittedFiles {
  files: SourceFile[];
  /** What a submission says of itself. Plain files say nothing. */
  name: string | null;
  exercise: string | null;
}

const MAX_ZIP_DEPTH = 3;

export const isEnvelope = (path: string): boolean => /\.json$/i.test(path);
export const isText = (path: string): boolean =>
  /\.(txt|html?|md|csv|tsv|url|webloc)$|(^|\/)[^./]+$/i.test(path);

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

function fromShared(shared: Link | Shared): SubmittedFiles {
  if (shared.kind === 'submission') return parseSubmission(shared.payload);
  if (shared.kind !== 'project') throw new UserError('This is not a submission or a project.');
  return { files: shared.snapshot.project.files, name: null, exercise: null };
}

export const workFromLink = (link: string): SubmittedFiles => fromShared(readLink(link));

const isProgramSource = (path: string): boolean => isSource(path) || fileKind(path) === 'assembly';

function fromFiles(exercise: Exercise, entries: readonly LazyEntry[]): SourceFile[] {
  const names = new Set(exercise.starter.map(({ path }) => baseName(path)));
  const isNamed = ({ path }: { path: string }): boolean => names.has(baseName(path));
  const others = entries.filter((entry) => !isSource(entry.path) && isNamed(entry));
  const sources = entries.filter(
    ({ path }) => isIncludable(path) || baseName(path) === LAYOUT.manifest,
  );
  checkSize([...others, ...sources]);

  const files = others.map((entry) => ({ path: baseName(entry.path), text: textOf(entry) }));
  if (exercise.kind === 'predict' || !sources.some(({ path }) => isProgramSource(path)))
    return files;
  checkFileCount(sources.filter(({ path }) => isSource(path)).length);
  const { project, skipped } = importFiles(
    sources.map((entry) => ({ path: entry.path, bytes: entry.read() })),
  );
  // Going on would grade the starter's copy of that file in its place.
  const unreadable = skipped.find(
    (file) => isNamed(file) || (isSource(file.path) && file.reason === REASONS.noRoom),
  );
  if (unreadable)
    throw new UserError(`${quote(unreadable.path)} cannot be read. ${unreadable.reason}`);
  const all = [...project.files, ...files.filter((file) => !project.files.some(sameName(file)))];
  checkSourceLimits(all);
  return all;
}

const sameName =
  (file: SourceFile) =>
  (other: SourceFile): boolean =>
    baseName(other.path) === file.path;

/** Throws a UserError that says why, if the entries hold nothing to grade. */
export function readSubmission(
  exercise: Exercise,
  entries: readonly LazyEntry[],
  depth = 0,
): SubmittedFiles {
  const files = fromFiles(exercise, entries);
  if (files.length > 0) return { files, name: null, exercise: null };

  const envelope = entries.find(({ path }) => isEnvelope(path));
  if (envelope) {
    checkSize([envelope]);
    return fromShared(readSharedFile(envelope.read(), quote(baseName(envelope.path))));
  }

  const zip = entries.find(({ path }) => isZip(path));
  if (zip && depth === MAX_ZIP_DEPTH)
    throw new UserError(`It has zips inside zips, past the limit of ${MAX_ZIP_DEPTH} deep.`);
  if (zip) {
    checkSize([zip]);
    return readSubmission(exercise, listZip(zip.read()), depth + 1);
  }

  const texts = entries.filter(({ path }) => isText(path));
  checkSize(texts);
  const [link] = texts.flatMap(linksInFile);
  if (link) return workFromLink(link);
  if (exercise.kind !== 'predict')
    throw new UserError('It holds no C file, submission file or link.');

  const answer = texts.find(({ path }) => /\.txt$/i.test(path));
  if (!answer) throw new UserError(`It holds no ${ANSWER_FILE}, submission file or link.`);
  return { files: [{ path: ANSWER_FILE, text: textOf(answer) }], name: null, exercise: null };
}

/** A file that is not text, or cannot be read, has none. */
export function linksInFile(entry: LazyEntry): string[] {
  try {
    return linksIn(textOf(entry));
  } catch {
    return [];
  }
}
