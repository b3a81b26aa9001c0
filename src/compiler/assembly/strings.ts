import { fail, quote } from './errors';

const ESCAPES: Record<string, number> = { b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const encoder = new TextEncoder();

/** The bytes of what stands between quotes, in UTF-8 and with its escapes replaced. */
export function unescape(text: string): number[] {
  const pieces = text.matchAll(/\\(\d{1,3})|\\x([\da-fA-F]+)|\\(.)|[^\\]+/gu);
  return [...pieces].flatMap(([plain, octal, hex, letter]) => {
    if (octal) return [...octal].reduce((sum, digit) => sum * 8 + Number(digit), 0) & 0xff;
    if (hex) return parseInt(hex.slice(-2), 16);
    return ESCAPES[letter ?? ''] ?? [...encoder.encode(letter ?? plain)];
  });
}

/** Strings that follow each other are joined, as in C. */
export function parseString(text: string): number[] {
  const string = /"((?:[^"\\]|\\.)*)"\s*/gy;
  if (text === '' || text.replace(string, '') !== '') {
    fail(`Expected a string in double quotes, but found ${quote(text)}.`);
  }
  return [...text.matchAll(string)].flatMap(([, inside = '']) => unescape(inside));
}
