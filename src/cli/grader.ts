/** The owner's end of a grader's thread. */
import { Worker } from 'node:worker_threads';
import type { Exercise, Grade, Grader } from '../classroom';
import { isUnavailable } from '../compiler';
import type { GraderMessage } from './grader-worker';

/** A thread that is refused its memory, for one, is no student's fault and must not become a grade. */
export function startGrader(exercise: Exercise, onUnavailable: (error: Error) => void): Grader {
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
  worker.on('error', (error) => (isUnavailable(error) ? onUnavailable(error) : die(error)));
  worker.on('exit', () => die(new Error('The worker ended.')));

  return {
    grade: (files, onActivity) =>
      new Promise<Grade>((resolve, reject) => {
        if (death) return reject(death);
        fail = reject;
        listen = (message) =>
          typeof message === 'string' ? onActivity(message) : resolve(message);
        worker.postMessage(files);
      }),
    stop() {
      listen = () => {};
      void worker.terminate();
    },
  };
}
