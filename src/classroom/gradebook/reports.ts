/** Marks for other programs: JSON, JUnit's XML for CI, and Gradescope's results.json. */
import { pointsFor } from '../format/check';
import { isUnread } from '../results';
import { explain, printable } from './feedback';
import { notesOn, type Mark, type MarkedClass } from './marks';

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export function jsonReport({ exercise, outOf, warnings, marks }: MarkedClass): string {
  const submissions = marks.map(({ row, points, comment, notes }) => ({
    submission: row.submission,
    passed: isUnread(row) ? null : row.passed,
    total: row.total,
    points,
    outOf,
    comment,
    notes: [...notes, ...warnings],
    checks: (isUnread(row) ? [] : exercise.checks).map((check, index) => {
      const { failure } = row.checks[index]!;
      return {
        name: check.name,
        hidden: check.hidden ?? false,
        passed: !failure,
        points: failure ? 0 : pointsFor(check),
        outOf: pointsFor(check),
        message: failure?.message ?? null,
      };
    }),
  }));
  return json({ exercise: exercise.id, title: exercise.title, outOf, submissions });
}

const escaped = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function element(name: string, attributes: Record<string, string | number>, inside = ''): string {
  const list = Object.entries(attributes).map(([key, x]) => ` ${key}="${escaped(String(x))}"`);
  return `<${name}${list.join('')}${inside ? `>${inside}</${name}>` : '/>'}`;
}

const lines = (children: string[]): string => `\n${children.join('\n')}\n`;

export function junitReport(marked: MarkedClass): string {
  const { exercise, marks } = marked;
  const countsOf = (some: Mark[]): Record<string, number> => {
    const graded = some.filter(({ row }) => !isUnread(row));
    return {
      tests: some.length * exercise.checks.length,
      failures: graded.reduce((sum, { row }) => sum + row.total - row.passed, 0),
      errors: (some.length - graded.length) * exercise.checks.length,
    };
  };
  const suites = marks.map((mark) => {
    const { row } = mark;
    const cases = exercise.checks.map((check, index) => {
      const { failure } = row.checks[index]!;
      const why = failure && escaped(explain(check, failure).join('\n'));
      const problem =
        why && element(isUnread(row) ? 'error' : 'failure', { message: failure.message }, why);
      return element('testcase', { classname: row.submission, name: check.name }, problem ?? '');
    });
    const notes = element('system-out', {}, escaped(notesOn(marked, mark)));
    return element(
      'testsuite',
      { name: row.submission, ...countsOf([mark]) },
      lines([...cases, notes]),
    );
  });
  const all = element('testsuites', { name: exercise.title, ...countsOf(marks) }, lines(suites));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

/** For one submission. */
export function gradescopeResults(marked: MarkedClass): string {
  const mark = marked.marks[0]!;
  const { row, points } = mark;
  const tests = marked.exercise.checks.map((check, index) => {
    const { failure } = row.checks[index]!;
    return {
      name: check.name,
      score: failure ? 0 : pointsFor(check),
      max_score: pointsFor(check),
      status: failure ? 'failed' : 'passed',
      output: failure ? printable(explain(check, failure).join('\n')) : '',
      visibility: check.hidden ? 'hidden' : 'visible',
    };
  });
  const unread = {
    name: 'The work can be read',
    status: 'failed',
    output: row.problem,
    visibility: 'visible',
  };
  return json({
    score: points ?? undefined,
    output: notesOn(marked, mark),
    // Otherwise Gradescope would read a file's name as HTML.
    output_format: 'text',
    tests: isUnread(row) ? [unread] : tests,
  });
}
