/** One version of one file, cut into words that know their neighbours. */
import { codeTokens, fileKind, type CodeToken, type SourceFile } from '../project';
import { assemblyNames, type AssemblyUse } from './assembly-names';
import type { Position } from './positions';

/** A token. Each exists once, so it can be a key. */
export interface Word extends CodeToken, Position {
  /** Neighbours and brackets are within the same directive, or else skip all directives. */
  previous?: Word;
  next?: Word;
  /** For a bracket, the other of its pair. */
  partner?: Word;
  /** The innermost bracket that is open here. */
  within?: Word;
  directive?: Directive;
  /** Set on a name in an assembly file, or in the string of an `asm` statement. */
  assembly?: AssemblyUse;
}

export interface Directive {
  /** Such as `define`. */
  name: string;
  /** Those after the name. */
  words: Word[];
  /** Of a macro that takes some. */
  parameters?: Word[];
}

export const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const PART_OF_WORD = /^[\p{ID_Continue}$]+$/u;
const TWO_SYMBOLS = ['->', '--', '##'];

export class Source {
  readonly path: string;
  readonly text: string;
  readonly isAssembly: boolean;
  readonly lines: string[];
  readonly directives: Directive[] = [];
  readonly #byLine = new Map<number, Word[]>();
  readonly #byName = new Map<string, Word[]>();

  constructor({ path, text }: SourceFile) {
    this.path = path;
    this.text = text;
    this.isAssembly = fileKind(path) === 'assembly';
    this.lines = text.split('\n');
    const tokens = joinedTokens(text).map((token): Word => ({ ...token, file: path }));
    const code = tokens.filter(({ isInDirective }) => !isInDirective);
    link(code);
    this.#readDirectives(tokens);

    const inC = this.isAssembly ? tokens.filter(({ directive }) => directive) : tokens;
    for (const word of [...inC, ...assemblyNames(this, tokens)]) {
      append(this.#byLine, word.line, word);
      if (word.kind === 'word') append(this.#byName, word.text, word);
    }
  }

  named(name: string): Word[] {
    return this.#byName.get(name) ?? [];
  }

  wordsOn(line: number): Word[] {
    return this.#byLine.get(line) ?? [];
  }

  /** The name that a cursor is in, or just after. */
  nameAt({ line, column }: Position): Word | undefined {
    return this.wordsOn(line).findLast(
      (word) =>
        word.column <= column &&
        column <= word.column + word.text.length &&
        (word.assembly || IDENTIFIER.test(word.text)),
    );
  }

  /** Clang counts a column in bytes. */
  toByteColumn({ line, column }: Position): number {
    return new TextEncoder().encode(this.lines[line - 1]?.slice(0, column - 1)).length + 1;
  }

  fromByteColumn(line: number, byteColumn: number): number {
    const text = this.lines[line - 1] ?? '';
    if (!/\P{ASCII}/u.test(text)) return byteColumn;
    const bytes = new TextEncoder().encode(text).subarray(0, byteColumn - 1);
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).length + 1;
  }

  #readDirectives(tokens: Word[]): void {
    const lines: Word[][] = [];
    for (const token of tokens) {
      if (!token.isInDirective) continue;
      const last = lines.at(-1)?.at(-1);
      const between = last && this.text.slice(last.offset + last.text.length, token.offset);
      if (between === undefined || endsLine(between)) lines.push([]);
      lines.at(-1)!.push(token);
    }
    for (const [, keyword, ...words] of lines) {
      const name = keyword?.text ?? '';
      // In assembly, any other line that starts with # is a comment.
      if (this.isAssembly && !/^(define|undef|include|if|elif|ifn?def)$/.test(name)) continue;
      link(words);
      const [macro, open] = words;
      const directive: Directive = { name, words };
      if (name === 'define' && open?.text === '(' && touches(macro!, open))
        directive.parameters = words.filter((word) => word.within === open && word.kind === 'word');
      for (const word of words) word.directive = directive;
      this.directives.push(directive);
    }
  }
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

const touches = (left: CodeToken, right: CodeToken): boolean =>
  left.offset + left.text.length === right.offset;

/** For the blanks and comments between two tokens. */
const endsLine = (between: string): boolean =>
  between.replace(/\\\r?\n|\/\*[^]*?\*\//g, '').includes('\n');

/** The lexer gives `->`, and a name with an accent in it, in pieces. */
function joinedTokens(text: string): CodeToken[] {
  const tokens: CodeToken[] = [];
  for (const token of codeTokens(text)) {
    const last = tokens.at(-1);
    if (token.kind === 'symbol' && PART_OF_WORD.test(token.text)) token.kind = 'word';
    const isOne =
      last &&
      touches(last, token) &&
      ((last.kind === 'word' && token.kind === 'word') ||
        TWO_SYMBOLS.includes(last.text + token.text));
    if (isOne) last.text += token.text;
    else tokens.push(token);
  }
  return tokens;
}

const OPENERS = new Map([')(', '][', '}{'].map(([close, open]) => [close, open]));

function link(words: Word[]): void {
  let open: Word | undefined;
  words.forEach((word, index) => {
    word.previous = words[index - 1];
    word.next = words[index + 1];
    const opener = OPENERS.get(word.text);
    // A brace also closes the parentheses that unfinished code has left open.
    while (opener === '{' && open && open.text !== '{') open = open.within;
    if (open && open.text === opener) {
      [word.partner, open.partner] = [open, word];
      open = open.within;
    }
    word.within = open;
    if (/^[([{]$/.test(word.text)) open = word;
  });
}
