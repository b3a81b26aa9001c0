import { LIMITS } from '../../limits';
import { filesDefiningMain } from '../c/build-set';
import { quote, UserError } from '../errors';
import { LAYOUT, readManifest } from '../export/manifest';
import { migrate } from '../format';
import { looksLikeDocument } from '../links/envelope-file';
import { readSharedFile } from '../links/links';
import { defaultMain } from '../make/plan';
import { baseName, commonFolder, folderOf, normalizePath } from '../paths';
import type { Project, SourceFile } from '../project';
import { newProject, type Snapshot } from '../schemas';
import { detectText } from './decode';
import { gather, isIncludable, isSource, suggestName } from './gather';
import { chooseSources, readSources } from './read-sources';
import { noteGuess, skip, type Report } from './report';
import type { FileEntry, LazyEntry } from './zip';

export interface Imported extends Snapshot, Report {
  /** With `sources` the settings are only defaults; the other two bring their own. */
  origin: 'sources' | 'export' | 'project-file';
}

function findManifest(entries: LazyEntry[]): LazyEntry | undefined {
  return entries.find(({ path }) => {
    if (baseName(path) !== LAYOUT.manifest) return false;
    return entries.some((other) => other.path.startsWith(folderOf(path) + LAYOUT.sources));
  });
}

function fromExport(entries: LazyEntry[], manifestEntry: LazyEntry, report: Report): Project {
  const { version, payload: manifest } = readManifest(manifestEntry.read());
  const top = folderOf(manifestEntry.path);
  const root = top + LAYOUT.sources;
  const order = new Map(manifest.files.map((path, index) => [normalizePath(root + path), index]));
  const rank = ({ path }: LazyEntry): number => order.get(path) ?? order.size;
  const isOwn = ({ path }: LazyEntry): boolean =>
    order.has(path) || (path.startsWith(root) && isIncludable(path));
  const isGenerated = ({ path }: LazyEntry): boolean =>
    path.startsWith(top + LAYOUT.library) ||
    Object.values(LAYOUT).some((name) => path === top + name);

  const own = entries.filter(isOwn).sort((a, b) => rank(a) - rank(b));
  const others = entries.filter((entry) => !isOwn(entry) && !isGenerated(entry));
  skip(report, others, `It is not a source file in the export's ${LAYOUT.sources} folder.`);
  for (const path of manifest.files) {
    if (own.some((entry) => entry.path === normalizePath(root + path))) continue;
    report.notes.push(`${quote(path)} was exported, but is not among the files that were read.`);
  }
  const { files } = newProject(manifest.name, readSources(own, root, report));
  // A file that was added after the export is meant to be used.
  const isAsExported = own.every(({ path }) => order.has(path));
  return isAsExported ? migrate({ ...manifest, files }, version) : { ...manifest, files };
}

function fromSources(name: string, files: SourceFile[]): Project {
  const mains = filesDefiningMain(files);
  return { ...newProject(name, files), entry: mains.length > 1 ? defaultMain(files, mains) : null };
}

/** A folder may hold any number of other programs' JSON files. One given alone is meant as ours. */
function findProjectFile(entries: LazyEntry[]): LazyEntry | undefined {
  if (entries.some(({ path }) => isSource(path))) return undefined;
  const candidates = entries.filter(({ path }) => /\.json$/i.test(path));
  if (entries.length === 1) return candidates[0];
  return candidates.find(
    ({ size, read }) => size <= LIMITS.unpackedBytes && looksLikeDocument(read()),
  );
}

function fromProjectFile(entries: LazyEntry[], file: LazyEntry, report: Report): Snapshot {
  const what = quote(baseName(file.path));
  const bytes = file.read();
  const shared = readSharedFile(bytes, what);
  if (shared.kind !== 'project') {
    const kind = shared.kind === 'exercise' ? 'an exercise' : 'a submission';
    throw new UserError(`${what} is ${kind}, not a project.`);
  }
  noteGuess(report, baseName(file.path), detectText(bytes).encoding);
  const others = entries.filter((entry) => entry !== file);
  skip(report, others, 'One project file is opened at a time.');
  return shared.snapshot;
}

/**
 * Makes a project of loose files, folders, zips, an exported zip or a project file.
 * If they do not all fit, those stay that `wantedMain` needs.
 */
export function importFiles(
  given: readonly (FileEntry | LazyEntry)[],
  wantedMain?: string,
): Imported {
  const entries = gather(given);
  const report: Report = { skipped: [], notes: [] };

  const manifest = findManifest(entries);
  const json = manifest ? undefined : findProjectFile(entries);
  if (json) {
    return { ...fromProjectFile(entries, json, report), ...report, origin: 'project-file' };
  }

  const project = manifest
    ? fromExport(entries, manifest, report)
    : fromSources(suggestName(given), chooseSources(entries, report, wantedMain));
  const top = commonFolder(entries.map(({ path }) => path));
  report.skipped = report.skipped.map((each) => ({ ...each, path: each.path.slice(top.length) }));
  if (project.files.length === 0) {
    const first = report.skipped.find(({ path }) => isSource(path)) ?? report.skipped[0];
    const why = first ? ` ${quote(first.path)} was skipped. ${first.reason}` : '';
    throw new UserError(`There is no .c or .h file to import.${why}`);
  }
  const origin = manifest ? 'export' : 'sources';
  return { project, inputs: [], step: null, panel: null, ...report, origin };
}
