/** poll and select. */
import { LIMITS } from '../../limits';
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import type { Nanoseconds } from '../state';
import type { Interest } from '../kernel/waits';
import { POLL } from './constants';
import { readyEvents } from './drivers';
import { fail } from './failure';
import { bytesAt, reach } from './pointers';

const POLLFD = { fd: 0, events: 4, revents: 6, size: 8 };
const ALWAYS_REPORTED = POLL.ERR | POLL.HUP | POLL.NVAL;
/** For each of select's sets: what it asks for, and what else counts as ready. */
const SELECT_SETS = [
  { events: POLL.IN, also: POLL.HUP | POLL.ERR },
  { events: POLL.OUT, also: POLL.ERR },
  { events: POLL.PRI, also: 0 },
];

function poll(machine: Machine, entries: number, count: number, until: Nanoseconds): number {
  if (count >>> 0 > LIMITS.descriptors) fail(ERRNO.EINVAL);
  const { view } = machine.memory;
  const start = reach(machine, entries, count * POLLFD.size, true);
  const end = start + count * POLLFD.size;
  let ready = 0;
  for (let at = start; at < end; at += POLLFD.size) {
    const fd = view.getInt32(at + POLLFD.fd, true);
    const wanted = view.getUint16(at + POLLFD.events, true) | ALWAYS_REPORTED;
    const events = fd < 0 ? 0 : readyEvents(machine, fd) & wanted;
    view.setUint16(at + POLLFD.revents, events, true);
    if (events) ready++;
  }
  if (ready > 0 || machine.now >= until) return ready;

  const interests: Interest[] = [];
  for (let at = start; at < end; at += POLLFD.size) {
    const fd = view.getInt32(at + POLLFD.fd, true);
    if (fd >= 0) interests.push({ fd, events: view.getUint16(at + POLLFD.events, true) });
  }
  return machine.block({ frozen: true, kind: 'poll', interests, until });
}

function select(machine: Machine, limit: number, addresses: number[], until: Nanoseconds): number {
  if (limit < 0) fail(ERRNO.EINVAL);
  // Like Linux, look no further than the table goes: programs pass limits beyond their sets.
  const count = Math.min(limit, Math.ceil((machine.state.io.descriptors.length + 1) / 64) * 64);
  const sets = SELECT_SETS.flatMap((kind, index) => {
    if (!addresses[index]) return [];
    const bits = bytesAt(machine, addresses[index], Math.ceil(count / 32) * 4, true);
    return [{ ...kind, bits, answer: new Uint8Array(bits.length) }];
  });
  const interests: Interest[] = [];
  let ready = 0;
  for (let fd = 0; fd < count; fd++) {
    const [byte, bit] = [fd >>> 3, 1 << (fd & 7)];
    let wanted = 0;
    for (const { bits, events } of sets) if (bits[byte]! & bit) wanted |= events;
    if (!wanted) continue;
    const holding = readyEvents(machine, fd);
    if (holding & POLL.NVAL) fail(ERRNO.EBADF);
    for (const { events, also, answer } of sets) {
      if (!(wanted & events && holding & (events | also))) continue;
      answer[byte]! |= bit;
      ready++;
    }
    // A hang-up that select does not report would end the wait at once, again and again.
    if (!(holding & ALWAYS_REPORTED)) interests.push({ fd, events: wanted });
  }
  if (ready === 0 && machine.now < until)
    return machine.block({ frozen: true, kind: 'poll', interests, until });
  for (const { bits, answer } of sets) bits.set(answer);
  return ready;
}

export function pollCalls(machine: Machine): Record<string, HostCall> {
  return {
    fd_poll: (entries, count, until) => poll(machine, entries, count, until),
    fd_select: (limit, readable, writable, exceptional, until) =>
      select(machine, limit, [readable, writable, exceptional], until),
  };
}
