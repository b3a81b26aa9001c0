/** Cuts text into statements: drops comments, splits at `;` and follows line markers. */

export interface Statement {
  text: string;
  file: string;
  line: number;
  column: number;
}

/** A string, or a character such as `'a'`. GNU as does not need the second apostrophe. */
const QUOTED = String.raw`"(?:[^"\\\n]|\\.){0,4096}"?|'(?:\\.|[^\\\n])'?`;
const PIECES = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(?:#|//)[^\n]*|${QUOTED}|[^"'#/;\n]+|[^]`,
  'g',
);
const LINE_MARKER = /^#(?:line)? +(\d{1,9}) +"((?:[^"\\]|\\.){0,1000})"/;

export function* readStatements(source: string, file: string): Generator<Statement> {
  let line = 1;
  let lineStart = 0;
  let current: Statement | undefined;
  for (const { 0: piece, index } of `${source}\n`.matchAll(PIECES)) {
    const isBlockComment = piece.startsWith('/*');
    if (piece === ';' || piece.includes('\n')) {
      if (current) yield { ...current, text: current.text.trimEnd() };
      current = undefined;
      for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) {
        line++;
        lineStart = index + at + 1;
      }
    } else if (piece.startsWith('#') || piece.startsWith('//')) {
      const [, number, name] = (index === lineStart && LINE_MARKER.exec(piece)) || [];
      if (name === undefined) continue;
      line = Number(number) - 1;
      file = name.replace(/\\(.)/g, '$1');
    } else if (current) {
      current.text += isBlockComment ? ' ' : piece;
    } else if (!isBlockComment && piece.trim()) {
      const text = piece.trimStart();
      current = { text, file, line, column: index + piece.length - text.length - lineStart + 1 };
    }
  }
}

/** The first word, and what follows it. */
export function splitWord(text: string): [word: string, rest: string] {
  const word = /^[\w.]+|^\S*/.exec(text)?.[0] ?? '';
  return [word, text.slice(word.length).trim()];
}

const LIST_PIECES = new RegExp(`${QUOTED}|[^]`, 'g');

/** Splits at each separator that is outside parentheses and quotes. */
export function splitList(text: string, separator = ','): string[] {
  if (text === '') return [];
  const items: string[] = [];
  let item = '';
  let depth = 0;
  for (const [piece] of text.matchAll(LIST_PIECES)) {
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    if (piece === separator && depth === 0) {
      items.push(item.trim());
      item = '';
    } else {
      item += piece;
    }
  }
  return [...items, item.trim()];
}
