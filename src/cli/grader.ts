/** The owner's end of a grader's thread. */
import { Worker } from 'node:worker_threads';
import { withinTimeLimits, type Activity, type Exercise, type Grader } from '../classroom';
import { isUnavailable } from '../compiler';
import { UserError } from '../project';
import type { GraderJob, GraderMessage } from './grader-worker';

interface GraderThread extends Grader {
  runSolution(onActivity: (activity: Activity) => void): Promise<Exercise>;
}

/** A thread that is refused its memory, for one, is no student's fault and must not become a grade. */
export function startGrader(
  exercise: Exercise,
  onUnavailable?: (error: Error) => void,
): GraderThread {
  const worker = new Worker(new URL('./grader-worker.js', import.meta.url), {
    workerData: exercise,
    // Whatever the toolchain may print must stay out of the CSV.
    stdout: true,
  });
  worker.stdout.resume();
  let listen: (message: GraderMessage) => void = () => {};
  let fail: (error: Error) => void = () => {};
  let death: Error | null = null;
  const die = (error: Error): void => fail((death ??= error));
  worker.on('message', (message: GraderMessage) => listen(message));
  worker.on('error', (error) =>
    onUnavailable && isUnavailable(error) ? onUnavailable(error) : die(error),
  );
  worker.on('exit', () => die(new Error('The worker ended.')));

  const ask = <T>(job: GraderJob, onActivity: (activity: Activity) => void): Promise<T> =>
    new Promise<T>((resolve, reject) => {
      if (death) return reject(death);
      fail = reject;
      listen = (message) => {
        if (typeof message === 'string') onActivity(message);
        else if ('refusal' in message) reject(new UserError(message.refusal));
        else resolve(message.result as T);
      };
      worker.postMessage(job);
    });
  return {
    grade: ask,
    runSolution: (onActivity) => ask('solution', onActivity),
    stop() {
      listen = () => {};
      void worker.terminate();
    },
  };
}

/** The exercise, with what its checks take from the solution written out. */
export function withSolutionRun(exercise: Exercise): Promise<Exercise> {
  const grader = startGrader(exercise);
  return withinTimeLimits(grader.runSolution).finally(grader.stop);
}
