/** Every thread waits, and nothing can wake one. */
import { crash } from '../checks';
import type { Context } from '../contexts';
import { shownSite, type Site } from '../engine';
import type { Kernel } from './kernel';
import type { Thread, Wait } from './state';
import { describeWait, interestsOf, missedEdgeIn } from './waits';

const THREADS_NAMED = 6;

const closedUnder = (kernel: Kernel, wait: Wait): number | undefined =>
  interestsOf(wait).find((interest) => kernel.descriptors().wasClosed(interest))?.fd;

function reasonFor(kernel: Kernel, wait: Wait): string {
  const fd = closedUnder(kernel, wait);
  const closed = fd === undefined ? '' : `, but fd ${fd} was closed during the call`;
  return describeWait(kernel, wait) + closed;
}

export const DRAIN_ADVICE =
  'With EPOLLET, call accept or read again and again until it fails with EAGAIN, and only then wait.';

/** The context that has the mutex which a thread waits for, and where it locked it. */
function lockingFor(kernel: Kernel, { wait }: Thread): { holder: Context; site: Site } | null {
  const isMutex = wait?.kind === 'futex' && wait.owner === 'mutex';
  const locking = isMutex ? kernel.state.heldMutexes.get(wait.object) : undefined;
  const holder = kernel.contexts.find(locking?.context);
  return locking && holder ? { holder, site: locking.site } : null;
}

function lockAdviceFor(kernel: Kernel, thread: Thread): string[] {
  const { holder } = lockingFor(kernel, thread) ?? {};
  if (!holder) return [];
  if (holder.id === thread.context)
    return [
      `${holder.name} locks a mutex that it already holds. Unlock it first, on every path, and do not lock it in a signal handler.`,
    ];
  if (holder.state === 'finished')
    return [`${holder.name} finished without unlocking the mutex. Unlock it on every path.`];
  if (holder.state !== 'suspended' || holder.thread !== thread.id) return [];
  return [
    `${holder.name} switched away while it held the mutex, and pthread_mutex_lock stops the whole thread, so ${holder.name} cannot run again. Unlock before a switch, or use a lock that yields while it waits.`,
  ];
}

function adviceFor(kernel: Kernel, threads: Thread[]): string | undefined {
  const waits = threads.map(({ wait }) => wait!);
  const [lockAdvice] = threads.flatMap((thread) => lockAdviceFor(kernel, thread));
  if (lockAdvice) return lockAdvice;
  if (waits.some((wait) => missedEdgeIn(kernel, wait))) return DRAIN_ADVICE;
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
  const lockings = new Map(
    live
      .slice(0, THREADS_NAMED)
      .flatMap((thread) => lockingFor(kernel, thread) ?? [])
      .map(({ site, holder }) => [site, holder.name]),
  );
  const message = `Every thread is blocked, and nothing can wake any of them: ${sentences.join('; ')}.`;
  crash(kernel.checks, 'deadlock', message, {
    ...waiters[0],
    fix: adviceFor(kernel, live),
    related: [
      ...named
        .slice(1)
        .map(({ context, site }): [string, Site] => [`${context.name} waits here`, site]),
      ...[...lockings].map(([site, name]): [string, Site] => [`${name} locked it here`, site]),
    ],
  });
}
