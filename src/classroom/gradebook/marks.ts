/** Points and warnings for a class. The page, the CSV and every report show these and no others. */
import { listOf, plural } from '../../format';
import { addTo } from '../class/grouping';
import { pointsFor } from '../format/check';
import type { Exercise } from '../format/exercise';
import { isUnread, type Row, type Student } from '../results';
import { Matcher, nameKey } from './matching';
import type { Person, Roster } from './roster';

/** What the teacher says about one submission. */
export interface Adjustment {
  /** In place of the checks' points. */
  points: number | null;
  comment: string;
  /** An id or a name in the roster, for work that was not matched, or matched wrongly. */
  student?: string;
}

export interface Mark {
  row: Row;
  /** Null if the work could not be read and the teacher has given none. */
  points: number | null;
  /** What the checks alone give. */
  earned: number | null;
  comment: string;
  /** About this submission alone. */
  notes: string[];
  /** Whose it is in the roster. */
  people: Person[];
}

export interface MarkedClass {
  exercise: Exercise;
  outOf: number;
  /** About the exercise, and so about every mark. */
  warnings: string[];
  marks: Mark[];
}

export interface MarkOptions {
  /** From reading the exercise. */
  notes?: readonly string[];
  /** One for each row. */
  adjustments?: readonly (Adjustment | undefined)[];
  roster?: Roster | null;
}

/** 0.1 and 0.2 make 0.3. */
const sum = (values: number[]): number =>
  Number(values.reduce((total, value) => total + value, 0).toFixed(6));

export const pointsOutOf = ({ checks }: Pick<Exercise, 'checks'>): number =>
  sum(checks.map(pointsFor));

function copyWarnings({ solution, checks, hiddenChecks }: Exercise): string[] {
  if (hiddenChecks)
    return [`Graded with the students' copy, which lacks ${plural(hiddenChecks, 'hidden check')}.`];
  return solution || checks.some(({ hidden }) => hidden)
    ? []
    : ["The exercise has no solution, so it may be the students' copy, which lacks hidden checks."];
}

const studentOf = ({ student, submission }: Row): Student =>
  student ?? { source: submission, name: null, owners: [] };

function markOf(exercise: Exercise, row: Row, adjustment?: Adjustment): Mark {
  const passed = exercise.checks.filter((_, index) => !row.checks[index]?.failure);
  const earned = isUnread(row) ? null : sum(passed.map(pointsFor));
  const override = adjustment?.points ?? null;
  const instead = earned === null ? '' : `, and the checks gave ${earned}`;
  const notes = [
    earned === null ? `It could not be read. ${row.problem}` : null,
    row.note,
    override === null ? null : `The teacher gave ${plural(override, 'point')}${instead}.`,
  ].filter((note) => note !== null);
  const comment = adjustment?.comment.trim() ?? '';
  return { row, points: override ?? earned, earned, comment, notes, people: [] };
}

/** Whether two students only share a name. A course system's ids decide, if both have them. */
function areNamesakes(a: Mark, b: Mark): boolean {
  const [first, second] = [a, b].map(({ row, people }) =>
    people.length > 0
      ? `row ${people[0]!.row}`
      : studentOf(row)
          .owners.map(({ ids, hint }) => ids[0] ?? hint)
          .join(),
  );
  return Boolean(first && second && first !== second);
}

function noteRepeats(marks: Mark[]): void {
  const byStudent = new Map<string, Mark[]>();
  for (const mark of marks) {
    const { owners, name, source } = studentOf(mark.row);
    const names =
      owners.length > 0 ? owners.map((o) => o.name ?? o.ids[0] ?? '') : [name ?? source];
    const keys =
      mark.people.length > 0 ? mark.people.map(({ row }) => `#${row}`) : names.map(nameKey);
    for (const key of keys) if (key) addTo(byStudent, key, mark);
  }
  for (const group of byStudent.values()) {
    for (const mark of group) {
      const others = group.filter((other) => other !== mark && !areNamesakes(mark, other));
      if (others.length === 0) continue;
      const sources = others.map(({ row }) => studentOf(row).source || 'a link');
      const rule = mark.people.length > 0 ? ' The roster gets the best mark, or an override.' : '';
      const note = `There are ${others.length + 1} hand-ins from this student: see also ${listOf(sources)}.${rule}`;
      if (!mark.notes.includes(note)) mark.notes.push(note);
    }
  }
}

export function markClass(
  exercise: Exercise,
  rows: readonly Row[],
  { notes = [], adjustments = [], roster }: MarkOptions = {},
): MarkedClass {
  const matcher = roster && new Matcher(roster.people);
  const marks = rows.map((row, index) => {
    const mark = markOf(exercise, row, adjustments[index]);
    const named = adjustments[index]?.student;
    const student = studentOf(row);
    const found = matcher?.match(
      named ? { ...student, owners: [{ name: named, ids: [named] }] } : student,
    );
    return found ? { ...mark, people: found.people, notes: [...mark.notes, ...found.notes] } : mark;
  });
  noteRepeats(marks);
  const warnings = [...copyWarnings(exercise), ...notes];
  return { exercise, outOf: pointsOutOf(exercise), warnings, marks };
}

/** All that a teacher should know about a mark, as one text. */
export const notesOn = ({ warnings }: MarkedClass, { notes, comment }: Mark): string =>
  [...notes, ...warnings, ...(comment ? [`Comment: ${comment}`] : [])].join(' ');
