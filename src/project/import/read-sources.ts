/** Chooses a project's files among a user's, and reads them as text. */

import { LIMITS } from '../../limits';
import { quotedIncludes } from '../c/build-set';
import { quote, UserError } from '../errors';
import { cppNotSupported, fileKind } from '../file-kinds';
import { commonFolder, folderOf, pathProblem, resolveDots, toolFolderOf } from '../paths';
import type { SourceFile } from '../project';
import { detectText, type DecodedText } from './decode';
import { filesThatFit } from './fit';
import { isIncludable } from './gather';
import { noteGuess, reasonByName, REASONS, skip, type Report } from './report';
import type { LazyEntry } from './zip';

/** In UTF-16 a file has twice the size that it has in a project. */
const MAX_FILE_BYTES = 2 * LIMITS.sourceBytes + 2;
const MAX_FILES_READ = 1000;

interface ReadFile extends SourceFile {
  entry: LazyEntry;
  encoding: DecodedText['encoding'];
}

const isData = ({ path }: { path: string }): boolean => fileKind(path) === 'data';

/** Null if it is binary. A program must find its data as it is, with every CR and byte order mark. */
function decode(path: string, bytes: Uint8Array): DecodedText | null {
  try {
    const decoded = detectText(bytes);
    if (!isData({ path }) || decoded.encoding !== 'utf-8') return decoded;
    return { ...decoded, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) };
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

const isExecutable = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 4)) === '\x7fELF';

/** The file, or why it is left out. */
function readEntry(entry: LazyEntry, path: string): ReadFile | string {
  const problem = pathProblem(path);
  if (problem) return problem;
  let bytes;
  try {
    bytes = entry.read();
  } catch (error) {
    // Without one of its sources a program would be another program.
    if (error instanceof UserError && !isIncludable(path)) return error.message;
    throw error;
  }
  const decoded = decode(path, bytes);
  if (decoded) return { ...decoded, path, entry };
  return isExecutable(bytes) ? REASONS.built : REASONS.binary;
}

/** So that a huge folder is not read to its end: sources, and then data, each smallest first. */
export function withinReadingLimit<Sized extends { path: string; size: number }>(
  entries: Sized[],
): Set<Sized> {
  const select = (group: Sized[]): Sized[] => {
    let total = 0;
    return group
      .filter(({ size }) => size <= MAX_FILE_BYTES)
      .sort((a, b) => a.size - b.size)
      .slice(0, MAX_FILES_READ)
      .filter(({ size }) => (total += size) <= LIMITS.unpackedBytes);
  };
  const sources = entries.filter((entry) => !isData(entry));
  return new Set([...select(sources), ...select(entries.filter(isData))]);
}

function readAll(entries: LazyEntry[], root: string, report: Report): ReadFile[] {
  const readable = withinReadingLimit(entries);
  const files: ReadFile[] = [];
  for (const entry of entries) {
    // To a compiler, MAIN.C would be C++.
    const path = entry.path.slice(root.length).replace(/\.C$/, '.c');
    const file = readable.has(entry) ? readEntry(entry, path) : REASONS.noRoom;
    const twin = files.find((other) => other.path === path);
    if (typeof file === 'string') skip(report, [entry], file);
    else if (!twin || (twin.text !== file.text && isIncludable(path))) files.push(file);
    else if (twin.text !== file.text) skip(report, [entry], 'Another file has the same name.');
  }
  return files;
}

function finish(files: ReadFile[], report: Report, wantedMain?: string): SourceFile[] {
  const kept = new Set(filesThatFit(files, wantedMain));
  return files.flatMap((file) => {
    const { path, text, encoding, entry } = file;
    if (!kept.has(file)) skip(report, [entry], REASONS.noRoom);
    else if (!isData(file)) noteGuess(report, path, encoding);
    else if (encoding !== 'utf-8')
      report.notes.push(
        `${quote(path)} was changed from ${encoding} to UTF-8, so the program reads other bytes than on Linux.`,
      );
    return kept.has(file) ? { path, text } : [];
  });
}

/** The entries that are text and fit, with `root` taken off their paths. */
export const readSources = (entries: LazyEntry[], root: string, report: Report): SourceFile[] =>
  finish(readAll(entries, root, report), report);

const rootOf = (entries: { path: string }[]): string =>
  commonFolder(entries.map(({ path }) => path));

/** `chosen`, and those of `spare` that they include, however indirectly. */
function withIncluded(chosen: LazyEntry[], spare: LazyEntry[]): LazyEntry[] {
  if (spare.length === 0) return chosen;
  const sources = chosen.filter(({ path }) => isIncludable(path));
  const root = rootOf(sources);
  const includes = quotedIncludes(readAll(sources, root, { skipped: [], notes: [] }));
  const wanted = new Set(
    includes.map(({ from, name }) => resolveDots(root + folderOf(from) + name)),
  );
  const found = spare.filter(({ path }) => wanted.has(path));
  if (found.length === 0) return chosen;
  return withIncluded(
    [...chosen, ...found],
    spare.filter(({ path }) => !wanted.has(path)),
  );
}

/** The text files, without the folder that they all share. */
export function chooseSources(
  entries: LazyEntry[],
  report: Report,
  wantedMain?: string,
): SourceFile[] {
  const top = rootOf(entries);
  const hiddenIn = ({ path }: LazyEntry): string | null => toolFolderOf(path.slice(top.length));
  const isPlain = (entry: LazyEntry): boolean => !hiddenIn(entry) && !reasonByName(entry.path);
  const spare = entries.filter((entry) => isIncludable(entry.path) && !isPlain(entry));
  const chosen = new Set(withIncluded(entries.filter(isPlain), spare));

  const others = entries.filter((entry) => !chosen.has(entry));
  const leftOut = others.map((entry) => (hiddenIn(entry) ? top + hiddenIn(entry) : entry.path));
  for (const path of new Set(leftOut))
    skip(report, [{ path }], reasonByName(path) ?? REASONS.built);

  const read = readAll([...chosen], rootOf([...chosen]), report);
  const root = rootOf(read);
  const files = finish(
    read.map((file) => ({ ...file, path: file.path.slice(root.length) })),
    report,
    wantedMain,
  );
  const cpp = files.find(({ path }) => fileKind(path) === 'c++');
  if (cpp) report.notes.unshift(cppNotSupported(quote(cpp.path)));
  return files;
}
