/** Which of a project's files make up its program. */

import { fileKind, isCFile } from '../file-kinds';
import { choosesAssembly } from '../format';
import { baseName, folderOf, foldersAbove, resolveDots } from '../paths';
import type { Project, SourceFile } from '../project';
import { outline, type Outline } from './outline';

export interface BuildFile extends SourceFile {
  /** A spare file is linked only if nothing else will do, and a required one always. */
  role?: 'spare' | 'required';
  /** It is compiled without `__x86_64__`, if the program builds in that way. */
  prefersPortable?: boolean;
}

/** Every folder of the project, with its trailing slash; the top, as `''`, comes first. */
export function includeFolders(files: readonly BuildFile[]): string[] {
  return [...new Set(['', ...withoutSpares(files).flatMap((file) => foldersAbove(file.path))])];
}

/** The paths among `files` that the `includers` name, searched for as the compiler would. */
function includedPaths(includers: Outline[], files: readonly SourceFile[]): Set<string> {
  const paths = new Set(files.map((file) => file.path));
  const names = new Set([...paths].filter(isC).map(baseName));
  const folders = includeFolders(files);
  const included = new Set<string>();
  for (const { file, includes } of includers) {
    for (const name of new Set(includes.filter((path) => names.has(baseName(path))))) {
      const candidates = [folderOf(file.path), ...folders].map((folder) =>
        resolveDots(folder + name),
      );
      const found = candidates.find((path) => paths.has(path));
      if (found !== undefined && found !== file.path) included.add(found);
    }
  }
  return included;
}

function isC(path: string): boolean {
  return path.endsWith('.c');
}

function mainsOf(outlines: Outline[]): string[] {
  return outlines.flatMap(({ file, definesMain }) =>
    definesMain && isC(file.path) ? [file.path] : [],
  );
}

/** The paths of the .c files that define `main`. With more than one, the user must choose. */
export function filesDefiningMain(files: readonly SourceFile[]): string[] {
  return mainsOf(outline(files));
}

/** Tells whether a line such as `#include` or `#define` in a C file names a file. */
export function isNamedByDirective(files: readonly SourceFile[]): (path: string) => boolean {
  const names = files
    .filter(({ path }) => isCFile(path) || fileKind(path) === 'assembly')
    .flatMap(({ text }) => text.match(/^[ \t]*(#[ \t]*(include|embed|define)|\.include).*/gm) ?? [])
    .flatMap((line) => line.split(/["<>]/).map(baseName));
  const named = new Set(names);
  return (path) => named.has(baseName(path));
}

/** What the compiler is given. The files with another `main` than that of `entry` are spare. */
export function filesToBuild(project: Pick<Project, 'files' | 'entry' | 'usesOnlyC'>): BuildFile[] {
  const isNamed = project.usesOnlyC ? isNamedByDirective(project.files) : () => true;
  const used = project.files.filter(({ path }) => isCFile(path) || isNamed(path));
  const prefersPortable = project.usesOnlyC && choosesAssembly(used);
  const files = prefersPortable ? used.map((file) => ({ ...file, prefersPortable })) : used;
  const { entry } = project;
  if (entry === null) return files;
  const outlines = outline(files);
  const mains = mainsOf(outlines);
  if (!mains.includes(entry)) return files;
  const isRival = (path: string): boolean => path !== entry && mains.includes(path);
  // A test may rename main with a macro and then include the file that it tests.
  const needed = includedPaths(
    outlines.filter(({ file }) => !isRival(file.path)),
    files,
  );
  return files.map((file) =>
    isRival(file.path) && !needed.has(file.path) ? { ...file, role: 'spare' } : file,
  );
}

const withoutSpares = (files: readonly BuildFile[]): BuildFile[] =>
  files.filter(({ role }) => role !== 'spare');

/** The .c files to hand to a compiler: those that are not spare, and that no other file includes. */
export function translationUnits(given: readonly BuildFile[]): BuildFile[] {
  const files = withoutSpares(given);
  const included = includedPaths(outline(files), files);
  return files.filter(({ path }) => isC(path) && !included.has(path));
}

/**
 * What `gcc main.c` would look for beside each file. A header too many does no harm, so conditions
 * are ignored for those. A .c file too many would be compiled.
 */
export function quotedIncludes(files: readonly SourceFile[]): { from: string; name: string }[] {
  return outline(files).flatMap(({ file, includes, quoted }) =>
    quoted
      .filter((name) => !isC(name) || includes.includes(name))
      .map((name) => ({ from: file.path, name })),
  );
}
