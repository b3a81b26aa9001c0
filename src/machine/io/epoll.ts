/** epoll. A set is a descriptor that is readable while one of its entries has something to report. */
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import { OPEN, POLL, READABLE, WRITABLE } from './constants';
import type { Driver } from './driver';
import { driverOf } from './drivers';
import { fail } from './failure';
import { reach } from './pointers';
import { newId, type EpollEntry, type IoState, type OpenFile } from './state';
import { fileAt, lowestFree, openAt } from './table';

const OPERATION = { ADD: 1, DELETE: 2, MODIFY: 3 };
const FLAG = { ONESHOT: 1 << 30, EDGE: 1 << 31 };
const EVENT = { events: 0, data: 4, size: 12 };

const entriesOf = ({ epollSets, openFiles }: IoState, { target }: OpenFile): EpollEntry[] =>
  epollSets.get(target)!.filter(({ file }) => openFiles.has(file));

const arrivalsAt = (machine: Machine, file: OpenFile): number =>
  driverOf(file).arrivals?.(machine, file) ?? 0;

function eventsToReport(machine: Machine, entry: EpollEntry): number {
  const file = machine.state.io.openFiles.get(entry.file)!;
  const holding = driverOf(file).events(machine, file) & entry.events;
  const hasArrived = holding & POLL.IN && arrivalsAt(machine, file) !== entry.arrivals;
  return !(entry.events & FLAG.EDGE) || hasArrived || holding & ~entry.reported ? holding : 0;
}

/** After a write: if it has filled the file, room in it will be a new edge. */
export function noteWrite(machine: Machine, fd: number): void {
  const { io } = machine.state;
  if (io.epollSets.size === 0) return;
  const file = fileAt(io, fd);
  if (driverOf(file).events(machine, file) & POLL.OUT) return;
  for (const entries of io.epollSets.values())
    for (const entry of entries) if (entry.file === file.id) entry.reported &= ~WRITABLE;
}

export const epollDriver: Driver = {
  fileType: 0,
  events: (machine, set) =>
    entriesOf(machine.state.io, set).some((entry) => eventsToReport(machine, entry)) ? READABLE : 0,
  read: () => fail(ERRNO.EINVAL),
  write: () => fail(ERRNO.EINVAL),
  unread: () => fail(ERRNO.ENOTTY),
  close: ({ state }, { target }) => void state.io.epollSets.delete(target),
  awaitedPerson(machine, set) {
    const { io } = machine.state;
    const people = entriesOf(io, set)
      .map(({ file }) => io.openFiles.get(file)!)
      .flatMap((file) => driverOf(file).awaitedPerson?.(machine, file) ?? []);
    return people.includes('stdin') ? 'stdin' : (people[0] ?? null);
  },
};

function setAt(io: IoState, fd: number): OpenFile {
  const file = fileAt(io, fd);
  return file.kind === 'epoll' ? file : fail(ERRNO.EINVAL);
}

function control(machine: Machine, setFd: number, operation: number, fd: number, at: number): void {
  const { io } = machine.state;
  const event = operation === OPERATION.DELETE ? null : reach(machine, at, EVENT.size, false);
  const [file, set] = [fileAt(io, fd), setAt(io, setFd)];
  if (file.kind === 'file' || file.kind === 'device') fail(ERRNO.EPERM);
  // Sets do not nest, so that none can come to hold itself.
  if (file.kind === 'epoll' || !Object.values(OPERATION).includes(operation)) fail(ERRNO.EINVAL);
  const entries = entriesOf(io, set);
  const others = entries.filter((entry) => entry.fd !== fd || entry.file !== file.id);
  const isInSet = others.length < entries.length;
  if (isInSet === (operation === OPERATION.ADD)) fail(isInSet ? ERRNO.EEXIST : ERRNO.ENOENT);
  if (event !== null) {
    const events = machine.memory.int(event + EVENT.events) | POLL.ERR | POLL.HUP;
    const data = machine.memory.view.getBigUint64(event + EVENT.data, true);
    others.push({ fd, file: file.id, events, data, reported: 0, arrivals: 0 });
  }
  io.epollSets.set(set.target, others);
}

/** Those reported go to the back, so that a short array starves nobody. */
function collect(machine: Machine, set: OpenFile, array: number, most: number): number {
  const { io } = machine.state;
  const [kept, reported]: [EpollEntry[], EpollEntry[]] = [[], []];
  for (const entry of entriesOf(io, set)) {
    const events = reported.length < most ? eventsToReport(machine, entry) : 0;
    if (events) {
      const at = reach(machine, array + reported.length * EVENT.size, EVENT.size, true);
      machine.memory.setInt(at + EVENT.events, events);
      machine.memory.view.setBigUint64(at + EVENT.data, entry.data, true);
      entry.reported = events;
      entry.arrivals = arrivalsAt(machine, io.openFiles.get(entry.file)!);
      if (entry.events & FLAG.ONESHOT) entry.events = 0;
    }
    (events ? reported : kept).push(entry);
  }
  io.epollSets.set(set.target, [...kept, ...reported]);
  return reported.length;
}

export function epollCalls(
  machine: Machine,
): Record<'machine' | 'suspend', Record<string, HostCall>> {
  return {
    machine: {
      epoll_open() {
        const { io } = machine.state;
        const [fd, id] = [lowestFree(io), newId(io)];
        io.epollSets.set(id, []);
        return openAt(io, fd, 'epoll', id, OPEN.READ | OPEN.WRITE);
      },
      epoll_control: (set, operation, fd, event) => control(machine, set, operation, fd, event),
    },
    suspend: {
      epoll_collect(fd, array, most, until) {
        const set = setAt(machine.state.io, fd);
        if (most <= 0) fail(ERRNO.EINVAL);
        const count = collect(machine, set, array, most);
        if (count > 0 || machine.now >= until) return count;
        const interests = [{ fd, events: POLL.IN }];
        return machine.block({ frozen: true, kind: 'poll', interests, until });
      },
    },
  };
}
