/**
 * Carries out `.macro`, `.rept`, `.irp` and `.if`, and hands on the statements that remain. An
 * expanded statement keeps the line on which it is written, so a run steps through a macro's body.
 */
import { fail, LimitError, quote } from './errors';
import { evaluateNumber, NAME } from './expressions';
import {
  MAX_EXPANDED_CHARACTERS,
  MAX_MACRO_PARAMETERS,
  MAX_NESTING,
  MAX_STATEMENT_LENGTH,
  MAX_STATEMENTS,
} from './limits';
import { splitList, splitWord, type Statement } from './statements';
import type { Symbols } from './symbols';

export interface StatementReader {
  readonly symbols: Symbols;
  read(statement: Statement): void;
  /** Runs `action`, and reports its error at the statement. */
  attempt(statement: Statement, action: () => void): void;
}

interface Macro {
  parameters: { name: string; qualifier: string; fallback: string }[];
  body: Statement[];
}

/** An open `.if`. It is `waiting` until one of its branches is taken, and `done` after that one. */
interface Conditional {
  state: 'taken' | 'waiting' | 'done';
  start: Statement;
}

const LABEL = new RegExp(String.raw`(${NAME}|\d+)\s*:\s*`, 'gy');
const BLOCK_ENDS = new Map([
  ['.macro', '.endm'],
  ['.rept', '.endr'],
  ['.irp', '.endr'],
  ['.irpc', '.endr'],
]);
const NUMBER_TESTS = new Map<string, (number: bigint) => boolean>([
  ['.if', (number) => number !== 0n],
  ['.elseif', (number) => number !== 0n],
  ['.ifne', (number) => number !== 0n],
  ['.ifeq', (number) => number === 0n],
  ['.ifgt', (number) => number > 0n],
  ['.ifge', (number) => number >= 0n],
  ['.iflt', (number) => number < 0n],
  ['.ifle', (number) => number <= 0n],
]);

const directiveOf = ({ text }: Statement): string =>
  splitWord(text.replace(LABEL, ''))[0].toLowerCase();
const unquote = (text: string): string => text.replace(/^"(.*)"$/, '$1');

/** Commas or spaces separate arguments, but spaces around an operator do not. */
function splitArguments(text: string): string[] {
  return splitList(text).flatMap((item) => {
    if (item === '') return item;
    if (item.includes('"')) return splitList(item, ' ').filter(Boolean);
    return splitList(item.replace(/\s+/g, ' ').replace(/ ?([-+*/|&^<>=:]) ?/g, '$1'), ' ');
  });
}

function parseMacro(parameters: string[], body: Statement[]): Macro {
  if (parameters.length > MAX_MACRO_PARAMETERS) {
    fail(`A macro may have at most ${MAX_MACRO_PARAMETERS} parameters.`);
  }
  const parse = (text: string): Macro['parameters'][number] => {
    const [, name = '', qualifier = '', fallback = ''] =
      /^(\w+)(?::(req|vararg))?(?:=(.*))?$/.exec(text) ??
      fail(`${quote(text)} is not a name for a macro's parameter.`);
    return { name, qualifier, fallback };
  };
  return { parameters: parameters.filter(Boolean).map(parse), body };
}

function bindArguments({ parameters }: Macro, text: string): Map<string, string> {
  const values = new Map(parameters.map(({ name, fallback }) => [name, fallback]));
  const given = splitArguments(text);
  for (const [at, argument] of given.entries()) {
    const [, keyword = '', value = ''] = /^(\w+)=(.*)$/.exec(argument) ?? [];
    if (values.has(keyword)) {
      values.set(keyword, unquote(value));
      continue;
    }
    const { name, qualifier } = parameters[at] ?? fail('This macro is given too many arguments.');
    if (qualifier === 'vararg') return values.set(name, given.slice(at).join(', '));
    if (argument) values.set(name, unquote(argument));
  }
  const missing = parameters.find(
    ({ name, qualifier }) => qualifier === 'req' && !values.get(name),
  );
  return missing ? fail(`This macro needs a value for ${quote(missing.name)}.`) : values;
}

export class MacroExpander {
  private readonly macros = new Map<string, Macro>();
  private statements = 0;
  private characters = 0;
  private macroCalls = 0;
  private openMacros = 0;
  /** From `.exitm` to the end of its macro. */
  private isLeavingMacro = false;

  constructor(private readonly reader: StatementReader) {}

  expand(statements: Iterable<Statement>, depth = 0): void {
    const conditionals: Conditional[] = [];
    const rest = statements[Symbol.iterator]();
    for (let next = rest.next(); !next.done; next = rest.next()) {
      const statement = next.value;
      this.reader.attempt(statement, () => {
        this.count(statement.text);
        const isActive = (conditionals.at(-1)?.state ?? 'taken') === 'taken';
        const bare = isActive ? this.takeLabels(statement) : statement;
        if (this.followConditional(bare, conditionals, isActive)) return;
        if (isActive && bare.text) this.expandOne(bare, rest, depth);
      });
      if (this.isLeavingMacro) return;
    }
    for (const { start } of conditionals) {
      this.reader.attempt(start, () => fail('This .if has no .endif.'));
    }
  }

  private count(text: string): void {
    this.characters += text.length;
    if (++this.statements > MAX_STATEMENTS || this.characters > MAX_EXPANDED_CHARACTERS) {
      throw new LimitError(
        `An assembly file may expand to at most ${MAX_STATEMENTS} statements ` +
          `and ${MAX_EXPANDED_CHARACTERS / 2 ** 20} MiB of text.`,
      );
    }
    if (text.length > MAX_STATEMENT_LENGTH) {
      throw new LimitError(`A statement may have at most ${MAX_STATEMENT_LENGTH} characters.`);
    }
  }

