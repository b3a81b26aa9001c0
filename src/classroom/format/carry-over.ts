/** Moves a student's work onto a starter that the teacher has changed. */
import { diff3Merge } from 'node-diff3';
import type { SourceFile } from '../../project';
import { hasFile, isLocked, type Exercise } from './exercise';

export interface CarriedWork {
  files: SourceFile[];
  /** The files in which both changed the same lines. There the student's lines were kept. */
  clashes: string[];
  /** The files that the student had edited, and that are now locked. */
  locked: string[];
}

const textIn = (files: readonly SourceFile[], path: string): string | undefined =>
  files.find((file) => file.path === path)?.text;

/** The files that one starter has and the other has not, or has otherwise. */
export function starterChanges(old: Exercise, current: Exercise): string[] {
  const paths = new Set([...current.starter, ...old.starter].map(({ path }) => path));
  return [...paths].filter((path) => textIn(old.starter, path) !== textIn(current.starter, path));
}

export function carryOver(
  old: Exercise,
  current: Exercise,
  work: readonly SourceFile[],
): CarriedWork {
  const edited = work.filter(
    ({ path, text }) => !isLocked(old, path) && text !== textIn(old.starter, path),
  );
  const carried: CarriedWork = { files: [], clashes: [], locked: [] };
  for (const { path, text } of current.starter) {
    const own = textIn(edited, path);
    const isKept = own !== undefined && !isLocked(current, path);
    if (own !== undefined && !isKept) carried.locked.push(path);
    const [mine, base, theirs] = [isKept ? own : text, textIn(old.starter, path) ?? '', text];
    const regions = diff3Merge(mine.split('\n'), base.split('\n'), theirs.split('\n'));
    if (regions.some(({ conflict }) => conflict)) carried.clashes.push(path);
    const lines = regions.flatMap(({ ok, conflict }) => ok ?? conflict!.a);
    carried.files.push({ path, text: lines.join('\n') });
  }
  carried.files.push(...edited.filter(({ path }) => !hasFile(current.starter, path)));
  return carried;
}
