/** What the command line names, as a project: files, folders, a zip or a link. */
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { findExample } from '../content/examples';
import { LIMITS, MiB } from '../limits';
import {
  UserError,
  decodeText,
  filesDefiningMain,
  importFiles,
  quotedIncludes,
  readLink,
} from '../project';
import type { LazyEntry, Project, Skipped, Snapshot, SourceFile } from '../project';
import { isReadableByProgram } from '../project/file-kinds';
import { isIncludable, isZip } from '../project/import/gather';
import { reasonByName, REASONS, summarize } from '../project/import/report';
import { isToolFolder, matchingPath } from '../project/paths';

const MAX_NAMES = 8;
const NOT_A_FILE = 'Links and special files are not imported.';
const LINK_CONTENTS = { exercise: 'an exercise', lesson: 'a lesson', submission: 'a submission' };

export function readFile(path: string, limit: number = LIMITS.unpackedBytes): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file named ${JSON.stringify(path)}.`);
  if (stats.isDirectory()) throw new UserError(`${JSON.stringify(path)} is a folder, not a file.`);
  if (stats.size > limit)
    throw new UserError(`${JSON.stringify(path)} is larger than the limit of ${limit / MiB} MiB.`);
  return readFileSync(path);
}

/** The files in a folder. Those that are not to be opened are added to `skipped`. */
function filesIn(folder: string, skipped: Skipped[], top = folder): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !isToolFolder(entry.name)) return filesIn(path, skipped, top);
      const isFile =
        entry.isFile() || (entry.isSymbolicLink() && isIncludable(path) && existsSync(path));
      const reason = entry.isDirectory()
        ? (reasonByName(path) ?? REASONS.built)
        : isFile
          ? reasonByName(path)
          : NOT_A_FILE;
      if (reason) skipped.push({ path: relative(top, path), reason });
      return reason ? [] : path;
    })
    .sort();
}

function entryAt(path: string): LazyEntry {
  // Only the sources in a zip are unpacked, and only they count.
  const read = (): Uint8Array => readFile(path, isZip(path) ? LIMITS.classBytes : undefined);
  return {
    path: resolve(path),
    size: statSync(path, { throwIfNoEntry: false })?.size ?? read().length,
    read,
  };
}

/** Nothing for what is not text, which the import reports. */
function asSource({ path, read }: LazyEntry): SourceFile[] {
  try {
    return isIncludable(path) ? [{ path, text: decodeText(read()) }] : [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** `gcc main.c` finds the files that it includes by itself, so this does too. */
function withIncludedFiles(paths: string[]): LazyEntry[] {
  const files = new Map(paths.map((path) => [resolve(path), entryAt(path)]));
  const sources = (): LazyEntry[] => [...files.values()].filter(({ path }) => isIncludable(path));
  for (let known = 0; known < files.size && sources().length <= LIMITS.sourceFiles;) {
    known = files.size;
    for (const { from, name } of quotedIncludes(sources().flatMap(asSource))) {
      const path = resolve(dirname(from), name);
      if (isIncludable(path) && !files.has(path) && existsSync(path))
        files.set(path, entryAt(path));
    }
  }
  return [...files.values()];
}

/** The deepest folder that holds all of these absolute paths. */
function folderHolding(paths: string[]): string {
  let folder = dirname(paths[0] ?? '');
  const isOutside = (path: string): boolean => relative(folder, path).split(sep)[0] === '..';
  while (paths.some(isOutside)) folder = dirname(folder);
  return folder;
}

function snapshotOfFiles(operands: string[], wantedMain?: string): Snapshot {
  const unopened: Skipped[] = [];
  const files = withIncludedFiles(
    operands.flatMap((operand) =>
      statSync(operand, { throwIfNoEntry: false })?.isDirectory()
        ? filesIn(operand, unopened)
        : operand,
    ),
  );
  // Named as if the operands had been dropped on the page.
  const top = folderHolding([
    ...operands.map((operand) => resolve(operand)),
    ...files.map(({ path }) => path),
  ]);
  const entries = files.map((file) => ({ ...file, path: relative(top, file.path) }));
  const { skipped, notes, ...snapshot } = importFiles(entries, wantedMain);
  for (const note of notes) console.error(note);
  for (const { names, reason } of summarize([...skipped, ...unopened], MAX_NAMES))
    console.error(`Left out: ${names}. ${reason}`);
  if (snapshot.project.files.every(({ path }) => isReadableByProgram(path)))
    throw new UserError('There is no .c or .h file to import.');
  return snapshot;
}

function snapshotOfLink(text: string): Snapshot {
  const link = readLink(text);
  if (link.kind === 'project') return link.snapshot;
  if (link.kind === 'none') throw new UserError('This link does not hold a project.');
  if (link.kind !== 'example')
    throw new UserError(`This link holds ${LINK_CONTENTS[link.kind]}, not a project.`);
  const example = findExample(link.id);
  if (!example) throw new UserError(`There is no example named ${JSON.stringify(link.id)}.`);
  return { project: example.project, inputs: [], step: link.step, panel: link.panel };
}

function isLink(operand: string): boolean {
  const isMistypedFile = /\.([chs]|zip|json)$/i.test(operand);
  return (
    /^\s*<?(https?|file):/i.test(operand) ||
    (operand.includes('#') && !isMistypedFile && !existsSync(operand))
  );
}

function withEntry(project: Project, wanted?: string): Project {
  const mains = filesDefiningMain(project.files);
  if (wanted === undefined) {
    if (mains.length <= 1 || mains.includes(project.entry ?? '')) return project;
    throw new UserError(
      `Several files define main: ${mains.join(', ')}. Choose one with --main FILE.`,
    );
  }
  const entry = matchingPath(mains, wanted);
  if (entry) return { ...project, entry };
  throw new UserError(
    `${JSON.stringify(wanted)} is not one of the files that define main: ${mains.join(', ') || 'none does'}.`,
  );
}

export function readSources(operands: string[], entry?: string): Snapshot {
  const [first = ''] = operands;
  const snapshot =
    operands.length === 1 && isLink(first)
      ? snapshotOfLink(first)
      : snapshotOfFiles(operands, entry);
  return { ...snapshot, project: withEntry(snapshot.project, entry) };
}
