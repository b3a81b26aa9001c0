/** What the operands of `grade` name: an exercise, and the submissions to it. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  findSubmissions,
  oneSubmission,
  openExercise,
  readExercise,
  submissionsInText,
} from '../classroom';
import type { Candidate, Exercise } from '../classroom';
import { LESSONS, findLesson } from '../content/lessons';
import { LIMITS } from '../limits';
import { UserError, readLink, type LazyEntry } from '../project';
import { quote } from '../project/errors';
import { readFile } from './sources';

const isLink = (operand: string): boolean =>
  /^\s*<?(https?:|file:)|#/.test(operand) && !existsSync(operand);

function entryAt(path: string, name: string): LazyEntry {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  return { path: name, size, read: () => readFile(path, LIMITS.classBytes) };
}

/** Symbolic links are not followed: a student's could lead to the solution, or round in a circle. */
function entriesIn(folder: string, prefix = ''): LazyEntry[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, name] = [join(folder, entry.name), prefix + entry.name];
    if (entry.name.startsWith('.')) return [];
    if (entry.isFile()) return entryAt(path, name);
    if (!entry.isDirectory()) return [];
    try {
      const inside = entriesIn(path, `${name}/`);
      if (inside.length > 0) return inside;
    } catch {
      // Treated as empty, so that the rest of the class is still graded.
    }
    // Its owner handed in nothing, and should still have a row.
    return { path: `${name}/nothing`, size: 0, read: () => new Uint8Array() };
  });
}

const entriesAt = (path: string): LazyEntry[] =>
  statSync(path).isDirectory() ? entriesIn(path) : [entryAt(path, basename(path))];

function builtIn(id: string): Exercise {
  const lesson = findLesson(id);
  if (lesson) return lesson;
  const ids = LESSONS.map((each) => each.id).join(', ');
  throw new UserError(`${quote(id)} is not a file, a folder or a built-in exercise (${ids}).`);
}

/** What is guessed in reading it is added to `notes`. */
export function exerciseAt(operand: string, notes: string[]): Exercise {
  if (existsSync(operand)) return readExercise(entriesAt(operand), notes);
  if (!isLink(operand)) return builtIn(operand);
  const link = readLink(operand);
  if (link.kind === 'lesson') return builtIn(link.id);
  if (link.kind !== 'exercise') throw new UserError('This link does not hold an exercise.');
  return openExercise(link);
}

export function submissionsAt(exercise: Exercise, operand: string, isOne: boolean): Candidate[] {
  try {
    if (existsSync(operand)) {
      const found = findSubmissions(exercise, entriesAt(operand), operand);
      // Two folders of work are more likely one student's two versions than a class.
      const isVersions = isOne && found.length === 2 && !found[0]!.owners;
      return isVersions ? [oneSubmission(exercise, entriesAt(operand), operand)] : found;
    }
    const found = isLink(operand) ? submissionsInText(operand) : [];
    if (found.length > 0) return found;
    throw new UserError('There is no such file or folder, and it is not a link to a submission.');
  } catch (error) {
    const read = (): never => {
      throw error;
    };
    return [{ source: operand.slice(0, 200), read }];
  }
}
