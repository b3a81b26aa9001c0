/**
 * Tickets: what a ucontext_t or a jmp_buf holds in place of registers.
 *
 * Programs copy and move them, so nothing is keyed by address. Instead memory is swept now and
 * then for the mark that starts a ticket, and a snapshot that no ticket names is dropped.
 */
import type { SignalSet } from '../../abi';
import type { ContextId, Continuation, Site } from '../engine';
import type { Contexts } from './contexts';
import type { SavedPoint } from './state';

/** Seven equal bytes contain a whole aligned word, wherever the ticket has been copied to. */
const MARK = 0xc7c7c7c7 | 0;
const MARK_END = 0x5ac7c7c7;
const FIELD = { mark: 0, markEnd: 4, slot: 8, serial: 12 };

// A sweep is paid for by the saves before it, so the larger the memory, the rarer the sweeps.
const MIN_SAVES_PER_SWEEP = 1024;
const MAX_SAVES_PER_SWEEP = 100_000;
const BYTES_SWEPT_PER_SAVE = 256;
/** A deep snapshot counts as several saves: one for each 64 words. */
const WORDS_PER_SAVE_BITS = 6;

export function issueTicket(
  contexts: Contexts,
  address: number,
  context: ContextId,
  continuation: Continuation,
  site: Site,
  instructionPointer: number,
  mask: SignalSet,
): SavedPoint {
  const { memory } = contexts.engine;
  const { tickets } = contexts.state;
  const serial = (tickets.issued = (tickets.issued + 1) | 0);
  const saved: SavedPoint = {
    frozen: true,
    serial,
    context,
    continuation,
    site,
    instructionPointer,
    mask,
  };
  const slot = tickets.free.pop() ?? tickets.slots.length;
  tickets.slots[slot] = saved;
  memory.setInt(address + FIELD.mark, 0, MARK);
  memory.setInt(address + FIELD.markEnd, 0, MARK_END);
  memory.setInt(address + FIELD.slot, 0, slot);
  memory.setInt(address + FIELD.serial, 0, serial);

  tickets.untilSweep -= 1 + ((continuation.calls?.length ?? 0) >> WORDS_PER_SAVE_BITS);
  if (tickets.untilSweep <= 0) sweep(contexts);
  return saved;
}

export function readTicket(
  { engine: { memory }, state }: Contexts,
  address: number,
): SavedPoint | null {
  if (memory.int(address + FIELD.markEnd) !== MARK_END) return null;
  const saved = state.tickets.slots[memory.int(address + FIELD.slot)];
  return saved?.serial === memory.int(address + FIELD.serial) ? saved : null;
}

/** The snapshots that some ticket in memory still names. */
export function reachableSaves(contexts: Contexts): Set<SavedPoint> {
  const [start, end] = contexts.programRange;
  const words = contexts.engine.memory.words.subarray(0, end / 4 - 4);
  const reachable = new Set<SavedPoint>();
  for (let at = words.indexOf(MARK, start / 4); at >= 0; at = words.indexOf(MARK, at + 1)) {
    for (let shift = 0; shift < 4; shift++) {
      const saved = readTicket(contexts, 4 * at - shift);
      if (saved) reachable.add(saved);
    }
  }
  return reachable;
}

function sweep(contexts: Contexts): void {
  const { tickets } = contexts.state;
  const reachable = reachableSaves(contexts);
  tickets.slots.forEach((saved, slot) => {
    if (!saved || reachable.has(saved)) return;
    tickets.slots[slot] = null;
    tickets.free.push(slot);
  });
  const [start, end] = contexts.programRange;
  const bySize = Math.min(Math.floor((end - start) / BYTES_SWEPT_PER_SAVE), MAX_SAVES_PER_SWEEP);
  tickets.untilSweep = Math.max(MIN_SAVES_PER_SWEEP, 2 * reachable.size, bySize);
}
