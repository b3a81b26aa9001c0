/** Collects instructions and data in their sections. */
import type { AssemblyInstruction, DataSection } from './code';
import { fail, LimitError, quote } from './errors';
import { MAX_DATA_BYTES, MAX_ZERO_BYTES } from './limits';

export interface Position {
  section: string;
  instruction: number;
  offset: number;
  isCode: boolean;
}

export interface Section extends DataSection {
  /** A section of code may also hold data, such as a string. */
  kind: 'code' | 'data' | 'zeros';
  instructions: AssemblyInstruction[];
  /** Positions with nothing after them yet. What comes next decides if they are code or data. */
  openPositions: Position[];
  endsInData: boolean;
}

function newSection(name: string, flags: string): Section {
  if (/^\.(tdata|tbss|(pre)?init_array|fini_array|ctors|dtors|init$|fini$)/.test(name)) {
    fail(`The section ${quote(name)} is not supported. Define what it holds in C.`);
  }
  const isCode = /^\.text\b/.test(name) || flags.includes('x');
  return {
    name,
    kind: isCode ? 'code' : /^\.bss\b/.test(name) ? 'zeros' : 'data',
    writable: /^\.(data|bss)\b/.test(name) || flags.includes('w'),
    alignment: 1,
    size: 0,
    bytes: [],
    relocations: [],
    labels: [],
    instructions: [],
    openPositions: [],
    endsInData: false,
  };
}

export class Sections {
  current = newSection('.text', '');
  readonly all = new Map([['.text', this.current]]);
  private previous = this.current;
  private readonly pushed: [current: Section, previous: Section][] = [];
  private dataBytes = 0;
  private zeroBytes = 0;

  enter(name: string, flags = ''): void {
    const section = this.all.get(name) ?? newSection(name, flags);
    this.all.set(name, section);
    [this.current, this.previous] = [section, this.current];
  }

  enterPrevious(): void {
    this.enter(this.previous.name);
  }

  push(): void {
    this.pushed.push([this.current, this.previous]);
  }

  pop(): void {
    [this.current, this.previous] = this.pushed.pop() ?? fail('There is no .pushsection to end.');
  }

  mark(skip = 0): Position {
    const { name, kind, instructions, size, openPositions } = this.current;
    const instruction = instructions.length + skip;
    const position = { section: name, instruction, offset: size, isCode: kind === 'code' };
    openPositions.push(position);
    return position;
  }

  addInstruction(instruction: AssemblyInstruction): void {
    const section = this.current;
    if (section.kind !== 'code') {
      fail(`An instruction cannot run in the section ${quote(section.name)}. Put .text before it.`);
    }
    section.instructions.push(instruction);
    section.openPositions = [];
    section.endsInData = false;
  }

  /** Call this before data in a code section. `barrier` stops a run that falls into the data. */
  startDataInCode(barrier: AssemblyInstruction): void {
    const section = this.current;
    if (!section.endsInData) section.instructions.push(barrier);
    for (const position of section.openPositions) {
      position.isCode = false;
      position.instruction = section.instructions.length;
    }
    section.openPositions = [];
    section.endsInData = true;
  }

  addBytes(bytes: number[], times = 1): void {
    const section = this.current;
    const count = bytes.length * times;
    if (section.kind === 'zeros') {
      if (bytes.some((byte) => byte !== 0)) fail('.bss can hold only zeros. Use .data.');
      this.zeroBytes += count;
      if (this.zeroBytes > MAX_ZERO_BYTES) throw tooMuch(MAX_ZERO_BYTES, 'in .bss');
    } else {
      this.dataBytes += count;
      if (this.dataBytes > MAX_DATA_BYTES) throw tooMuch(MAX_DATA_BYTES, 'of data outside .bss');
      for (let at = 0; at < count; at++) section.bytes.push(bytes[at % bytes.length] ?? 0);
    }
    section.size += count;
  }

  addAddress(symbol: string, addend: number): void {
    const { kind, relocations, size } = this.current;
    if (kind === 'zeros') fail('.bss can hold only zeros. Use .data.');
    relocations.push({ offset: size, symbol, addend });
    this.addBytes([0], 8);
  }

  align(alignment: number, fill = 0, maxPadding = Infinity): void {
    const section = this.current;
    section.alignment = Math.max(section.alignment, alignment);
    const padding = (alignment - (section.size % alignment)) % alignment;
    if (padding <= maxPadding) this.addBytes([fill], padding);
  }
}

function tooMuch(limit: number, what: string): LimitError {
  return new LimitError(`An assembly file may have at most ${limit / 2 ** 20} MiB ${what}.`);
}
