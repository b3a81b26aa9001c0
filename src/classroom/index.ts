/**
 * Exercises, submissions and grades. Nothing here loads the compiler or the machine, so a page's
 * main thread can import it. What runs programs is in ./grading, and marks are in ./gradebook.
 */
export { CheckSchema, pointsFor, type Check, type Expectations } from './format/check';
export { designFixedBy } from './format/design';
export {
  ANSWER_FILE,
  EXERCISE_KINDS,
  PANELS,
  answerIn,
  exerciseId,
  exerciseProject,
  hasFile,
  isLocked,
  isProgramFile,
  parseExercise,
  type Exercise,
  type ExerciseKind,
  type Panel,
} from './format/exercise';
export { exerciseFromFolder, exerciseToFolder, exerciseZip } from './format/folder';
export { checkedHandout, handout, handoutNeedsRun, hiddenTestsInStarter } from './format/handout';
export * from './format/sharing';
export {
  addTestFiles,
  draftExercise,
  moveToTests,
  otherPrograms,
  removeTestFile,
} from './format/test-files';
export { ownFiles, snapshotAt, workOf } from './format/work';

export {
  findSubmissions,
  oneSubmission,
  submissionsInText,
  type Candidate,
} from './class/find-submissions';
export type { SubmittedFiles } from './class/read-submission';
export { gradeClass, withinTimeLimits, type Activity, type Grader } from './class/grade-class';

export { commonFailures, allFailForOneReason, isUnread } from './results';
export type { CheckResult, CommonFailure, CheckFailure, Grade, FailurePoint, Row } from './results';
