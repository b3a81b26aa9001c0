/** The rows of the Scheduler panel that come from the program's own data, and its deadlocks. */
import { listOf } from '../../format';
import type { Context, ContextId, Machine } from '../../machine';
import {
  deadlocksOf,
  labelOf,
  stateIn,
  surveyOf,
  type Entry,
  type Queue,
  type Survey,
  type ThreadRecord,
} from '../queues';

/** A thread in a row. `Shown` is how its context is given. */
export interface Card<Shown> {
  /** The same for a thread in every row, so that its card can be seen to move. */
  key: string;
  label: string;
  /** Null if it has yet to run on a stack that was prepared by hand, or if it is no thread. */
  context: Shown | null;
  isThread: boolean;
  /** What its record says: `BLOCKED`. */
  state: string | null;
  /** `also in lock.waiters` */
  warning: string | null;
}

export interface RowFacts {
  key: string;
  /** A queue has an order. The other kinds hold the threads that are in no queue. */
  kind: 'queue' | 'state' | 'rest';
  /** A C expression, or the name of a state. */
  title: string;
  /** The label of the thread that the last node links back to. */
  loopsTo: string | null;
  fault: string | null;
  doubt: string | null;
  omitted: number;
}

/** Cards are made only if there is room to show them. */
export type Row = RowFacts & { cards: (() => Card<Context>)[] };

/** Each one waits for the next, and the last for the first. */
export type DeadlockView = { id: ContextId; label: string; lock: string | null }[];

/** With more empty queues than this, as with a level for each priority, only the first is drawn. */
const MAX_EMPTY_ROWS = 6;

function cardOf(survey: Survey, { record, isFreed }: Entry, queue: Queue | null): Card<Context> {
  if (!record) {
    const warning = isFreed ? 'freed' : null;
    return {
      key: 'other',
      label: 'not a thread',
      context: null,
      isThread: false,
      state: null,
      warning,
    };
  }
  const { context, address } = record;
  const queues = survey.queuesOf(context?.id ?? record);
  const others = [...new Set(queues)].filter((other) => other !== queue).map(({ name }) => name);
  const warnings = [
    isFreed && 'freed',
    others.length > 0 && `also in ${listOf(others)}`,
    queues.indexOf(queue!) !== queues.lastIndexOf(queue!) && 'in this queue twice',
  ];
  return {
    key: context ? `${context.id}` : `at ${address}`,
    label: survey.search.labelOf(record),
    context,
    isThread: true,
    state: queue && (stateIn(survey.search.machine, record)?.text ?? null),
    warning: warnings.filter(Boolean).join(', ') || null,
  };
}

function queueRow(survey: Survey, queue: Queue): Row {
  const { address, name, entries, loopsTo, fault, doubt, omitted } = queue;
  return {
    key: `${address}`,
    kind: 'queue',
    title: name,
    cards: entries.map((entry) => () => cardOf(survey, entry, queue)),
    loopsTo: loopsTo && cardOf(survey, loopsTo, queue).label,
    fault,
    doubt,
    omitted,
  };
}

/** The threads that have a record, are not running and are in no queue. */
function unqueued(machine: Machine, survey: Survey): ThreadRecord[] {
  const { records } = survey.search;
  const queued = new Set(
    survey.queues.flatMap(({ entries }) => entries.map(({ record }) => record?.shape)),
  );
  const tied = [...machine.contexts.state.all.values()].flatMap((context) => {
    if (context.state === 'running' || context.state === 'finished' || context.wait) return [];
    const own = records.of(context);
    const record =
      own.find((each) => stateIn(machine, each)) ??
      own.find(({ shape }) => shape.kind === 'struct' || queued.has(shape));
    // Where main is the scheduler, it is not expected in any queue.
    const isThread =
      context.kind === 'task' ||
      (record?.shape.kind === 'struct' && (queued.has(record.shape) || stateIn(machine, record)));
    return record && isThread ? record : [];
  });
  const unstarted = survey.search.tabled.filter(({ context, isFreed }) => !context && !isFreed);
  return [...tied, ...unstarted].filter(
    (record) => survey.queuesOf(record.context?.id ?? record).length === 0,
  );
}

function restRows(machine: Machine, survey: Survey, rest: ThreadRecord[]): Row[] {
  const rows = new Map<string, Row & { value: number }>();
  for (const record of rest) {
    const state = stateIn(machine, record);
    const title = state?.text ?? 'In no queue';
    if (!rows.has(title)) {
      const [kind, value] = state
        ? (['state', state.value] as const)
        : (['rest', Infinity] as const);
      rows.set(title, {
        key: title,
        kind,
        title,
        value,
        cards: [],
        loopsTo: null,
        fault: null,
        doubt: null,
        omitted: 0,
      });
    }
    rows.get(title)!.cards.push(() => cardOf(survey, { record, isFreed: record.isFreed }, null));
  }
  return [...rows.values()].sort((a, b) => a.value - b.value);
}

/** A program that says who is next, through playground.h or a library, is believed. */
function hintsItsQueue({ contexts: { state } }: Machine): boolean {
  return state.readyCount > 0 || [...state.all.values()].some(({ slot }) => slot !== null);
}

/** `placed` has the contexts that are in some row. */
export function rowsOf(machine: Machine): {
  rows: Row[];
  placed: Set<ContextId>;
  isCutShort: boolean;
} {
  if (hintsItsQueue(machine)) return { rows: [], placed: new Set(), isCutShort: false };
  const survey = surveyOf(machine);
  const { queues, search } = survey;
  const { isCutShort } = search.objects;
  // Past the limit, a thread that was not found in a queue may still be in one.
  const rest = isCutShort
    ? []
    : unqueued(machine, survey).filter((record) => queues.length > 0 || stateIn(machine, record));
  const records = [
    ...queues.flatMap(({ entries }) => entries.map(({ record }) => record)),
    ...rest,
  ];
  const filled = queues.filter(({ entries }) => entries.length > 0);
  const shown = queues.filter(
    (queue, index) =>
      queue.entries.length > 0 ||
      queue.fault ||
      queues.length - filled.length <= MAX_EMPTY_ROWS ||
      index === 0,
  );
  return {
    rows: [...shown.map((queue) => queueRow(survey, queue)), ...restRows(machine, survey, rest)],
    placed: new Set(records.flatMap((record) => record?.context?.id ?? [])),
    isCutShort: isCutShort && machine.contexts.state.made > 1,
  };
}

export const deadlockViews = (machine: Machine): DeadlockView[] =>
  deadlocksOf(machine).map((cycle) =>
    cycle.map(({ waiter, lock }) => ({ id: waiter, label: labelOf(machine, waiter), lock })),
  );
