/**
 * Finds where statements begin in C source. The IR gives each instruction a line and a column but
 * not a statement, and counting by lines would step twice through a call that spans two.
 */
import { codeTokens, type Token } from '../../project';

const HEADERS = new Set(['if', 'while', 'for', 'switch']);
const JUMPS = new Set(['break', 'continue', 'goto', 'return']);

export class Statements {
  readonly #length: number;
  readonly #lineStarts = [0];
  readonly #starts = [0];
  readonly #jumps = new Set<number>();
  readonly #closingBraces = new Set<number>();

  constructor(source: string) {
    // A character for each byte, because Clang's columns count bytes.
    const text = source.replace(/[^\0-\x7f]+/g, (wide) =>
      '_'.repeat(new TextEncoder().encode(wide).length),
    );
    this.#length = text.length;
    for (const { index } of text.matchAll(/\n/g)) this.#lineStarts.push(index + 1);
    this.#scan(codeTokens(text).filter(({ isInDirective }) => !isInDirective));
  }

  /** The same number for every place in one statement. The parts of a `for` are three. */
  numberAt(line: number, column: number): number {
    const offset = this.#offset(line, column);
    let [low, high] = [0, this.#starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  isJumpAt(line: number, column: number): boolean {
    return this.#jumps.has(this.#offset(line, column));
  }

  isClosingBraceAt(line: number, column: number): boolean {
    return this.#closingBraces.has(this.#offset(line, column));
  }

  #offset(line: number, column: number): number {
    return (this.#lineStarts[line - 1] ?? this.#length) + column - 1;
  }

  #scan(tokens: Token[]): void {
    /** For each open brace, whether it holds statements or an initializer. */
    const braces: boolean[] = [];
    /** For each open parenthesis, the word before it if that word began the statement. */
    const parentheses: (string | null)[] = [];
    let previous = '';
    let tokensInStatement = 0;
    let closedHeader: string | null = null;

    for (const { text: token, offset: index } of tokens) {
      if (JUMPS.has(token)) this.#jumps.add(index);
      if (token === '}') this.#closingBraces.add(index);
      const begin = (offset: number): void => {
        this.#starts.push(offset);
        tokensInStatement = 0;
      };
      // `TAILQ_FOREACH(...) body();` has a header as much as `for (...) body();` has.
      if (closedHeader && (HEADERS.has(closedHeader) || /^[\w{]/.test(token))) begin(index);
      const startsBlock = tokensInStatement === 0 || previous === '(' || previous === ':';
      closedHeader = null;
      tokensInStatement++;

      if (token === '(') {
        const isHeader = HEADERS.has(previous) || (tokensInStatement === 2 && /^\w/.test(previous));
        parentheses.push(isHeader && previous !== 'return' ? previous : null);
      } else if (token === ')') closedHeader = parentheses.pop() ?? null;
      else if (token === '{') {
        const isBody = startsBlock || (braces.length === 0 && previous !== '=');
        braces.push(isBody && braces.at(-1) !== false);
        if (braces.at(-1)) begin(index + 1);
      } else if (token === '}') {
        if (braces.pop()) begin(index + 1);
      } else if (token === ';' || token === 'else' || token === 'do') begin(index + token.length);
      previous = token;
    }
  }
}
