/** Just enough of C's lexical grammar to tell code from comments and literals. It never fails. */

export interface Token {
  /** `misquoted` is a literal that is unclosed or has a curly quote at either end. */
  kind: 'comment' | 'literal' | 'misquoted' | 'word' | 'newline' | 'symbol';
  text: string;
  offset: number;
}

/** Tried in order. Blanks and spliced line ends make no token. */
const RULES: [Token['kind'] | null, RegExp][] = [
  [null, /[ \t\r\f\v]+|\\\r?\n/y],
  ['newline', /\n/y],
  ['word', /[\w$]+/y],
  ['comment', /\/\*[^]*?(?:\*\/|$)|\/\/(?:\\\r?\n|[^\n])*/y],
  ['literal', /"(?:\\\r?[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,10}'/y],
  // An unclosed string takes the rest of its line, so that no line is searched twice.
  ['misquoted', /"(?:\\\r?\n|[^\n])*/y],
  ['misquoted', /[“”„‟″](?:\\.|[^"“”„‟″\\\n])*["“”„‟″]?|['‘’‚‛′](?:\\\w+|\\.|.)['‘’‚‛′]/y],
  ['symbol', /[^]/y],
];

export function* tokenize(source: string): Generator<Token> {
  for (let offset = 0; offset < source.length;) {
    for (const [kind, pattern] of RULES) {
      pattern.lastIndex = offset;
      const text = pattern.exec(source)?.[0];
      if (text === undefined) continue;
      if (kind) yield { kind, text, offset };
      offset += text.length;
      break;
    }
  }
}

export interface CodeToken extends Token {
  /** From 1. */
  line: number;
  /** In UTF-16 units from 1, as an editor counts. */
  column: number;
  /** Whether it is part of a `#` line. */
  isInDirective: boolean;
}

/** Every token but comments and line ends, each with its place. */
export function codeTokens(source: string): CodeToken[] {
  const tokens: CodeToken[] = [];
  let [line, lineStart, lineEnd] = [1, 0, source.indexOf('\n')];
  let isInDirective: boolean | null = null;
  for (const { kind, text, offset } of tokenize(source)) {
    if (kind === 'newline') isInDirective = null;
    if (kind === 'newline' || kind === 'comment') continue;
    while (lineEnd >= 0 && lineEnd < offset) {
      [line, lineStart, lineEnd] = [line + 1, lineEnd + 1, source.indexOf('\n', lineEnd + 1)];
    }
    isInDirective ??= text === '#';
    tokens.push({ kind, text, offset, line, column: offset - lineStart + 1, isInDirective });
  }
  return tokens;
}

/** The tokens' texts without comments, a list for each line that has any. */
export function logicalLines(source: string): string[][] {
  const lines: string[][] = [[]];
  for (const { kind, text } of tokenize(source)) {
    if (kind === 'newline') lines.push([]);
    else if (kind !== 'comment') lines.at(-1)!.push(text);
  }
  return lines.filter((line) => line.length > 0);
}
