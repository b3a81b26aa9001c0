/** Looks for pieces of text in the output. For one that is missing, it shows what came nearest. */
import { quote } from '../../project/errors';
import { firstDifference, linesOf, sideBySide, type Mismatch } from './compare';
import type { Printed } from './observe';

const LAST_LINES_SHOWN = 5;

const quoteLines = (text: string): string => quote(text.trim().replaceAll('\n', '\\n'));

/** Where the longest start of `piece` is found. -1 if that is too little to be an attempt at it. */
function nearest(piece: string, text: string, from: number): number {
  let [found, missing] = [0, piece.length];
  while (missing - found > 1) {
    const middle = (found + missing) >> 1;
    if (text.includes(piece.slice(0, middle), from)) found = middle;
    else missing = middle;
  }
  const firstLine = piece.split('\n', 1)[0]!;
  return found > firstLine.length / 2 ? text.indexOf(piece.slice(0, found), from) : -1;
}

function missingPiece(
  piece: string,
  before: string | undefined,
  out: Printed,
  from: number,
): Mismatch {
  const cause = `the output lacks ${quoteLines(piece)}`;
  const wanted = `The output should have ${quoteLines(piece)}`;
  const should = before === undefined ? wanted : `${wanted} after ${quoteLines(before)}`;
  const expected = linesOf(piece);
  const at = nearest(piece, out.text, from);

  if (at < 0) {
    const last = linesOf(out.text).slice(-LAST_LINES_SHOWN);
    const instead = last.length > 0 ? `it ends with ${quote(last.at(-1)!)}` : 'it is empty';
    const message = `${should}, but ${instead}.`;
    return { cause, message, ...sideBySide(expected, last, 0), step: null, panel: null };
  }
  const actual = linesOf(out.text.slice(at)).slice(0, expected.length);
  const index = Math.max(0, firstDifference(expected, actual));
  const line = out.text.slice(0, at).split('\n').length - 1 + index;
  const found = actual[index];
  const instead = found === undefined ? 'it ends too soon' : `line ${line + 1} has ${quote(found)}`;
  return {
    cause,
    message: `${should}, but ${instead}.`,
    ...sideBySide(expected, actual, index),
    step: found === undefined ? null : (out.steps[line] ?? null),
    panel: null,
  };
}

export function comparePieces(pieces: readonly string[], output: Printed): Mismatch | null {
  let from = 0;
  for (const [index, piece] of pieces.entries()) {
    const at = output.text.indexOf(piece, from);
    if (at < 0) return missingPiece(piece, pieces[index - 1], output, from);
    from = at + piece.length;
  }
  return null;
}
