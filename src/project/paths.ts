import { quote, UserError } from './errors';

const PATH_RULES: [broken: (path: string) => boolean, reason: string][] = [
  [(path) => path === '', 'is empty'],
  // What Linux allows for one name, so that every project can be exported.
  // Not `utf8` from bytes.ts, which would bring fflate into the page's first download.
  [(path) => new TextEncoder().encode(path).length > 255, 'is longer than 255 bytes'],
  [(path) => /[\p{Cc}\p{Cs}]/u.test(path), 'contains a control character'],
  [(path) => path.includes('\\'), 'contains a backslash; separate folders with /'],
  [(path) => /^([a-z]:)?\//i.test(path), 'is absolute; it must be relative to the project'],
  [(path) => path.split('/').includes('..'), 'leaves the project with ..'],
  [(path) => path.split('/').some((part) => /^(\.|\s*)$/.test(part)), 'has an empty part'],
];

/** Why a path cannot name a file of a project, or null if it can. */
export function pathProblem(path: string): string | null {
  const rule = PATH_RULES.find(([broken]) => broken(path));
  return rule ? `The file name ${quote(path)} ${rule[1]}.` : null;
}

/** Returns the path, or throws a UserError that says what is wrong with it. */
export function validatePath(path: string): string {
  const problem = pathProblem(path);
  if (problem) throw new UserError(problem);
  return path;
}

/** One spelling for paths from Windows (backslashes, drives) and macOS (decomposed accents). */
export function normalizePath(path: string): string {
  return path
    .normalize('NFC')
    .replace(/^[a-z]:[\\/]/i, '')
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.')
    .join('/');
}

/** `a/../b/./c.h` gives `b/c.h`. */
export function resolveDots(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its trailing slash, or empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** Every folder above a path, outermost first: `a/b/c.h` gives `a/` and `a/b/`. */
export function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map((slash) => path.slice(0, slash.index + 1));
}

/** The deepest folder that holds all the paths. */
export function commonFolder(paths: readonly string[]): string {
  const candidates = foldersAbove(paths[0] ?? '');
  return candidates.findLast((folder) => paths.every((path) => path.startsWith(folder))) ?? '';
}

/** What macOS adds to zips and folders without being asked. */
export function isMacMetadata(path: string): boolean {
  return /(^|\/)(__MACOSX(\/|$)|\._|\.DS_Store$)/.test(path);
}

/** Where version control, editors and CMake keep copies of sources, and programs of their own. */
export function isToolFolder(name: string): boolean {
  return /^(\.(?!\.?$)|CMakeFiles$)/.test(name);
}

/** The outermost such folder on a path, or null. */
export function toolFolderOf(path: string): string | null {
  const folders = foldersAbove(path).map((folder) => folder.slice(0, -1));
  return folders.find((folder) => isToolFolder(baseName(folder))) ?? null;
}

/** The path that `wanted` means, which may begin with folders that an import took off. */
export function matchingPath(paths: readonly string[], wanted: string): string | undefined {
  // tests/main.c ends with main.c too, so the longest match is the one that was meant.
  return paths
    .filter((path) => `/${normalizePath(wanted)}`.endsWith(`/${path}`))
    .sort((a, b) => b.length - a.length)[0];
}

/** A project's name as a file name that is harmless on every system, without an extension. */
export function downloadName(name: string): string {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['project'];
  return [...words.join('-')].slice(0, 60).join('');
}
