/** A run's timeline in the Chrome trace-event format, which Perfetto opens. */
import type { Recording } from './recording';
import { waitSpans } from './waits';

const PROCESS = 1;

/** In pieces, since a long run's trace is larger than a string should be. */
export function* traceEvents(recording: Recording, lastStep: number): Generator<string> {
  const { lanes, switches } = recording;
  const microseconds = (step: number): number => recording.timeAt(step) / 1000;
  const line = (event: object): string => `,\n${JSON.stringify({ pid: PROCESS, ...event })}`;

  yield `{"displayTimeUnit":"ns","traceEvents":[\n`;
  yield JSON.stringify({
    pid: PROCESS,
    ph: 'M',
    name: 'process_name',
    args: { name: 'ucontext-playground' },
  });
  for (const tid of lanes.keys()) {
    const name = recording.labelOf(tid);
    yield line({ tid: tid + 1, ph: 'M', name: 'thread_name', args: { name } });
    yield line({ tid: tid + 1, ph: 'M', name: 'thread_sort_index', args: { sort_index: tid } });
  }
  for (let index = 0; index < switches.length; index++) {
    const context = switches.contextAt(index);
    const name = recording.labelOf(context);
    const last = index + 1 < switches.length ? switches.stepAt(index + 1) : lastStep;
    // A turn is cut where the clock jumps, since nothing runs then.
    let step = switches.stepAt(index);
    do {
      const steps = Math.min(last, recording.nextJumpAfter(step)) - step;
      const [ts, dur] = [microseconds(step), recording.timeFor(steps) / 1000];
      yield line({ tid: context + 1, ph: 'X', name, ts, dur, args: { step, steps } });
      step += steps;
    } while (step < last);
  }
  for (const { context, fromStep, from, to } of waitSpans(recording, lastStep)) {
    const [ts, dur] = [from / 1000, (to - from) / 1000];
    yield line({
      tid: context + 1,
      ph: 'X',
      name: 'waiting',
      cat: 'waiting',
      ts,
      dur,
      args: { step: fromStep },
    });
  }
  for (const marks of [recording.marks, recording.findings]) {
    for (let index = 0; index < marks.length; index++) {
      const step = marks.stepAt(index);
      const { kind, text } = recording.markAt(marks, index);
      const name = text ? `${kind}: ${text}` : kind;
      yield line({
        tid: marks.contextAt(index) + 1,
        ph: 'i',
        s: 't',
        name,
        ts: microseconds(step),
        args: { step },
      });
    }
  }
  yield '\n]}\n';
}
