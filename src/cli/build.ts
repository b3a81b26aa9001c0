import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { watched, type Compilation } from '../compiler';
import type { SourceFile } from '../project';

/** Builds once, within the limit on compile time. That starts when the worker says it is ready. */
export async function build(files: SourceFile[]): Promise<Compilation> {
  const worker = new Worker(new URL('./compiler-worker.js', import.meta.url), {
    workerData: files,
  });
  const stop = (): void => void worker.terminate();
  const messages = on(worker, 'message');
  await messages.next();
  const reply = messages.next().then(({ value: [compilation] }) => compilation as Compilation);
  return watched(reply, stop).finally(stop);
}
