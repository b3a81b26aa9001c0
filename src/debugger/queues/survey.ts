/**
 * The threads and the queues in the program's own data, at the machine's present moment. They are
 * found from memory and C types when someone looks, so a run pays nothing for them.
 */
import type { ContextId, Machine } from '../../machine';
import { findQueues } from './choose';
import { findLabels, labelOfRecord } from './labels';
import { Objects } from './objects';
import { Search, type Queue } from './queue';
import { Records, type ThreadRecord } from './records';

export class Survey {
  /** Only those that differ from a context's name. */
  readonly labels: Map<ContextId, string>;
  readonly search: Search;
  readonly queues: Queue[];
  readonly #machine: Machine;
  readonly #queuesByThread = new Map<ContextId | ThreadRecord, Queue[]>();

  constructor(machine: Machine) {
    this.#machine = machine;
    const objects = new Objects(machine);
    const records = new Records(machine, objects);
    this.labels = findLabels(machine, records);
    this.search = new Search(machine, objects, records, (record) =>
      record.context ? this.labelOf(record.context.id) : labelOfRecord(machine, record),
    );
    this.queues = records.all.length > 0 ? findQueues(this.search) : [];
    for (const queue of this.queues)
      for (const { record } of queue.entries) {
        const key = record?.context?.id ?? record;
        if (key !== null && !this.#queuesByThread.get(key)?.push(queue))
          this.#queuesByThread.set(key, [queue]);
      }
  }

  labelOf(id: ContextId): string {
    return this.labels.get(id) ?? this.#machine.contexts.find(id)?.name ?? 'a context';
  }

  /** A queue that holds it twice is listed twice. A record stands for a thread with no context. */
  queuesOf(thread: ContextId | ThreadRecord): Queue[] {
    return this.#queuesByThread.get(thread) ?? [];
  }
}

const latest = new WeakMap<object, { moment: string; survey: Survey }>();

/** Every panel asks, so the answer is kept until the machine moves. */
export function surveyOf(machine: Machine): Survey {
  // Going back to a checkpoint replaces the state.
  const { state } = machine.engine;
  const moment = `${machine.steps} ${machine.now} ${state.events} ${state.ending?.status}`;
  if (latest.get(state)?.moment !== moment)
    latest.set(state, { moment, survey: new Survey(machine) });
  return latest.get(state)!.survey;
}

const borrowed = new WeakMap<Machine, (id: ContextId) => string>();

/** For a replay, which names contexts at too many moments to make a survey of each. */
export function borrowLabels(machine: Machine, labelOf: (id: ContextId) => string): void {
  borrowed.set(machine, labelOf);
}

/** The name that the panels show for a context. */
export const labelOf = (machine: Machine, id: ContextId): string =>
  borrowed.get(machine)?.(id) ?? surveyOf(machine).labelOf(id);

const CONTEXT_IN_MESSAGE =
  /\w+#\d+|\w+(?=(?:,| and) \w+#\d)|(?<=^|[.:;] |\b(?:of|enters|starts|Then|Now|so|while|when|that|from|from \S+ to|switches to) )\w+/g;

/**
 * A message of the machine's, with labels for names. A name with no number is also a function's,
 * and may be an ordinary word, so it is replaced only where the messages put a context.
 */
export function withLabels(machine: Machine, message: string): string {
  const { labels } = surveyOf(machine);
  if (labels.size === 0) return message;
  const byName = new Map(
    [...labels].map(([id, label]) => [machine.contexts.find(id)!.name, label]),
  );
  return message.replace(CONTEXT_IN_MESSAGE, (name) => byName.get(name) ?? name);
}
