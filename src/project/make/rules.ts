/** Reads a Makefile's text into variables and rules. A line that it does not know is skipped. */

import {
  splitOutsideBrackets,
  stemOf,
  UNKNOWN,
  withStem,
  wordsOf,
  type Variables,
} from './variables';

export interface Rule {
  /** May have a `%`. */
  target: string;
  prerequisites: string[];
  /** Not yet expanded. */
  recipe: string[];
  /** For this target and what it depends on, as in `debug: CFLAGS += -DDEBUG`. */
  assignment?: [name: string, operator: string, value: string];
}

const ASSIGNMENT = /^(?:(?:export|override)\s+)*([^\s:=+?!]+)\s*(::?=|[+?!]?=)\s*(.*)$/;
const CONDITION = /^(else\s+)?if(n?)(eq|def)\b\s*(.*)$/;
const MAX_INCLUDE_DEPTH = 8;

/** Null where only running something could tell. */
function holds(test: string, operands: string, variables: Variables): boolean | null {
  if (test === 'def') return Boolean(variables.get(variables.expand(operands).trim()));
  const written = operands.startsWith('(')
    ? splitOutsideBrackets(operands.slice(1, -1), ',')
    : (operands.match(/"[^"]*"|'[^']*'/g) ?? []).map((quoted) => quoted.slice(1, -1));
  const [left, right] = written.map((side) => variables.expand(side).trim());
  return `${left}${right}`.includes(UNKNOWN) ? null : left === right;
}

export class RuleReader {
  readonly rules: Rule[] = [];
  /** False if lines were skipped that may have changed what is built. */
  isCertain = true;
  readonly #variables: Variables;
  readonly #textOf: (path: string) => string | undefined;
  /** Open conditions. One is decided once a branch was taken, or if none can be. */
  readonly #conditions: { isActive: boolean; isDecided: boolean }[] = [];
  /** Shared by the rules of the last rule line. */
  #recipe: string[] | null = null;

  constructor(variables: Variables, textOf: (path: string) => string | undefined) {
    this.#variables = variables;
    this.#textOf = textOf;
  }

  read(text: string, depth = 0): void {
    let isInDefine = false;
    for (const written of text.replace(/\\\r?\n[ \t]*/g, ' ').split(/\r?\n/)) {
      const line = written.replace(/(?<!\\)#.*/, '').trim();
      if (isInDefine) isInDefine = line !== 'endef';
      else if (written.startsWith('\t') && this.#recipe) {
        if (this.#isActive) this.#recipe.push(written);
      } else if (/^define\s/.test(line)) {
        isInDefine = true;
        this.#variables.assign(wordsOf(line)[1]!, '=', UNKNOWN);
      } else if (line && !this.#readCondition(line) && this.#isActive) this.#readLine(line, depth);
    }
  }

  get #isActive(): boolean {
    return this.#conditions.at(-1)?.isActive ?? true;
  }

  #readCondition(line: string): boolean {
    if (line === 'endif') return Boolean(this.#conditions.pop());
    const [match, isElse, not, test = '', operands = ''] = CONDITION.exec(line) ?? [];
    if (!match && line !== 'else') return false;
    if (match && !isElse) this.#conditions.push({ isActive: false, isDecided: !this.#isActive });
    const condition = this.#conditions.at(-1);
    if (!condition) return true;
    condition.isActive = false;
    if (condition.isDecided) return true;
    const value = match ? holds(test, operands, this.#variables) : true;
    if (value === null) this.isCertain = false;
    condition.isActive = value === !not;
    condition.isDecided = condition.isActive || value === null;
    return true;
  }

  #readLine(line: string, depth: number): void {
    const variables = this.#variables;
    this.#recipe = null;
    const [, name, operator = '', value = ''] = ASSIGNMENT.exec(line) ?? [];
    if (name) return variables.assign(variables.expand(name), operator, value);
    const [include] = /^[-s]?include\s/.exec(line) ?? [];
    if (!include) return this.#readRule(line);
    for (const path of wordsOf(variables.expand(line.slice(include.length)))) {
      const text = depth < MAX_INCLUDE_DEPTH ? this.#textOf(path) : undefined;
      if (text !== undefined) this.read(text, depth + 1);
      else if (include.startsWith('include') && !path.endsWith('.d')) this.isCertain = false;
    }
  }

  #readRule(line: string): void {
    const words = (text: string): string[] => wordsOf(this.#variables.expand(text));
    const [head = '', ...recipe] = splitOutsideBrackets(line, ';');
    const [targets = '', ...rest] = splitOutsideBrackets(head.replace('::', ':'), ':');
    if (rest.length === 0) return;
    const [, name, operator = '', value = ''] = ASSIGNMENT.exec(rest.join(':').trim()) ?? [];
    // What follows a bar is only made first, and is not part of `$^`.
    const needed = name ? [] : words(rest.at(-1)!.split('|')[0]!);
    const [pattern] = name || rest.length < 2 ? [] : words(rest[0]!);
    this.#recipe = recipe;
    for (const target of words(targets)) {
      const [, suffix] = /^(\.[cSs])\.o$/.exec(target) ?? [];
      const stem = pattern ? stemOf(pattern, target) : null;
      const prerequisites = stem === null ? needed : needed.map((each) => withStem(each, stem));
      if (suffix) this.rules.push({ target: '%.o', prerequisites: [`%${suffix}`], recipe });
      else if (!name) this.rules.push({ target, prerequisites, recipe });
      else this.rules.push({ target, prerequisites, recipe, assignment: [name, operator, value] });
    }
  }
}
