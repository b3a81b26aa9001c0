/** eventfd and timerfd: a descriptor that is readable while its count is not zero. */
import { EFD_SEMAPHORE, ERRNO, OPEN, POLL, type HostCalls } from '../../abi';
import type { Nanoseconds } from '../engine';
import { READABLE, WRITABLE, type Driver } from './driver';
import { WOULD_BLOCK, fail } from './failure';
import type { Io } from './io';
import { gather, scatter } from './pointers';
import type { Counter, OpenFile } from './state';
import { fileAt, lowestFree, openAt } from './table';

const COUNT_BYTES = 8;
const LARGEST = 2n ** 64n - 2n;

/** A timer's ticks are computed when they are asked for, so that none need be an event. */
function ticksOf({ engine: { now } }: Io, { timer }: Counter): number {
  if (!timer || now < timer.due) return 0;
  return timer.interval ? Math.floor((now - timer.due) / timer.interval) + 1 : 1;
}

const counterOf = ({ state }: Io, { target }: OpenFile): Counter => state.counters.get(target)!;

const countOf = (io: Io, counter: Counter): bigint => counter.value + BigInt(ticksOf(io, counter));

/** When the next timerfd becomes readable. Infinity if none will. */
export function nextCounterTick({ state, engine: { now } }: Io): Nanoseconds {
  let next = Infinity;
  for (const { timer } of state.counters.values())
    if (timer && timer.due > now) next = Math.min(next, timer.due);
  return next;
}

export const counterDriver: Driver = {
  fileType: 0,
  events(io, file) {
    const counter = counterOf(io, file);
    const hasRoom = !counter.timer && counter.value < LARGEST;
    return (countOf(io, counter) ? READABLE : 0) | (hasRoom ? WRITABLE : 0);
  },
  read(io, file, into) {
    const counter = counterOf(io, file);
    const count = countOf(io, counter);
    if (into.size < COUNT_BYTES) fail(ERRNO.EINVAL);
    if (count === 0n) return WOULD_BLOCK;
    const taken = counter.isSemaphore ? 1n : count;
    scatter(io, into, new Uint8Array(BigUint64Array.of(taken).buffer));
    const { timer } = counter;
    counter.departures++;
    if (!timer) counter.value -= taken;
    else {
      timer.due += Number(taken) * (timer.interval || Infinity);
      counter.arrivals++;
    }
    return COUNT_BYTES;
  },
  write(io, file, from) {
    const counter = counterOf(io, file);
    if (counter.timer || from.size !== COUNT_BYTES) fail(ERRNO.EINVAL);
    const added = new BigUint64Array(gather(io, from, COUNT_BYTES).buffer)[0]!;
    if (added > LARGEST) fail(ERRNO.EINVAL);
    // Linux would wait for room, but no event says that there is enough.
    if (counter.value + added > LARGEST) fail(ERRNO.ENOBUFS);
    counter.value += added;
    counter.arrivals++;
    return COUNT_BYTES;
  },
  unread: () => fail(ERRNO.ENOTTY),
  wakeUps(io, file, events) {
    const { arrivals, departures } = counterOf(io, file);
    return (events & POLL.IN ? arrivals : 0) + (events & POLL.OUT ? departures : 0);
  },
  close: ({ state }, { target }) => void state.counters.delete(target),
};

export function counterCalls(io: Io): HostCalls<'counters'> {
  const timerAt = (fd: number): Counter & { timer: object } => {
    const file = fileAt(io, fd);
    const counter = file.kind === 'counter' ? counterOf(io, file) : null;
    return counter?.timer ? (counter as Counter & { timer: object }) : fail(ERRNO.EINVAL);
  };
  return {
    counter_open(value, flags, isTimer) {
      const known = OPEN.NONBLOCK | OPEN.CLOEXEC | (isTimer ? 0 : EFD_SEMAPHORE);
      if (flags & ~known) fail(ERRNO.EINVAL);
      const [fd, id] = [lowestFree(io), io.newId()];
      io.state.counters.set(id, {
        value: BigInt(value >>> 0),
        isSemaphore: (flags & EFD_SEMAPHORE) !== 0,
        timer: isTimer ? { due: Infinity, interval: 0 } : null,
        arrivals: 0,
        departures: 0,
      });
      return openAt(io, fd, 'counter', id, OPEN.RDWR | (flags & ~EFD_SEMAPHORE));
    },
    counter_set_timer(fd, due, interval) {
      const counter = timerAt(fd);
      counter.timer = { due, interval };
      counter.arrivals++;
    },
    counter_interval: (fd) => timerAt(fd).timer.interval,
    counter_time_left(fd) {
      const counter = timerAt(fd);
      const { due, interval } = counter.timer;
      const ticks = ticksOf(io, counter);
      const next = ticks ? due + ticks * (interval || Infinity) : due;
      return next === Infinity ? 0 : next - io.engine.now;
    },
  };
}
