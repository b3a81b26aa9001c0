/** What the network will do by itself, in a binary heap. */
import type { Nanoseconds } from '../engine';
import type { NetState, TimedEvent } from './state';

const isBefore = (a: TimedEvent, b: TimedEvent): boolean =>
  a.due < b.due || (a.due === b.due && a.order < b.order);

export const fromSeconds = (seconds: number): Nanoseconds => Math.round(seconds * 1e9);

export function plan(
  net: NetState,
  due: Nanoseconds,
  kind: TimedEvent['kind'],
  subject: number,
): void {
  const { agenda } = net;
  const event: TimedEvent = { frozen: true, due, order: net.eventsPlanned++, kind, subject };
  let hole = agenda.length;
  while (hole > 0 && isBefore(event, agenda[(hole - 1) >> 1]!)) {
    agenda[hole] = agenda[(hole - 1) >> 1]!;
    hole = (hole - 1) >> 1;
  }
  agenda[hole] = event;
}

export function takeFirst({ agenda }: NetState): TimedEvent {
  const first = agenda[0]!;
  const last = agenda.pop()!;
  if (agenda.length === 0) return first;
  let hole = 0;
  for (let child = 1; child < agenda.length; child = 2 * hole + 1) {
    if (child + 1 < agenda.length && isBefore(agenda[child + 1]!, agenda[child]!)) child++;
    if (!isBefore(agenda[child]!, last)) break;
    agenda[hole] = agenda[child]!;
    hole = child;
  }
  agenda[hole] = last;
  return first;
}

function isCancelled(net: NetState, { kind, subject, due }: TimedEvent): boolean {
  if (kind === 'script') return net.clients[subject]!.ending !== null;
  return net.sockets.get(subject)?.retrying?.nextAt !== due;
}

/** Cancelled events stay in the heap, but never first: the clock would jump to them. */
export function dropCancelled(net: NetState): void {
  while (net.agenda[0] && isCancelled(net, net.agenda[0])) takeFirst(net);
}
