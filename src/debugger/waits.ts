/** The stretches in which a context waited, from the recording's log of their starts and ends. */
import type { ContextId, Nanoseconds } from '../machine';
import type { Recording } from './recording';

export interface WaitSpan {
  context: ContextId;
  fromStep: number;
  toStep: number;
  from: Nanoseconds;
  to: Nanoseconds;
}

/** In the order in which they end. A wait that is still open ends with the run. */
export function* waitSpans(recording: Recording, lastStep: number): Generator<WaitSpan> {
  const { waits } = recording;
  const open = new Map<ContextId, number>();
  const span = (context: ContextId, start: number, toStep: number, to: Nanoseconds): WaitSpan => ({
    context,
    fromStep: waits.stepAt(start),
    toStep,
    from: waits.valueAt(start),
    to,
  });
  for (let index = 0; index < waits.length; index++) {
    const context = waits.contextAt(index) >> 1;
    const start = open.get(context);
    if (waits.contextAt(index) & 1) open.set(context, start ?? index);
    else if (start !== undefined) {
      open.delete(context);
      yield span(context, start, waits.stepAt(index), waits.valueAt(index));
    }
  }
  for (const [context, start] of open)
    yield span(context, start, lastStep, recording.timeAt(lastStep));
}
