/** Opens a student's work for a teacher to read and step through. */
import { exerciseProject, isLocked, snapshotAt, submissionLink, workOf } from '../../../classroom';
import type { Exercise, Row, Submission } from '../../../classroom';
import { LESSONS } from '../../../content/lessons';
import { newProject, type SourceFile } from '../../../project';
import { workspace } from '../../state/workspace.svelte';
import { Draft } from '../author/draft.svelte';
import { receivedHandouts } from '../lesson/progress';
import { atStart, openWithPane } from '../open-with-pane';
import { sidePane } from '../side-pane.svelte';
import { gradebook } from './gradebook.svelte';
import ReviewPane from './ReviewPane.svelte';
import SubmissionPane from './SubmissionPane.svelte';

/** All that the pane needs, since the class may be cleared or graded again while it is open. */
export interface Review {
  exercise: Exercise;
  row: Row;
  files: SourceFile[];
}

/** The teacher's copies that this browser has without being given a file. */
export const ownExercises = (): Exercise[] =>
  Draft.all().flatMap(({ exercise }) => exercise.value ?? []);

/** At the moment when `check` fails or, without one, as the student would run it. */
export function openReview(review: Review, check: number | null): Promise<void> {
  const { exercise, row, files } = review;
  const moment = check !== null && row.checks[check]?.failure?.moment;
  const snapshot = moment
    ? snapshotAt(exercise, files, check, moment)
    : atStart(exerciseProject(exercise, workOf(exercise, files)), exercise.panel);
  if (gradebook.visited) gradebook.visited = { ...gradebook.visited, check };
  sidePane.isFolded = false;
  const options = { isOnlyToRead: true, fragment: '' };
  const onJump = (index: number): void => void openReview(review, index);
  const opening = openWithPane(ReviewPane, { review, check, onJump }, snapshot, options);
  showOwnFile(exercise);
  return opening;
}

/** A submission has no locked files, so it runs only if its exercise is in this browser. */
export async function openSubmission(submission: Submission): Promise<void> {
  await gradebook.restored;
  const known = [gradebook.exercise, ...ownExercises(), ...receivedHandouts(), ...LESSONS];
  const exercise = known.find((each) => each?.id === submission.exercise) ?? null;
  const project = exercise
    ? exerciseProject(exercise, workOf(exercise, submission.files))
    : newProject(submission.name, submission.files);
  sidePane.isFolded = false;
  const opening = openWithPane(SubmissionPane, { submission, exercise }, atStart(project, null), {
    isOnlyToRead: true,
    fragment: submissionLink('', submission),
    start: exercise ? 'run' : null,
  });
  if (exercise) showOwnFile(exercise);
  return opening;
}

function showOwnFile(exercise: Exercise): void {
  const own = workspace.project.files.find(({ path }) => !isLocked(exercise, path));
  if (own) workspace.activePath = own.path;
}
