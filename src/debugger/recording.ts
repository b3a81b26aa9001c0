/**
 * What a run has done, for the timeline and the console. It is only ever drawn: stepping replays
 * the run itself, so a log that outgrows its room can be thinned and every step stays reachable.
 */
import {
  OutputTail,
  type Context,
  type ContextId,
  type MarkKind,
  type Nanoseconds,
  type Observer,
  type Stream,
} from '../machine';
import { EventLog } from './event-log';

export interface Lane {
  name: string;
  /** The label that it was last seen to have, in place of its name. */
  label?: string;
  thread: number;
  /** The step at which the context was made. */
  since: number;
}

export interface Mark {
  kind: MarkKind | 'output';
  text: string;
}

export const STREAMS: Stream[] = ['stdout', 'stderr', 'stdin'];

// At 20 bytes an event, these come to 90 MiB of the limit on history.
const MAX_EVENTS = {
  switches: 2 ** 21,
  marks: 2 ** 20,
  writes: 2 ** 20,
  jumps: 2 ** 18,
  waits: 2 ** 18,
};
const MAX_LANES = 50_000;
const SEVERITIES = new Set<string>(['error', 'warning', 'note']);

export class Recording implements Observer {
  readonly lanes = new Map<ContextId, Lane>();
  readonly switches = new EventLog(MAX_EVENTS.switches);
  /** A value is an index into the kinds of mark seen so far. */
  readonly marks = new EventLog(MAX_EVENTS.marks);
  /** Marks too, but few and never thinned. */
  readonly findings = new EventLog();
  /** A value is the offset where the write ends. A context is packed with its stream. */
  readonly writes = new EventLog(MAX_EVENTS.writes);
  /** A value is a time. A context is doubled, and has 1 added where its wait begins. */
  readonly waits = new EventLog(MAX_EVENTS.waits);
  readonly output = new OutputTail();
  /** Switches closer together than this many steps are no longer all kept. */
  switchGap = 0;
  /** A value is the total idle time after the clock has jumped. */
  readonly #jumps = new EventLog(MAX_EVENTS.jumps);
  readonly #kinds: Mark[] = [];
  readonly #kindNumbers = new Map<string, number>();
  readonly #stepNs: number;

  constructor(stepNs: number) {
    this.#stepNs = stepNs;
    this.switches.push(0, 0);
  }

  get bytes(): number {
    return this.#logs.reduce((total, log) => total + log.bytes, 0);
  }

  get #logs(): EventLog[] {
    return [this.switches, this.marks, this.findings, this.writes, this.waits, this.#jumps];
  }

  named({ id, name, thread }: Pick<Context, 'id' | 'name' | 'thread'>, step: number): void {
    const since = this.lanes.get(id)?.since ?? step;
    if (this.lanes.has(id) || this.lanes.size < MAX_LANES)
      this.lanes.set(id, { name, thread, since });
  }

  switched(to: ContextId, step: number): void {
    const { switches } = this;
    if (step - switches.stepAt(switches.length - 1) < this.switchGap) return;
    switches.push(step, to);
    while (switches.length >= MAX_EVENTS.switches) {
      this.switchGap = Math.max(2 * this.switchGap, Math.ceil((2 * step) / MAX_EVENTS.switches));
      let last = -Infinity;
      switches.keepWhere((index) => {
        const keeps = switches.stepAt(index) - last >= this.switchGap;
        if (keeps) last = switches.stepAt(index);
        return keeps;
      });
    }
  }

  marked(kind: Mark['kind'], context: ContextId, step: number, text: string): void {
    const key = kind + text;
    if (!this.#kindNumbers.has(key))
      this.#kindNumbers.set(key, this.#kinds.push({ kind, text }) - 1);
    const log = SEVERITIES.has(kind) ? this.findings : this.marks;
    log.push(step, context, this.#kindNumbers.get(key)!);
    // Every third, so that kinds which come in pairs are thinned alike.
    if (log.length >= MAX_EVENTS.marks) log.keepWhere((index) => index % 3 === 0);
  }

  wrote(stream: Stream, bytes: Uint8Array, context: ContextId, step: number): void {
    const { writes, output } = this;
    output.append(bytes);
    const source = context * STREAMS.length + STREAMS.indexOf(stream);
    const last = writes.length - 1;
    const continues =
      last >= 0 && writes.stepAt(last) === step && writes.contextAt(last) === source;
    if (continues) writes.length--;
    else this.marked('output', context, step, '');
    writes.push(step, source, output.end);
    if (writes.length >= MAX_EVENTS.writes)
      writes.keepWhere((index) => index >= MAX_EVENTS.writes / 2);
  }

  waited(step: number, idleTime: Nanoseconds): void {
    this.#jumps.push(step, 0, idleTime);
    if (this.#jumps.length >= MAX_EVENTS.jumps) this.#jumps.keepWhere((index) => index % 2 === 1);
  }

  blocked(context: ContextId, isWaiting: boolean, step: number, time: Nanoseconds): void {
    const { waits } = this;
    waits.push(step, 2 * context + Number(isWaiting), time);
    if (waits.length >= MAX_EVENTS.waits) waits.keepWhere((index) => index >= MAX_EVENTS.waits / 2);
  }

  /** The first step after this one at which the clock jumps. Infinity if there is none. */
  nextJumpAfter(step: number): number {
    const index = this.#jumps.countUpTo(step);
    return index < this.#jumps.length ? this.#jumps.stepAt(index) : Infinity;
  }

  /** How long this many steps take. */
  timeFor(steps: number): Nanoseconds {
    return steps * this.#stepNs;
  }

  /** For any context of the run, also one that does not exist at the present moment. */
  labelOf(id: ContextId): string {
    const lane = this.lanes.get(id);
    return lane?.label ?? lane?.name ?? 'a context';
  }

  firstStepOf(kind: MarkKind): number | null {
    const { marks } = this;
    for (let index = 0; index < marks.length; index++)
      if (this.markAt(marks, index).kind === kind) return marks.stepAt(index);
    return null;
  }

  markAt(log: EventLog, index: number): Mark {
    return this.#kinds[log.valueAt(index)]!;
  }

  timeAt(step: number): Nanoseconds {
    const jumps = this.#jumps.countUpTo(step);
    return step * this.#stepNs + (jumps ? this.#jumps.valueAt(jumps - 1) : 0);
  }

  /** Forgets what came after a moment, whose future is about to change. */
  truncate(step: number, outputBytes: number): void {
    for (const log of this.#logs) log.length = log.countUpTo(step);
    for (const [id, { since }] of this.lanes) if (since > step) this.lanes.delete(id);
    this.output.truncate(outputBytes);
  }
}
