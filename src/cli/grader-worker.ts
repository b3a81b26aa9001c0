/** A thread that compiles and runs submissions. Its owner measures the time, and may end it. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Activity, Exercise, Grade } from '../classroom';
import { gradeFiles, withSolutionFacts, type CompileFiles } from '../classroom/grading';
import { Compiler } from '../compiler';
import { UserError, type SourceFile } from '../project';
import { TOOLCHAIN } from './paths';
import { readToolchain } from './toolchain';

/** Files to grade, or a request for the exercise with the results of its solution filled in. */
export type GraderJob = SourceFile[] | 'solution';
export type GraderMessage = Activity | { result: Grade | Exercise } | { refusal: string };

const exercise = workerData as Exercise;
const compiler = new Compiler(await readToolchain(TOOLCHAIN));
const compile: CompileFiles = async (files) => compiler.build(files);
const post = (message: GraderMessage): void => parentPort!.postMessage(message);

parentPort!.on('message', async (job: GraderJob) => {
  try {
    const result = await (job === 'solution'
      ? withSolutionFacts(exercise, compile, post)
      : gradeFiles(exercise, job, compile, post));
    post({ result });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    post({ refusal: error.message });
  }
});
