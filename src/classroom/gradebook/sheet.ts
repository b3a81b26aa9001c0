/** Tables as spreadsheets save them, and as they can safely open them. */
import { parse } from 'csv-parse/browser/esm/sync';
import { stringify } from 'csv-stringify/browser/esm/sync';
import { UserError } from '../../project';

export interface Sheet {
  rows: string[][];
  delimiter: string;
  /** The index of the row that names the columns. Titles may stand above it. */
  header: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 20;

/** `Last name`, `LAST_NAME` and `#LastName ` are one heading. */
export const headingKey = (cell: string): string =>
  cell
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Null if no row has a heading that `isKnown`, whichever the delimiter. */
export function readSheet(
  text: string,
  what: string,
  isKnown: (heading: string) => boolean,
): Sheet | null {
  // Excel takes this first line as a hint, and does not show it.
  const body = text.replace(/^"?sep=."?[,;\t]*\n/i, '');
  const read = (delimiter: string, to = -1): string[][] =>
    parse(body, {
      delimiter,
      to,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_error: to > 0,
    });
  const [best] = DELIMITERS.flatMap((delimiter) =>
    read(delimiter, MAX_TITLE_ROWS).map((cells, header) => ({
      delimiter,
      header,
      known: cells.map(headingKey).filter(isKnown).length,
    })),
  ).sort((a, b) => b.known - a.known);
  if (!best?.known) return null;
  try {
    return { rows: read(best.delimiter), delimiter: best.delimiter, header: best.header };
  } catch (error) {
    const reason = (error as Error).message.replace(/\p{Cc}+/gu, ' ').slice(0, 200);
    throw new UserError(`${what} is not a valid CSV file. ${reason}`);
  }
}

/** A negative number, or the dash that Moodle has for no grade, calculates nothing. */
const isFormula = (cell: string): boolean =>
  /^\s*[=+\-@＝＋－＠]/.test(cell) && !/^-[\d.,]*$/.test(cell);

const asText = (cell: string): string => (isFormula(cell) ? `'${cell}` : cell);

export function writeSheet(rows: (string | number)[][], delimiter = ','): string {
  const safe = rows.map((cells) => cells.map((x) => (typeof x === 'string' ? asText(x) : x)));
  // Where the list separator is another one, a formula could start after a bare one.
  return stringify(safe, { delimiter, quoted_match: /[;\t]|,\s*[=+\-@]/ });
}
