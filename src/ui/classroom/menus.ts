/** What the Lessons and Teach menus hold at the moment that one is opened. */
import { readExercise, type Exercise } from '../../classroom';
import { COURSE, LESSONS } from '../../content/lessons';
import { reportErrors } from '../report-errors';
import type { MenuGroup, MenuItem } from '../parts/menu';
import { preferences } from '../state/preferences.svelte';
import { workspace } from '../state/workspace.svelte';
import { Draft } from './author/draft.svelte';
import { pickEntries } from './entries';
import { openHandout, openLesson } from './lesson/opening';
import { handoutKey, lessonKey, progressAt, receivedHandouts } from './lesson/progress';

const withPicked =
  (use: (exercise: Exercise) => Promise<void>): (() => void) =>
  () =>
    reportErrors(async () => {
      const entries = await pickEntries({ accept: '.json,.zip' });
      if (entries.length > 0) await use(readExercise(entries));
    });

function exerciseItem(label: string, { kind }: Exercise, key: string, run: () => void): MenuItem {
  const { isPassed, work, answer } = progressAt(key).value;
  const detail = !isPassed && (work || answer !== null) ? 'Started' : undefined;
  return { label, keys: kind, detail, isChecked: isPassed, run };
}

function lessons(): MenuGroup[] {
  const course = COURSE.map(({ title, lessons }) => ({
    heading: title,
    items: lessons.map((lesson) =>
      exerciseItem(
        `${LESSONS.indexOf(lesson) + 1}. ${lesson.title}`,
        lesson,
        lessonKey(lesson),
        () => void openLesson(lesson),
      ),
    ),
  }));
  const received = receivedHandouts().map((exercise) =>
    exerciseItem(exercise.title, exercise, handoutKey(exercise), () => void openHandout(exercise)),
  );
  const fromFile = { label: 'Open an exercise file…', run: withPicked(openHandout) };
  const given = { heading: 'From your teacher', items: [...received, fromFile] };
  // The course alone fills a laptop's screen.
  return received.length > 0 ? [given, ...course] : [...course, given];
}

function teach(): MenuGroup[] {
  const drafts = Draft.all().map((draft) => ({
    label: draft.fields.title || 'Untitled',
    run: () => void draft.openDialog(),
  }));
  const tools: MenuItem[] = [
    {
      label: 'Make an exercise',
      detail: 'From the project that is open',
      run: () => reportErrors(() => Draft.fromProject(workspace.project).openDialog()),
    },
    {
      label: 'Edit an exercise file…',
      detail: 'Your own copy, as a file or a zip',
      run: withPicked((exercise) => Draft.fromExercise(exercise).openDialog()),
    },
    {
      label: 'Grade a class',
      detail: 'Files, folders, a zip or links',
      run: () => reportErrors(async () => (await import('./grade/open-grading')).openGrading()),
    },
  ];
  const presenting: MenuItem = {
    label: 'Presentation mode',
    detail: 'Large type, for a projector',
    isChecked: preferences.isPresenting,
    run: () => (preferences.isPresenting = !preferences.isPresenting),
  };
  return [
    { items: tools },
    ...(drafts.length > 0 ? [{ heading: 'Your exercises', items: drafts }] : []),
    { items: [presenting] },
  ];
}

export const MENUS = { lessons, teach };
