/** Turns what was dropped (loose files, folders and zips, in any mix) into one list of files. */

import { fileKind, isCFile } from '../file-kinds';
import { baseName, commonFolder, folderOf, isMacMetadata, normalizePath } from '../paths';
import { listZip, type FileEntry, type LazyEntry } from './zip';

export function isSource(path: string): boolean {
  return /\.[ch]$/i.test(path);
}

/** What `#include` may name: sources, and the usual names of tables and other pieces of C. */
export function isIncludable(path: string): boolean {
  return isCFile(path) || fileKind(path) === 'assembly';
}

export function isZip(path: string): boolean {
  return /\.zip$/i.test(path);
}

/** A zip in a folder of sources is a copy of them, made to hand in, and stays closed. */
export function isZipToOpen(path: string, paths: readonly string[]): boolean {
  if (!isZip(path)) return false;
  const folder = folderOf(path);
  return folder === '' || !paths.some((other) => isSource(other) && other.startsWith(folder));
}

export function gather(entries: readonly (FileEntry | LazyEntry)[]): LazyEntry[] {
  const given = entries
    .map((entry) => ({
      ...('bytes' in entry ? { size: entry.bytes.length, read: () => entry.bytes } : entry),
      path: normalizePath(entry.path),
    }))
    .filter(({ path }) => !isMacMetadata(path));
  const paths = given.map(({ path }) => path);

  return given.flatMap((entry) => {
    if (!isZipToOpen(entry.path, paths)) return [entry];
    const inside = listZip(entry.read());
    // The zip's own top folder would keep its files apart from those dropped with it.
    const top = given.length > 1 ? commonFolder(inside.map(({ path }) => path)) : '';
    const place = given.length > 1 ? folderOf(entry.path) : '';
    return inside.map((file) => ({ ...file, path: place + file.path.slice(top.length) }));
  });
}

/** A name for the project: that of the zip, the folder or the first source file. */
export function suggestName(entries: readonly { path: string }[]): string {
  const paths = entries.map(({ path }) => normalizePath(path)).filter((p) => !isMacMetadata(p));
  const folder = paths.length > 1 ? baseName(commonFolder(paths).slice(0, -1)) : '';
  if (folder !== '' && folder !== '..') return folder;
  const file = paths.find(isZip) ?? paths.find(isSource) ?? '';
  return baseName(file).replace(/\.\w+$/, '') || 'Imported';
}
