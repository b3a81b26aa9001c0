/** eventfd and timerfd: a descriptor that is readable while its count is not zero. */
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import type { Nanoseconds } from '../state';
import { OPEN, READABLE, WRITABLE } from './constants';
import type { Driver } from './driver';
import { WOULD_BLOCK, fail } from './failure';
import { gather, scatter } from './pointers';
import { newId, type Counter, type OpenFile } from './state';
import { fileAt, lowestFree, openAt } from './table';

const COUNT_BYTES = 8;
const LARGEST = 2n ** 64n - 2n;
const EFD_SEMAPHORE = 1;

/** A timer's ticks are worked out when they are asked for, so that none need be an event. */
function ticksOf({ now }: Machine, { timer }: Counter): number {
  if (!timer || now < timer.due) return 0;
  return timer.interval ? Math.floor((now - timer.due) / timer.interval) + 1 : 1;
}

const counterOf = ({ state }: Machine, { target }: OpenFile): Counter =>
  state.io.counters.get(target)!;

const countOf = (machine: Machine, counter: Counter): bigint =>
  counter.value + BigInt(ticksOf(machine, counter));

/** When the next timerfd becomes readable. Infinity if none will. */
export function nextCounterTick({ state, now }: Machine): Nanoseconds {
  let next = Infinity;
  for (const { timer } of state.io.counters.values())
    if (timer && timer.due > now) next = Math.min(next, timer.due);
  return next;
}

export const counterDriver: Driver = {
  fileType: 0,
  events(machine, file) {
    const counter = counterOf(machine, file);
    const hasRoom = !counter.timer && counter.value < LARGEST;
    return (countOf(machine, counter) ? READABLE : 0) | (hasRoom ? WRITABLE : 0);
  },
  read(machine, file, into) {
    const counter = counterOf(machine, file);
    const count = countOf(machine, counter);
    if (into.size < COUNT_BYTES) fail(ERRNO.EINVAL);
    if (count === 0n) return WOULD_BLOCK;
    const taken = counter.isSemaphore ? 1n : count;
    scatter(machine, into, new Uint8Array(BigUint64Array.of(taken).buffer));
    const { timer } = counter;
    if (!timer) counter.value -= taken;
    else {
      timer.due += Number(taken) * (timer.interval || Infinity);
      counter.arrivals++;
    }
    return COUNT_BYTES;
  },
  write(machine, file, from) {
    const counter = counterOf(machine, file);
    if (counter.timer || from.size < COUNT_BYTES) fail(ERRNO.EINVAL);
    const added = new BigUint64Array(gather(machine, from, COUNT_BYTES).buffer)[0]!;
    if (added > LARGEST) fail(ERRNO.EINVAL);
    // Linux would wait for room, but no event says that there is enough.
    if (counter.value + added > LARGEST) fail(ERRNO.ENOBUFS);
    counter.value += added;
    counter.arrivals++;
    return COUNT_BYTES;
  },
  unread: () => fail(ERRNO.ENOTTY),
  arrivals: (machine, file) => counterOf(machine, file).arrivals,
  close: ({ state }, { target }) => void state.io.counters.delete(target),
};

export function counterCalls(machine: Machine): Record<string, HostCall> {
  const timerAt = (fd: number): Counter & { timer: object } => {
    const file = fileAt(machine.state.io, fd);
    const counter = file.kind === 'counter' ? counterOf(machine, file) : null;
    return counter?.timer ? (counter as Counter & { timer: object }) : fail(ERRNO.EINVAL);
  };
  return {
    counter_open(value, flags, isTimer) {
      const { io } = machine.state;
      const [fd, id] = [lowestFree(io), newId(io)];
      io.counters.set(id, {
        value: BigInt(value >>> 0),
        isSemaphore: (flags & EFD_SEMAPHORE) !== 0,
        timer: isTimer ? { due: Infinity, interval: 0 } : null,
        arrivals: 0,
      });
      return openAt(io, fd, 'counter', id, OPEN.READ | OPEN.WRITE | (flags & OPEN.NONBLOCK));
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
      const ticks = ticksOf(machine, counter);
      const next = ticks ? due + ticks * (interval || Infinity) : due;
      return next === Infinity ? 0 : next - machine.now;
    },
  };
}
