/** What the command line names, as a project: files, folders, a zip or a link. */
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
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
import type { Project, Snapshot, SourceFile } from '../project';
import { LAYOUT } from '../project/export/manifest';
import { isIncludable, isSource, isZip } from '../project/import/gather';
import { isToolFolder, normalizePath } from '../project/paths';

const LINK_CONTENTS = { exercise: 'an exercise', lesson: 'a lesson', submission: 'a submission' };

export function readFile(path: string, limit: number = LIMITS.unpackedBytes): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file named ${JSON.stringify(path)}.`);
  if (stats.isDirectory()) throw new UserError(`${JSON.stringify(path)} is a folder, not a file.`);
  if (stats.size > limit)
    throw new UserError(`${JSON.stringify(path)} is larger than the limit of ${limit / MiB} MiB.`);
  return readFileSync(path);
}

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) =>
      entry.isDirectory()
        ? !isToolFolder(entry.name)
        : !entry.name.startsWith('.') && (isSource(entry.name) || entry.name === LAYOUT.manifest),
    )
    .flatMap((entry) => filesAt(join(path, entry.name)))
    .sort();
}

/** Nothing for what is not text, which the import reports. */
function asSource([path, bytes]: [string, Uint8Array]): SourceFile[] {
  try {
    return isIncludable(path) ? [{ path, text: decodeText(bytes) }] : [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/** `gcc main.c` finds the files that it includes by itself, so this does too. */
function withIncludedFiles(paths: string[]): Map<string, Uint8Array> {
  // Only the sources in a zip are unpacked, and only they count.
  const read = (path: string): Uint8Array =>
    readFile(path, isZip(path) ? LIMITS.classBytes : undefined);
  const files = new Map(paths.map((path) => [resolve(path), read(path)]));
  for (let known = 0; known < files.size && files.size <= LIMITS.sourceFiles;) {
    known = files.size;
    for (const { from, name } of quotedIncludes([...files].flatMap(asSource))) {
      const path = resolve(dirname(from), name);
      if (isIncludable(path) && !files.has(path) && existsSync(path)) files.set(path, read(path));
    }
  }
  return files;
}

/** The deepest folder that holds all of these absolute paths. */
function folderHolding(paths: string[]): string {
  let folder = dirname(paths[0] ?? '');
  const isOutside = (path: string): boolean => relative(folder, path).split(sep)[0] === '..';
  while (paths.some(isOutside)) folder = dirname(folder);
  return folder;
}

function snapshotOfFiles(operands: string[]): Snapshot {
  const files = withIncludedFiles(operands.flatMap(filesAt));
  // Named as if the operands had been dropped on the page.
  const top = folderHolding([...operands.map((operand) => resolve(operand)), ...files.keys()]);
  const entries = [...files].map(([path, bytes]) => ({ path: relative(top, path), bytes }));
  const { skipped, notes, ...snapshot } = importFiles(entries);
  for (const note of notes) console.error(note);
  for (const { path, reason } of skipped)
    console.error(`${JSON.stringify(basename(path))} is left out. ${reason}`);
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
  const isMistypedFile = /\.([ch]|zip|json)$/i.test(operand);
  return (
    /^\s*<?(https?|file):/i.test(operand) ||
    (operand.includes('#') && !isMistypedFile && !existsSync(operand))
  );
}

/** `wanted` may start with the folders that the import took off. */
function withEntry(project: Project, wanted?: string): Project {
  const mains = filesDefiningMain(project.files);
  if (wanted === undefined) {
    if (mains.length <= 1 || mains.includes(project.entry ?? '')) return project;
    throw new UserError(
      `Several files define main: ${mains.join(', ')}. Choose one with --main FILE.`,
    );
  }
  // tests/main.c ends with main.c too, so the longest match is the one that was meant.
  const [entry] = mains
    .filter((path) => `/${normalizePath(wanted)}`.endsWith(`/${path}`))
    .sort((a, b) => b.length - a.length);
  if (entry) return { ...project, entry };
  throw new UserError(
    `${JSON.stringify(wanted)} is not one of the files that define main: ${mains.join(', ') || 'none does'}.`,
  );
}

export function readSources(operands: string[], entry?: string): Snapshot {
  const [first = ''] = operands;
  const snapshot =
    operands.length === 1 && isLink(first) ? snapshotOfLink(first) : snapshotOfFiles(operands);
  return { ...snapshot, project: withEntry(snapshot.project, entry) };
}
