/** A teacher's points and comments as a CSV file, for the command line. */
import { UserError } from '../../project';
import { quote } from '../../project/errors';
import type { Adjustment } from './marks';
import { readSheet } from './sheet';

const COLUMNS = ['submission', 'points', 'comment', 'student'];

/** By the names in the `submission` column. */
export function readOverrides(text: string, what: string): Map<string, Adjustment> {
  const sheet = readSheet(text, what, (heading) => COLUMNS.includes(heading));
  const keys = sheet?.rows[sheet.header]!.map((cell) => cell.trim().toLowerCase()) ?? [];
  if (!sheet || !keys.includes('submission') || !COLUMNS.slice(1).some((key) => keys.includes(key)))
    throw new UserError(`${what} must have the column submission, and points, comment or student.`);

  const overrides = new Map<string, Adjustment>();
  for (const [index, cells] of sheet.rows.entries()) {
    const [name = '', points = '', comment = '', student] = COLUMNS.map((key) =>
      cells[keys.indexOf(key)]?.trim(),
    );
    if (index <= sheet.header || name + points + comment === '') continue;
    const where = `Row ${index + 1} of ${what}`;
    // 1,500 could be either of two numbers.
    if (!/^(\d+(\.\d+|,\d\d?)?)?$/.test(points))
      throw new UserError(`${where} has ${quote(points)} as points. Write a number such as 7.5.`);
    const submission = name.replace(/^'(?=[=+\-@])/, '');
    if (overrides.has(submission)) throw new UserError(`${where} names ${quote(name)} again.`);
    overrides.set(submission, {
      points: points ? Number(points.replace(',', '.')) : null,
      comment,
      student,
    });
  }
  return overrides;
}
