/** Every thread waits, and nothing can wake one. */
import { crash } from '../checks';
import { shownSite, type Site } from '../engine';
import type { Kernel } from './kernel';
import type { Wait } from './state';
import { describeWait, interestsOf } from './waits';

const THREADS_NAMED = 6;

const closedUnder = (kernel: Kernel, wait: Wait): number | undefined =>
  interestsOf(wait).find((interest) => kernel.descriptors().wasClosed(interest))?.fd;

function reasonFor(kernel: Kernel, wait: Wait): string {
  const fd = closedUnder(kernel, wait);
  const closed = fd === undefined ? '' : `, but fd ${fd} was closed during the call`;
  return describeWait(kernel, wait) + closed;
}

function adviceFor(kernel: Kernel, waits: Wait[]): string | undefined {
  if (waits.some((wait) => closedUnder(kernel, wait) !== undefined))
    return 'Closing a descriptor does not wake a thread that is blocked on it. For a socket, call shutdown(fd, SHUT_RDWR) first, which wakes the thread. For a pipe, close the other end.';
  if (waits.some((wait) => wait.kind === 'futex' && wait.owner === 'mutex'))
    return 'Take locks in one order everywhere, and release each on every path.';
  if (waits.some(({ kind }) => kind === 'descriptor'))
    return 'A blocking call stops every task of its thread. Wait in poll or through io.h, and close the ends that you do not use.';
  return undefined;
}

export function reportDeadlock(kernel: Kernel): never {
  const live = kernel.state.threads.filter(({ hasEnded }) => !hasEnded);
  const waiters = live.map(({ context, wait, continuation }) => ({
    context: kernel.contexts.find(context)!,
    reason: reasonFor(kernel, wait!),
    site: shownSite(kernel.engine.memory, continuation),
  }));
  const named = waiters.slice(0, THREADS_NAMED);
  const sentences = named.map(({ context, reason }) => `${context.name} ${reason}`);
  if (waiters.length > named.length)
    sentences.push(`${waiters.length - named.length} more threads wait`);
  const message = `Everything waits and nothing can wake it: ${sentences.join('; ')}.`;
  crash(kernel.checks, 'deadlock', message, {
    ...waiters[0],
    fix: adviceFor(
      kernel,
      live.map(({ wait }) => wait!),
    ),
    related: named
      .slice(1)
      .map(({ context, site }): [string, Site] => [`${context.name} waits here`, site]),
  });
}
