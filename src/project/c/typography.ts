/** Characters that PDFs, slides and word processors put into code in place of ASCII. */

import { withoutLineNumbers } from './line-numbers';
import { tokenize } from './lexer';

export interface TypographicCharacter {
  character: string;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units, as the editor counts. */
  column: number;
  offset: number;
  name: string;
  replacement: string;
}

const LOOKALIKES: [characters: string, name: string, replacement: string][] = [
  ['“”„‟″', 'curly double quote', '"'],
  ['‘’‚‛′´', 'curly single quote', "'"],
  ['\u00a0\u2007\u202f', 'no-break space', ' '],
  ['\u2000\u2001\u2002\u2003\u2004\u2005\u2006', 'typographic space', ' '],
  ['\u2008\u2009\u200a\u205f\u3000', 'typographic space', ' '],
  ['\u200b\u2060\ufeff', 'zero-width space', ''],
  ['\u200c\u200d', 'zero-width joiner', ''],
  ['\u200e\u200f\u202a\u202b\u202c', 'text direction mark', ''],
  ['\u00ad', 'soft hyphen', ''],
  ['\u2028\u2029', 'Unicode line separator', '\n'],
  ['\u2212', 'Unicode minus sign', '-'],
  ['\u2010\u2011\u2012', 'Unicode hyphen', '-'],
  ['\u2013', 'en dash', '-'],
  ['\u2014\u2015', 'em dash', '--'],
  ['ﬀ', 'ff ligature', 'ff'],
  ['ﬁ', 'fi ligature', 'fi'],
  ['ﬂ', 'fl ligature', 'fl'],
  ['ﬃ', 'ffi ligature', 'ffi'],
  ['ﬄ', 'ffl ligature', 'ffl'],
  ['ﬅﬆ', 'st ligature', 'st'],
  ['…', 'ellipsis', '...'],
  ['∗×', 'typographic asterisk', '*'],
  ['⁄∕', 'typographic slash', '/'],
  ['∣', 'typographic bar', '|'],
  ['ˆ', 'typographic caret', '^'],
  ['˜∼', 'typographic tilde', '~'],
  ['≤', 'less-or-equal sign', '<='],
  ['≥', 'greater-or-equal sign', '>='],
  ['≠', 'not-equal sign', '!='],
  ['→', 'arrow', '->'],
];

const BY_CHARACTER = new Map(
  LOOKALIKES.flatMap(([characters, name, replacement]) =>
    [...characters].map((character) => [character, { character, name, replacement }] as const),
  ),
);

/** TeX sets `--` as one en dash, and no lone minus sign can come before a closing token. */
function isDecrement(text: string, offset: number): boolean {
  if (/[-\u2013\u2212]/.test(text.charAt(offset - 1))) return false;
  return /^\u2013 ?[;),\]]/.test(text.slice(offset, offset + 3));
}

/** Leaves comments and well-formed literals alone: there such characters are legal, and meant. */
export function findTypographicCharacters(text: string): TypographicCharacter[] {
  const found: TypographicCharacter[] = [];
  let line = 1;
  let lineStart = 0;
  let scanned = 0;
  for (const token of tokenize(text)) {
    if (token.kind !== 'symbol' && token.kind !== 'misquoted') continue;
    for (let offset = token.offset; offset < token.offset + token.text.length; offset++) {
      const match = BY_CHARACTER.get(text.charAt(offset));
      if (!match) continue;
      for (; scanned < offset; scanned++) {
        if (text[scanned] === '\n') [line, lineStart] = [line + 1, scanned + 1];
      }
      const replacement = isDecrement(text, offset) ? '--' : match.replacement;
      found.push({ ...match, replacement, line, column: offset - lineStart + 1, offset });
    }
  }
  return found;
}

/** Also takes away the line numbers of a listing. */
export function fixTypographicCharacters(pasted: string): string {
  const text = withoutLineNumbers(pasted);
  let fixed = '';
  let copied = 0;
  for (const { offset, replacement } of findTypographicCharacters(text)) {
    fixed += text.slice(copied, offset) + replacement;
    copied = offset + 1;
  }
  return fixed + text.slice(copied);
}
