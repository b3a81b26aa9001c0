/** The page's end of a worker that runs one exercise's checks. */
import { proxy } from 'comlink';
import { gradeClass, handoutNeedsRun } from '../../../classroom';
import type { Activity, Exercise, Grade, Grader } from '../../../classroom';
import type { Proposal } from '../../../classroom/grading';
import type { Compilation } from '../../../compiler';
import { isUnavailable } from '../../../compiler/unavailable';
import { UserError, type SourceFile } from '../../../project';
import { builder } from '../../state/builder.svelte';
import { messageOf } from '../../message-of';
import { Supervised } from '../../workers/supervised';
import type { ChecksWorker } from './checks.worker';

const HEARTBEAT_MS = 5000;
const NOT_LOADED = 'The checks could not be started. Check the connection and try again.';

export class Checker implements Grader {
  readonly #worker = new Supervised<ChecksWorker>(
    new Worker(new URL('./checks.worker.ts', import.meta.url), { type: 'module' }),
  );
  readonly #prepared: Promise<void>;
  readonly #onUnavailable: (error: Error) => void;
  #onActivity: (activity: Activity) => void = () => {};
  #isStopped = false;

  /** A worker or a compiler that cannot be fetched is no student's fault, so it must not become a grade. */
  constructor(exercise: Exercise, onUnavailable: (error: Error) => void = () => {}) {
    this.#onUnavailable = onUnavailable;
    const compile = proxy((files: SourceFile[]) => this.#compile(files));
    const tell = proxy((activity: Activity) => this.#onActivity(activity));
    this.#prepared = this.#worker
      .call((remote) => remote.prepare(exercise, compile, tell))
      .catch(() => this.#giveUp(NOT_LOADED));
  }

  async grade(files: SourceFile[], onActivity: (activity: Activity) => void): Promise<Grade> {
    this.#onActivity = onActivity;
    try {
      await this.#prepared;
      return await this.#worker.call((remote) => remote.grade(files));
    } catch (error) {
      // A UserError is the exercise's fault, as when its solution does not compile.
      const isNotTheirs =
        error instanceof Error && (error.name === 'UserError' || isUnavailable(error));
      if (isNotTheirs) this.#giveUp(messageOf(error));
      throw error;
    } finally {
      this.#onActivity = () => {};
    }
  }

  async propose(): Promise<Proposal> {
    await this.#prepared;
    return this.#worker.call((remote) => remote.propose());
  }

  async runSolution(): Promise<Exercise> {
    await this.#prepared;
    return this.#worker.call((remote) => remote.runSolution());
  }

  stop(): void {
    this.#isStopped = true;
    this.#worker.terminate();
  }

  async #compile(files: SourceFile[]): Promise<Compilation> {
    // The builder times each compile itself. Its download and its queue must not count as well.
    const beat = setInterval(() => this.#onActivity('compile'), HEARTBEAT_MS);
    return builder
      .compile(files)
      .catch((error) => this.#giveUp(messageOf(error)))
      .finally(() => clearInterval(beat));
  }

  #giveUp(message: string): never {
    const error = new UserError(message);
    if (!this.#isStopped) this.#onUnavailable(error);
    throw error;
  }
}

/** The exercise, with what its visible checks take from the solution written out for a handout. */
export async function withSolutionRun(exercise: Exercise, stop?: AbortSignal): Promise<Exercise> {
  if (!handoutNeedsRun(exercise)) return exercise;
  const checker = new Checker(exercise);
  stop?.addEventListener('abort', () => checker.stop());
  return checker.runSolution().finally(() => checker.stop());
}

/** Grades one set of files, as a class of one. Null if `stop` was aborted by its owner. */
export async function checkFiles(
  exercise: Exercise,
  files: SourceFile[],
  stop: AbortController,
): Promise<Grade | null> {
  let grade: Grade | null = null;
  await gradeClass(
    exercise,
    [{ source: '', read: () => ({ files, name: null, exercise: null }) }],
    {
      workers: 1,
      startGrader: () => new Checker(exercise, (error) => stop.abort(error)),
      onRow: (row) => (grade = row),
      signal: stop.signal,
    },
  );
  if (stop.signal.reason instanceof UserError) throw stop.signal.reason;
  return grade;
}
