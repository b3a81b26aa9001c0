/** Runs checks. The page compiles for it, measures the time, and may terminate it. */
import { expose } from 'comlink';
import type { Activity, Exercise, Grade } from '../../../classroom';
import {
  gradeFiles,
  proposeChecks,
  withSolutionFacts,
  type CompileFiles,
} from '../../../classroom/grading';
import type { SourceFile } from '../../../project';

let job: { exercise: Exercise; compile: CompileFiles; onActivity(activity: Activity): void };

const api = {
  prepare(
    exercise: Exercise,
    compile: CompileFiles,
    onActivity: (activity: Activity) => void,
  ): void {
    job = { exercise, compile, onActivity };
  },
  grade: (files: SourceFile[]): Promise<Grade> =>
    gradeFiles(job.exercise, files, job.compile, job.onActivity),
  runSolution: (): Promise<Exercise> => withSolutionFacts(job.exercise, job.compile),
  propose: (): ReturnType<typeof proposeChecks> => proposeChecks(job.exercise, job.compile),
};

export type ChecksWorker = typeof api;
expose(api);
