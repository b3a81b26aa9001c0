/** A predict exercise has no answer key: the answer is compared with what the program does. */
import { quote } from '../../project/errors';
import type { Expectations } from '../format/check';
import { firstDifference, sideBySide, type Mismatch, type Sequence } from './compare';
import { nameOf, switchesOf } from './judge';
import type { Observed } from './observe';

type Subject = NonNullable<Expectations['prediction']>;

const NOUNS: Record<Subject, string> = { stdout: 'line', switches: 'switch', turns: 'turn' };

/** The exercise is about order, not typing: spacing and capitals do not count. */
const plain = (text: string): string => text.replace(/\s+/g, '').toLowerCase();
const counts = (line: string): boolean => !/^\s*(#|$)/.test(line);

export function whatHappened(subject: Subject, run: Observed): Sequence {
  const events =
    subject === 'stdout'
      ? run.stdout.text
          .split('\n')
          .map((item, line) => ({ item, step: run.stdout.steps[line] }))
          .filter(({ item }) => counts(item))
      : switchesOf(run, subject).map(({ to, step }) => ({ item: nameOf(run, to), step }));
  return { items: events.map(({ item }) => item), steps: events.map(({ step }) => step) };
}

export function judgePrediction(subject: Subject, answer: string, run: Observed): Mismatch | null {
  const { items, steps } = whatHappened(subject, run);
  const lines = answer.split('\n').filter(counts);
  const hasSpaces = items.some((name) => name.includes(' '));
  const separator = hasSpaces ? /,|->|→/ : /\s|,|->|→/;
  const predicted =
    subject === 'stdout' ? lines : lines.flatMap((line) => line.split(separator)).filter(counts);

  const index = firstDifference(items.map(plain), predicted.map(plain));
  if (index < 0) return null;
  const where = `${NOUNS[subject]} ${index + 1}`;
  const [said, happened] = [predicted[index], items[index]].map((item) =>
    item === undefined ? 'nothing more' : quote(item.trim()),
  );
  return {
    cause: `predicts ${said} for ${where}`,
    message: `For ${where} the prediction has ${said}, but the program gives ${happened}.`,
    ...sideBySide(items, predicted, index),
    step: steps[index] ?? null,
    panel: null,
  };
}
