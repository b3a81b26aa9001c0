/** The log that runtime/quick-switches.c writes. Reading it makes no object for most switches. */
import {
  LOGGED_SWITCH,
  QUICK,
  QUICK_SWITCHES,
  REGISTER,
  SNAPSHOT,
  type SignalSet,
} from '../../abi';
import { assert, type ContextId, type Continuation, type SourceMap } from '../engine';
import type { Contexts } from './contexts';
import type { PackedSaves, SavedPoint } from './state';
import { NO_SWITCH, handOver, noteSwitch, recordUse } from './switches';
import { savedWith, takeTicket, ticketsBetween } from './tickets';

const LOG = QUICK.START + QUICK_SWITCHES.log;
const { from: SAVED } = LOGGED_SWITCH;

/** A copy of the log. An entry is named by its index, and a field by its offset in bytes. */
class SwitchLog implements PackedSaves {
  readonly frozen = true;
  readonly low = null;
  /** A point that each context saved before this log. Its root and its address still hold. */
  readonly earlier = new Map<ContextId, SavedPoint>();
  readonly #words: Int32Array;
  readonly #starts: number[] = [];
  readonly #source: SourceMap;
  readonly #mask: SignalSet;
  readonly #depthLimit: number;

  constructor({ engine: { memory, source }, thread }: Contexts, bytes: number) {
    const words = memory.words.slice(LOG / 4, (LOG + bytes) / 4);
    const [calls, length] = [(SAVED + SNAPSHOT.calls) / 4, (SAVED + SNAPSHOT.length) / 4];
    for (let at = 0; at < words.length; at += calls + words[at + length]!) this.#starts.push(at);
    this.#words = words;
    this.#source = source;
    this.#mask = thread.mask;
    this.#depthLimit = memory.get(REGISTER.DEPTH_LIMIT);
  }

  get length(): number {
    return this.#starts.length;
  }

  get(index: number, field: number): number {
    return this.#words[this.#starts[index]! + (field >> 2)]!;
  }

  unpack(low: number): SavedPoint | null {
    const index = ticketsBetween(this.get(0, SAVED + SNAPSHOT.ticket), low);
    if (index >= this.length || this.get(index, SAVED + SNAPSHOT.ticket) !== low) return null;
    const saved = (field: number): number => this.get(index, SAVED + field);
    const earlier = this.earlier.get(this.get(index, LOGGED_SWITCH.context))!;
    const calls = new Array<number>(saved(SNAPSHOT.length));
    for (let word = 0; word < calls.length; word++) calls[word] = saved(SNAPSHOT.calls + 4 * word);
    // Spreading `earlier` would give these other shapes than the machine's own, which slows it all.
    const continuation: Continuation = {
      frozen: true,
      root: earlier.continuation.root,
      calls,
      assembly: null,
      stackPointer: saved(SNAPSHOT.stackPointer),
      frame: saved(SNAPSHOT.frame),
      frameSerial: saved(SNAPSHOT.frameSerial),
      depth: saved(SNAPSHOT.depth),
      depthLimit: this.#depthLimit,
      resume: 'return',
      value: 0,
    };
    return {
      frozen: true,
      low,
      high: this.#source.orderAt(saved(SNAPSHOT.site)),
      context: earlier.context,
      continuation,
      site: saved(SNAPSHOT.site),
      mask: this.#mask,
      savedBy: 'swapcontext',
      address: earlier.address,
      call: null,
      signal: 0,
    };
  }
}

/** Leaves the state as if the machine had made the logged switches itself. Returns their number. */
export function readSwitchLog(contexts: Contexts): number {
  const { engine, state } = contexts;
  const bytes = engine.memory.get(QUICK.START + QUICK_SWITCHES.logBytes);
  if (bytes === 0) return 0;
  const log = new SwitchLog(contexts, bytes);
  const stepOf = (index: number): number =>
    engine.state.stepsGranted - log.get(index, LOGGED_SWITCH.fuel);

  // A context's last entry is the one that has not been replaced.
  const lastEntries: number[] = [];
  for (let index = 0; index < log.length; index++) {
    const ticket = takeTicket(state.tickets, log);
    assert(
      ticket === log.get(index, SAVED + SNAPSHOT.ticket),
      'the logged tickets are the next ones',
    );
    if (!log.get(index, LOGGED_SWITCH.isReplaced)) lastEntries.push(index);
  }
  for (const index of lastEntries) {
    const context = contexts.find(log.get(index, LOGGED_SWITCH.context))!;
    log.earlier.set(context.id, context.lastSave!);
    context.earlierSave = savedWith(state.tickets, log.get(index, LOGGED_SWITCH.earlierTicket));
    context.lastSave = savedWith(state.tickets, log.get(index, SAVED + SNAPSHOT.ticket));
    context.stoppedAt = context.lastSave!.continuation;
    context.state = 'suspended';
  }

  // Only the last two switches are kept in full.
  for (let index = 0; index < log.length; index++) {
    const to = log.get(index, LOGGED_SWITCH.to);
    if (index < log.length - 2) {
      state.switches++;
      engine.observerIfNew()?.switched(to, stepOf(index));
      continue;
    }
    const record = Object.assign(state.switchBefore!, NO_SWITCH, {
      step: stepOf(index),
      from: log.get(index, LOGGED_SWITCH.context),
      to,
      leftAt: log.get(index, SAVED + SNAPSHOT.site),
      maskBefore: contexts.thread.mask,
      resumesAt: log.get(index, LOGGED_SWITCH.resumesAt),
      frameSerial: log.get(index, LOGGED_SWITCH.lastSerial),
    });
    noteSwitch(contexts, record);
  }

  const { to, step } = state.lastSwitch!;
  const running = contexts.find(to)!;
  const entered = running.lastSave!;
  assert(running.state === 'suspended', 'a parked context is suspended');
  handOver(contexts, running);
  recordUse(contexts, 'swapcontext', entered.address, entered, step);
  contexts.continueAt(entered.continuation);
  engine.instance.root = entered.continuation.root;
  return log.length;
}
