/** The ways into an exercise: as a lesson of the course, or as a teacher's handout. */
import { exerciseLink, type Exercise } from '../../../classroom';
import { LESSONS, carriedInto } from '../../../content/lessons';
import { lessonLink } from '../../../project';
import { openExample } from '../../state/navigation';
import { notices } from '../../state/notices.svelte';
import { beginExercise } from './exercise-session.svelte';
import { forgetHandout, handoutKey, storeHandout, lessonKey, progressAt } from './progress';

export function openLesson(lesson: Exercise): Promise<void> {
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];
  return beginExercise(lesson, {
    key: lessonKey(lesson),
    fragment: lessonLink('', lesson.id),
    carried: carriedInto(lesson, (base) => progressAt(lessonKey(base)).value.passedFiles),
    next: next && { title: next.title, open: () => void openLesson(next) },
  });
}

export function openHandout(exercise: Exercise): Promise<void> {
  storeHandout(exercise);
  return beginExercise(exercise, {
    key: handoutKey(exercise),
    fragment: exerciseLink('', exercise),
    remove: () => removeHandout(exercise),
  });
}

function removeHandout(exercise: Exercise): void {
  const progress = progressAt(handoutKey(exercise));
  const before = progress.value;
  forgetHandout(exercise);
  // Left in the address, its link would bring it back at the next reload.
  void openExample();
  const undo = (): void => {
    progress.update(before);
    void openHandout(exercise);
  };
  notices.info(`“${exercise.title}” and your work on it were removed from Lessons.`, {
    label: 'Undo',
    run: undo,
  });
}
