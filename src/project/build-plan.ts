/** All that can be known about a build before anything is compiled. */

import {
  filesDefiningMain,
  includeFolders,
  isNamedByDirective,
  translationUnits,
} from './c/build-set';
import type { BuildFile } from './c/build-set';
import { fileKind, isReadableByProgram } from './file-kinds';
import { makePlan, type MakePlan, type PreprocessorFlags } from './make/plan';
import { folderOf, foldersAbove } from './paths';
import type { SourceFile } from './project';

export interface BuildPlan {
  /** The file that seems to define `main`, if just one does. */
  main: string | null;
  /** The C and assembly files to compile, in the order in which they are linked. */
  units: BuildFile[];
  /** .c files that seem to have another `main`, or to be included. That may prove wrong. */
  spares: BuildFile[];
  /** What the preprocessor may read. */
  sources: BuildFile[];
  make: MakePlan | null;
  /** The Makefile's include folders come first, and then every folder of the project. */
  flagsOf(path: string): PreprocessorFlags;
  workingFolder: string;
  /** Their paths are relative to the working folder. */
  dataFiles: SourceFile[];
}

/** `path` as it is named from inside `folder`. */
function relativeTo(folder: string, path: string): string {
  const levels = foldersAbove(folder);
  const shared = levels.filter((level) => path.startsWith(level));
  return '../'.repeat(levels.length - shared.length) + path.slice(shared.at(-1)?.length ?? 0);
}

/** Without a Makefile: the top, unless the sources name more data files from beside `main`. */
function likelyWorkingFolder(main: string, sources: SourceFile[], data: SourceFile[]): string {
  const namedFrom = (folder: string): number =>
    data.filter(({ path }) => {
      const name = relativeTo(folder, path);
      return sources.some(({ text }) => text.includes(`"${name}"`) || text.includes(`"./${name}"`));
    }).length;
  return namedFrom(folderOf(main)) > namedFrom('') ? folderOf(main) : '';
}

export function buildPlan(files: readonly BuildFile[]): BuildPlan {
  const isNamed = isNamedByDirective(files);
  const sources = files.filter(({ path }) => !isReadableByProgram(path) || isNamed(path));
  const mains = filesDefiningMain(files.filter(({ role }) => role !== 'spare'));
  const cUnits = translationUnits(files);
  const ownMains = mains.filter((path) => cUnits.some((unit) => unit.path === path));
  const main = ownMains.length === 1 ? ownMains[0]! : null;
  const make = makePlan(files, main);

  const isUnit = (file: BuildFile): boolean =>
    cUnits.includes(file) || (fileKind(file.path) === 'assembly' && !isNamed(file.path));
  const folders = includeFolders(sources);
  const data = files.filter(({ path }) => isReadableByProgram(path));
  const workingFolder = make?.folder ?? likelyWorkingFolder(main ?? '', sources, data);
  return {
    main,
    units: files.filter(isUnit),
    spares: files.filter((file) => fileKind(file.path) === 'c' && !isUnit(file)),
    sources,
    make,
    flagsOf(path) {
      const { macros = [], folders: first = [] } = make?.flagsOf(path) ?? {};
      return { macros, folders: [...new Set([...first, ...folders])] };
    },
    workingFolder,
    dataFiles: data.map(({ path, text }) => ({ path: relativeTo(workingFolder, path), text })),
  };
}
