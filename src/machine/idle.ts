/** When every thread waits: the clock jumps to whatever comes next, or nothing ever will. */
import { fireTimers, nextTimerWhileIdle } from './kernel/clock';
import { siteOfContinuation } from './contexts/lifecycle';
import { checkBlocking } from './kernel/fairness';
import { crash } from './checks/findings';
import { advanceIo, nextIoEvent } from './io';
import type { Machine } from './machine';
import type { Nanoseconds, Site } from './state';
import { describeWait, personAwaited, type Wait } from './kernel/waits';

/** The program waits for something that only a person can do. */
export interface Waiting {
  awaited: Set<'stdin' | 'client'>;
  /** When it will go on by itself. Infinity if never. */
  wakesAt: Nanoseconds;
}

const THREADS_NAMED = 6;

/** Returns null if time has moved on, and it is worth looking for a thread again. */
export function waitForEvent(machine: Machine): Waiting | null {
  const { state, goal } = machine;
  const deadlines = state.threads.map(({ wait }) => wait?.until ?? Infinity);
  const wakesAt = Math.min(...deadlines, nextTimerWhileIdle(machine), nextIoEvent(machine));
  const input = machine.inputs[state.inputsTaken];
  const takesInput = input && input.step <= machine.steps && input.time < wakesAt;
  const next = takesInput ? input.time : wakesAt;
  // Input that is piped in is as good as there, so waiting for it holds nobody up.
  if (!state.io.stdin.isPiped || !personAwaited(machine).has('stdin')) checkBlocking(machine);

  if (!takesInput && (wakesAt === Infinity || wakesAt > (goal.horizon ?? Infinity))) {
    const awaited = personAwaited(machine);
    // A server that sleeps while clients knock is being watched, so its sleep takes its time too.
    if (wakesAt < Infinity && state.io.net.clients.some(({ ending }) => !ending))
      awaited.add('client');
    if (awaited.size > 0) return { awaited, wakesAt };
    if (wakesAt === Infinity) deadlock(machine);
  }
  state.idleTime += Math.max(0, Math.ceil(next - machine.now));
  machine.announce()?.waited(machine.steps, state.idleTime);
  machine.attend();
  fireTimers(machine);
  advanceIo(machine);
  if (takesInput) machine.takeInput();
  else checkBlocking(machine);
  return null;
}

function adviceFor(waits: Wait[]): string | undefined {
  if (waits.some((wait) => wait.kind === 'word' && wait.owner === 'mutex'))
    return 'Take locks in one order everywhere, and release each on every path.';
  if (waits.some(({ kind }) => kind === 'descriptor'))
    return 'A blocking call stops every task of its thread. Wait in poll or through io.h, and close the ends that you do not use.';
  return undefined;
}

function deadlock(machine: Machine): never {
  const { state } = machine;
  const live = state.threads.filter(({ hasEnded }) => !hasEnded);
  const waiters = live.map(({ context, wait, continuation }) => ({
    context: state.contexts.get(context)!,
    reason: describeWait(machine, wait!),
    site: siteOfContinuation(machine, continuation),
  }));
  const named = waiters.slice(0, THREADS_NAMED);
  const sentences = named.map(({ context, reason }) => `${context.name} ${reason}`);
  if (waiters.length > named.length)
    sentences.push(`${waiters.length - named.length} more threads wait`);
  crash(machine, 'deadlock', `Everything waits and nothing can wake it: ${sentences.join('; ')}.`, {
    ...waiters[0],
    fix: adviceFor(live.map(({ wait }) => wait!)),
    related: named
      .slice(1)
      .map(({ context, site }): [string, Site] => [`${context.name} waits here`, site]),
  });
}
