/** Marks as CSV: submission,passed,total, a column for each check, then points,out_of,notes. */
import { isUnread } from '../results';
import { notesOn, type MarkedClass } from './marks';
import { writeSheet } from './sheet';

/** Without a byte order mark, Excel reads UTF-8 names in the system's old code page. */
export const BYTE_ORDER_MARK = '\ufeff';

/** A name such as -1 stays text here, since no other system has to read it back. */
const oneLine = (cell: string): string =>
  cell
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .replace(/^-/, "'-");

export function gradesCsv(marked: MarkedClass): string {
  const names = marked.exercise.checks.map(({ name }) => name);
  const rows = marked.marks.map((mark) => {
    const { submission, passed, total, checks } = mark.row;
    const isGraded = !isUnread(mark.row);
    const cells = checks.map(({ failure }) =>
      isGraded ? (failure ? `fail: ${failure.message}` : 'pass') : 'not graded',
    );
    const last = [mark.points ?? '', marked.outOf, notesOn(marked, mark)];
    return [submission, isGraded ? passed : '', total, ...cells, ...last];
  });
  const header = ['submission', 'passed', 'total', ...names, 'points', 'out_of', 'notes'];
  return writeSheet(
    [header, ...rows].map((cells) => cells.map((x) => (typeof x === 'string' ? oneLine(x) : x))),
  );
}
