/** Descriptors, as the rest of the machine sees them. */
import type { InputEvent, Settings } from '../../project';
import type { HostCalls } from '../engine/instance';
import type { Machine } from '../machine';
import { socketCalls } from '../net/calls';
import { advanceNetwork, applyClientInput, initialNetState } from '../net/clients';
import type { Nanoseconds } from '../state';
import { OPEN } from './constants';
import { counterCalls, nextCounterTick } from './counters';
import { descriptorCalls } from './descriptor-calls';
import { epollCalls } from './epoll';
import { returningErrno } from './failure';
import { fileCalls } from './file-calls';
import { DIRECTORIES, create } from './names';
import { pollCalls } from './poll-calls';
import { append, emptyQueue } from './queue';
import type { IoState } from './state';
import { findFile, openAt } from './table';
import { STREAMS, typeText } from './terminal';

export { POLL } from './constants';
export { awaitedPerson, readyEvents } from './drivers';
export type { IoState } from './state';

export function initialIoState({ stdin, clients }: Settings): IoState {
  const io: IoState = {
    descriptors: [],
    inUse: [],
    closeOnExec: new Set(),
    openFiles: new Map(),
    lastId: 0,
    stdin: { queue: emptyQueue(), hasEnded: stdin !== null, isPiped: false, isWanted: false },
    pipes: new Map(),
    counters: new Map(),
    epollSets: new Map(),
    bufferedBytes: 0,
    inodes: new Map(),
    names: new Map(),
    fileBytes: 0,
    net: initialNetState(clients),
  };
  STREAMS.forEach((name, fd) =>
    openAt(io, fd, 'terminal', fd, name === 'stdin' ? OPEN.READ : OPEN.WRITE),
  );
  append(io, io.stdin.queue, new TextEncoder().encode(stdin ?? ''));
  for (const path of DIRECTORIES) create(io, path, 'directory', 0o755, 0);
  return io;
}

export function describeDescriptor({ state }: Machine, fd: number): string {
  const file = findFile(state.io, fd);
  const isConsole = file?.kind === 'terminal' && STREAMS[file.target] === 'stdin';
  return isConsole ? 'standard input' : `fd ${fd}`;
}

/** When the network or a timerfd next does something by itself. Infinity if never. */
export function nextIoEvent(machine: Machine): Nanoseconds {
  return Math.min(machine.state.io.net.agenda[0]?.due ?? Infinity, nextCounterTick(machine));
}

/** Does all that is due by now. */
export function advanceIo(machine: Machine): void {
  advanceNetwork(machine);
}

export function applyInput(machine: Machine, event: InputEvent): void {
  if (event.kind === 'stdin') typeText(machine, event.text);
  else if (event.kind === 'stdin-end') machine.state.io.stdin.hasEnded = true;
  else applyClientInput(machine, event);
  advanceIo(machine);
}

export function ioCalls(machine: Machine): HostCalls {
  const [descriptors, sockets] = [descriptorCalls(machine), socketCalls(machine)];
  const epoll = epollCalls(machine);
  return {
    machine: returningErrno({
      ...descriptors.machine,
      ...epoll.machine,
      ...counterCalls(machine),
      ...sockets.machine,
      ...fileCalls(machine),
    }),
    suspend: returningErrno({
      ...descriptors.suspend,
      ...epoll.suspend,
      ...sockets.suspend,
      ...pollCalls(machine),
    }),
  };
}
