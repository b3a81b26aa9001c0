/** `grade`: the marks on standard output, and progress and warnings on standard error. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism, freemem } from 'node:os';
import { join } from 'node:path';
import { gradeClass, isUnread, type Row } from '../classroom';
import {
  BYTE_ORDER_MARK,
  feedbackFiles,
  gradesCsv,
  gradescopeResults,
} from '../classroom/gradebook';
import { jsonReport, junitReport, markClass, markedRoster } from '../classroom/gradebook';
import { readOverrides, readRoster, type MarkedClass, type Roster } from '../classroom/gradebook';
import { plural } from '../format';
import { MiB } from '../limits';
import { UserError, decodeText } from '../project';
import { quote } from '../project/errors';
import { detectText } from '../project/import/decode';
import { noteGuess } from '../project/import/report';
import { exerciseAt, submissionsAt } from './class-operands';
import { startGrader, withSolutionRun } from './grader';
import { readFile } from './sources';

export const FORMATS = {
  csv: gradesCsv,
  json: jsonReport,
  junit: junitReport,
  gradescope: gradescopeResults,
};

export interface GradeFlags {
  format: keyof typeof FORMATS;
  roster?: string;
  overrides?: string;
  feedback?: string;
  failUnder?: number;
  jobs?: number;
  bom?: boolean;
}

/** Each worker has a Clang of its own. */
const WORKER_BYTES = 600 * MiB;

function defaultJobs(): number {
  // Other systems count their file cache as used, so there the figure says little.
  const fitting = process.platform === 'linux' ? Math.floor(freemem() / WORKER_BYTES) : Infinity;
  return Math.max(1, Math.min(availableParallelism(), fitting));
}

/** Names and output are the students', and a terminal would obey escapes in them. */
const say = (line: string): void => console.error(line.replace(/\p{Cc}+/gu, ' '));

function progress(row: Row): string {
  const { submission, passed, total, problem, checks } = row;
  const reason = problem ?? checks.find(({ failure }) => failure)?.failure?.message ?? '';
  return `${submission}: ${isUnread(row) ? 'not graded' : `${passed}/${total}`}. ${reason}`.trim();
}

function rosterAt(path: string): Roster {
  const what = `The roster ${quote(path)}`;
  if (/\.(xlsx|ods|numbers)$/i.test(path)) throw new UserError(`${what} must be saved as CSV.`);
  const { text, encoding } = detectText(readFile(path), what);
  const notes: string[] = [];
  noteGuess({ skipped: [], notes }, path, encoding);
  for (const note of notes) say(`warning: ${note}`);
  return readRoster(text, what);
}

function accountFor({ people, endOfLine }: Roster, { marks, outOf }: MarkedClass): void {
  const strays = marks.filter((mark) => mark.people.length === 0);
  for (const { row, points } of strays)
    say(
      `Not in the sheet: ${row.submission}, with ${points ?? 'none'} of ${plural(outOf, 'point')}.`,
    );
  const handedIn = new Set(marks.flatMap((mark) => mark.people)).size;
  say(
    `The roster has ${plural(people.length, 'student')}: ${handedIn} with work and ${people.length - handedIn} without. ${plural(strays.length, 'submission')} matched no row.`,
  );
  if (endOfLine >= 0)
    say('Brightspace wants End-of-Line Indicator last. Move it there before you import the sheet.');
}

/** Gives the exit status. */
export async function grade(
  operand: string,
  operands: string[],
  flags: GradeFlags,
): Promise<number> {
  const { format, failUnder = 0 } = flags;
  if (flags.roster && format !== 'csv')
    throw new UserError(
      `--roster prints the roster's own CSV, so it cannot have --format ${format}.`,
    );
  const notes: string[] = [];
  const exercise = exerciseAt(operand, notes);
  if (exercise.checks.length === 0) throw new UserError('The exercise has no checks.');
  // Bad input is refused now, before the slow grading starts.
  const roster = flags.roster ? rosterAt(flags.roster) : null;
  const overrides = flags.overrides
    ? readOverrides(decodeText(readFile(flags.overrides)), quote(flags.overrides))
    : null;
  if (flags.feedback) mkdirSync(flags.feedback, { recursive: true });
  const candidates = operands.flatMap((each) =>
    submissionsAt(exercise, each, format === 'gradescope'),
  );
  if (format === 'gradescope' && candidates.length > 1)
    throw new UserError(
      `--format gradescope takes one submission, and here are ${candidates.length}.`,
    );
  const takesOutput = exercise.checks.some(({ expect }) => expect.sameOutput);
  const ready = takesOutput ? await withSolutionRun(exercise) : exercise;

  const rows: Row[] = [];
  let done = 0;
  const unavailable = new AbortController();
  await gradeClass(ready, candidates, {
    workers: flags.jobs ?? defaultJobs(),
    startGrader: () => startGrader(ready, (error) => unavailable.abort(error)),
    signal: unavailable.signal,
    onRow(row, index) {
      rows[index] = row;
      say(`[${++done}/${candidates.length}] ${progress(row)}`);
    },
  });
  unavailable.signal.throwIfAborted();

  const adjustments = rows.map(({ submission }) => overrides?.get(submission));
  const marked = markClass(exercise, rows, { notes, roster, adjustments });
  const text = roster ? markedRoster(roster, marked) : FORMATS[format](marked);
  process.stdout.write(flags.bom && format === 'csv' ? BYTE_ORDER_MARK + text : text);
  if (flags.feedback)
    for (const file of feedbackFiles(marked))
      writeFileSync(join(flags.feedback, file.path), file.text);

  for (const warning of marked.warnings) say(`warning: ${warning}`);
  for (const { row, notes: own } of marked.marks)
    if (own.length > 0) say(`note: ${row.submission}: ${own.join(' ')}`);
  for (const name of overrides?.keys() ?? [])
    if (!rows.some(({ submission }) => submission === name))
      say(`warning: The override for ${quote(name)} names no submission.`);
  if (roster) accountFor(roster, marked);

  // Without the margin, 57 of 100 would be below 57%.
  const least = (failUnder * marked.outOf) / 100 - 1e-9;
  const below = marked.marks.filter(({ points }) =>
    points === null ? failUnder > 0 : points < least,
  );
  if (below.length > 0) say(`Below ${failUnder}%: ${plural(below.length, 'submission')}.`);
  return below.length > 0 ? 1 : 0;
}
