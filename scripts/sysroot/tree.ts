/** Files in memory, by path. */
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { filesUnder } from '../stale.js';

export type Tree = Record<string, Uint8Array>;

export function readTree(folder: string): Tree {
  const entries = filesUnder(folder).map((path) => [
    relative(folder, path).replaceAll('\\', '/'),
    readFileSync(path),
  ]);
  return Object.fromEntries(entries);
}

export function inFolder(folder: string, tree: Tree): Tree {
  return Object.fromEntries(
    Object.entries(tree).map(([path, data]) => [`${folder}/${path}`, data]),
  );
}

export function matching(pattern: RegExp, tree: Tree): Tree {
  return Object.fromEntries(Object.entries(tree).filter(([path]) => pattern.test(path)));
}
