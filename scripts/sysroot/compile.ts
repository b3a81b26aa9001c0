/** Compiles C files on all cores, and keeps each object until what it is made from changes. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Tree } from './tree';

const CACHE = '.generated/objects';
/** Each has its own instance of LLVM, which takes about 200 MB. */
const MAX_WORKERS = 4;
const FILES_PER_WORKER = 20;
/** A change to one of these may change any object. */
const COMPILER_FILES = [
  'node_modules/@yowasp/clang/package.json',
  'scripts/sysroot/compile-worker.ts',
  'scripts/sysroot/variadic-slots.ts',
];

export interface Job {
  /** The name of the object. */
  name: string;
  source: string;
  flags: string[];
}

export interface Batch {
  /** What the build says that it is compiling. */
  title: string;
  /** The sources and every header. Clang finds them under SYSROOT. */
  files: Tree;
  jobs: Job[];
}

export interface WorkerData {
  module: WebAssembly.Module;
  files: Tree;
  jobs: (Job & { output: string })[];
  /** Shared by the workers: the position of the next job. */
  next: Int32Array;
}

export async function compileAll(module: WebAssembly.Module, batch: Batch): Promise<Tree> {
  const { title, files } = batch;
  const folder = `${CACHE}/${title.replace(/\W/g, '-')}`;
  const common = createHash('sha256');
  for (const path of COMPILER_FILES) common.update(readFileSync(path));
  for (const [path, data] of Object.entries(files)) {
    if (!path.endsWith('.c')) common.update(path).update(data);
  }
  const jobs = batch.jobs.map((job) => {
    const key = common.copy().update(JSON.stringify(job)).update(files[job.source]!).digest('hex');
    return { ...job, output: `${folder}/${key}.o` };
  });

  mkdirSync(folder, { recursive: true });
  const missing = jobs.filter(({ output }) => !existsSync(output));
  if (missing.length > 0) {
    console.error(`Compiling ${title}: ${missing.length} of ${jobs.length} files`);
    await runWorkers({
      module,
      files,
      jobs: missing,
      next: new Int32Array(new SharedArrayBuffer(4)),
    });
  }
  const outputs = new Set(jobs.map(({ output }) => output));
  for (const name of readdirSync(folder)) {
    if (!outputs.has(`${folder}/${name}`)) rmSync(`${folder}/${name}`);
  }
  return Object.fromEntries(jobs.map(({ name, output }) => [name, readFileSync(output)]));
}

async function runWorkers(workerData: WorkerData): Promise<void> {
  const wanted = Math.ceil(workerData.jobs.length / FILES_PER_WORKER);
  const count = Math.min(wanted, availableParallelism(), MAX_WORKERS);
  const errors: string[] = [];
  const run = (): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const argv = ['scripts/sysroot/compile-worker.ts'];
      new Worker('./scripts/run-typescript.js', { argv, workerData })
        .on('message', (error: string) => errors.push(error))
        .on('error', reject)
        .on('exit', resolve);
    });
  await Promise.all(Array.from({ length: count }, run));
  if (errors.length > 0) throw new Error(errors.join('\n'));
}
