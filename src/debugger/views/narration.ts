/**
 * One sentence on the present step. It tells a switch, a save or a signal at the user's first
 * statement after it, and otherwise says where the running context is and how it got there.
 */
import { signalName } from '../../abi';
import { count, plural } from '../../format';
import {
  TIMER_SIGNALS,
  callerOf,
  describeWait,
  isBetweenThreads,
  isUserSite,
  personAwaitedBy,
  recordsFrom,
  serialOf,
  signalOfSite,
  siteOf,
  userSite,
  type Machine,
  type Switch,
} from '../../machine';
import type { History } from '../history';
import { labelOf, withLabels } from '../queues';
import { footprintOf, type Footprint } from '../trail';
import { stackUnderAssembly } from './assembly';
import { describeStackOf } from './stack-pointers';
import { describeFreshSave } from './switch';

export function narrate(history: History): string {
  const { machine, stop, step: steps } = history;
  if (stop.reason === 'ended') {
    const { ending } = stop;
    if (ending.status !== 'exited') return withLabels(machine, ending.message);
    const { switches } = machine.contexts.state;
    const switched = `${count(switches)} context switch${switches === 1 ? '' : 'es'}`;
    return `The program ended with status ${ending.exitCode}, after ${plural(steps, 'step')} and ${switched}.`;
  }
  if (stop.reason === 'waiting') {
    const waiter = machine.kernel.state.threads.find(
      (thread) => personAwaitedBy(machine.kernel, thread).length > 0,
    );
    if (!waiter) {
      const { context, wait } = machine.kernel.state.threads.find(({ hasEnded }) => !hasEnded)!;
      return `${labelOf(machine, context)} ${describeWait(machine.kernel, wait!)}, and its clients have to wait.`;
    }
    const advice = personAwaitedBy(machine.kernel, waiter).includes('client')
      ? 'connect a client in the Network panel'
      : 'type a line in the console';
    return `${labelOf(machine, waiter.context)} ${describeWait(machine.kernel, waiter.wait!)}: ${advice}.`;
  }
  const before = history.trail.before(steps);
  const since = steps - skippedSteps(history);
  return (
    describeAssembly(machine) ??
    describeEvent(machine, since, before) ??
    describePosition(machine, before)
  );
}

/** The steps in library code between the user's last statement and this one. */
export const skippedSteps = ({ machine, stop, step, trail }: History): number =>
  stop.reason === 'paused' && isUserSite(machine.engine.site) ? trail.libraryStepsBefore(step) : 0;

/** Null unless something has happened at the step `since` or later. */
function describeEvent(machine: Machine, since: number, before: Footprint | null): string | null {
  const {
    lastUse,
    lastLoss,
    lastJump: jump,
    lastSwitch: last,
    switchBefore,
  } = machine.contexts.state;
  const isNew = (event: { step: number } | null): boolean => event !== null && event.step >= since;
  const fresh =
    describeFreshSignal(machine, before) ??
    (isNew(lastLoss) ? describeFreshLoss(machine) : null) ??
    (isNew(lastUse) ? describeFreshSave(machine) : null);
  if (fresh) return fresh;
  if (jump && isNew(jump))
    return `${describeLeaving(machine, jump)}; it jumps back to ${machine.source.describe(jump.resumesAt)}, on the same stack.`;
  if (!last || !isNew(last)) return null;
  const first = (last.isRelay && switchBefore) || last;
  return `${describeLeaving(machine, first)}; ${describeEntering(machine, last)}.`;
}

function describePosition(machine: Machine, before: Footprint | null): string {
  const { source, engine, contexts } = machine;
  const now = footprintOf(machine);
  const name = labelOf(machine, now.context);
  const [inside, line] = [source.place(engine.site)?.function.name, source.describe(engine.site)];
  if (now.step === 0) return `${name} starts at ${line}, and there has been no switch yet.`;
  if (!isUserSite(engine.site)) {
    const caller = engine.userSite ? `, called from ${source.describe(engine.userSite)}` : '';
    return `${name} is in library code${caller}: ${inside} at ${line}.`;
  }
  const { signal } = contexts.thread.continuation.root;
  const next = `runs ${line} next${signal ? `, while it handles ${signalName(signal)}` : ''}.`;
  if (before?.context === now.context && before.serial !== now.serial)
    return `${name} ${now.serial > before.serial ? 'has called' : 'is back in'} ${inside}, and ${next}`;
  return inside === name ? `${name} ${next}` : `${name} is in ${inside}, and ${next}`;
}

const verbFor = (signal: number): string =>
  (TIMER_SIGNALS as number[]).includes(signal) ? 'preempted' : 'interrupted';

