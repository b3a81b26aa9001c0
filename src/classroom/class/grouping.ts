/** Clues to which files belong to the same student. */
import { functionsDefinedIn, type LazyEntry } from '../../project';
import { isLocked, type Exercise } from '../format/exercise';
import { textOf } from './read-submission';

/** A function with external linkage, defined from the start of a line. */
const DEFINITION = /^(?!static\b)(?:\w[\w \t*]{0,80}[ \t*])?(\w{1,80}) ?\([^;{}]{0,400}\)\s*\{/gm;

export function addTo<T>(groups: Map<string, T[]>, key: string, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The files at the top, and those of each folder with paths relative to it. */
export function byFolder(entries: readonly LazyEntry[]): {
  files: LazyEntry[];
  folders: Map<string, LazyEntry[]>;
} {
  const files: LazyEntry[] = [];
  const folders = new Map<string, LazyEntry[]>();
  for (const entry of entries) {
    const slash = entry.path.indexOf('/');
    if (slash < 0) files.push(entry);
    else
      addTo(folders, entry.path.slice(0, slash), { ...entry, path: entry.path.slice(slash + 1) });
  }
  return { files, folders };
}

/** Files that define the same function cannot be one program, so they are different students'. */
export function defineSameFunction(files: readonly LazyEntry[]): boolean {
  if (files.length < 2) return false;
  const defined = new Set<string>();
  for (const file of files) {
    const names = definitionsIn(file);
    if (names.some((name) => defined.has(name))) return true;
    for (const name of names) defined.add(name);
  }
  return false;
}

/** A C file is a stray if it has none of the functions that students are asked to write. */
export function mayBeWork(exercise: Exercise, file: LazyEntry): boolean {
  const asked = exercise.starter
    .filter(({ path }) => !isLocked(exercise, path))
    .flatMap((given) => [...functionsDefinedIn(given)]);
  const defined = definitionsIn(file);
  return asked.length === 0 || defined.length === 0 || defined.some((name) => asked.includes(name));
}

function definitionsIn(file: LazyEntry): string[] {
  try {
    return [...textOf(file).matchAll(DEFINITION)].map(([, name]) => name!);
  } catch {
    return [];
  }
}
