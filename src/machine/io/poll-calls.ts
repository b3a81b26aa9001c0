/** poll and select. */
import { ERRNO, POLL, POLLFD, type HostCalls } from '../../abi';
import type { Nanoseconds } from '../engine';
import type { Interest } from '../kernel';
import { restartCall, waitForAny } from './blocking';
import { fail } from './failure';
import type { Io } from './io';
import { bytesAt, reach } from './pointers';
import { fileAt } from './table';

const ALWAYS_REPORTED = POLL.ERR | POLL.HUP | POLL.NVAL;
/** For each of select's sets: what it asks for, and what else counts as ready. */
const SELECT_SETS = [
  { events: POLL.IN, also: POLL.HUP | POLL.ERR },
  { events: POLL.OUT, also: POLL.ERR },
  { events: POLL.PRI, also: 0 },
];

const interestIn = (io: Io, fd: number, events: number): Interest => ({
  fd,
  events,
  file: fileAt(io, fd).id,
});

function poll(io: Io, entries: number, count: number, until: Nanoseconds): number {
  if (count >>> 0 > io.state.descriptorLimit) fail(ERRNO.EINVAL);
  const { memory } = io.engine;
  const start = reach(io, entries, count * POLLFD.size, true);
  const end = start + count * POLLFD.size;
  let ready = 0;
  for (let at = start; at < end; at += POLLFD.size) {
    const fd = memory.int(at, POLLFD.fd);
    const wanted = memory.short(at, POLLFD.events) | ALWAYS_REPORTED;
    const events = fd < 0 ? 0 : io.readyEvents({ fd, events: wanted }) & wanted;
    memory.setShort(at, POLLFD.revents, events);
    if (events) ready++;
  }
  if (ready > 0 || io.engine.now >= until) return ready;

  const interests: Interest[] = [];
  for (let at = start; at < end; at += POLLFD.size) {
    const fd = memory.int(at, POLLFD.fd);
    if (fd >= 0) interests.push(interestIn(io, fd, memory.short(at, POLLFD.events)));
  }
  return waitForAny(io, interests, until);
}

function select(io: Io, limit: number, addresses: number[], until: Nanoseconds): number {
  if (limit < 0) fail(ERRNO.EINVAL);
  // Like Linux, look no further than the table goes: programs pass limits beyond their sets.
  const count = Math.min(limit, Math.ceil((io.state.descriptors.length + 1) / 64) * 64);
  const sets = SELECT_SETS.flatMap((kind, index) => {
    if (!addresses[index]) return [];
    const bits = bytesAt(io, addresses[index], Math.ceil(count / 32) * 4, true);
    return [{ ...kind, bits, answer: new Uint8Array(bits.length) }];
  });
  const interests: Interest[] = [];
  let ready = 0;
  for (let fd = 0; fd < count; fd++) {
    const [byte, bit] = [fd >>> 3, 1 << (fd & 7)];
    let wanted = 0;
    for (const { bits, events } of sets) if (bits[byte]! & bit) wanted |= events;
    if (!wanted) continue;
    const holding = io.readyEvents({ fd, events: wanted });
    if (holding & POLL.NVAL) fail(ERRNO.EBADF);
    for (const { events, also, answer } of sets) {
      if (!(wanted & events && holding & (events | also))) continue;
      answer[byte]! |= bit;
      ready++;
    }
    // A hang-up that select does not report would end the wait at once, again and again.
    if (!(holding & ALWAYS_REPORTED)) interests.push(interestIn(io, fd, wanted));
  }
  if (ready === 0 && io.engine.now < until) return waitForAny(io, interests, until);
  for (const { bits, answer } of sets) bits.set(answer);
  return ready;
}

export function pollCalls(io: Io): HostCalls<'polling'> {
  return {
    fd_poll: (entries, count, until) => restartCall(io, () => poll(io, entries, count, until)),
    fd_select: (limit, readable, writable, exceptional, until) =>
      restartCall(io, () => select(io, limit, [readable, writable, exceptional], until)),
  };
}
