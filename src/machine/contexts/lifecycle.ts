/** The life of a context: made, entered, left, finished. */
import { REGISTER } from '../../abi';
import { LIMITS } from '../../limits';
import { crash, report } from '../checks/findings';
import {
  firstDamaged,
  hasReturned,
  reviveAsOutermost,
  serialOf,
  siteOf,
  userSite,
} from '../engine/frames';
import type { Machine } from '../machine';
import type { Range } from '../engine/memory';
import type { Context, ContextId, Continuation, Saved, Site, SwitchKind } from '../state';
import { recordJump, recordSwitch } from './switches';
import { reachableSaves } from './tickets';
import { count } from '../../format';

export function createContext(
  machine: Machine,
  kind: Context['kind'],
  name: string,
  [stackStart, stackEnd]: Range,
  createdAt: Site,
): Context {
  const { state } = machine;
  if (state.liveContexts >= LIMITS.contexts || state.contexts.size >= 2 * LIMITS.contexts) {
    forgetUnreachable(machine);
  }
  const context: Context = {
    id: state.contextsMade++,
    name: '',
    kind,
    state: 'new',
    thread: state.runningThread,
    createdAt,
    stackStart,
    stackEnd,
    lowWater: stackEnd,
    overflow: 0,
    freedAt: null,
    lastSave: null,
    earlierSave: null,
    slot: null,
    readySince: null,
    wait: null,
    isCoroutine: false,
    hasQuit: false,
  };
  state.contexts.set(context.id, context);
  state.liveContexts++;
  nameContext(machine, context, name);
  machine.announce()?.marked('creation', context.id, machine.steps, '');
  return context;
}

