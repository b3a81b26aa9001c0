/** Finds where two lists first differ, and says so in a few words. */
import { count } from '../../format';
import { quote } from '../../project/errors';
import type { CountRange, Text } from '../format/check';
import type { Panel } from '../format/exercise';
import type { CheckFailure } from '../results';

/** A failure, before it is tied to a project. A null step is the end of the run. */
export interface Mismatch extends Omit<CheckFailure, 'moment'> {
  step: number | null;
  panel: Panel | null;
}

/** Things that happened in a run, in order. */
export interface Sequence {
  items: string[];
  steps: readonly (number | undefined)[];
}

const SHOWN_BEFORE = 20;
const SHOWN_AFTER = 20;
const MAX_SHOWN_LENGTH = 300;

/** Spaces at the end of a line and empty lines at the end cannot be seen, so they do not count. */
export function linesOf(text: Text): string[] {
  const lines = [text].flat().join('\n').split('\n');
  const trimmed = lines.map((line) => line.trimEnd());
  return trimmed.slice(0, trimmed.findLastIndex((line) => line !== '') + 1);
}

/** -1 if they are the same. */
export function firstDifference(a: readonly string[], b: readonly string[]): number {
  const index = a.findIndex((item, at) => item !== b[at]);
  return index < 0 && b.length > a.length ? a.length : index;
}

export function sideBySide(
  expected: readonly string[],
  actual: readonly string[],
  index: number,
): Pick<Mismatch, 'expected' | 'actual' | 'partsAt'> {
  const from = Math.max(0, index - SHOWN_BEFORE);
  const shorten = (line: string): string =>
    line.length > MAX_SHOWN_LENGTH ? `${line.slice(0, MAX_SHOWN_LENGTH)}…` : line;
  const cut = (lines: readonly string[]): string[] => [
    ...(from > 0 ? ['…'] : []),
    ...lines.slice(from, index + SHOWN_AFTER).map(shorten),
    ...(lines.length > index + SHOWN_AFTER ? ['…'] : []),
  ];
  return { expected: cut(expected), actual: cut(actual), partsAt: index - from + Number(from > 0) };
}

/** `place` names an item by its number from 1: "Line 3 of the output". */
export function compareSequence(
  expected: string[],
  { items, steps }: Sequence,
  place: (number: number) => string,
  panel: Panel | null,
): Mismatch | null {
  const index = firstDifference(expected, items);
  if (index < 0) return null;
  const [wanted, found] = [expected[index], items[index]];
  const where = place(index + 1);
  const [how, message] =
    found === undefined
      ? ['is missing', `${where} is missing: it should be ${quote(wanted!)}.`]
      : wanted === undefined
        ? ['is one too many', `${where} is one too many: ${quote(found)}.`]
        : ['differs', `${where} should be ${quote(wanted)}, but is ${quote(found)}.`];
  const cause = `${where.toLowerCase()} ${how}`;
  const step = found === undefined ? null : (steps[index] ?? null);
  return { cause, message, ...sideBySide(expected, items, index), step, panel };
}

/** For a failure that is one value beside another. */
export function mismatch(
  cause: string,
  message: string,
  [expected, actual]: [string, string],
  { step = null, panel = null }: Partial<Pick<Mismatch, 'step' | 'panel'>> = {},
): Mismatch {
  return { cause, message, ...sideBySide([expected], [actual], 0), step, panel };
}

export function boundsOf(range: CountRange): { min: number; max: number } {
  if (typeof range === 'number') return { min: range, max: range };
  return { min: range.min ?? 0, max: range.max ?? Infinity };
}

function describeRange(range: CountRange): string {
  const { min, max } = boundsOf(range);
  if (min === max) return count(min);
  if (max === Infinity) return `at least ${count(min)}`;
  return min === 0 ? `at most ${count(max)}` : `${count(min)} to ${count(max)}`;
}

/** `what` completes "The …": "number of contexts". `detail` may differ between students. */
export function compareNumber(
  range: CountRange | undefined,
  value: number,
  what: string,
  at: Partial<Pick<Mismatch, 'step' | 'panel'>>,
  detail = '',
): Mismatch | null {
  if (range === undefined) return null;
  const { min, max } = boundsOf(range);
  if (value >= min && value <= max) return null;
  const wanted = describeRange(range);
  const message = `The ${what}${detail} should be ${wanted}, but is ${count(value)}.`;
  const cause = `${what} is too ${value < min ? 'low' : 'high'}`;
  return mismatch(cause, message, [wanted, count(value)], at);
}
