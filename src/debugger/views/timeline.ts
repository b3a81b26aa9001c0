/** A stretch of the recording, reduced to what a given number of pixels can show. */
import type { ContextId, Nanoseconds } from '../../machine';
import type { EventLog } from '../event-log';
import type { Mark, Recording } from '../recording';
import { waitSpans } from '../waits';

export interface TimelineWindow {
  from: number;
  to: number;
  pixels: number;
}

export interface TimelineView extends TimelineWindow {
  /** Grouped by thread. */
  lanes: { id: ContextId; name: string; thread: number }[];
  lanesOmitted: number;
  /** Three numbers for each turn: its lane's index, its first step and its last. */
  turns: Float64Array;
  /** Where a context waited, and for how long. Steps do not pass while everything waits. */
  waits: { lane: number; from: number; to: number; time: Nanoseconds }[];
  marks: (Mark & { lane: number; step: number })[];
}

const MAX_LANES = 300;
/** In a column this crowded, more samples would draw the same picture. */
const TURNS_PER_PIXEL = 24;
const MARKS_PER_COLUMN = 4;
const PIXELS_PER_MARK = 6;

export function timelineView(
  recording: Recording,
  lastStep: number,
  window: TimelineWindow,
): TimelineView {
  const lanes: TimelineView['lanes'] = [];
  for (const [id, { name, label = name, thread }] of recording.lanes)
    if (lanes.push({ id, name: label, thread }) === MAX_LANES) break;
  lanes.sort((a, b) => a.thread - b.thread);
  const laneOf = new Map(lanes.map(({ id }, index) => [id, index]));

  const { switches } = recording;
  const stepsPerPixel = (window.to - window.from) / window.pixels;
  const turns: number[] = [];
  const lastTurnOf = new Map<number, number>();
  const addTurn = (index: number): void => {
    const lane = laneOf.get(switches.contextAt(index));
    if (lane === undefined) return;
    const start = switches.stepAt(index);
    const end = index + 1 < switches.length ? switches.stepAt(index + 1) : lastStep;
    const last = lastTurnOf.get(lane);
    if (last !== undefined && start - turns[last + 2]! < 1.5 * stepsPerPixel) turns[last + 2] = end;
    else lastTurnOf.set(lane, turns.push(lane, start, end) - 3);
  };
  addTurn(Math.max(0, switches.countUpTo(window.from - 1) - 1));
  sample(switches, window, window.pixels, TURNS_PER_PIXEL, addTurn);

  const marks: TimelineView['marks'] = [];
  for (const log of [recording.marks, recording.findings]) {
    sample(log, window, Math.ceil(window.pixels / PIXELS_PER_MARK), MARKS_PER_COLUMN, (index) => {
      const lane = laneOf.get(log.contextAt(index));
      if (lane !== undefined)
        marks.push({ ...recording.markAt(log, index), lane, step: log.stepAt(index) });
    });
  }
  // Last, so that it is not hidden by the warning that comes with it.
  marks.sort((a, b) => Number(a.kind === 'lost-update') - Number(b.kind === 'lost-update'));
  return {
    ...window,
    lanes,
    lanesOmitted: recording.lanes.size - lanes.length,
    turns: Float64Array.from(turns),
    waits: waitsIn(recording, lastStep, window, laneOf),
    marks,
  };
}

/** Waits that would touch on the screen are joined. */
function waitsIn(
  recording: Recording,
  lastStep: number,
  { from, to, pixels }: TimelineWindow,
  laneOf: Map<ContextId, number>,
): TimelineView['waits'] {
  const waits: TimelineView['waits'] = [];
  const lastOf = new Map<number, TimelineView['waits'][number]>();
  for (const span of waitSpans(recording, lastStep)) {
    const lane = laneOf.get(span.context);
    if (lane === undefined || span.toStep < from || span.fromStep > to) continue;
    const last = lastOf.get(lane);
    const time = span.to - span.from;
    if (last && span.fromStep - last.to < (PIXELS_PER_MARK * (to - from)) / pixels) {
      last.to = span.toStep;
      last.time += time;
    } else
      lastOf.set(
        lane,
        waits[waits.push({ lane, from: span.fromStep, to: span.toStep, time }) - 1]!,
      );
  }
  return waits;
}

/** Visits the first few events in each column, and its last, which reaches into the next. */
function sample(
  log: EventLog,
  { from, to }: TimelineWindow,
  columns: number,
  most: number,
  visit: (index: number) => void,
): void {
  let first = log.countUpTo(from - 1);
  for (let column = 1; column <= columns; column++) {
    const end = log.countUpTo(from + ((to - from) * column) / columns);
    for (let index = first; index < Math.min(end, first + most); index++) visit(index);
    if (end > first + most) visit(end - 1);
    first = Math.max(first, end);
  }
}
