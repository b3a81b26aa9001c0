/**
 * The labels and constants of one pass. A name that is used before its definition gets what the
 * previous pass found, so the text is read again until two passes agree.
 */
import type { DataLabel } from './code';
import { fail, NotOfferedError, quote } from './errors';
import type { Scope, Value } from './expressions';
import type { Position, Sections } from './sections';

const localName = (number: string, count: number): string => `.L${number}^${count}`;

export class Symbols implements Scope {
  readonly labels = new Map<string, Position>();
  readonly constants = new Map<string, Value>();
  readonly bindings = new Map<string, DataLabel['binding']>();
  /** `.set` may change a constant. A use that comes before all of them gets the first value. */
  private readonly firstValues = new Map<string, Value>();
  private readonly localCounts = new Map<string, number>();
  private usedLaterName = false;

  constructor(
    private readonly sections: Sections,
    private readonly previous?: Symbols,
  ) {}

  isDefined(name: string): boolean {
    return this.labels.has(name) || this.constants.has(name);
  }

  defineLabel(name: string): string {
    if (/^\d/.test(name)) {
      const count = (this.localCounts.get(name) ?? 0) + 1;
      this.localCounts.set(name, count);
      name = localName(name, count);
    }
    if (this.isDefined(name)) fail(`${quote(name)} is already defined.`);
    this.labels.set(name, this.sections.mark());
    return name;
  }

  /** A name for the current position, or for the one after the next `skip` instructions. */
  here(skip = 0): string {
    const position = this.sections.mark(skip);
    const name = `.L${position.section}^${position.instruction}^${position.offset}`;
    this.labels.set(name, position);
    return name;
  }

  setConstant(name: string, value: Value): void {
    if (name === '.') fail("Setting '.' is not supported. Use .skip to leave space.");
    if (this.labels.has(name)) fail(`${quote(name)} is already defined as a label.`);
    if (value.symbol === name) fail(`${quote(name)} is defined in terms of itself.`);
    if (!this.constants.has(name)) this.firstValues.set(name, value);
    this.constants.set(name, value);
  }

  lookUp(name: string): Value {
    if (name === '.') return { number: 0n, symbol: this.here() };
    if (/^\d/.test(name)) return { number: 0n, symbol: this.localLabel(name) };
    if (!this.isDefined(name)) this.usedLaterName = true;
    const constant = this.constants.get(name) ?? this.previous?.firstValues.get(name);
    return constant ?? { number: 0n, symbol: name };
  }

  distance(from: string, to: string): bigint {
    const [start, end] = [this.position(from), this.position(to)];
    if (!start || !end || start.section !== end.section) {
      fail(`${quote(to)} and ${quote(from)} must be labels in one section to be subtracted.`);
    }
    if (start.instruction !== end.instruction) throw noInstructionSizes();
    return BigInt(end.offset - start.offset);
  }

  checkOffset(symbol: string): void {
    if (this.position(symbol)?.isCode) throw noInstructionSizes();
  }

  /** Whether another pass would give the same result. */
  isSettled(): boolean {
    return !this.usedLaterName || this.summary() === this.previous?.summary();
  }

  private summary(): string {
    return JSON.stringify([...this.labels, ...this.firstValues], (_key, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  private position(name: string): Position | undefined {
    return this.labels.get(name) ?? this.previous?.labels.get(name);
  }

  private localLabel(reference: string): string {
    const number = reference.slice(0, -1);
    const forwards = reference.endsWith('f');
    const name = localName(number, (this.localCounts.get(number) ?? 0) + Number(forwards));
    this.usedLaterName ||= forwards;
    // The first pass cannot know yet what follows.
    if (this.position(name) || (forwards && !this.previous)) return name;
    return fail(`There is no label ${quote(`${number}:`)} ${forwards ? 'after' : 'before'} this.`);
  }
}

export function noInstructionSizes(): NotOfferedError {
  return new NotOfferedError(
    'The playground cannot count bytes between instructions. Put a label where you want to go.',
  );
}
