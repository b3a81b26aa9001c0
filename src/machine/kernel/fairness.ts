/** Warnings about a task that keeps the thread while others could use it. */
import { siteOfContinuation } from '../contexts/lifecycle';
import { STARVATION_STEPS } from '../contexts/switches';
import { report } from '../checks/findings';
import { isUserSite } from '../engine/source-map';
import type { Machine } from '../machine';
import type { Context, Thread } from '../state';
import { describeWait, isReady } from './waits';
import { count, listOf } from '../../format';

/** By what its own scheduler has said. The machine cannot know more than that. */
export function isReadyToRun(machine: Machine, context: Context): boolean {
  const { state, wait } = context;
  if (state === 'running' || state === 'finished') return false;
  if (wait?.kind === 'descriptor') return isReady(machine, wait);
  if (wait?.kind === 'timer') return machine.now >= wait.until;
  return !wait && (context.slot !== null || context.readySince !== null);
}

function keptWaiting(machine: Machine, thread: Thread): string[] {
  const { contexts, watches } = machine.state;
  const names = [...contexts.values()]
    .filter((context) => context.thread === thread.id && isReadyToRun(machine, context))
    .map(({ name }) => name);
  const isTimerDue = (): boolean =>
    [...watches.values()].some((watch) => watch.kind === 'timer' && watch.due <= machine.now);
  return names.length === 0 && isTimerDue() ? ["the event loop's timer"] : names;
}

const isOrAre = (names: string[]): string =>
  `${listOf(names)} ${names.length === 1 ? 'is' : 'are'}`;

export function checkStarvation(machine: Machine): void {
  const { context, thread, state } = machine;
  state.starvesAt = machine.steps + STARVATION_STEPS;
  const ready = context.kind === 'task' ? keptWaiting(machine, thread) : [];
  const isKnown = state.findings.some(
    ({ code, contextId }) => code === 'starvation' && contextId === context.id,
  );
  if (ready.length === 0 || isKnown) return;
  const message = `${context.name} has run ${count(STARVATION_STEPS)} steps without yielding, while ${isOrAre(ready)} ready.`;
  report(machine, 'starvation', message);
}

export function checkBlocking(machine: Machine): void {
  for (const thread of machine.state.threads) {
    const { wait } = thread;
    const context = machine.state.contexts.get(thread.context)!;
    const blocksThread =
      wait?.kind === 'timer' || wait?.kind === 'descriptor' || wait?.kind === 'poll';
    if (!blocksThread || thread.hasEnded || context.kind !== 'task') continue;
    // An event loop's own poll is the right place to wait, whichever context runs the loop.
    const site = siteOfContinuation(machine, thread.continuation);
    if (wait.kind === 'poll' && !isUserSite(machine.siteAt(thread.continuation.frame))) continue;
    const ready = keptWaiting(machine, thread);
    if (ready.length === 0) continue;
    const message = `${context.name} ${describeWait(machine, wait)}, which stops the whole thread while ${isOrAre(ready)} ready.`;
    report(machine, 'blocking-call', message, { context, site });
  }
}
