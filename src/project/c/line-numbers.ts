/** The line numbers of a printed listing, which a copy from a PDF takes along. */

const NUMBERED = /^[ \t]*(\d{1,5})[.:]?(?:[ \t\u00a0]|$)/;
const MIN_LINES = 3;

/** The first line, from 1, if nearly every line starts with a number and those count up by one. */
export function firstNumberedLine(text: string): number | null {
  const lines = text.split(/\r?\n/);
  const numbers = lines.flatMap((line) => NUMBERED.exec(line)?.[1] ?? []).map(Number);
  const counting = numbers.filter((number, index) => number === numbers[index - 1]! + 1).length + 1;
  // A long line may have been wrapped, and its second part then has no number.
  const filled = lines.filter((line) => line.trim() !== '').length;
  if (counting < MIN_LINES || counting < 0.8 * filled) return null;
  return lines.findIndex((line) => NUMBERED.test(line)) + 1;
}

export function withoutLineNumbers(text: string): string {
  if (firstNumberedLine(text) === null) return text;
  let next: number | null = null;
  return text.replace(new RegExp(NUMBERED, 'gm'), (whole, digits: string) => {
    if (next !== null && Math.abs(Number(digits) - next) > 1) return whole;
    next = Number(digits) + 1;
    return '';
  });
}
