/** Replays stretches of a run on a second machine, and notes each write to one variable. */
import { POINTER_BYTES, REGISTER } from '../../abi';
import type { ContextId, Machine, Site, Watcher } from '../../machine';
import type { History, Work } from '../history';
import { borrowLabels, surveyOf } from '../queues';
import { pathTo } from '../variables/targets';
import { partAround, summaryOf } from '../variables/values';
import { valueOfGlobal, type Value } from '../variables/locals';
import type { Subject } from './subject';

/** A context, doubled, with 1 added for a signal handler on its stack. */
export type Actor = number;
export const contextOf = (actor: Actor): ContextId => actor >> 1;
export const isHandler = (actor: Actor): boolean => (actor & 1) === 1;

export interface Write {
  /** The first moment at which it has been done. */
  step: number;
  actor: Actor;
  site: Site;
  /** The element or field that was written, or the variable itself. */
  name: string;
  before: string;
  after: string;
  /** When its actor last read the variable: since the previous write, before it, or not that we saw. */
  lastRead: 'since' | 'earlier' | 'unseen';
}

export interface Stretch {
  /** Only the wanted ones. */
  writes: Write[];
  count: number;
  /** For each actor that read the variable, how many writes there had been when it last did. */
  reads: Map<Actor, number>;
  /** The variable came to exist in this stretch. Nothing before that is counted. */
  hasBirth: boolean;
}

export interface Wanted {
  /** The writes to describe, by their number in the stretch. Describing is the slow part. */
  first: number;
  most: number;
  /** Whether the replay ends once it has them, or once the variable is gone. */
  endsEarly: boolean;
}

type Change = Pick<Write, 'name' | 'before' | 'after'>;

/** The stores of one statement are one write, as when `strcpy` fills an array. */
interface OpenWrite extends Pick<Write, 'step' | 'actor' | 'site' | 'lastRead'> {
  start: number;
  end: number;
  change: Change | null;
}

const STEPS_PER_SLICE = 20_000;
/** No access reaches this address. */
const NOWHERE = 0xf000_0000;

export class WriteWatcher implements Watcher {
  readonly #history: History;
  readonly #subject: Subject;
  readonly #machine: Machine;
  readonly #hook: number;
  /** The variable's bytes in the second machine, and a copy of them as of the last finished write. */
  readonly #bytes: Uint8Array;
  readonly #known: Uint8Array;
  /** Whose record starts at each address, at the step that the panels show. */
  readonly #owners = new Map<number, ContextId>();
  readonly #shownStep: number;
  #stretch!: Stretch;
  #wanted!: Wanted;
  #isWatching = false;
  #exists = false;
  #open: OpenWrite | null = null;
  /** Who called the machine last, and from where. */
  #caller = { actor: 0, site: 0 };

  constructor(history: History, module: WebAssembly.Module, subject: Subject) {
    const { machine, recording } = history;
    this.#history = history;
    this.#subject = subject;
    this.#machine = machine.twin(module, this);
    this.#hook = this.#machine.engine.instance.watchHook();
    this.#bytes = this.#machine.memory.bytes.subarray(
      subject.address,
      subject.address + subject.size,
    );
    this.#known = this.#bytes.slice();
    this.#shownStep = history.step;
    for (const { address, context } of surveyOf(machine).search.records.all)
      if (context) this.#owners.set(address, context.id);
    borrowLabels(this.#machine, (id) => recording.labelOf(id));
  }

  /** The writes after the moment `from`, up to the moment `to`. With `most` at 0, only the reads. */
  *replay(from: number, to: number, wanted: Wanted): Work<Stretch> {
    const machine = this.#machine;
    this.#history.checkpoints.restore(from, machine);
    this.#watch(false);
    if (from > machine.steps) yield* this.#runTo(from, () => true);

    this.#wanted = wanted;
    this.#stretch = { writes: [], count: 0, reads: new Map(), hasBirth: false };
    this.#exists = this.#subject.exists(machine);
    this.#known.set(this.#bytes);
    this.#watch(true);
    yield* this.#runTo(to, () => this.#isWatching);
    return this.#stretch;
  }

  overlaps(address: number, size: number): boolean {
    const subject = this.#subject;
    return address < subject.address + subject.size && subject.address < address + size;
  }

