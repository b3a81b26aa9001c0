/**
 * Tickets: return addresses that name a snapshot.
 *
 * The high half is that of a pointer to the function that will go on, so a ticket lies between that
 * function and the next. The low half says where the snapshot is kept. Programs copy and move
 * tickets, so nothing is keyed by address. Instead memory is swept now and then, and a snapshot
 * that no ticket names is dropped.
 */
import { TICKET_MARK, TICKET_MARK_END, type SignalSet } from '../../abi';
import { lowHalf, type ContextId, type Continuation, type Memory, type Site } from '../engine';
import type { Contexts } from './contexts';
import type { AssemblyCall, PackedSaves, SaveKind, SavedPoint, Tickets } from './state';

/** The low half has this bit, then a few of a serial number, then the slot. */
const TICKET_BIT = 1 << 31;
const SLOT_BITS = 22;
const SLOT_MASK = (1 << SLOT_BITS) - 1;
const SERIAL_MASK = (1 << (31 - SLOT_BITS)) - 1;

const MARK_BYTES = 8;
export const MARKED_TICKET_BYTES = MARK_BYTES + 8;

// A sweep is paid for by the saves before it, so the larger the memory, the rarer the sweeps.
const MIN_SAVES_PER_SWEEP = 2048;
const MAX_SAVES_PER_SWEEP = 100_000;
const BYTES_SWEPT_PER_SAVE = 256;
/** A deep snapshot counts as several saves: one for each 64 words. */
const WORDS_PER_SAVE_BITS = 6;

/** The low half of the ticket that is issued after `ahead` others, if there is no sweep before it. */
export function upcomingTicket({ slots, free, issued }: Tickets, ahead = 0): number {
  const left = free.length - ahead;
  const slot = left > 0 ? free[left - 1]! : slots.length - left;
  return TICKET_BIT | ((issued + ahead + 1) << SLOT_BITS) | slot;
}

/** How many tickets were issued from the first to the second, if it is fewer than 512. */
export const ticketsBetween = (first: number, second: number): number =>
  ((second >> SLOT_BITS) - (first >> SLOT_BITS)) & SERIAL_MASK;

/** Gives the upcoming ticket to its holder, and returns its low half. */
export function takeTicket(tickets: Tickets, holder: SavedPoint | PackedSaves): number {
  const low = upcomingTicket(tickets);
  tickets.untilSweep--;
  tickets.issued = (tickets.issued + 1) | 0;
  tickets.free.pop();
  tickets.slots[low & SLOT_MASK] = holder;
  return low;
}

/** The caller puts the ticket into memory before the next one is issued. */
export function issueTicket(
  contexts: Contexts,
  context: ContextId,
  continuation: Continuation,
  site: Site,
  mask: SignalSet,
  savedBy: SaveKind,
  address: number,
  call: AssemblyCall | null = null,
  signal = 0,
): SavedPoint {
  const { tickets } = contexts.state;
  if (tickets.untilSweep <= 0) sweep(contexts);
  tickets.untilSweep -= (continuation.calls?.length ?? 0) >> WORDS_PER_SAVE_BITS;

  const low = upcomingTicket(tickets);
  const high = contexts.engine.source.orderAt(site);
  const saved: SavedPoint = {
    frozen: true,
    low,
    high,
    context,
    continuation,
    site,
    mask,
    savedBy,
    address,
    call,
    signal,
  };
  takeTicket(tickets, saved);
  return saved;
}

/** By the low half of its ticket. */
export function savedWith({ slots }: Tickets, low: number): SavedPoint | null {
  const holder = slots[low & SLOT_MASK];
  if (!holder) return null;
  if (holder.low !== null) return holder.low === low ? holder : null;
  const saved = holder.unpack(low);
  if (saved) slots[low & SLOT_MASK] = saved;
  return saved;
}

function findTicket({ state }: Contexts, low: number, high: number): SavedPoint | null {
  const saved = savedWith(state.tickets, low | 0);
  return saved?.high === high ? saved : null;
}

export const ticketAt = (contexts: Contexts, address: bigint): SavedPoint | null =>
  findTicket(contexts, lowHalf(address), Number(address >> 32n));

export const ticketValue = ({ low, high }: SavedPoint): bigint =>
  (BigInt(high) << 32n) | BigInt(low >>> 0);

export function writeTicket(memory: Memory, address: number, { low, high }: SavedPoint): void {
  memory.setHalves(address, low, high);
}

export function readTicket(contexts: Contexts, address: number): SavedPoint | null {
  const { memory } = contexts.engine;
  return findTicket(contexts, memory.int(address), memory.int(address + 4));
}

/** A ticket after a mark, which a sweep finds quickly. */
export function writeMarkedTicket(memory: Memory, address: number, saved: SavedPoint): void {
  memory.setHalves(address, TICKET_MARK, TICKET_MARK_END);
  memory.setHalves(address + MARK_BYTES, saved.low, saved.high);
}

export function readMarkedTicket(contexts: Contexts, address: number): SavedPoint | null {
  const isMarked = contexts.engine.memory.int(address + 4) === TICKET_MARK_END;
  return isMarked ? readTicket(contexts, address + MARK_BYTES) : null;
}

/** The snapshots that some ticket in memory still names. */
export function reachableSaves(contexts: Contexts): Set<SavedPoint> {
  const [start, end] = contexts.programRange;
  const words = contexts.engine.memory.words.subarray(0, end / 4 - 4);
  const reachable = new Set<SavedPoint>();
  for (
    let at = words.indexOf(TICKET_MARK, start / 4);
    at >= 0;
    at = words.indexOf(TICKET_MARK, at + 1)
  ) {
    for (let shift = 0; shift < 4; shift++) {
      const saved = readMarkedTicket(contexts, 4 * at - shift);
      if (saved) reachable.add(saved);
    }
  }
  // Assembly pushes and copies return addresses with no mark before them.
  for (let at = start / 4; contexts.hasAssembly && at < words.length; at++) {
    const saved = words[at]! < 0 && findTicket(contexts, words[at]!, words[at + 1]!);
    if (saved) reachable.add(saved);
  }
  return reachable;
}

function sweep(contexts: Contexts): void {
  const { tickets } = contexts.state;
  const reachable = reachableSaves(contexts);
  const { slots, free } = tickets;
  // By slot, so that the many points which are dropped need not be read.
  const isNeeded = new Uint8Array(slots.length);
  for (const { low } of reachable) isNeeded[low & SLOT_MASK] = 1;
  // A program may have kept only the registers of a context's last save, without the mark.
  for (const { lastSave: saved } of contexts.state.all.values()) {
    if (saved && saved.savedBy !== 'makecontext' && slots[saved.low & SLOT_MASK] === saved)
      isNeeded[saved.low & SLOT_MASK] = 1;
  }
  for (let slot = 0; slot < slots.length; slot++) {
    if (!slots[slot] || isNeeded[slot]) continue;
    slots[slot] = null;
    free.push(slot);
  }
  const [start, end] = contexts.programRange;
  const bySize = Math.min(Math.floor((end - start) / BYTES_SWEPT_PER_SAVE), MAX_SAVES_PER_SWEEP);
  tickets.untilSweep = Math.max(MIN_SAVES_PER_SWEEP, 2 * reachable.size, bySize);
}
