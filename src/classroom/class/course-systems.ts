/** How course systems name the files in a class's zip: the student, then the file's own name. */
import { plural } from '../../format';
import type { LazyEntry } from '../../project';
import { baseName } from '../../project/paths';
import type { Exercise } from '../format/exercise';
import { addTo, defineSameFunction } from './grouping';
import type { Owner } from './owner';

type Groups = Record<string, string | undefined>;

interface CourseSystem {
  /** Gives `student` and `path`, and `attempt` if the zip may hold several. */
  form: RegExp;
  owner(student: string): Owner;
  /** A text that sorts attempts by their time. Null if the date cannot be read. */
  timeOf?(attempt: string): string | null;
  /** What it adds to the name of a file that is handed in again. */
  repeatMark?: RegExp;
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** `Oct 2, 2026 915 AM`, or `2 October 2026 1415`. The colon was taken out of the time. */
function brightspaceTime(attempt: string): string | null {
  const form =
    /^(?<date>.+?),? (?<year>\d{4}),? (?<hour>\d\d?)[_:.]?(?<minute>\d\d)\s*(?<half>[ap])?/i;
  const { date = '', year, hour, minute, half }: Groups = form.exec(attempt)?.groups ?? {};
  const month = MONTHS.findIndex((name) => date.toLowerCase().includes(name));
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const parts = [year, month, /\d+/.exec(date)?.[0], hours, minute];
  return month < 0 ? null : parts.map((part) => String(part).padStart(2, '0')).join('-');
}

const SYSTEMS: Record<string, CourseSystem> = {
  // 1001-77 - Ann Lee - Oct 2, 2026 915 AM/main.c, or with " - " for the slash.
  brightspace: {
    form: /^(?<student>\d+-\d+ - [^/]+?)\s*- (?<attempt>[^/-]+? \d{4},? \d\d?[_:.]?\d\d(?:\s*[AaPp]\.?\s?[Mm]\.?)?)(?:\/| - )(?<path>.+)$/,
    // The first number is Brightspace's own for the user. A roster seldom has it.
    owner: (student) => ({
      name: student.replace(/^.*? - /, ''),
      ids: [],
      hint: student.split('-')[0],
    }),
    timeOf: brightspaceTime,
  },
  // Ann Lee_12_assignsubmission_file/main.c, or with _ for the slash. Equal names differ in the id.
  moodle: {
    form: /^(?<student>[^/]+?)_assignsubmission_[a-z]+(?:_?\/|_)(?<path>.+)$/,
    owner(student) {
      const [, name = student, id] = /^(.*)_(\d+)$/.exec(student) ?? [];
      return { name, ids: id ? [`Participant ${id}`] : [], hint: id };
    },
  },
  // Lab_alee_attempt_2026-01-02-03-04-05_main.c. The word "attempt" is translated.
  blackboard: {
    form: /^(?<student>[^/]+?)_\p{L}+_(?<attempt>\d{4}(?:-\d\d){5})[_.](?<path>[^/]+)$/u,
    // Both the assignment's name and the user name may have underscores.
    owner: (student) => ({
      name: null,
      ids: [...student.matchAll(/_/g)].map(({ index }) => student.slice(index + 1)),
    }),
  },
  // leeann_LATE_12_501_main.c or leeann_12_link.html. Anonymous grading has anon_aB3dE for both ids.
  canvas: {
    form: /^(?<student>(?:LATE_)?anon_[a-zA-Z\d]+|[^/]+?_\d+)_(?:\d+_|(?=(?:link|text)\.html$))(?<path>[^/]+)$/,
    owner(student) {
      const [, name = null, id = student] =
        /^(?!(?:LATE_)?anon_)(.*?)(?:_late)?_(\d+)$/i.exec(student) ?? [];
      return { name, ids: [id] };
    },
    // main-1.c, and from the eighth time on main-UUID.c.
    repeatMark: /-(?:\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})(?=(?:\.\w+)+$)/,
  },
};

interface SubmittedEntry extends LazyEntry {
  system: CourseSystem;
  attempt: string;
  /** What it may have been called before the system numbered it. */
  plainPath: string;
}

interface HandIn {
  owner: Owner;
  entries: LazyEntry[];
  notes: string[];
}

function recognise(entry: LazyEntry): [student: string, file: SubmittedEntry] | null {
  for (const system of Object.values(SYSTEMS)) {
    const { student, path, attempt = '' } = system.form.exec(entry.path)?.groups ?? {};
    if (!student || !path) continue;
    const plainPath = system.repeatMark ? path.replace(system.repeatMark, '') : path;
    return [student, { ...entry, path, system, attempt, plainPath }];
  }
  return null;
}

/** The latest attempt, under the names that the student gave. */
function asHandedIn({ starter }: Exercise, student: string, all: SubmittedEntry[]): HandIn {
  const { owner, timeOf = (attempt) => attempt } = all[0]!.system;
  const attempts = [...new Set(all.map(({ attempt }) => attempt))];
  const isOrdered = attempts.every((attempt) => timeOf(attempt) !== null);
  if (isOrdered) attempts.sort((a, b) => (timeOf(a)! < timeOf(b)! ? -1 : 1));
  const latest = attempts.pop();
  const which = isOrdered ? 'earlier attempt' : 'other attempt';
  const doubt = isOrdered ? '' : ' The dates could not be read, so check that it is the latest.';
  const note = `Graded the attempt of ${latest}, and passed over ${plural(attempts.length, which)}.${doubt}`;

  const files = all.filter(({ attempt }) => attempt === latest);
  const entries = files.map(({ path, plainPath, size, read }) => {
    const isOwnNumber =
      path === plainPath ||
      starter.some((file) => baseName(file.path) === path) ||
      files.filter((other) => other.plainPath === plainPath).length > 1;
    return { path: isOwnNumber ? path : plainPath, size, read };
  });
  return { owner: owner(student), entries, notes: attempts.length > 0 ? [note] : [] };
}

/** Each student's files, and those that no course system has named. */
export function byStudent(
  exercise: Exercise,
  entries: readonly LazyEntry[],
): { students: Map<string, HandIn>; others: readonly LazyEntry[] } {
  const handed = new Map<string, SubmittedEntry[]>();
  const others: LazyEntry[] = [];
  for (const entry of entries) {
    const found = recognise(entry);
    if (found) addTo(handed, ...found);
    else others.push(entry);
  }
  const students = new Map(
    [...handed].map(([name, all]) => [name, asHandedIn(exercise, name, all)]),
  );

  // lab_1_2026_ann.c and lab_1_2026_bob.c only look like one student's.
  const [only] = handed.size === 1 ? handed.values() : [];
  const doubtful = only?.filter(
    ({ system, path }) => system === SYSTEMS.canvas && /\.c$/i.test(path),
  );
  if (defineSameFunction(doubtful ?? [])) return { students: new Map(), others: entries };
  return { students, others };
}
