/** A thread that compiles and runs submissions. Its owner keeps the time, and may end it. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Activity, Exercise, Grade } from '../classroom';
import { gradeFiles, type CompileFiles } from '../classroom/grading';
import { Compiler } from '../compiler';
import type { SourceFile } from '../project';
import { TOOLCHAIN } from './paths';
import { readToolchain } from './toolchain';

export type GraderMessage = Activity | Grade;

const exercise = workerData as Exercise;
const compiler = new Compiler(await readToolchain(TOOLCHAIN));
const compile: CompileFiles = async (files) => compiler.build(files);
const post = (message: GraderMessage): void => parentPort!.postMessage(message);

parentPort!.on('message', async (files: SourceFile[]) =>
  post(await gradeFiles(exercise, files, compile, post)),
);
