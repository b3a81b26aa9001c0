/**
 * Lets a program that does little but call swapcontext stay inside WebAssembly.
 *
 * A series is a row of plain switches with no other host call between them, so nothing else can have
 * happened to a context that waits in it. During a series, each context that the machine switches
 * away from is parked: its snapshot is copied to memory. From then on runtime/quick-switches.c can
 * switch to it, and only writes a log. The machine reads that log before it does anything else.
 *
 * The run is the same as without this, to the last byte of its memory. A run that stops at every
 * step never gets here, and tests/quick-switches.test.ts compares the two.
 */
import { PARKED, QUICK, QUICK_SWITCHES, SNAPSHOT, UCONTEXT } from '../../abi';
import { isUserSite, siteOf, type Memory } from '../engine';
import type { Contexts } from './contexts';
import type { Context, SavedPoint } from './state';
import { readSwitchLog } from './switch-log';
import { upcomingTicket } from './tickets';

/** Parking costs a little, so it waits until a series has this many switches. */
const FIRST_PARKED = 8;

const shared = (field: number): number => QUICK.START + field;
const placeOf = ({ id }: Context): number => id & (QUICK.CONTEXTS - 1);
const parkedAt = (context: Context): number =>
  shared(QUICK_SWITCHES.parked) + placeOf(context) * PARKED.size;

export class QuickSwitches {
  /** How many switches have been made in WebAssembly. */
  count = 0;
  readonly #contexts: Contexts;
  #series = 1;
  #length = 0;
  /** The counts of switches and of host calls, as they must be if the series is to go on. */
  #switches = 0;
  #hostCalls = 0;
  /** The parked point that the machine has just entered. */
  #entered: SavedPoint | null = null;

  constructor(contexts: Contexts) {
    this.#contexts = contexts;
  }

  endSeries(): void {
    if (this.#length >= FIRST_PARKED) this.#series++;
    this.#length = 0;
    this.#entered = null;
  }

  /** The machine has carried out a swapcontext that `from` called. */
  noteSwap(from: Context): void {
    const { engine, state, running } = this.#contexts;
    const { memory, instance } = engine;
    const { point } = state.lastUse;
    const isPlain =
      running !== from && point === running.lastSave && point?.savedBy === 'swapcontext';
    if (!isPlain || state.switches !== this.#switches + 1 || instance.hostCalls !== this.#hostCalls)
      this.endSeries();
    this.#switches = state.switches;
    this.#hostCalls = instance.hostCalls;
    if (++this.#length < FIRST_PARKED) return;

    // Two contexts may share a place.
    if (this.#canPark(from)) this.#park(from, from.lastSave!);
    const entered = parkedAt(running);
    const isParked =
      memory.get(entered + PARKED.series) === this.#series &&
      memory.get(entered + PARKED.context) === running.id;
    if (isParked) memory.set(entered + PARKED.series, 0);
    this.#entered = isParked ? point : null;
  }

  /** Whether the running thread is about to go on at a point that was parked. */
  get canRun(): boolean {
    const { engine, state, thread, running } = this.#contexts;
    const entered = this.#entered;
    return (
      entered !== null &&
      entered === running.lastSave &&
      entered.continuation === thread.continuation &&
      state.switches === this.#switches &&
      engine.instance.hostCalls === this.#hostCalls &&
      state.openUpdates.length === 0
    );
  }

  /** In place of the instance's `run`. */
  run(): undefined | null {
    const { engine, state, thread, running } = this.#contexts;
    const { memory, instance } = engine;
    // A sweep reads memory as it is at that moment, so none may fall inside the log.
    const allowed = Math.max(0, Math.min(this.#length, QUICK.LOG_LENGTH, state.tickets.untilSweep));
    const tickets = shared(QUICK_SWITCHES.tickets);
    for (let index = 0; index < allowed; index++)
      memory.set(tickets + 4 * index, upcomingTicket(state.tickets, index));
    memory.set(tickets + 4 * allowed, 0);
    memory.set(shared(QUICK_SWITCHES.series), this.#series);
    memory.setSignals(shared(QUICK_SWITCHES.mask), thread.mask);
    this.#entered = null;
    return instance.runQuickly(thread.continuation, placeOf(running), this.#catchUp);
  }

  #canPark(context: Context): boolean {
    const { engine, hasAssembly } = this.#contexts;
    const saved = context.lastSave;
    if (!saved || hasAssembly || context.state !== 'suspended' || context.kind === 'signal-stack')
      return false;
    const { root, calls, frame } = saved.continuation;
    const isPlainRoot =
      root.depth === 0 &&
      root.signal === 0 &&
      (typeof root.entry === 'number' || root.entry === 'start') &&
      (root.onReturn.kind === 'link' || root.onReturn.kind === 'nothing');
    return (
      isPlainRoot &&
      (context.wait ?? context.readySince ?? context.slot ?? context.freedAt) === null &&
      calls!.length <= QUICK.MAX_CALL_WORDS &&
      saved.address % 8 === 0 &&
      isUserSite(siteOf(engine.memory, frame)) &&
      !engine.instance.watcher?.overlaps(saved.address, UCONTEXT.size)
    );
  }

  #park(context: Context, saved: SavedPoint): void {
    const { memory } = this.#contexts.engine;
    const { entry } = saved.continuation.root;
    const parked = parkedAt(context);
    memory.set(parked + PARKED.series, this.#series);
    memory.set(parked + PARKED.context, context.id);
    memory.set(parked + PARKED.order, saved.high);
    memory.set(parked + PARKED.address, saved.address);
    memory.set(parked + PARKED.root, typeof entry === 'number' ? entry : 0);
    memory.set(parked + PARKED.lowWater, context.lowWater);
    writeSnapshot(memory, parked + PARKED.at, saved);

    const place = shared(QUICK_SWITCHES.places) + 2 * (saved.low & (QUICK.TICKETS - 1));
    memory.setShort(place, 0, placeOf(context));
    const order = shared(QUICK_SWITCHES.orders) + 8 * (saved.site & (QUICK.SITES - 1));
    memory.setHalves(order, saved.site, saved.high);
  }

  readonly #catchUp = (): void => {
    const contexts = this.#contexts;
    contexts.engine.memory.set(shared(QUICK_SWITCHES.phase), QUICK.OFF);
    const logged = readSwitchLog(contexts);
    this.count += logged;
    this.#length += logged;
    this.#switches += logged;
  };
}

function writeSnapshot(memory: Memory, at: number, { low, site, continuation }: SavedPoint): void {
  const calls = continuation.calls!;
  memory.set(at + SNAPSHOT.ticket, low);
  memory.set(at + SNAPSHOT.site, site);
  memory.set(at + SNAPSHOT.stackPointer, continuation.stackPointer);
  memory.set(at + SNAPSHOT.frame, continuation.frame);
  memory.set(at + SNAPSHOT.frameSerial, continuation.frameSerial);
  memory.set(at + SNAPSHOT.depth, continuation.depth);
  memory.set(at + SNAPSHOT.length, calls.length);
  memory.setWords(at + SNAPSHOT.calls, calls);
}
