/** The course: a folder for each exercise, in the format that any teacher's exercise has. */
import { exerciseFromFolder, hasFile, isLocked, type Exercise } from '../../classroom';
import type { SourceFile } from '../../project';

const FIRST_PART: [title: string, ids: string[]][] = [
  [
    'Contexts',
    ['getcontext-twice', 'dead-frame', 'first-context', 'uc-link', 'shared-stack', 'generator'],
  ],
  ['Schedulers', ['round-robin', 'starvation', 'stack-size', 'scheduler', 'free-stack']],
  ['Coroutines and servers', ['coroutine-states', 'event-loop', 'listen-backlog']],
  ['Preemption', ['preemption', 'race']],
];

/** Each of these starts from the solution of the one before, so its folder has only what is new. */
const LIBRARY = [
  'own-switch',
  'first-frame',
  'ready-queue',
  'exit-and-join',
  'own-mutex',
  'time-slices',
  'timer-safety',
];

const texts = import.meta.glob<string>('./*/**/*.{json,md,c,h,S,txt}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function folderOf(id: string): SourceFile[] {
  const folder = `./${id}/`;
  return Object.entries(texts)
    .filter(([path]) => path.startsWith(folder))
    .map(([path, text]) => ({ path: path.slice(folder.length), text }));
}

/** The student's files and the headers go on to the next lesson. A locked program does not. */
function readAfter(id: string, previous: Exercise | undefined): Exercise {
  const folder = folderOf(id);
  const inherited = (previous?.solution ?? [])
    .filter(({ path }) => path.endsWith('.h') || !isLocked(previous!, path))
    .map(({ path, text }) => ({ path: `starter/${path}`, text }))
    .filter(({ path }) => !hasFile(folder, path));
  return exerciseFromFolder([...folder, ...inherited]);
}

const library: Exercise[] = [];
for (const id of LIBRARY) library.push(readAfter(id, library.at(-1)));

/** The lessons under their headings, for a menu. */
export const COURSE: { title: string; lessons: Exercise[] }[] = [
  ...FIRST_PART.map(([title, ids]) => ({
    title,
    lessons: ids.map((id) => exerciseFromFolder(folderOf(id))),
  })),
  { title: 'Your own thread library', lessons: library },
];

export const LESSONS: Exercise[] = COURSE.flatMap(({ lessons }) => lessons);

export const findLesson = (id: string): Exercise | undefined =>
  LESSONS.find((lesson) => lesson.id === id);

/**
 * A student's own files that a lesson of the library starts from, in place of the solution's:
 * those with which they passed the lesson before, and any that they added there.
 */
export function carriedInto(
  lesson: Exercise,
  passedFiles: (lesson: Exercise) => SourceFile[],
): SourceFile[] {
  const previous = library[library.indexOf(lesson) - 1];
  if (!previous) return [];
  const folder = folderOf(lesson.id);
  return passedFiles(previous).filter(
    ({ path }) => !isLocked(previous, path) && !hasFile(folder, `starter/${path}`),
  );
}
