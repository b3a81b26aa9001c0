/**
 * Reads x86-64 assembly in the AT&T syntax of GNU as, after the C preprocessor. It makes no machine
 * code: `addq $8, %rsp` becomes `{ operation: 'add', size: 8, operands: [...] }`.
 */
import type { AssemblyCode, AssemblyInstruction, AssemblyProblem } from './code';
import { runDirective, type DirectiveTarget } from './directives';
import { AssemblyError, fail, LimitError, NotOfferedError } from './errors';
import { NAME } from './expressions';
import {
  parseInstruction,
  PREFIX,
  type InstructionText,
  type ParsedInstruction,
} from './instructions';
import { layOut } from './layout';
import { MAX_PASSES, MAX_PROBLEMS } from './limits';
import { MacroExpander, type StatementReader } from './macros';
import { symbolOf } from './operands';
import { INTEL_SYNTAX } from './other-syntax';
import { Sections } from './sections';
import { readStatements, splitList, splitWord, type Statement } from './statements';
import { Symbols } from './symbols';

export interface AssemblyResult {
  /** Not to be run if a problem is an error. */
  code: AssemblyCode;
  problems: AssemblyProblem[];
}

const ASSIGNMENT = new RegExp(String.raw`^(${NAME})\s*=(.*)$`);
const NOT_OFFERED: ParsedInstruction = { operation: 'not-offered', size: 8, operands: [] };

function display({ prefixes, mnemonic, operands }: InstructionText): string {
  return [...prefixes, mnemonic, operands.join(', ')].join(' ').replace(/\s+/g, ' ').trim();
}

/** One reading of the whole text. */
class Pass implements StatementReader, DirectiveTarget {
  readonly sections = new Sections();
  readonly symbols: Symbols;
  reachedLimit = false;
  private readonly problems = new Map<string, AssemblyProblem>();
  private readonly problemCounts = { error: 0, warning: 0 };
  private readonly uses = new Map<string, Statement>();
  private statement: Statement;
  /** Read, and waiting for their instruction. */
  private prefixes: string[] = [];
  private isIntelSyntax = false;

  constructor(text: string, file: string, previous?: Pass) {
    this.symbols = new Symbols(this.sections, previous?.symbols);
    this.statement = { text: '', file, line: 1, column: 1 };
    try {
      new MacroExpander(this).expand(readStatements(text, file));
      const [prefix] = this.prefixes;
      if (prefix) this.report('error', `'${prefix}' needs an instruction after it.`);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.reachedLimit = true;
      this.report('error', error.message);
    }
  }

  result(): AssemblyResult {
    const code = layOut(this.sections, this.symbols, this.uses);
    return { code, problems: [...this.problems.values()] };
  }

  attempt(statement: Statement, action: () => void): void {
    this.statement = statement;
    try {
      action();
    } catch (error) {
      if (!(error instanceof AssemblyError) || error instanceof LimitError) throw error;
      this.statement = statement;
      this.report('error', error.message);
    }
  }

  read({ text }: Statement): void {
    const [word, rest] = splitWord(text);
    const name = word.toLowerCase();
    const [, assigned, value = ''] = ASSIGNMENT.exec(text) ?? [];
    if (name === '.intel_syntax' || name === '.att_syntax') {
      this.isIntelSyntax = name === '.intel_syntax';
      if (this.isIntelSyntax) fail(INTEL_SYNTAX);
    } else if (assigned) {
      runDirective('.set', [assigned, value], this);
    } else if (name.startsWith('.')) {
      runDirective(name, splitList(rest), this);
    } else if (!this.isIntelSyntax) {
      this.readInstruction(name, rest);
    }
  }

  startData(): void {
    const { kind, openPositions, endsInData } = this.sections.current;
    if (kind !== 'code') return;
    if (openPositions.length === 0 && !endsInData) {
      this.warn('The playground cannot run bytes as instructions. The run stops if it gets here.');
    }
    this.sections.startDataInCode(this.located(NOT_OFFERED, this.statement.text));
  }

  use(symbol: string): void {
    if (!this.uses.has(symbol)) this.uses.set(symbol, this.statement);
  }

  warn(message: string): void {
    this.report('warning', message);
  }

  /** A statement in a macro can fail many times in the same way, and is reported once. */
  report(severity: AssemblyProblem['severity'], message: string): void {
    const { file, line, column } = this.statement;
    const key = `${file}:${line}:${column}:${message}`;
    if (this.problems.has(key) || this.problemCounts[severity]++ >= MAX_PROBLEMS) return;
    this.problems.set(key, { severity, file, line, column, message });
  }

  private readInstruction(mnemonic: string, rest: string): void {
    while (PREFIX.test(mnemonic)) {
      if (!this.prefixes.includes(mnemonic)) this.prefixes.push(mnemonic);
      if (rest === '') return;
      [mnemonic, rest] = splitWord(rest);
      mnemonic = mnemonic.toLowerCase();
    }
    const text = { prefixes: this.prefixes, mnemonic, operands: splitList(rest) };
    this.prefixes = [];
    let parsed = NOT_OFFERED;
    try {
      parsed = parseInstruction(text, this.symbols, (message) => this.warn(message));
    } catch (error) {
      if (!(error instanceof NotOfferedError)) throw error;
      this.warn(`${error.message} The run stops if it gets here.`);
    }
    this.sections.addInstruction(this.located(parsed, display(text)));
    for (const symbol of parsed.operands.map(symbolOf)) if (symbol) this.use(symbol);
  }

  private located(parsed: ParsedInstruction, text: string): AssemblyInstruction {
    return { ...parsed, file: this.statement.file, line: this.statement.line, text };
  }
}

/** `file` names the text until a line marker names another file. */
export function assemble(text: string, file = ''): AssemblyResult {
  let pass = new Pass(text, file);
  for (let passes = 1; !pass.reachedLimit && !pass.symbols.isSettled(); passes++) {
    if (passes === MAX_PASSES) {
      pass.report('error', 'Some symbols depend on each other. Set each one before it is used.');
      break;
    }
    pass = new Pass(text, file, pass);
  }
  return pass.result();
}
