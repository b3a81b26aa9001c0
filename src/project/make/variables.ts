/** Make's variables, and those of its functions that only work on text and file names. */

import { baseName, folderOf } from '../paths';

/** Stands in a text for a value that only running something could give. */
export const UNKNOWN = '\0';

const MAX_DEPTH = 40;

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** What `%` stands for, or null if the word does not match. */
export function stemOf(pattern: string, word: string): string | null {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : null;
  const [before, after] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const matches =
    word.length >= pattern.length - 1 && word.startsWith(before) && word.endsWith(after);
  return matches ? word.slice(at, word.length - after.length) : null;
}

export const withStem = (pattern: string, stem: string): string => pattern.replace('%', () => stem);

/** Splits at each `separator` that is outside brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if ('({'.includes(character)) depth++;
    if (')}'.includes(character)) depth--;
    if (character === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

function closingBracket(text: string, opening: number): number {
  for (let at = opening, depth = 0; at < text.length; at++) {
    if ('({'.includes(text[at]!)) depth++;
    if (')}'.includes(text[at]!) && --depth === 0) return at;
  }
  return text.length;
}

/** What the playground's machine would answer. */
const SHELL_ANSWERS = new Map([
  ['uname', 'Linux'],
  ['uname -s', 'Linux'],
  ['uname -m', 'x86_64'],
  ['uname -p', 'x86_64'],
  ['arch', 'x86_64'],
  ['getconf LONG_BIT', '64'],
  ['pwd', '.'],
]);

const BUILT_IN = {
  CC: 'cc',
  AS: 'as',
  AR: 'ar',
  LD: 'ld',
  CURDIR: '.',
  PWD: '.',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) -c',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS)',
  'LINK.o': '$(CC) $(LDFLAGS)',
};

/** The folder that make is started in. */
export interface MakeFolder {
  /** The files that match a pattern of the shell. */
  glob(pattern: string): string[];
  /** Counts work, and throws when there has been too much: variables can double at each line. */
  spend(amount: number): void;
}

export class Variables {
  readonly #folder: MakeFolder;
  readonly #outer: Variables | null;
  /** Not yet expanded. */
  readonly #values: Map<string, string>;

  constructor(folder: MakeFolder, outer: Variables | null = null) {
    this.#folder = folder;
    this.#outer = outer;
    this.#values = new Map(outer ? [] : Object.entries(BUILT_IN));
  }

  /** A scope with some more variables, for one target or one turn of `foreach`. */
  with(values: Record<string, string> = {}): Variables {
    const inner = new Variables(this.#folder, this);
    for (const [name, value] of Object.entries(values)) inner.#values.set(name, value);
    return inner;
  }

  get(name: string): string | undefined {
    return this.#values.get(name) ?? this.#outer?.get(name);
  }

  assign(name: string, operator: string, value: string): void {
    const old = this.get(name);
    if (operator === '?=' && old !== undefined) return;
    if (operator === '+=') value = `${old ?? ''} ${value}`;
    if (operator === '!=') value = `$(shell ${value})`;
    if (operator.startsWith(':')) value = this.expand(value).replaceAll('$', '$$$$');
    this.#values.set(name, value);
  }

  expand(text: string, depth = 0): string {
    this.#folder.spend(text.length + 1);
    if (depth > MAX_DEPTH) return UNKNOWN;
    let result = '';
    let done = 0;
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', done)) {
      const next = text[at + 1] ?? '';
      const end = /[({]/.test(next) ? closingBracket(text, at + 1) : at + 1;
      const reference = end > at + 1 ? text.slice(at + 2, end) : next;
      const value = next === '$' ? '$' : this.#valueOf(reference, depth + 1);
      this.#folder.spend(value.length);
      result += text.slice(done, at) + value;
      done = end + 1;
    }
    return result + text.slice(done);
  }

  #valueOf(reference: string, depth: number): string {
    const [call, name = ''] = /^([a-z-]+)\s+/.exec(reference) ?? [];
    if (call)
      return this.#call(name, splitOutsideBrackets(reference.slice(call.length), ','), depth);
    const [variable = '', from, to = ''] = this.expand(reference, depth).split(/[:=]/);
    if (variable.includes(UNKNOWN)) return UNKNOWN;
    const value = this.expand(this.get(variable) ?? '', depth);
    if (from === undefined) return value;
    const prefix = from.includes('%') ? '' : '%';
    return this.#apply('patsubst', [prefix + from, prefix + to, value]);
  }

  #call(name: string, given: string[], depth: number): string {
    const expanded = (index: number): string => this.expand(given[index] ?? '', depth);
    if (name === 'foreach') {
      const turn = (word: string): string =>
        this.with({ [expanded(0).trim()]: word }).expand(given.slice(2).join(','), depth);
      return wordsOf(expanded(1)).map(turn).join(' ');
    }
    const values = given.map((_, index) => expanded(index));
    return values.some((value) => value.includes(UNKNOWN)) ? UNKNOWN : this.#apply(name, values);
  }

  #apply(name: string, [first = '', second = '', third = '']: string[]): string {
    this.#folder.spend(((wordsOf(first).length + 1) * second.length * (third.length + 1)) / 16);
    const each = (text: string, change: (word: string) => string): string =>
      wordsOf(text).map(change).join(' ');
    const isListed = (word: string): boolean =>
      wordsOf(first).some((pattern) => stemOf(pattern, word) !== null);
    switch (name) {
      case 'patsubst':
        return each(third, (word) => {
          const stem = stemOf(first.trim(), word);
          return stem === null ? word : withStem(second.trim(), stem);
        });
      case 'subst':
        return first === '' ? third : third.split(first).join(second);
      case 'addprefix':
        return each(second, (word) => first.trim() + word);
      case 'addsuffix':
        return each(second, (word) => word + first.trim());
      case 'filter':
        return wordsOf(second).filter(isListed).join(' ');
      case 'filter-out':
        return wordsOf(second)
          .filter((word) => !isListed(word))
          .join(' ');
      case 'wildcard':
        return wordsOf(first)
          .flatMap((pattern) => this.#folder.glob(pattern))
          .join(' ');
      case 'dir':
        return each(first, (word) => folderOf(word) || './');
      case 'notdir':
        return each(first, baseName);
      case 'basename':
        return each(first, (word) => word.replace(/\.[^./]*$/, ''));
      case 'strip':
      case 'abspath':
      case 'realpath':
        return each(first, (word) => word);
      case 'sort':
        return [...new Set(wordsOf(first))].sort().join(' ');
      case 'findstring':
        return second.includes(first) ? first : '';
      case 'if':
        return first.trim() ? second : third;
      case 'shell':
        return SHELL_ANSWERS.get(first.replace(/sh -c|'|2>\s*\/dev\/null/g, '').trim()) ?? UNKNOWN;
      default:
        return UNKNOWN;
    }
  }
}
