/** Why a thread is blocked, and when it no longer is. */
import { POLL, awaitedPerson, describeDescriptor, readyEvents } from '../io';
import type { Machine } from '../machine';
import { describeSignals } from '../../abi/signals';
import type { Nanoseconds, SignalSet, Thread } from '../state';
import { duration, hex, plural } from '../../format';

/** In the order of `enum waiting_on` in runtime/thread.h. */
export const WORD_OWNERS = [
  'mutex',
  'condition variable',
  'semaphore',
  'thread',
  'barrier',
  'read-write lock',
  'once control',
  'timer',
] as const;

export interface Interest {
  fd: number;
  events: number;
}

/** A blocked call is made again when its wait is over, so it can be woken early without harm. */
export type Wait = { readonly frozen: true; until: Nanoseconds } & (
  | { kind: 'timer' }
  /** `call` is the C function, for messages. SA_RESTART restarts it. */
  | ({ kind: 'descriptor'; call: string } & Interest)
  | { kind: 'poll'; interests: Interest[] }
  | {
      kind: 'word';
      owner: (typeof WORD_OWNERS)[number];
      object: number;
      word: number;
      value: number;
    }
  | { kind: 'handler'; restoreMask: SignalSet }
  | { kind: 'signal'; set: SignalSet }
);

export function interestsOf(wait: Wait): Interest[] {
  return wait.kind === 'poll' ? wait.interests : wait.kind === 'descriptor' ? [wait] : [];
}

export const isReady = (machine: Machine, { fd, events }: Interest): boolean =>
  (readyEvents(machine, fd) & (events | POLL.ERR | POLL.HUP | POLL.NVAL)) !== 0;

export function isOver(machine: Machine, wait: Wait, thread: Thread): boolean {
  if (machine.now >= wait.until) return true;
  if (wait.kind === 'word') return machine.memory.int(wait.word) !== wait.value;
  if (wait.kind === 'signal')
    return ((thread.pending | machine.state.pendingSignals) & wait.set) !== 0;
  return interestsOf(wait).some((interest) => isReady(machine, interest));
}

/** What a person could still do to end a thread's wait. */
export const personAwaitedBy = (machine: Machine, { wait }: Thread): ('stdin' | 'client')[] =>
  (wait ? interestsOf(wait) : []).flatMap(({ fd }) => awaitedPerson(machine, fd) ?? []);

export const personAwaited = (machine: Machine): Set<'stdin' | 'client'> =>
  new Set(machine.state.threads.flatMap((thread) => personAwaitedBy(machine, thread)));

export function describeInterest(machine: Machine, { fd, events }: Interest): string {
  const wanted = [events & POLL.IN && 'readable', events & POLL.OUT && 'writable'].filter(Boolean);
  return `${describeDescriptor(machine, fd)} to be ${wanted.join(' or ') || 'closed'}`;
}

export function describeObject({ source }: Machine, owner: string, address: number): string {
  const global = source.globalAt(address);
  if (!global) return `the ${owner} at ${hex(address)}`;
  return global.address === address ? `${owner} ${global.name}` : `a ${owner} in ${global.name}`;
}

export function threadName({ state }: Machine, id: number): string {
  return state.threads.find((thread) => thread.id === id)?.name ?? 'a thread that has ended';
}

/** Follows a name: `waits for mutex a, which worker holds`. */
export function describeWait(machine: Machine, wait: Wait): string {
  switch (wait.kind) {
    case 'timer':
      return `sleeps until ${duration(wait.until)}`;
    case 'descriptor':
      return `waits in ${wait.call} for ${describeInterest(machine, wait)}`;
    case 'poll': {
      const [only, second] = wait.interests;
      const what =
        only && !second
          ? describeInterest(machine, only)
          : plural(wait.interests.length, 'descriptor');
      const timeout = wait.until < Infinity ? `until ${duration(wait.until)}` : '';
      return `waits in poll ${only ? `for ${what}${timeout && `, or ${timeout}`}` : timeout || 'for nothing'}`;
    }
    case 'handler':
      return 'waits for a signal';
    case 'signal':
      return `waits for ${describeSignals(wait.set)}`;
    case 'word': {
      // A pthread_t starts with its thread's id, and a mutex with its holder's.
      const thread = (): string => threadName(machine, machine.memory.int(wait.object));
      if (wait.owner === 'thread') return `waits for ${thread()} to end`;
      const object = describeObject(machine, wait.owner, wait.object);
      return `waits for ${object}${wait.owner === 'mutex' ? `, which ${thread()} holds` : ''}`;
    }
  }
}