/** The second `worker` is `worker#2`. */
export function nameContext(machine: Machine, context: Context, name: string): void {
  const { namesTaken } = machine.state;
  if (context.name === name) return;
  if (namesTaken.size > 2 * LIMITS.contexts) namesTaken.clear();
  const [, oldName = '', oldCount = '1'] = /^(.*?)(?:#(\d+))?$/s.exec(context.name) ?? [];
  if (namesTaken.get(oldName) === Number(oldCount)) namesTaken.set(oldName, Number(oldCount) - 1);
  const taken = (namesTaken.get(name) ?? 0) + 1;
  namesTaken.set(name, taken);
  context.name = taken > 1 ? `${name}#${taken}` : name;
  machine.announce()?.named(context, machine.steps);
}

export function finishContext(machine: Machine, context: Context): void {
  if (context.state === 'finished') return;
  context.state = 'finished';
  context.lastSave = context.earlierSave = context.readySince = context.wait = null;
  machine.state.liveContexts--;
  if (context.kind !== 'signal-stack')
    machine.announce()?.marked('exit', context.id, machine.steps, '');
}

/** Makes room: a context that no ticket leads to can never run again. */
function forgetUnreachable(machine: Machine): void {
  const { state } = machine;
  const reachable = reachableContexts(machine);
  for (const context of state.contexts.values()) {
    if (reachable.has(context.id) || context.kind === 'main') continue;
    finishContext(machine, context);
    if (state.contexts.size > LIMITS.contexts) state.contexts.delete(context.id);
  }
  if (state.liveContexts >= LIMITS.contexts) {
    const message = `The program has reached the limit of ${count(LIMITS.contexts)} live contexts.`;
    machine.halt({ status: 'limit', message, signal: null });
  }
  // Stale tickets in freed memory keep finished contexts reachable. The oldest have to go.
  for (const { id, state: phase, kind } of state.contexts.values()) {
    if (state.contexts.size <= 1.5 * LIMITS.contexts) break;
    if (phase === 'finished' && kind === 'task' && id !== machine.context.id)
      state.contexts.delete(id);
  }
}

export function reachableContexts(machine: Machine): Set<ContextId> {
  return new Set([
    ...[...reachableSaves(machine)].map((saved) => saved.context),
    ...machine.state.threads.flatMap(({ context, signalStack }) => [
      context,
      signalStack ?? context,
    ]),
  ]);
}

/** Goes on at a saved point, if it is still sound. `left` is where the running context stops. */
export function enterSaved(
  machine: Machine,
  saved: Saved,
  kind: SwitchKind,
  left: Continuation | null,
  continuation = saved.continuation,
): void {
  const target = machine.state.contexts.get(saved.context);
  if (!target) crash(machine, 'dead-frame', `${kind} enters a context that finished long ago.`);
  if (target.kind === 'signal-stack' && target.state === 'finished' && kind === 'longjmp')
    continuation = adoptSignalStack(machine, target, continuation);
  checkEntry(machine, target, saved, kind);
  if (target !== machine.context) switchContext(machine, target, kind, left, saved);
  else if (kind !== 'signal-return') recordJump(machine, kind, left, saved.site);
  machine.thread.continuation = continuation;
}

/**
 * The portable way to make a thread without makecontext, as GNU Pth does: a handler on a signal
 * stack calls setjmp and returns, and longjmp later goes back into its untouched frame.
 */
function adoptSignalStack(machine: Machine, stack: Context, from: Continuation): Continuation {
  const { memory, source, state } = machine;
  const isInUse = state.threads.some(({ signalStack }) => signalStack === stack.id);
  const isHandler = from.depth === from.root.depth + 1;
  if (isInUse || !isHandler || serialOf(memory, from.frame) !== from.frameSerial) return from;
  reviveAsOutermost(memory, from.frame);
  stack.kind = 'task';
  nameContext(machine, stack, source.place(siteOf(memory, from.frame))?.function.name ?? 'task');
  return { ...from, root: { ...from.root, signal: 0, sequel: { kind: 'nothing' } } };
}

function checkEntry(machine: Machine, target: Context, saved: Saved, kind: SwitchKind): void {
  const { memory } = machine;
  const { frame, frameSerial, depth, root } = saved.continuation;
  if (target.freedAt !== null && target !== machine.context) {
    report(machine, 'freed-stack', `${kind} enters ${target.name}, whose stack has been freed.`, {
      related: [
        ['made here', target.createdAt],
        ['stack freed here', target.freedAt],
      ],
    });
  }
  // Coroutines on longjmp alone share one stack, and give up the frames that only keep them apart.
  // Each is still checked if it is ever returned from.
  const framesNeeded = kind === 'longjmp' && target === machine.context ? 1 : depth - root.depth;
  const damaged =
    saved.continuation.calls && firstDamaged(memory, frame, frameSerial, framesNeeded);
  if (damaged) reportDamage(machine, target, saved, kind, damaged);
}

function reportDamage(
  machine: Machine,
  target: Context,
  saved: Saved,
  kind: SwitchKind,
  damaged: number,
): void {
  const { memory, source } = machine;
  const { frame, frameSerial } = saved.continuation;
  const savedIn = source.place(saved.site)?.function.name ?? 'the function';
  const related: [string, Site][] = [['saved here', saved.site]];
  const isWaitingThere =
    target.state === 'suspended' && target.lastSave?.continuation.frameSerial === frameSerial;
  const intruder = [...machine.state.contexts.values()].findLast(
    (other) =>
      other !== target &&
      damaged >= other.lowWater &&
      damaged < other.stackEnd &&
      other.kind !== 'main',
  );
  // A task that leaves after its saving call returned has finished, but main is always suspended.
  const mayHaveReturned = damaged === frame && target.kind === 'main' && !intruder;
  const isGone = !isWaitingThere || (mayHaveReturned && hasReturned(memory, frame, frameSerial));
  if (damaged === frame && isGone) {
    const what = kind === 'longjmp' ? 'a jmp_buf' : 'a context';
    const message = `${kind} enters ${what} saved in ${savedIn}, and that call has since returned: its frame is gone.`;
    return report(machine, 'dead-frame', message, { related });
  }
  const cause = intruder
    ? `${intruder.name} ${damaged < intruder.stackStart ? 'overflowed into it' : 'has run on the same memory'}`
    : `${mayHaveReturned ? 'that call had already returned, or ' : ''}something wrote over its stack`;
  if (intruder) related.push([`${intruder.name} made here`, intruder.createdAt]);
  const message = `A frame of ${target.name} was overwritten while it waited in ${savedIn}: ${cause}.`;
  report(machine, 'smashed-frame', message, { context: target, related });
}

/** Changes which context the running thread is in. */
export function switchContext(
  machine: Machine,
  to: Context,
  kind: SwitchKind,
  left: Continuation | null,
  saved?: Saved,
): void {
  const { thread, context: from } = machine;
  if (from.state === 'running') {
    const isSaved = kind === 'swapcontext' || kind === 'signal' || canComeBack(machine, from);
    if (isSaved && !from.hasQuit) from.state = 'suspended';
    else finishContext(machine, from);
  }
  recordSwitch(machine, to, kind, left, saved?.continuation.calls ? saved.site : 0);
  if (to.state === 'finished') machine.state.liveContexts++;
  to.state = 'running';
  to.readySince = to.wait = null;
  to.thread = thread.id;
  if (to.slot !== null) thread.lastSlot = to.slot;
  thread.context = to.id;
  thread.because = 0;
  machine.context = to;
  machine.memory.set(REGISTER.LOW_WATER, to.lowWater);
}

/** A context that leaves without saving has finished, unless it saved in a call that is still active. */
function canComeBack({ memory }: Machine, context: Context): boolean {
  const last = context.lastSave?.continuation;
  if (!last?.calls) return context.kind === 'main';
  return context.kind === 'main' || !firstDamaged(memory, last.frame, last.frameSerial, 1);
}

/** Where a context is, or null if it has not started or has finished. */
export function positionOf(machine: Machine, context: Context): Continuation | null {
  if (context.state !== 'running') return context.lastSave?.continuation ?? null;
  return (
    machine.state.threads.find((thread) => thread.context === context.id)?.continuation ?? null
  );
}

/** The statement that a continuation is in: the user's if there is one, else the library's. */
export const siteOfContinuation = ({ memory }: Machine, { frame }: Continuation): Site =>
  userSite(memory, frame) || (frame && siteOf(memory, frame));