  accessed(address: number, size: number, isWrite: boolean): void {
    const start = Math.max(0, (address >>> 0) - this.#subject.address);
    const end = Math.min(this.#subject.size, (address >>> 0) + size - this.#subject.address);
    if (!this.#isWatching || start >= end) return;
    const { engine, memory } = this.#machine;
    const [step, actor, site] = [engine.steps, this.#actor, this.#site];
    const open = this.#open;
    if (open && open.step === step && open.actor === actor && open.site === site && isWrite) {
      open.start = Math.min(open.start, start);
      open.end = Math.max(open.end, end);
      open.change = null;
      return;
    }
    if (!isWrite) {
      // No other actor can write before the machine has run, so one read tells enough until then.
      memory.set(REGISTER.WATCHED_READS, NOWHERE);
      if (this.#checkLife()) this.#stretch.reads.set(actor, this.#stretch.count + Number(!!open));
      return;
    }
    this.#closeWrite();
    if (!this.#isWatching || !this.#checkLife()) return;
    this.#openWrite(actor, site, start, end);
  }

  stored(): void {
    const open = this.#open;
    if (open && open.end - open.start <= POINTER_BYTES && this.#isWanted)
      open.change ??= this.#describe(open);
  }

  enteredMachine(): void {
    if (!this.#isWatching) return;
    this.#closeWrite();
    this.#caller.actor = this.#actor;
    this.#caller.site = this.#site;
  }

  leftMachine(): void {
    if (!this.#isWatching) return;
    this.#closeWrite();
    const [bytes, known] = [this.#bytes, this.#known];
    let [start, end] = [0, known.length];
    while (start < end && bytes[start] === known[start]) start++;
    while (start < end && bytes[end - 1] === known[end - 1]) end--;
    if (!this.#checkLife()) return;
    if (start < end) {
      this.#openWrite(this.#caller.actor, this.#caller.site, start, end);
      this.#closeWrite();
    }
    if (this.#isWatching && this.#subject.isScalar)
      this.#machine.memory.set(REGISTER.WATCHED_READS, this.#subject.address);
  }

  get #actor(): Actor {
    const { contexts, engine } = this.#machine;
    return 2 * contexts.running.id + (engine.instance.root.signal ? 1 : 0);
  }

  get #site(): Site {
    const { engine } = this.#machine;
    return engine.userSite || engine.site;
  }

  get #isWanted(): boolean {
    const { count, writes } = this.#stretch;
    return count >= this.#wanted.first && writes.length < this.#wanted.most;
  }

  *#runTo(step: number, goesOn: () => boolean): Work {
    const machine = this.#machine;
    do {
      const stop = machine.run({ step: Math.min(step, machine.steps + STEPS_PER_SLICE) });
      this.leftMachine();
      if (stop.reason !== 'paused') return;
      yield;
    } while (machine.steps < step && goesOn());
  }

  #watch(isOn: boolean): void {
    const { memory } = this.#machine;
    const { address, size, isScalar } = this.#subject;
    this.#isWatching = isOn;
    this.#open = null;
    memory.set(REGISTER.WATCH_HOOK, this.#hook);
    memory.set(REGISTER.WATCHED_LAST, size - 1);
    memory.set(REGISTER.WATCHED_READS, isOn && isScalar ? address : NOWHERE);
    memory.set(REGISTER.WATCHED_WRITES, isOn && this.#wanted.most > 0 ? address : NOWHERE);
  }

  /** Whether the memory is the variable's now. What was seen before its birth was another's. */
  #checkLife(): boolean {
    const exists = this.#subject.exists(this.#machine);
    if (exists === this.#exists) return exists;
    this.#exists = exists;
    if (exists) {
      this.#stretch = { writes: [], count: 0, reads: new Map(), hasBirth: true };
      this.#known.set(this.#bytes);
    } else if (this.#wanted.endsEarly) this.#watch(false);
    return exists;
  }

  #openWrite(actor: Actor, site: Site, start: number, end: number): void {
    const { reads, count } = this.#stretch;
    const read = reads.get(actor);
    const lastRead = read === undefined ? 'unseen' : read === count ? 'since' : 'earlier';
    this.#open = { step: this.#machine.steps, actor, site, lastRead, start, end, change: null };
  }

  #closeWrite(): void {
    const open = this.#open;
    if (!open) return;
    this.#open = null;
    const { step, actor, site, lastRead, start, end } = open;
    const stretch = this.#stretch;
    const { bits } = this.#subject;
    const change = (this.#isWanted || bits) && (open.change ?? this.#describe(open));
    for (let at = start; at < end; at++) this.#known[at] = this.#bytes[at]!;
    // A bit-field shares its bytes, and is stored again with each of its neighbours.
    if (bits && change && change.before === change.after) return;

    if (change && this.#isWanted) {
      stretch.writes.push({ step, actor, site, ...change, lastRead });
      if (!this.#isWanted && this.#wanted.endsEarly) this.#watch(false);
    }
    stretch.count++;
  }

  #describe({ start, end }: OpenWrite): Change {
    const part = partAround(
      this.#machine,
      this.#subject,
      this.#subject.address + start,
      end - start,
    );
    const after = this.#textOf(part);
    const bytes = this.#bytes.slice();
    this.#bytes.set(this.#known);
    const before = this.#textOf(part);
    this.#bytes.set(bytes);
    return { name: part.name, before, after };
  }

  /** An address says little, so a pointer to a global or to a thread's record is shown by name. */
  #textOf(part: Value): string {
    const { memory, source, contexts, steps } = this.#machine;
    const text = summaryOf(this.#machine, part);
    const target = text.startsWith('0x') ? memory.pointer(part.address) : 0;
    const global = target && source.globalAt(target);
    if (global) return `&${pathTo(valueOfGlobal(global), target)}`;
    const owner = contexts.find(this.#owners.get(target) ?? null);
    // Later than the survey, the block of a finished thread may have been used again.
    const isSure = owner && (owner.state !== 'finished' || steps <= this.#shownStep);
    return isSure ? `${this.#history.recording.labelOf(owner.id)}'s record` : text;
  }
}
