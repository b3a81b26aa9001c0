/** Who runs, who is next, who waits and for what. */
import { describeSignals } from '../../abi';
import { duration } from '../../format';
import {
  describeInterest,
  describeObject,
  describeWait,
  hasStarted,
  interruptedSite,
  isUserSite,
  mutexHolder,
  shownSite,
  type Context,
  type ContextId,
  type Machine,
  type Site,
  type Thread,
} from '../../machine';
import type { SourceLine } from '../../project';
import {
  deadlockViews,
  rowsOf,
  type Card,
  type DeadlockView,
  type Row,
  type RowFacts,
} from './queues';

/** A context that is `in-rows` is drawn in the rows of the program's own queues and states. */
export type Group = 'running' | 'ready' | 'in-rows' | 'suspended' | 'finished';
export type CoroutineState = 'running' | 'suspended' | 'normal' | 'dead';

export interface ContextView {
  id: ContextId;
  /** Its label. */
  name: string;
  /** Its id in utask. */
  slot: number | null;
  group: Group;
  coroutine: CoroutineState | null;
  /** Why it is not running: `sleeps until 3.0 s`. */
  reason: string | null;
  at: SourceLine | null;
  /** The signals that it blocks, in words. */
  mask: string;
}

export type CardView = Card<ContextView>;
export type RowView = RowFacts & { cards: CardView[] };

export interface ThreadView {
  id: number;
  name: string;
  hasProcessor: boolean;
  pending: string;
  /** The running one, then the ready ones in their order, the suspended and the finished. */
  contexts: ContextView[];
  /** How many of each group are not in the list. */
  omitted: Record<Group, number>;
  /** Who resumed whom, from the first to the running coroutine. */
  chain: { id: ContextId; name: string }[];
}

export interface SchedulerView {
  threads: ThreadView[];
  rows: RowView[];
  rowsOmitted: number;
  /** The limit on nodes was reached, so some queues may be missing. */
  isCutShort: boolean;
  deadlocks: DeadlockView[];
  mutexes: { name: string; holder: string; waiters: string[] }[];
  eventLoop: {
    entries: { id: number; owner: ContextId; ownerName: string; what: string }[];
    omitted: number;
  };
}

const GROUPS: Group[] = ['running', 'ready', 'in-rows', 'suspended', 'finished'];
const MAX_IN_GROUP: Record<Group, number> = {
  running: 256,
  ready: 160,
  'in-rows': 160,
  suspended: 160,
  finished: 128,
};
const MAX_ENTRIES = 40;
const MAX_ROWS = 40;
const MAX_CARDS_IN_ROWS = 320;
const MIN_CARDS_IN_A_ROW = 8;
/** Later than any slot. */
const AFTER_THE_RING = 2 ** 40;

function groupOf({ state, wait, slot, readySince }: Context): Group {
  if (state === 'running' || state === 'finished') return state;
  return !wait && (slot !== null || readySince !== null) ? 'ready' : 'suspended';
}

type Labeller = (id: ContextId) => string;

export function schedulerView(machine: Machine, labelOf: Labeller): SchedulerView {
  const { rows, placed, isCutShort } = rowsOf(machine);
  const shown = rows.slice(0, MAX_ROWS);
  const filled = shown.filter(({ cards }) => cards.length > 0).length;
  const room = Math.max(MIN_CARDS_IN_A_ROW, Math.floor(MAX_CARDS_IN_ROWS / Math.max(2, filled)));
  const byThread = new Map(machine.kernel.state.threads.map(({ id }) => [id, [] as Context[]]));
  for (const context of machine.contexts.state.all.values()) {
    if (context.kind === 'signal-stack' && context.state === 'finished') continue;
    // What an ended thread leaves behind is shown with the first one.
    (byThread.get(context.thread) ?? byThread.get(machine.kernel.state.threads[0]!.id)!).push(
      context,
    );
  }
  return {
    threads: machine.kernel.state.threads.map((thread) =>
      threadView(machine, thread, byThread.get(thread.id)!, placed, labelOf),
    ),
    rows: shown.map((row) => rowView(machine, row, room, labelOf)),
    rowsOmitted: rows.length - shown.length,
    isCutShort,
    deadlocks: deadlockViews(machine),
    mutexes: mutexesOf(machine),
    eventLoop: eventLoopOf(machine, labelOf),
  };
}

function rowView(
  machine: Machine,
  { cards, omitted, ...row }: Row,
  room: number,
  labelOf: Labeller,
): RowView {
  const shown = cards.slice(0, room).map((card) => {
    const { context, ...facts } = card();
    if (!context) return { ...facts, context: null };
    const thread = machine.kernel.findThread(context.thread) ?? machine.kernel.thread;
    return { ...facts, context: contextView(machine, thread, context, groupOf(context), labelOf) };
  });
  return { ...row, cards: shown, omitted: omitted + cards.length - shown.length };
}

