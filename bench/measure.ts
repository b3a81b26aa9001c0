/** Timing, and the rows that the benchmark prints. */

export interface Row {
  what: string;
  /** A figure, or all of its samples. */
  ours: number | number[];
  baseline: string;
  /** Null if the baseline is not installed. */
  theirs: number | number[] | null;
  /** The largest ratio that meets the target. */
  target: number;
  unit?: 'MiB' | 'KB';
}

const SAMPLES = 5;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export async function timed(action: () => unknown): Promise<number> {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

/** The median of what `sample` returns, after one sample to warm up. */
export async function medianOf(
  sample: (index: number) => number | Promise<number>,
  samples = SAMPLES,
): Promise<number> {
  const values: number[] = [];
  for (let index = 0; index <= samples; index++) values.push(await sample(index));
  return median(values.slice(1));
}

export const medianTime = (
  action: (index: number) => unknown,
  samples = SAMPLES,
): Promise<number> => medianOf((index) => timed(() => action(index)), samples);

export type Sampler = (index: number) => number | Promise<number>;

export const timing =
  (action: (index: number) => unknown): Sampler =>
  (index) =>
    timed(() => action(index));

/** The two take turns, so that a busy moment of the computer slows both. The first turn warms up. */
export async function inTurns(
  own: Sampler,
  baseline: Sampler | null,
  samples = SAMPLES,
): Promise<Pick<Row, 'ours' | 'theirs'>> {
  const [ours, theirs]: [number[], number[]] = [[], []];
  for (let index = 0; index <= samples; index++) {
    ours.push(await own(index));
    if (baseline) theirs.push(await baseline(index));
  }
  return { ours: ours.slice(1), theirs: baseline && theirs.slice(1) };
}

const middle = (figure: number | number[]): number => median([figure].flat());
const short = (value: number): number => Number(value.toPrecision(3));

/** Samples that took turns are compared turn by turn, since the computer's speed changes between turns. */
function ratioOf(ours: number | number[], theirs: number | number[]): number {
  if (!Array.isArray(ours) || !Array.isArray(theirs)) return middle(ours) / middle(theirs);
  return median(ours.map((own, turn) => own / theirs[turn]!));
}

export function formatRows(title: string, rows: Row[]): string {
  const lines = rows.map(({ what, ours, baseline, theirs, target, unit = 'ms' }) => {
    const amount = (figure: number | number[]): string => {
      const spread = Array.isArray(figure)
        ? ` (${short(Math.min(...figure))}–${short(Math.max(...figure))})`
        : '';
      return `${short(middle(figure))} ${unit}${spread}`;
    };
    if (theirs === null)
      return `| ${what} | ${amount(ours)} | ${baseline} | not installed, skipped | | |`;
    const ratio = ratioOf(ours, theirs);
    const verdict = `${Number(target.toPrecision(2))}${ratio <= target ? '' : ', missed'}`;
    return `| ${what} | ${amount(ours)} | ${baseline} | ${amount(theirs)} | ${ratio.toPrecision(ratio < 1 ? 2 : 3)} | ${verdict} |`;
  });
  const head = [
    '| What | Ours | Baseline | Its figure | Ratio | Target |',
    '| --- | --- | --- | --- | --- | --- |',
  ];
  return [`\n### ${title}\n`, ...head, ...lines].join('\n');
}
