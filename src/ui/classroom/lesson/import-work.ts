import { ownFiles, workOf, type SubmittedFiles } from '../../../classroom';
import { listOf } from '../../../format';
import { UserError, checkSourceLimits } from '../../../project';
import { quote } from '../../../project/errors';
import { mergeBy } from '../merge-by';
import type { ExerciseSession } from './exercise-session.svelte';

/** A hand-in is the whole of the work. Other files join what is there. */
export function importWork(session: ExerciseSession, work: SubmittedFiles): void {
  const { exercise } = session;
  if (work.exercise && work.exercise !== exercise.id)
    throw new UserError(
      `This was handed in for ${quote(work.exercise)}, which is another exercise.`,
    );
  const own = ownFiles(exercise, work.files);
  if (own.length === 0)
    throw new UserError('There is no file here that you may edit in this exercise.');
  const files = work.exercise ? workOf(exercise, own) : mergeBy('path', session.files, own);
  checkSourceLimits(files);
  const names = listOf(own.map(({ path }) => path));
  const notes = (work.notes ?? []).map((note) => note.replace(/^Graded/, 'Took'));
  session.takeWork(files, [`Imported ${names}.`, ...notes].join(' '));
}
