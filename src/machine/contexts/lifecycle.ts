/** The life of a context: made, named, finished, forgotten. */
import { PROCESS_ID, type SignalSet } from '../../abi';
import { count } from '../../format';
import { LIMITS } from '../../limits';
import { claimStack } from '../checks';
import { shownSite, type ContextId, type Continuation, type Range, type Site } from '../engine';
import type { Contexts } from './contexts';
import type { AssemblyCall, Context, SaveKind, SavedPoint } from './state';
import { issueTicket, reachableSaves } from './tickets';

export function createContext(
  contexts: Contexts,
  kind: Context['kind'],
  name: string,
  [stackStart, stackEnd]: Range,
  createdAt: Site,
): Context {
  const { state, engine } = contexts;
  if (state.live >= LIMITS.contexts || state.all.size >= 2 * LIMITS.contexts)
    forgetUnreachable(contexts);
  const context: Context = {
    id: state.made++,
    name: '',
    kind,
    state: 'new',
    thread: kind === 'main' ? PROCESS_ID : contexts.thread.id,
    createdAt,
    stackStart,
    stackEnd,
    lowWater: stackEnd,
    overflow: 0,
    linuxPeak: 0,
    freedAt: null,
    lastSave: null,
    earlierSave: null,
    stoppedAt: null,
    deadReturn: null,
    blockings: [],
    overwrittenBy: null,
    slot: null,
    readySince: null,
    wait: null,
    isCoroutine: false,
    hasQuit: false,
  };
  state.all.set(context.id, context);
  state.live++;
  nameContext(contexts, context, name);
  engine.observerIfNew()?.marked('creation', context.id, engine.steps, '');
  return context;
}

/** It is live only while a handler is on it. */
export function createSignalStack(contexts: Contexts, memory: Range, createdAt: Site): Context {
  const context = createContext(contexts, 'signal-stack', 'signal stack', memory, createdAt);
  claimStack(contexts.checks, context);
  finishContext(contexts, context);
  return context;
}

/** The second `worker` is `worker#2`. */
export function nameContext({ state, engine }: Contexts, context: Context, name: string): void {
  const { namesTaken } = state;
  if (context.name === name) return;
  if (namesTaken.size > 2 * LIMITS.contexts) namesTaken.clear();
  const [, oldName = '', oldCount = '1'] = /^(.*?)(?:#(\d+))?$/s.exec(context.name) ?? [];
  if (namesTaken.get(oldName) === Number(oldCount)) namesTaken.set(oldName, Number(oldCount) - 1);
  const taken = (namesTaken.get(name) ?? 0) + 1;
  namesTaken.set(name, taken);
  context.name = taken > 1 ? `${name}#${taken}` : name;
  engine.observerIfNew()?.named(context, engine.steps);
}

/** The running context has stopped `here`, and may go on from there. */
export function savePoint(
  contexts: Contexts,
  here: Continuation,
  mask: SignalSet,
  savedBy: SaveKind,
  address: number,
  call: AssemblyCall | null = null,
  signal = 0,
): SavedPoint {
  const { running } = contexts;
  running.earlierSave = running.lastSave;
  const saved = issueTicket(
    contexts,
    running.id,
    here,
    shownSite(contexts.engine.memory, here),
    mask,
    savedBy,
    address,
    call,
    signal,
  );
  return (running.lastSave = saved);
}

export function finishContext({ state, engine }: Contexts, context: Context): void {
  if (context.state === 'finished') return;
  context.state = 'finished';
  context.lastSave = context.earlierSave = context.readySince = context.wait = null;
  state.live--;
  if (context.kind !== 'signal-stack')
    engine.observerIfNew()?.marked('exit', context.id, engine.steps, '');
}

/** Makes room: a context that no ticket leads to can never run again. */
function forgetUnreachable(contexts: Contexts): void {
  const { state } = contexts;
  const reachable = reachableContexts(contexts);
  for (const context of state.all.values()) {
    if (reachable.has(context.id) || context.kind === 'main') continue;
    finishContext(contexts, context);
    if (state.all.size > LIMITS.contexts) state.all.delete(context.id);
  }
  if (state.live >= LIMITS.contexts) {
    contexts.engine.haltAtLimit(
      `The program has reached the limit of ${count(LIMITS.contexts)} live contexts.`,
    );
  }
  // Stale tickets in freed memory keep finished contexts reachable. The oldest have to go.
  for (const { id, state: phase, kind } of state.all.values()) {
    if (state.all.size <= 1.5 * LIMITS.contexts) break;
    if (phase === 'finished' && kind === 'task' && id !== contexts.running.id) state.all.delete(id);
  }
}

export function reachableContexts(contexts: Contexts): Set<ContextId> {
  return new Set([
    ...[...reachableSaves(contexts)].map((saved) => saved.context),
    ...[...contexts.state.inlineRuns.values()].map(({ saved }) => saved.context),
    ...contexts.threads().flatMap(({ context, signalStack }) => [context, signalStack ?? context]),
  ]);
}
