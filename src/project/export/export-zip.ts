import { zipSync } from 'fflate';
import { utf8 } from '../bytes';
import { buildPlan } from '../build-plan';
import { filesToBuild, includeFolders, translationUnits } from '../c/build-set';
import { outline } from '../c/outline';
import { baseName, downloadName } from '../paths';
import type { Project, SourceFile } from '../project';
import { checkPaths } from '../sources';
import { makefile, runScript } from './makefile';
import { LAYOUT, writeManifest } from './manifest';

/** Zip times have no zone. The present could lie in make's future on another machine. */
const FILE_TIME = new Date(2020, 0, 1);

/** Headers stay even when shadowed: the rest of the library was written against its own. */
function withoutReplaced(library: readonly SourceFile[], built: SourceFile[]): SourceFile[] {
  const taken = new Set(built.map((file) => baseName(file.path)));
  return library
    .map(({ path, text }) => ({ path: baseName(path), text }))
    .filter(({ path }) => !path.endsWith('.c') || !taken.has(path));
}

/** The folders that hold a file which is included in angle brackets. */
function bracketedFolders(files: SourceFile[]): string[] {
  const paths = new Set(files.map(({ path }) => path));
  const names = outline(files).flatMap(({ bracketed }) => bracketed);
  return includeFolders(files).filter((folder) => names.some((name) => paths.has(folder + name)));
}

/** What only the compiler can tell. */
export interface LinkFacts {
  /** The paths of the files that make up the program. */
  units: string[];
  hasCommonSymbols: boolean;
}

/**
 * A zip that builds with `make` on Linux. No size limit applies, because this is also the way out
 * for a project that is too large to build, share or store.
 */
export function exportZip(
  project: Project,
  libraryFiles: readonly SourceFile[],
  facts?: LinkFacts,
): Uint8Array<ArrayBuffer> {
  checkPaths(project.files);
  const { units, sources, make, dataFiles, workingFolder } = buildPlan(filesToBuild(project));
  const built = sources.filter(({ role }) => role !== 'spare');
  const paths = facts?.units ?? (make?.isComplete ? make.sources : units.map(({ path }) => path));
  const library = withoutReplaced(libraryFiles, built);
  const plan = {
    units: paths.map((path) => ({
      path,
      flags: make?.flagsOf(path) ?? { macros: [], folders: [] },
    })),
    hasCommonSymbols: facts?.hasCommonSymbols ?? false,
    folders: includeFolders(built),
    bracketed: bracketedFolders(built),
    libraryUnits: translationUnits(library).map((file) => file.path),
  };
  const { stdin } = project.settings;
  const files: SourceFile[] = [
    { path: LAYOUT.makefile, text: makefile(plan) },
    {
      path: LAYOUT.script,
      text: runScript(project.settings, dataFiles.length > 0 ? workingFolder : null),
    },
    { path: LAYOUT.manifest, text: writeManifest(project) },
    ...(stdin === null ? [] : [{ path: LAYOUT.stdin, text: stdin }]),
    ...project.files.map(({ path, text }) => ({ path: LAYOUT.sources + path, text })),
    ...library.map(({ path, text }) => ({ path: LAYOUT.library + path, text })),
  ];
  const root = downloadName(project.name);
  const entries = files.map(({ path, text }) => [`${root}/${path}`, utf8(text)] as const);
  // Marked as made on Unix, or unzip may read UTF-8 names as a DOS code page.
  const options = { mtime: FILE_TIME, os: 3, attrs: 0o100644 * 0x10000 };
  return zipSync(Object.fromEntries(entries), options);
}
