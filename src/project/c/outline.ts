/** What can be told about C files without compiling them: who defines main, who includes whom. */

import { fileKind } from '../file-kinds';
import type { SourceFile } from '../project';
import { logicalLines } from './lexer';

export interface Outline {
  file: SourceFile;
  definesMain: boolean;
  /** As written between the quotes or angle brackets. */
  includes: string[];
  /** The includes in quotes, even those that a condition seems to turn off. */
  quoted: string[];
  /** Likewise, those in angle brackets. */
  bracketed: string[];
}

/** Null where only the real preprocessor could tell. */
function evaluate([, directive, ...rest]: string[], macros: Set<string>): boolean | null {
  const words = rest.filter((word) => word !== '(' && word !== ')');
  const [first = '', second = ''] = words;
  // The compiler's own macros begin with an underscore.
  const isUnset = (name: string): boolean => /^[a-z]/i.test(name) && !macros.has(name);
  if (directive === 'else') return true;
  if (directive === 'ifndef') return isUnset(first) ? true : null;
  if (words.length === 1 && /^\d+$/.test(first)) return Number(first) !== 0;
  if (words.length === 1) return isUnset(first) ? false : null;
  return words.length === 2 && first === 'defined' && isUnset(second) ? false : null;
}

/** Drops what is surely not compiled, such as a library's own test under `#ifdef TEST`. */
function liveLines(lines: string[][], macros: Set<string>): string[][] {
  const open: { dead: boolean; settled: boolean }[] = [];
  return lines.filter((line) => {
    const directive = line[0] === '#' ? (line[1] ?? '') : '';
    if (/^if(n?def)?$/.test(directive)) {
      open.push({ dead: false, settled: open.at(-1)?.dead ?? false });
    }
    const group = open.at(-1);
    if (group && /^(if(n?def)?|elif|else)$/.test(directive)) {
      const value = evaluate(line, macros);
      group.dead = group.settled || value === false;
      group.settled ||= value === true;
    }
    if (directive === 'endif') open.pop();
    return !open.at(-1)?.dead;
  });
}

function definesMain(code: string[]): boolean {
  for (let at = code.indexOf('main'); at >= 0; at = code.indexOf('main', at + 1)) {
    if (code[at + 1] !== '(') continue;
    let depth = 0;
    do {
      at++;
      if (code[at] === '(') depth++;
      if (code[at] === ')') depth--;
    } while (depth > 0 && at < code.length);
    // A body, or an old-style parameter declaration. A prototype's attributes begin with `__`.
    if (/^(\{|(?!asm$)[a-z])/i.test(code[at + 1] ?? '')) return true;
  }
  return false;
}

/** Each name that is followed by parameters and a body or, in assembly, by a colon. */
export function functionsDefinedIn({ path, text }: SourceFile): Set<string> {
  const code = logicalLines(text).flat();
  if (fileKind(path) === 'assembly') return new Set(code.filter((_, at) => code[at + 1] === ':'));
  const names = new Set<string>();
  const callees: string[] = [];
  for (const [at, token] of code.entries()) {
    if (token === '(') callees.push(code[at - 1] ?? '');
    const name = token === ')' && callees.pop();
    if (name && code[at + 1] === '{' && !/^(if|for|while|switch|\W)$/.test(name)) names.add(name);
  }
  return names;
}

function argumentsOf(directive: string, lines: string[][]): string[][] {
  return lines.filter((line) => line[0] === '#' && line[1] === directive).map((l) => l.slice(2));
}

function includesOf(lines: string[][], opening = ''): string[] {
  return argumentsOf('include', lines)
    .map((words) => words.join(''))
    .filter((written) => written.startsWith(opening))
    .map((written) => written.slice(1, -1));
}

/** Of the last call. A build asks several times, and the next build about nearly the same texts. */
let lastLexed = new Map<string, string[][]>();

export function outline(files: readonly SourceFile[]): Outline[] {
  const lexed = files
    .filter(({ path }) => ['c', 'header', 'assembly'].includes(fileKind(path)))
    .map((file) => ({ file, lines: lastLexed.get(file.text) ?? logicalLines(file.text) }));
  lastLexed = new Map(lexed.map(({ file, lines }) => [file.text, lines]));
  const defines = lexed.flatMap(({ lines }) => argumentsOf('define', lines));
  const macros = new Set(defines.map(([name = '']) => name));
  return lexed.map(({ file, lines }) => {
    const live = liveLines(lines, macros);
    return {
      file,
      definesMain: definesMain(live.filter((line) => line[0] !== '#').flat()),
      includes: includesOf(live),
      quoted: includesOf(lines, '"'),
      bracketed: includesOf(lines, '<'),
    };
  });
}
