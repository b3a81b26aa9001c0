/**
 * Exercises, submissions and grades. Nothing here loads the compiler or the machine, so a page's
 * main thread can import it. What runs programs is in ./grading.
 */
export { CheckSchema, type Check, type Expectations } from './format/check';
export {
  ANSWER_FILE,
  EXERCISE_KINDS,
  PANELS,
  answerIn,
  draftExercise,
  exerciseId,
  exerciseProject,
  handout,
  hasFile,
  isLocked,
  isProgramFile,
  parseExercise,
  type Exercise,
  type ExerciseKind,
  type Panel,
} from './format/exercise';
export { exerciseFromFolder, exerciseToFolder, exerciseZip } from './format/folder';
export * from './format/sharing';
export { addTestFiles, removeTestFile } from './format/test-files';
export { snapshotAt, workOf } from './format/work';

export { findSubmissions, submissionsInText, type Candidate } from './class/find-submissions';
export { gradeClass, type Activity, type Grader } from './class/grade-class';
export { packClass, unpackClass } from './class/saved-class';

export { BYTE_ORDER_MARK, csvHeader, csvRow, gradesCsv } from './csv';
export { commonFailures, allFailForOneReason } from './results';
export type { CheckResult, CommonFailure, CheckFailure, Grade, FailurePoint, Row } from './results';