/** A switch in assembly is known to be one only when it reaches C, but rsp moves before that. */
function describeAssembly(machine: Machine): string | null {
  const { running, thread } = machine.contexts;
  const { assembly } = thread.continuation;
  if (!assembly) return null;
  const stack = stackUnderAssembly(machine);
  const whose =
    stack === running
      ? 'is in its own stack'
      : `has moved to ${stack ? `the stack of ${labelOf(machine, stack.id)}` : 'a new stack'}`;
  return `${labelOf(machine, running.id)} runs assembly at ${machine.source.describe(assembly.site)}, and rsp ${whose}.`;
}

/** A handler that was called since the last switch, and has run none of the user's code yet. */
function describeFreshSignal(machine: Machine, before: Footprint | null): string | null {
  const { memory, source } = machine;
  const { thread, running: context } = machine.contexts;
  const { root, frame } = thread.continuation;
  if (!root.signal || context.kind === 'signal-stack') return null;
  const record = [...recordsFrom(memory, frame)].find((each) => signalOfSite(siteOf(memory, each)));
  const latest = machine.contexts.state.lastJump ?? machine.contexts.state.lastSwitch;
  const known = Math.max(latest?.frameSerial ?? 0, before?.serial ?? 0);
  if (!record || serialOf(memory, record) <= known) return null;
  const where = source.describe(userSite(memory, callerOf(memory, record)));
  return `${signalName(root.signal)} ${verbFor(root.signal)} ${labelOf(machine, context.id)} at ${where}, and its handler runs on top of that same stack.`;
}

/** An update that was lost since the last switch, save or jump. */
function describeFreshLoss(machine: Machine): string | null {
  const { lastLoss: loss, lastUse, switches } = machine.contexts.state;
  if (!loss || loss.switches !== switches || lastUse.step > loss.step) return null;
  const name = labelOf(machine, machine.contexts.running.id);
  const other = loss.writer === null ? 'a signal handler' : labelOf(machine, loss.writer);
  return `${name} stores ${loss.stored} over ${loss.latest} in ${loss.variable} at ${machine.source.describe(loss.site)}. It had loaded ${loss.loaded} before it was preempted, so the update by ${other} is lost.`;
}

function describeLeaving(
  machine: Machine,
  { kind, from, leftAt, leftThrough, signal }: Switch,
): string {
  const name = labelOf(machine, from);
  const at = leftAt ? ` at ${machine.source.describe(leftAt)}` : '';
  const call = machine.source.place(leftThrough)?.function.name ?? kind;
  switch (kind) {
    case 'uc_link':
      return `${name} finished`;
    case 'thread-exit':
      return `Thread ${name} ended`;
    case 'time-slice':
      return `Thread ${name} stopped${at}, because its turn was over`;
    case 'thread-wait': {
      const wait = machine.kernel.state.threads.find(({ context }) => context === from)?.wait;
      return `${name} ${wait ? describeWait(machine.kernel, wait) : 'waits'},${at || ' in the library'}`;
    }
    case 'ret':
    case 'jmp':
    case 'call':
      if (signal)
        return `${signalName(signal)} ${verbFor(signal)} ${name}${at}, and the handler switched in assembly`;
      return leftAt ? `${name} called a switch in assembly${at}` : `${name} finished`;
    case 'signal':
      return `A signal interrupted ${name}${at}`;
    case 'signal-return':
      return 'The signal handler returned';
    default:
      if (signal)
        return `${signalName(signal)} ${verbFor(signal)} ${name}${at}, and the handler called ${call}`;
      if (!leftAt) return `${name} finished`;
      return `${name} called ${call}${at}`;
  }
}

function describeEntering(
  machine: Machine,
  { kind, to, resumesAt, because, endsWait }: Switch,
): string {
  const name = labelOf(machine, to);
  if (because) return `the scheduler picks ${name}, ${machine.memory.string(because, 120)}`;
  if (kind === 'signal') return 'its handler runs on the signal stack';
  const goesOn = resumesAt
    ? `resumes at ${machine.source.describe(resumesAt)}`
    : `starts on ${describeStackOf(machine, to)}`;
  if (isBetweenThreads(kind)) return `the system picks ${name}, which ${goesOn}`;
  if (endsWait?.kind === 'descriptor')
    return `${name} ${goesOn}, because fd ${endsWait.fd} is ready`;
  if (endsWait?.kind === 'timer') return `${name} ${goesOn}, because its sleep is over`;
  if (endsWait?.kind === 'coroutine')
    return `${name}, which resumed it, continues at ${machine.source.describe(resumesAt)}`;
  if (kind === 'uc_link') return `its uc_link leads to ${name}, which ${goesOn}`;
  return `${name} ${goesOn}${resumesAt ? ', where it was saved' : ''}`;
}
