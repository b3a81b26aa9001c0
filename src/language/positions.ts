/** Places in a file as an editor counts them: from 1, with columns in UTF-16 units. */

export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Span extends Position {
  endLine: number;
  endColumn: number;
}

export interface TextEdit extends Span {
  text: string;
}

export const spanOf = ({ file, line, column, text }: Position & { text: string }): Span => ({
  file,
  line,
  column,
  endLine: line,
  endColumn: column + text.length,
});

export const lineOf = ({ file, line }: Position): string => `${file}:${line}`;

/** The edits are all in this text, and do not overlap. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  let [result, end] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    result += text.slice(end, starts[edit.line - 1]! + edit.column - 1) + edit.text;
    end = starts[edit.endLine - 1]! + edit.endColumn - 1;
  }
  return result + text.slice(end);
}
