/** Opens C in the debugger. A line is named by a comment: `x = 1; // @name`. */
import type { Program } from '../../src/compiler';
import {
  DEFAULT_MOVE_OPTIONS,
  History,
  finish,
  momentView,
  move,
  type Moment,
  type Move,
  type MoveOptions,
} from '../../src/debugger';
import { DEFAULT_SETTINGS, type Input, type Settings, type SourceLine } from '../../src/project';
import { build } from './engine';

export class Subject {
  readonly program: Program;
  readonly module: WebAssembly.Module;
  readonly #lines: string[];

  constructor(source: string, program: Program) {
    this.program = program;
    this.module = new WebAssembly.Module(program.wasm);
    this.#lines = source.split('\n');
  }

  static async of(source: string): Promise<Subject> {
    return new Subject(source, await build(source));
  }

  line(name: string): SourceLine {
    const index = this.#lines.findIndex((text) => text.endsWith(`// @${name}`));
    if (index < 0) throw new Error(`No line is named ${name}.`);
    return { file: 'main.c', line: index + 1 };
  }

  /** The line's name if it has one, else its file. */
  nameOf(at: SourceLine | null): string {
    const text = at?.file === 'main.c' ? this.#lines[at.line - 1] : '';
    return /\/\/ @(\S+)$/.exec(text ?? '')?.[1] ?? at?.file ?? 'nowhere';
  }

  open(settings: Partial<Settings> = {}, inputs: Input[] = []): Visit {
    const all = { ...DEFAULT_SETTINGS, ...settings };
    return new Visit(this, new History(this.module, this.program, all, inputs));
  }
}

export class Visit {
  constructor(
    readonly subject: Subject,
    readonly history: History,
  ) {}

  get moment(): Moment {
    return momentView(this.history);
  }

  /** `context line` */
  get where(): string {
    return `${this.history.machine.contexts.running.name} ${this.subject.nameOf(this.moment.at)}`;
  }

  get output(): string[] {
    return this.moment.console.lines.map(({ parts }) => parts.map(({ text }) => text).join(''));
  }

  move(kind: Move, options: Partial<MoveOptions> = {}): this {
    finish(move(this.history, kind, { ...DEFAULT_MOVE_OPTIONS, ...options }));
    return this;
  }

  /** Where each of several moves of one kind ends. */
  trail(kind: Move, times: number, options: Partial<MoveOptions> = {}): string[] {
    return Array.from({ length: times }, () => this.move(kind, options).where);
  }

  runTo(name: string): this {
    return this.move('continue', { breakpoints: [this.subject.line(name)] });
  }

  seek(step: number): this {
    finish(this.history.seek(step));
    return this;
  }
}
