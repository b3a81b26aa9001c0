/** Grades a class on several workers. One that is stuck or crashes is replaced. */
import { listOf } from '../../format';
import { LIMITS } from '../../limits';
import { UserError, type SourceFile } from '../../project';
import { quote } from '../../project/errors';
import type { Exercise } from '../format/exercise';
import { ownFiles } from '../format/work';
import { STOPPED, UNREAD, notGraded, type Grade, type Row } from '../results';
import type { Candidate } from './find-submissions';
import { isEnvelope, type SubmittedFiles } from './read-submission';

/** What a grader is about to do. Each has a limit on the wall clock. */
export type Activity = 'compile' | 'run';

/** A worker that calls `gradeFiles`, as its owner sees it. */
export interface Grader {
  grade(files: SourceFile[], onActivity: (activity: Activity) => void): Promise<Grade>;
  /** Ends the worker, whatever it is doing. */
  stop(): void;
}

export interface ClassOptions {
  /** How many graders work at once. */
  workers: number;
  startGrader(): Grader;
  /** Called once for each candidate, in the order in which they finish. */
  onRow(row: Row, index: number): void;
  /** For those that have a row already. */
  isGraded?(index: number): boolean;
  /** Stops the graders. The rows so far are kept. */
  signal?: AbortSignal;
}

/** Extra time, so that a compile function with its own time limit reports first. */
const GRACE_MS = 2000;

const TIMEOUTS: Record<Activity, { ms: number; message: string }> = {
  compile: {
    ms: LIMITS.compileMs + GRACE_MS,
    message: `Compiling took longer than the limit of ${LIMITS.compileMs / 1000} s.`,
  },
  run: {
    ms: LIMITS.checkMs,
    message: `One run took longer than the limit of ${LIMITS.checkMs / 1000} s.`,
  },
};

export const shortMessageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).slice(0, 400);

/**
 * A name is only a claim, so the file or folder that it came in stays beside it. If the two agree,
 * one is enough: the folder's, which may hold an id too, or the name that a file was called after.
 */
function labelOf(source: string, name: string | null, index: number): string {
  if (name === null) return source || `submission ${index + 1}`;
  if (source === '') return name;
  const words = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const claimed = words(name);
  const agrees = claimed.length > 0 && claimed.every((word) => words(source).includes(word));
  if (!agrees) return `${name} (${source})`;
  return isEnvelope(source) ? name : source;
}

/** Rejects if one of the job's activities takes too long. Its owner then ends the worker. */
export function withinTimeLimits<T>(
  job: (onActivity: (activity: Activity) => void) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let abort = (): void => {};
  return new Promise<T>((resolve, reject) => {
    abort = () => reject(new Error('Grading was stopped.'));
    signal?.addEventListener('abort', abort);
    const onActivity = (activity: Activity): void => {
      const { ms, message } = TIMEOUTS[activity];
      clearTimeout(timer);
      timer = setTimeout(() => reject(new UserError(message)), ms);
    };
    job(onActivity).then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  });
}

/** Keeps no row and holds one submission for each worker, so memory does not grow with the class. */
export async function gradeClass(
  exercise: Exercise,
  candidates: readonly Candidate[],
  { workers, startGrader, onRow, isGraded, signal }: ClassOptions,
): Promise<void> {
  const queue = candidates.entries();

  async function lane(): Promise<void> {
    let grader: Grader | undefined;

    async function grade({ files }: SubmittedFiles): Promise<Grade> {
      if (ownFiles(exercise, files).length === 0)
        return notGraded(exercise, UNREAD, 'It holds no file that a student may edit.');
      try {
        const current = (grader ??= startGrader());
        return await withinTimeLimits((onActivity) => current.grade(files, onActivity), signal);
      } catch (error) {
        grader?.stop();
        grader = undefined;
        const prefix = error instanceof UserError ? '' : 'Grading it failed: ';
        return notGraded(exercise, STOPPED, prefix + shortMessageOf(error));
      }
    }

    async function rowOf({ source, read, ...found }: Candidate, index: number): Promise<Row> {
      let work: SubmittedFiles | undefined;
      let result: Grade;
      try {
        work = read();
        result = await grade(work);
      } catch (error) {
        result = notGraded(exercise, UNREAD, shortMessageOf(error));
      }
      const { leftOut = [], ...graded } = result;
      const madeFor = work?.exercise ?? exercise.id;
      const notes = [
        ...(madeFor === exercise.id ? [] : [`It was made for ${quote(madeFor)}.`]),
        ...(found.notes ?? []),
        ...(work?.notes ?? []),
        ...(leftOut.length > 0 ? [`Passed over ${listOf(leftOut)}, which no check builds.`] : []),
      ];
      const submission = labelOf(source, work?.name ?? null, index);
      const student = { source, name: work?.name ?? null, owners: found.owners ?? [] };
      return { ...graded, submission, student, note: notes.join(' ') || null };
    }

    try {
      for (const [index, candidate] of queue) {
        if (signal?.aborted) return;
        if (isGraded?.(index)) continue;
        const row = await rowOf(candidate, index);
        if (!signal?.aborted) onRow(row, index);
      }
    } finally {
      grader?.stop();
    }
  }

  await Promise.all(Array.from({ length: Math.max(1, workers) }, lane));
}
