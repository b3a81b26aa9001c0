/** Contexts that wait for each other in a circle: for mutexes, in joins, or in their own locks' queues. */
import { MUTEX, PTHREAD } from '../../abi';
import { describeObject, type ContextId, type Machine } from '../../machine';
import type { Queue, Search } from './queue';
import { readInteger } from './reading';
import { surveyOf } from './survey';
import { WORDS, has } from './vocabulary';

export interface Dependency {
  waiter: ContextId;
  /** The lock that it waits for, or null if it waits for the other one to end. */
  lock: string | null;
  on: ContextId;
}

function threadDependencies({ kernel, memory, engine }: Machine): Dependency[] {
  return kernel.state.threads.flatMap(({ wait, context, hasEnded }) => {
    if (hasEnded || wait?.kind !== 'futex' || wait.until < Infinity) return [];
    if (wait.owner !== 'mutex' && wait.owner !== 'thread') return [];
    const isJoin = wait.owner === 'thread';
    const other = kernel.findThread(memory.int(wait.object, isJoin ? PTHREAD.id : MUTEX.owner));
    const lock = isJoin ? null : describeObject(engine, 'mutex', wait.object);
    return other ? { waiter: context, lock, on: other.context } : [];
  });
}

/** The lock around a queue is the struct that also has an `owner`. */
function lockDependencies(search: Search, { holder, path, entries }: Queue): Dependency[] {
  const { machine } = search;
  const owner = holder.shape.fields.find(
    ({ words, parent }) =>
      has(words, WORDS.owner) && (!parent.path || `${path}.`.startsWith(`${parent.path}.`)),
  );
  if (!owner || holder.shape.kind === 'scope') return [];
  const at = holder.address + owner.offset;
  const record =
    owner.shape.kind === 'integer'
      ? search.numbered([readInteger(machine, at, owner.shape)], 'id').records[0]
      : search.pointedAt(machine.memory.pointer(at));
  const on = record?.context?.id;
  if (on === undefined) return [];
  const lock = search.expression(holder, owner.parent.path);
  // An unlock may name the next owner just before it takes that one out of the queue.
  const isHandOver =
    entries[0]?.record === record &&
    machine.contexts.running.id !== on &&
    !machine.engine.state.ending;
  return entries.flatMap(({ record }) =>
    record?.context && !isHandOver ? { waiter: record.context.id, lock, on } : [],
  );
}

/** Each cycle starts at its oldest context. */
export function deadlocksOf(machine: Machine): Dependency[][] {
  const { queues, search } = surveyOf(machine);
  const all = [
    ...threadDependencies(machine),
    ...queues.flatMap((queue) => lockDependencies(search, queue)),
  ];
  const unvisited = new Map(all.map((dependency) => [dependency.waiter, dependency]));
  const cycles: Dependency[][] = [];
  for (const start of unvisited.values()) {
    const trail: Dependency[] = [];
    for (let step: Dependency | undefined = start; step; step = unvisited.get(step.on)) {
      unvisited.delete(step.waiter);
      trail.push(step);
    }
    const from = trail.findIndex(({ waiter }) => waiter === trail.at(-1)!.on);
    if (from < 0) continue;
    const cycle = trail.slice(from);
    const oldest = cycle.indexOf(cycle.reduce((a, b) => (b.waiter < a.waiter ? b : a)));
    cycles.push([...cycle.slice(oldest), ...cycle.slice(0, oldest)]);
  }
  return cycles;
}
