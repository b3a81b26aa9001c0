/** epoll. A set is a descriptor that is readable while one of its entries has something to report. */
import { EPOLL, EPOLL_CTL, EPOLL_EVENT, ERRNO, OPEN, POLL, type HostCalls } from '../../abi';
import { plural } from '../../format';
import { continueCall, waitForAny } from './blocking';
import { READABLE, type Driver } from './driver';
import { fail } from './failure';
import type { Io } from './io';
import { reach } from './pointers';
import type { EpollEntry, OpenFile } from './state';
import { fileAt, lowestFree, openAt } from './table';

const entriesOf = ({ state: { epollSets, openFiles } }: Io, { target }: OpenFile): EpollEntry[] =>
  epollSets.get(target)!.filter(({ file }) => openFiles.has(file));

function wakeUpsOf(io: Io, entry: EpollEntry): number {
  const file = io.state.openFiles.get(entry.file)!;
  return io.driverOf(file).wakeUps?.(io, file, entry.events) ?? 0;
}

/** At an edge all events that hold are reported, not only the new ones. */
function eventsToReport(io: Io, entry: EpollEntry): number {
  const file = io.state.openFiles.get(entry.file)!;
  const holding = io.driverOf(file).events(io, file) & entry.events;
  if (!holding || !(entry.events & EPOLL.ET)) return holding;
  return holding & ~entry.reported || wakeUpsOf(io, entry) !== entry.wakeUps ? holding : 0;
}

/** `fd 3 has 2 clients waiting …`, for input that was reported once and then left. */
export function missedEdge(io: Io, set: OpenFile): string | null {
  for (const entry of entriesOf(io, set)) {
    const file = io.state.openFiles.get(entry.file)!;
    const driver = io.driverOf(file);
    if (!(driver.events(io, file) & entry.events & POLL.IN) || eventsToReport(io, entry)) continue;
    const clients = driver.queuedClients?.(io, file);
    const bytes = clients || file.kind === 'counter' ? 0 : driver.unread(io, file);
    if (!clients && !bytes) continue;
    const input = clients
      ? `${plural(clients, 'client')} waiting to be accepted`
      : `${plural(bytes, 'byte')} unread`;
    return `fd ${entry.fd} has ${input}. It is edge-triggered, and its last edge was already reported at ${io.engine.source.describe(entry.reportedAt)}`;
  }
  return null;
}

export const epollDriver: Driver = {
  fileType: 0,
  events: (io, set) =>
    entriesOf(io, set).some((entry) => eventsToReport(io, entry)) ? READABLE : 0,
  read: () => fail(ERRNO.EINVAL),
  write: () => fail(ERRNO.EINVAL),
  unread: () => fail(ERRNO.ENOTTY),
  close: ({ state }, { target }) => void state.epollSets.delete(target),
  awaitedPerson(io, set) {
    const people = entriesOf(io, set)
      .map(({ file }) => io.state.openFiles.get(file)!)
      .flatMap((file) => io.driverOf(file).awaitedPerson?.(io, file) ?? []);
    return people.includes('stdin') ? 'stdin' : (people[0] ?? null);
  },
};

const asSet = (file: OpenFile): OpenFile => (file.kind === 'epoll' ? file : fail(ERRNO.EINVAL));

function control(io: Io, setFd: number, operation: number, fd: number, at: number): void {
  const event = operation === EPOLL_CTL.DEL ? null : reach(io, at, EPOLL_EVENT.size, false);
  const [file, set] = [fileAt(io, fd), asSet(fileAt(io, setFd))];
  if (file.kind === 'file' || file.kind === 'device') fail(ERRNO.EPERM);
  // Sets do not nest, so that none can come to hold itself.
  if (file.kind === 'epoll' || !Object.values<number>(EPOLL_CTL).includes(operation))
    fail(ERRNO.EINVAL);
  const entries = entriesOf(io, set);
  const others = entries.filter((entry) => entry.fd !== fd || entry.file !== file.id);
  const isInSet = others.length < entries.length;
  if (isInSet === (operation === EPOLL_CTL.ADD)) fail(isInSet ? ERRNO.EEXIST : ERRNO.ENOENT);
  if (event !== null) {
    const events = io.engine.memory.int(event, EPOLL_EVENT.events) | POLL.ERR | POLL.HUP;
    const data = io.engine.memory.int64(event, EPOLL_EVENT.data);
    others.push({ fd, file: file.id, events, data, reported: 0, wakeUps: 0, reportedAt: 0 });
  }
  io.state.epollSets.set(set.target, others);
}

/** Those reported go to the back, so that with a short array every entry gets its turn. */
function collect(io: Io, set: OpenFile, array: number, most: number): number {
  const [kept, reported]: [EpollEntry[], EpollEntry[]] = [[], []];
  for (const entry of entriesOf(io, set)) {
    const events = reported.length < most ? eventsToReport(io, entry) : 0;
    if (events) {
      const at = reach(io, array + reported.length * EPOLL_EVENT.size, EPOLL_EVENT.size, true);
      io.engine.memory.setInt(at, EPOLL_EVENT.events, events);
      io.engine.memory.setInt64(at, EPOLL_EVENT.data, entry.data);
      entry.reported = events;
      entry.reportedAt = io.engine.userSite;
      entry.wakeUps = wakeUpsOf(io, entry);
      if (entry.events & EPOLL.ONESHOT) entry.events = 0;
    }
    (events ? reported : kept).push(entry);
  }
  io.state.epollSets.set(set.target, [...kept, ...reported]);
  return reported.length;
}

export function epollCalls(io: Io): HostCalls<'epoll'> {
  return {
    epoll_open(flags) {
      if (flags & ~OPEN.CLOEXEC) fail(ERRNO.EINVAL);
      const [fd, id] = [lowestFree(io), io.newId()];
      io.state.epollSets.set(id, []);
      return openAt(io, fd, 'epoll', id, OPEN.RDWR | flags);
    },
    epoll_control: (set, operation, fd, event) => control(io, set, operation, fd, event),
    epoll_collect: (fd, array, most, until) =>
      continueCall(io, { call: 'epoll_wait', fd, flags: 0, started: 0 }, ({ file }) => {
        if (most <= 0) fail(ERRNO.EINVAL);
        const count = collect(io, asSet(file), array, most);
        if (count > 0 || io.engine.now >= until) return count;
        return waitForAny(io, [{ fd, events: POLL.IN, file: file.id }], until);
      }),
  };
}