  private takeLabels(statement: Statement): Statement {
    let length = 0;
    for (const [whole, name = ''] of statement.text.matchAll(LABEL)) {
      this.count('');
      this.reader.symbols.defineLabel(name);
      length += whole.length;
    }
    return { ...statement, text: statement.text.slice(length), column: statement.column + length };
  }

  /** Returns false if the statement is not part of an `.if`. */
  private followConditional(statement: Statement, open: Conditional[], isActive: boolean): boolean {
    const [word, text] = splitWord(statement.text);
    const directive = word.toLowerCase();
    if (directive.startsWith('.if'))
      open.push({ state: isActive ? 'waiting' : 'done', start: statement });
    else if (!/^\.(else|elseif|endif)$/.test(directive)) return false;

    const conditional = open.at(-1) ?? fail(`This ${directive} has no .if.`);
    if (directive === '.endif') open.pop();
    else if (conditional.state !== 'waiting') conditional.state = 'done';
    else if (this.holds(directive, text)) conditional.state = 'taken';
    return true;
  }

  private holds(directive: string, text: string): boolean {
    const { symbols } = this.reader;
    const test = NUMBER_TESTS.get(directive);
    if (test) return test(evaluateNumber(text, symbols));
    const [first, second] = splitList(text);
    switch (directive) {
      case '.else':
        return true;
      case '.ifdef':
        return symbols.isDefined(text);
      case '.ifndef':
      case '.ifnotdef':
        return !symbols.isDefined(text);
      case '.ifb':
        return text === '';
      case '.ifnb':
        return text !== '';
      case '.ifc':
      case '.ifeqs':
        return first === second;
      case '.ifnc':
      case '.ifnes':
        return first !== second;
      default:
        return fail(`There is no directive ${quote(directive)}.`);
    }
  }

  private expandOne(statement: Statement, rest: Iterator<Statement>, depth: number): void {
    const [word, text] = splitWord(statement.text);
    const name = word.toLowerCase();
    const macro = this.macros.get(name);
    if (BLOCK_ENDS.has(name)) {
      this.expandBlock(name, text, this.takeBody(name, rest), depth);
    } else if (macro && !text.startsWith('=')) {
      const values = bindArguments(macro, text).set('@', String(this.macroCalls++));
      this.openMacros++;
      this.expandBody(macro.body, values, depth);
      this.openMacros--;
      this.isLeavingMacro = false;
    } else if (name === '.exitm' && this.openMacros > 0) {
      this.isLeavingMacro = true;
    } else if (name === '.purgem') {
      this.macros.delete(text.toLowerCase());
    } else if (/^\.(endm|endr|exitm)$/.test(name)) {
      fail(`This ${name} is not inside a ${name === '.endr' ? '.rept or .irp' : '.macro'}.`);
    } else {
      this.reader.attempt(statement, () => this.reader.read(statement));
    }
  }

  private takeBody(start: string, rest: Iterator<Statement>): Statement[] {
    const end = BLOCK_ENDS.get(start);
    const body: Statement[] = [];
    let open = 1;
    for (let next = rest.next(); !next.done; next = rest.next()) {
      const { text } = next.value;
      this.count(text);
      const directive = directiveOf(next.value);
      if (BLOCK_ENDS.get(directive) === end) open++;
      if (directive === end && --open === 0) {
        const labels = text.match(LABEL)?.join('');
        return labels ? [...body, { ...next.value, text: labels }] : body;
      }
      body.push(next.value);
    }
    return fail(`This ${start} has no ${end}.`);
  }

  private expandBlock(directive: string, text: string, body: Statement[], depth: number): void {
    const [name = '', ...items] = splitArguments(text.replace(/^[\w.]+(?=\s+[^\s,])/, '$&,'));
    if (directive === '.rept') {
      const times = evaluateNumber(text, this.reader.symbols);
      for (let done = 0; done < times; done++) this.expandBody(body, new Map(), depth);
    } else if (!/^[\w.]+$/.test(name)) {
      fail(`${directive} needs a name.`);
    } else if (directive === '.macro') {
      if (this.macros.has(name.toLowerCase())) fail(`The macro ${quote(name)} is already defined.`);
      this.macros.set(name.toLowerCase(), parseMacro(items, body));
    } else {
      const values = directive === '.irpc' ? [...unquote(items.join(''))] : items.map(unquote);
      for (const value of values.length > 0 ? values : ['']) {
        this.expandBody(body, new Map([[name, value]]), depth);
      }
    }
  }

  private expandBody(body: Statement[], values: Map<string, string>, depth: number): void {
    if (depth >= MAX_NESTING) {
      throw new LimitError(`Macros and repeats may be nested at most ${MAX_NESTING} deep.`);
    }
    for (const { text } of body) this.characters += text.length;
    this.count('');
    if (!this.isLeavingMacro) this.expand(substitute(body, values), depth + 1);
  }
}

/** Replaces `\name`. `\()` only marks where a name ends. */
function* substitute(body: Statement[], values: Map<string, string>): Generator<Statement> {
  for (const statement of body) {
    const text = statement.text.replace(
      /\\(\w+|@)(?:\\\(\))?/g,
      (whole, name: string) => values.get(name) ?? whole,
    );
    yield { ...statement, text: text.trim() };
  }
}
