/** How course systems name the files in a class's zip: the student, then the file's own name. */
import type { LazyEntry } from '../../project';
import { baseName } from '../../project/paths';
import type { Exercise } from '../format/exercise';
import { addTo, defineSameFunction } from './grouping';

interface CourseSystem {
  /** Gives `student` and `path`, and `attempt` if the zip may hold several. */
  form: RegExp;
  /** A file that is handed in again becomes main-1.c. */
  numbersRepeats?: true;
}

const SYSTEMS: Record<string, CourseSystem> = {
  // Ann Lee_12_assignsubmission_file/main.c, or with _ for the slash. The id tells namesakes apart.
  moodle: { form: /^(?<student>[^/]+?)_assignsubmission_[a-z]+(?:_?\/|_)(?<path>.+)$/ },
  // Lab_alee_attempt_2026-01-02-03-04-05_main.c. The word "attempt" is translated.
  blackboard: {
    form: /^(?<student>[^/]+?)_\p{L}+_(?<attempt>\d{4}(?:-\d\d){5})[_.](?<path>[^/]+)$/u,
  },
  // leeann_LATE_12_501_main.c or leeann_12_link.html. Anonymous grading has anon_aB3dE for both ids.
  canvas: {
    form: /^(?<student>(?:LATE_)?anon_[a-zA-Z\d]+|[^/]+?_\d+)_(?:\d+_|(?=(?:link|text)\.html$))(?<path>[^/]+)$/,
    numbersRepeats: true,
  },
};

interface SubmittedEntry extends LazyEntry {
  attempt: string;
  /** What it may have been called before the system numbered it. */
  plainPath: string;
}

function recognise(entry: LazyEntry): [student: string, file: SubmittedEntry] | null {
  for (const { form, numbersRepeats } of Object.values(SYSTEMS)) {
    const { student, path, attempt = '' } = form.exec(entry.path)?.groups ?? {};
    if (!student || !path) continue;
    const plainPath = numbersRepeats ? path.replace(/-\d+(?=\.\w+$)/, '') : path;
    return [student, { ...entry, path, attempt, plainPath }];
  }
  return null;
}

/** The latest attempt, under the names that the student gave. */
function asHandedIn({ starter }: Exercise, all: SubmittedEntry[]): LazyEntry[] {
  const latest = all.reduce((most, { attempt }) => (attempt > most ? attempt : most), '');
  const files = all.filter(({ attempt }) => attempt === latest);
  return files.map(({ path, plainPath, size, read }) => {
    const isOwnNumber =
      path === plainPath ||
      starter.some((file) => baseName(file.path) === path) ||
      files.filter((other) => other.plainPath === plainPath).length > 1;
    return { path: isOwnNumber ? path : plainPath, size, read };
  });
}

/** Each student's files, and those that no course system has named. */
export function byStudent(
  exercise: Exercise,
  entries: readonly LazyEntry[],
): { students: Map<string, LazyEntry[]>; others: readonly LazyEntry[] } {
  const handed = new Map<string, SubmittedEntry[]>();
  const others: LazyEntry[] = [];
  for (const entry of entries) {
    const found = recognise(entry);
    if (found) addTo(handed, ...found);
    else others.push(entry);
  }
  const students = new Map([...handed].map(([name, all]) => [name, asHandedIn(exercise, all)]));

  // lab_1_2026_ann.c and lab_1_2026_bob.c only look like one student's.
  const [only = []] = students.size === 1 ? students.values() : [];
  if (defineSameFunction(only.filter(({ path }) => /^[^/]+\.c$/i.test(path))))
    return { students: new Map(), others: entries };
  return { students, others };
}
