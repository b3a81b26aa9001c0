/** Warnings about a task that keeps the thread while others could use it. */
import { count, duration, listOf } from '../../format';
import { report } from '../checks';
import { STARVATION_STEPS, type Context } from '../contexts';
import { isUserSite, shownSite, siteAt } from '../engine';
import type { Kernel } from './kernel';
import type { Thread } from './state';
import { describeWait, isReady } from './waits';

/** By what its own scheduler has said. The machine cannot know more than that. */
function isReadyToRun(kernel: Kernel, context: Context): boolean {
  const { state, wait } = context;
  if (state === 'running' || state === 'finished') return false;
  if (wait?.kind === 'descriptor') return isReady(kernel, wait);
  if (wait?.kind === 'timer') return kernel.engine.now >= wait.until;
  return !wait && (context.slot !== null || context.readySince !== null);
}

function keptWaiting(kernel: Kernel, thread: Thread): string[] {
  const { all, watches } = kernel.contexts.state;
  const names = [...all.values()]
    .filter((context) => context.thread === thread.id && isReadyToRun(kernel, context))
    .map(({ name }) => name);
  const isTimerDue = (): boolean =>
    [...watches.values()].some((watch) => watch.kind === 'timer' && watch.due <= kernel.engine.now);
  return names.length === 0 && isTimerDue() ? ["the event loop's timer"] : names;
}

const isOrAre = (names: string[]): string =>
  `${listOf(names)} ${names.length === 1 ? 'is' : 'are'}`;

export function checkStarvation(kernel: Kernel): void {
  const { contexts, checks, thread } = kernel;
  const { running } = contexts;
  const { steps, stepScale, stepNs, isAtLinuxSpeed } = kernel.engine;
  const allowed = STARVATION_STEPS * stepScale;
  contexts.state.starvesAt = steps + allowed;
  const ready = running.kind === 'task' ? keptWaiting(kernel, thread) : [];
  const isKnown = checks.state.findings.some(
    ({ code, contextId }) => code === 'starvation' && contextId === running.id,
  );
  if (ready.length === 0 || isKnown) return;
  // At Linux speed a wait in a loop takes time and no steps.
  const span = isAtLinuxSpeed ? `for ${duration(allowed * stepNs)}` : `${count(allowed)} steps`;
  const message = `${running.name} has run ${span} without yielding, while ${isOrAre(ready)} ready.`;
  report(checks, 'starvation', message);
}

export function checkBlocking(kernel: Kernel): void {
  const { memory } = kernel.engine;
  for (const thread of kernel.state.threads) {
    const { wait, continuation } = thread;
    const context = kernel.contexts.find(thread.context)!;
    const blocksThread =
      wait?.kind === 'timer' || wait?.kind === 'descriptor' || wait?.kind === 'poll';
    if (!blocksThread || thread.hasEnded || context.kind !== 'task') continue;
    // An event loop's own poll is the right place to wait, whichever context runs the loop.
    if (wait.kind === 'poll' && !isUserSite(siteAt(memory, continuation.frame))) continue;
    const ready = keptWaiting(kernel, thread);
    if (ready.length === 0) continue;
    const message = `${context.name} ${describeWait(kernel, wait)}, which stops the whole thread while ${isOrAre(ready)} ready.`;
    report(kernel.checks, 'blocking-call', message, {
      context,
      site: shownSite(memory, continuation),
    });
  }
}