function threadView(
  machine: Machine,
  thread: Thread,
  contexts: Context[],
  placed: Set<ContextId>,
  labelOf: Labeller,
): ThreadView {
  const rank = ({ slot, readySince }: Context): number =>
    slot === null
      ? AFTER_THE_RING + readySince!
      : slot + (slot > thread.lastSlot ? 0 : AFTER_THE_RING / 2);
  const groups: Record<Group, Context[]> = {
    running: [],
    ready: [],
    'in-rows': [],
    suspended: [],
    finished: [],
  };
  for (const context of contexts) {
    const group =
      context.id === thread.context && context.state === 'new' ? 'running' : groupOf(context);
    groups[group !== 'running' && placed.has(context.id) ? 'in-rows' : group].push(context);
  }
  groups.ready.sort((a, b) => rank(a) - rank(b));

  const resumers = new Map<ContextId, Context>();
  for (const context of contexts)
    if (context.wait?.kind === 'coroutine') resumers.set(context.wait.resumed, context);
  const chain = [machine.contexts.find(thread.context)!];
  while (resumers.has(chain[0]!.id) && chain.length <= MAX_ENTRIES)
    chain.unshift(resumers.get(chain[0]!.id)!);

  const omitted = (group: Group): number => Math.max(0, groups[group].length - MAX_IN_GROUP[group]);
  return {
    id: thread.id,
    name: thread.name,
    hasProcessor: thread === machine.kernel.thread,
    pending: describeSignals(thread.pending | machine.kernel.state.pendingSignals),
    contexts: GROUPS.flatMap((group) =>
      groups[group]
        .slice(0, MAX_IN_GROUP[group])
        .map((context) => contextView(machine, thread, context, group, labelOf)),
    ),
    omitted: {
      running: 0,
      ready: omitted('ready'),
      'in-rows': omitted('in-rows'),
      suspended: omitted('suspended'),
      finished: omitted('finished'),
    },
    chain: chain.length > 1 ? chain.map(({ id }) => ({ id, name: labelOf(id) })) : [],
  };
}

function contextView(
  machine: Machine,
  thread: Thread,
  context: Context,
  group: Group,
  labelOf: Labeller,
): ContextView {
  const { id, slot, state, wait, lastSave } = context;
  const position = machine.contexts.positionOf(context);
  const waiting = wait?.kind === 'coroutine' ? 'normal' : 'suspended';
  const isRunning = group === 'running';
  return {
    id,
    name: labelOf(id),
    slot,
    group,
    coroutine: !context.isCoroutine
      ? null
      : state === 'finished'
        ? 'dead'
        : isRunning
          ? 'running'
          : waiting,
    reason: isRunning
      ? thread.wait && !thread.hasEnded
        ? describeWait(machine.kernel, thread.wait)
        : null
      : reasonOf(machine, context, labelOf),
    at:
      position &&
      machine.source.line(
        (!isRunning && resumeSite(machine, context)) || shownSite(machine.memory, position),
      ),
    mask: thread.hasEnded ? '' : describeSignals(isRunning ? thread.mask : (lastSave?.mask ?? 0n)),
  };
}

/** Where a waiting context's work goes on, or 0. Its frame may have moved on, or been overwritten. */
function resumeSite({ memory }: Machine, { lastSave }: Context): Site {
  if (!lastSave) return 0;
  const { continuation, site } = lastSave;
  if (continuation.root.signal) return interruptedSite(memory, continuation);
  return hasStarted(continuation) && isUserSite(site) ? site : 0;
}

function reasonOf(
  machine: Machine,
  { wait, state, lastSave }: Context,
  labelOf: Labeller,
): string | null {
  switch (wait?.kind) {
    case 'custom':
      return wait.reason;
    case 'descriptor':
      return `waits for ${describeInterest(machine.kernel, wait)}`;
    case 'timer':
      return `sleeps until ${duration(wait.until)}`;
    case 'coroutine':
      return `resumed ${labelOf(wait.resumed)}`;
    default:
      if (state === 'new') return 'not started';
      return lastSave?.continuation.root.signal ? 'preempted' : null;
  }
}

function mutexesOf(machine: Machine): SchedulerView['mutexes'] {
  const { heldMutexes, threads } = machine.kernel.state;
  return [...heldMutexes.keys()].slice(0, MAX_ENTRIES).map((address) => ({
    name: describeObject(machine.engine, 'mutex', address),
    holder: mutexHolder(machine.kernel, address) ?? 'nobody',
    waiters: threads
      .filter(({ wait }) => wait?.kind === 'futex' && wait.object === address)
      .map(({ name }) => name),
  }));
}

function eventLoopOf(machine: Machine, labelOf: Labeller): SchedulerView['eventLoop'] {
  const { watches } = machine.contexts.state;
  const entries = [...watches].slice(0, MAX_ENTRIES).map(([id, watch]) => ({
    id,
    owner: watch.owner,
    ownerName: labelOf(watch.owner),
    what:
      watch.kind === 'timer'
        ? `timer, due at ${duration(watch.due)}`
        : `for ${describeInterest(machine.kernel, watch)}`,
  }));
  return { entries, omitted: watches.size - entries.length };
}
