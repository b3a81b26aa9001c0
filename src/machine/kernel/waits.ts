/** Why a thread is blocked, and when it no longer is. */
import { MUTEX, POLL, PTHREAD, describeSignals } from '../../abi';
import { duration, hex, plural } from '../../format';
import type { Engine } from '../engine';
import type { Kernel, Person } from './kernel';
import { pendingFor } from './signals';
import type { Interest, Thread, Wait } from './state';

export function interestsOf(wait: Wait): Interest[] {
  return wait.kind === 'poll' ? wait.interests : wait.kind === 'descriptor' ? [wait] : [];
}

export const isReady = (kernel: Kernel, interest: Interest): boolean =>
  (kernel.descriptors().readyEvents(interest) &
    (interest.events | POLL.ERR | POLL.HUP | POLL.NVAL)) !==
  0;

export function isOver(kernel: Kernel, wait: Wait, thread: Thread): boolean {
  if (kernel.engine.now >= wait.until) return true;
  if (wait.kind === 'futex') return kernel.engine.memory.int(wait.word) !== wait.value;
  if (wait.kind === 'signal') return (pendingFor(kernel, thread) & wait.set) !== 0n;
  return interestsOf(wait).some((interest) => isReady(kernel, interest));
}

/** What a person could still do to end a thread's wait. */
export const personAwaitedBy = (kernel: Kernel, { wait }: Thread): Person[] =>
  (wait ? interestsOf(wait) : []).flatMap(
    (interest) => kernel.descriptors().awaitedPerson(interest) ?? [],
  );

export const personAwaited = (kernel: Kernel): Set<Person> =>
  new Set(kernel.state.threads.flatMap((thread) => personAwaitedBy(kernel, thread)));

/** Why a wait in epoll_wait with no time limit goes on while input is there. */
export function missedEdgeIn(kernel: Kernel, wait: Wait): string | null {
  const [only] = wait.kind === 'poll' && wait.until === Infinity ? wait.interests : [];
  return only ? kernel.descriptors().missedEdge(only) : null;
}

export function describeInterest(kernel: Kernel, { fd, events }: Interest): string {
  const wanted = [events & POLL.IN && 'readable', events & POLL.OUT && 'writable'].filter(Boolean);
  return `${kernel.descriptors().describe(fd)} to be ${wanted.join(' or ') || 'closed'}`;
}

export function describeObject({ source, memory }: Engine, owner: string, address: number): string {
  const global = source.globalAt(address);
  if (!global) return `the ${owner} at ${hex(memory.widen(address))}`;
  return global.address === address ? `${owner} ${global.name}` : `a ${owner} in ${global.name}`;
}

const threadName = (kernel: Kernel, id: number): string =>
  kernel.findThread(id)?.name ?? 'a thread that has ended';

/** Null if the mutex is not locked. */
export function mutexHolder(kernel: Kernel, mutex: number): string | null {
  const owner = kernel.engine.memory.int(mutex, MUTEX.owner);
  if (!owner) return null;
  const holder = kernel.contexts.find(kernel.state.heldMutexes.get(mutex)?.context);
  return holder?.name ?? threadName(kernel, owner);
}

/** Follows a name: `waits for mutex a, which worker holds`. */
export function describeWait(kernel: Kernel, wait: Wait): string {
  const { memory } = kernel.engine;
  switch (wait.kind) {
    case 'timer':
      return `sleeps until ${duration(wait.until)}`;
    case 'descriptor':
      return `waits in ${wait.call} for ${describeInterest(kernel, wait)}`;
    case 'poll': {
      const [only, second] = wait.interests;
      const what =
        only && !second
          ? describeInterest(kernel, only)
          : plural(wait.interests.length, 'descriptor');
      const missed = missedEdgeIn(kernel, wait);
      if (missed) return `waits in epoll_wait, although ${missed}`;
      const timeout = wait.until < Infinity ? `until ${duration(wait.until)}` : '';
      return `waits in poll ${only ? `for ${what}${timeout && `, or ${timeout}`}` : timeout || 'for nothing'}`;
    }
    case 'handler':
      return 'waits for a signal';
    case 'signal':
      return `waits for ${describeSignals(wait.set)}`;
    case 'futex': {
      if (wait.owner === 'thread')
        return `waits for ${threadName(kernel, memory.int(wait.object, PTHREAD.id))} to end`;
      const holder = wait.owner === 'mutex' && mutexHolder(kernel, wait.object);
      return `waits for ${describeObject(kernel.engine, wait.owner, wait.object)}${holder ? `, which ${holder} holds` : ''}`;
    }
  }
}
