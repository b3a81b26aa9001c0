/** Walks the chain of frame records, which gives any stack's calls from memory alone. */
import { GUARD_KEY, RECORD, REGISTER, SIGNAL_COUNT } from '../../abi';
import type { Continuation } from './continuation';
import type { Memory } from './memory';
import { isUserSite, type Site } from './source-map';

/** The frame that the machine pushes for a signal has the negated signal as its site. */
export const signalOfSite = (site: Site): number => (site < 0 && site > -SIGNAL_COUNT ? -site : 0);

export const siteOf = (memory: Memory, record: number): Site => memory.get(record + RECORD.site);
/** Zero for no frame. */
export const siteAt = (memory: Memory, frame: number): Site => frame && siteOf(memory, frame);
export const serialOf = (memory: Memory, record: number): number =>
  memory.get(record + RECORD.serial);
export const callerOf = (memory: Memory, record: number): number =>
  memory.get(record + RECORD.caller);

export function isIntact(memory: Memory, record: number): boolean {
  const guard = serialOf(memory, record) ^ callerOf(memory, record) ^ record ^ GUARD_KEY;
  return memory.get(record + RECORD.guard) === guard;
}

/** Whether a record's call has returned, or a later call has its place. Stray writes do neither. */
export function hasReturned(memory: Memory, record: number, serial: number): boolean {
  const found = serialOf(memory, record) >>> 0;
  if (found < serial >>> 0 || found > memory.get(REGISTER.SERIAL) >>> 0) return false;
  return isIntact(memory, record) ? found !== serial >>> 0 : !memory.get(record + RECORD.guard);
}

/** What compiled code does on entering a function. */
export function pushRecord(memory: Memory, record: number, caller: number, site: Site): void {
  const serial = memory.get(REGISTER.SERIAL) + 1;
  memory.set(REGISTER.SERIAL, serial);
  memory.set(record + RECORD.guard, serial ^ caller ^ record ^ GUARD_KEY);
  memory.set(record + RECORD.site, site);
  memory.set(record + RECORD.caller, caller);
  memory.set(record + RECORD.serial, serial);
}

/** Makes the record of a call that has returned sound again. */
export function revive(memory: Memory, record: number, caller: number): void {
  memory.set(record + RECORD.caller, caller);
  memory.set(record + RECORD.guard, serialOf(memory, record) ^ caller ^ record ^ GUARD_KEY);
}

/** From `frame` outwards. A damaged record is the last, since its caller cannot be trusted. */
export function* recordsFrom(memory: Memory, frame: number): Generator<number> {
  for (let record = frame; record !== 0; record = callerOf(memory, record)) {
    yield record;
    if (!isIntact(memory, record) || callerOf(memory, record) >>> 0 <= record) return;
  }
}

/** The innermost statement in the user's own code, or 0. */
export function userSite(memory: Memory, frame: number): Site {
  for (let record = frame, steps = 0; record !== 0 && steps < 64; steps++) {
    const site = siteOf(memory, record);
    if (isUserSite(site)) return site;
    record = callerOf(memory, record);
  }
  return 0;
}

/** The same, but in a signal handler it is the statement that the signal interrupted. */
export function interruptedSite(memory: Memory, { root, frame: innermost }: Continuation): Site {
  let frame = innermost;
  if (root.signal)
    for (frame of recordsFrom(memory, innermost)) if (signalOfSite(siteOf(memory, frame))) break;
  return userSite(memory, frame);
}

/** Where a continuation is: its instruction, else the user's statement, else the library's. */
export const shownSite = (memory: Memory, { assembly, frame }: Continuation): Site =>
  assembly?.site ?? (userSite(memory, frame) || siteAt(memory, frame));

/**
 * The first of `count` frames that is not as it was left, or 0. A caller is always older than its
 * callee, which reveals another context's sound record in the same place.
 */
export function firstDamaged(memory: Memory, frame: number, serial: number, count: number): number {
  if (frame !== 0 && serialOf(memory, frame) !== serial) return frame;
  let newest = serial >>> 0;
  for (let record = frame, left = count; record !== 0 && left > 0; left--) {
    const found = serialOf(memory, record) >>> 0;
    if (found > newest || !isIntact(memory, record)) return record;
    newest = found;
    record = callerOf(memory, record);
  }
  return 0;
}
