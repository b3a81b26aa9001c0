/** A text for each student: their points, the teacher's comment, and why each check failed. */
import { plural } from '../../format';
import { downloadName, type SourceFile } from '../../project';
import { pointsFor, type Check } from '../format/check';
import { isUnread, type CheckFailure } from '../results';
import type { Mark, MarkedClass } from './marks';

/** Students' output may hold escapes that a terminal would obey. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);

/** A hidden check gives its reason, but not the whole of what it expects. */
export function explain({ hidden }: Check, failure: CheckFailure): string[] {
  const { cause, message, finding, advice, expected, actual } = failure;
  if (hidden) return [message];
  const why = [message];
  if (finding && finding.code !== cause) why.push(`The likely cause: ${finding.message}`);
  if (advice) why.push(advice);
  if (Math.max(expected.length, actual.length) < 2) return why;
  return [...why, 'Expected:', ...indented(expected), 'Actual:', ...indented(actual)];
}

function feedbackText({ exercise, outOf }: MarkedClass, mark: Mark): string {
  const { row, points, earned, comment } = mark;
  const checks = exercise.checks.flatMap((check, index) => {
    const { failure } = row.checks[index]!;
    const share = `${failure ? 0 : pointsFor(check)}/${pointsFor(check)}`;
    const title = `${failure ? 'FAIL' : 'pass'}  ${share}  ${check.name}${check.hidden ? ' (hidden)' : ''}`;
    return [title, ...indented(failure ? explain(check, failure) : [])];
  });
  const paragraphs = [
    `${exercise.title}\n${row.submission}`,
    points === null ? 'There is no mark yet.' : `${points} of ${plural(outOf, 'point')}.`,
    earned !== null &&
      points !== earned &&
      `Your teacher set this mark. The checks gave ${earned}.`,
    comment && `Your teacher's comment:\n${comment}`,
    row.note,
    isUnread(row) ? `Your work could not be read. ${row.problem}` : checks.join('\n'),
  ];
  return printable(`${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

/** The names are harmless and distinct on every system. */
export function feedbackFiles(marked: MarkedClass): SourceFile[] {
  const taken = new Set<string>();
  return marked.marks.map((mark) => {
    const name = downloadName(mark.row.submission.slice(-60));
    let path = `${name}.txt`;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = `${name}-${copy}.txt`;
    taken.add(path.toLowerCase());
    return { path, text: feedbackText(marked, mark) };
  });
}
