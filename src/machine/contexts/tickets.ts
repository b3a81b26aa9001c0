/**
 * Tickets: what a ucontext_t or a jmp_buf holds in place of registers.
 *
 * Programs copy and move them, so nothing is keyed by address. Instead memory is swept now and
 * then for the mark that starts a ticket, and a snapshot that no ticket names is dropped.
 */
import type { Machine } from '../machine';
import type { Continuation, Saved, SignalSet, Site } from '../state';

/** Seven equal bytes contain a whole aligned word, wherever the ticket has been copied to. */
const MARK = 0xc7c7c7c7 | 0;
const MARK_END = 0x5ac7c7c7;
const FIELD = { mark: 0, markEnd: 4, slot: 8, serial: 12 };

// A sweep is paid for by the saves before it, so the larger the memory, the rarer the sweeps.
const FEWEST_SAVES_PER_SWEEP = 1024;
const MOST_SAVES_PER_SWEEP = 100_000;
const BYTES_SWEPT_PER_SAVE = 256;
/** A deep snapshot counts as several saves: one for each 64 words. */
const WORDS_PER_SAVE_BITS = 6;

export function issueTicket(
  machine: Machine,
  address: number,
  context: number,
  continuation: Continuation,
  site: Site,
  instructionPointer: number,
  mask: SignalSet,
): Saved {
  const { memory, state } = machine;
  const { tickets } = state;
  const serial = (tickets.issued = (tickets.issued + 1) | 0);
  const saved: Saved = {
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
  memory.setInt(address + FIELD.mark, MARK);
  memory.setInt(address + FIELD.markEnd, MARK_END);
  memory.setInt(address + FIELD.slot, slot);
  memory.setInt(address + FIELD.serial, serial);

  tickets.untilSweep -= 1 + ((continuation.calls?.length ?? 0) >> WORDS_PER_SAVE_BITS);
  if (tickets.untilSweep <= 0) sweep(machine);
  return saved;
}

export function readTicket({ memory, state }: Machine, address: number): Saved | null {
  if (memory.int(address + FIELD.markEnd) !== MARK_END) return null;
  const saved = state.tickets.slots[memory.int(address + FIELD.slot)];
  return saved?.serial === memory.int(address + FIELD.serial) ? saved : null;
}

/** The snapshots that some ticket in memory still names. */
export function reachableSaves(machine: Machine): Set<Saved> {
  const [start, end] = machine.programRange;
  const words = machine.memory.words.subarray(0, end / 4 - 4);
  const reachable = new Set<Saved>();
  for (let at = words.indexOf(MARK, start / 4); at >= 0; at = words.indexOf(MARK, at + 1)) {
    for (let shift = 0; shift < 4; shift++) {
      const saved = readTicket(machine, 4 * at - shift);
      if (saved) reachable.add(saved);
    }
  }
  return reachable;
}

function sweep(machine: Machine): void {
  const { tickets } = machine.state;
  const reachable = reachableSaves(machine);
  tickets.slots.forEach((saved, slot) => {
    if (!saved || reachable.has(saved)) return;
    tickets.slots[slot] = null;
    tickets.free.push(slot);
  });
  const [start, end] = machine.programRange;
  const bySize = Math.min(Math.floor((end - start) / BYTES_SWEPT_PER_SAVE), MOST_SAVES_PER_SWEEP);
  tickets.untilSweep = Math.max(FEWEST_SAVES_PER_SWEEP, 2 * reachable.size, bySize);
}
