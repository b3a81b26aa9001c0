/** What the readers of lists and of arrays share. */
import { LIMITS } from '../../limits';
import type { Machine } from '../../machine';
import type { CArray, CObject, Objects, Route } from './objects';
import { idIn } from './record-fields';
import type { Records, ThreadRecord } from './records';
import { WORDS, has, wordsOf } from './vocabulary';

export interface Entry {
  /** Null if the node or the slot leads to no thread. */
  record: ThreadRecord | null;
  isFreed: boolean;
}

export interface Queue {
  /** Its C expression. */
  name: string;
  /** Of its head or its array. It stays the same from step to step. */
  address: number;
  /** From the front. */
  entries: Entry[];
  /** Nodes past the limit. */
  omitted: number;
  /** The entry that the last node links back to. */
  loopsTo: Entry | null;
  /** How its links or its counters disagree. */
  fault: string | null;
  /** Why its order is not certain. */
  doubt: string | null;
  /** The struct or the scope that it is in, and its path there. */
  holder: CObject;
  path: string;
}

const MAX_POINTERS_IN_NAME = 6;

/** The data that queues are looked for in. */
export class Search {
  readonly machine: Machine;
  readonly objects: Objects;
  readonly records: Records;
  readonly labelOf: (record: ThreadRecord) => string;
  #byId: Map<number, ThreadRecord> | undefined;
  #table: CArray | null | undefined;

  constructor(machine: Machine, objects: Objects, records: Records, labelOf: Search['labelOf']) {
    this.machine = machine;
    this.objects = objects;
    this.records = records;
    this.labelOf = labelOf;
  }

  /** `sched->level[1].head`, for a path in an object. With no path, the object itself. */
  expression(object: CObject, path = '', depth = 0): string {
    if (object.shape.kind === 'scope') return path;
    const base = this.#nameOf(object, depth);
    return path ? `${base}${object.isPointee ? '->' : '.'}${path}` : base;
  }

  routeTo({ holder, field, subscripts }: Route, depth = 0): string {
    if (!holder || depth > MAX_POINTERS_IN_NAME) return '…';
    return this.expression(holder, field!.path, depth + 1) + subscripts;
  }

  /** The pointers that lead to a thread change at every switch, so its label stands for them. */
  #nameOf(object: CObject, depth: number): string {
    const record = object.isPointee ? this.records.at(object.address) : undefined;
    const isThread = record && (this.records.taskShapes.has(record.shape) || !object.holder);
    if (!isThread) return this.routeTo(object, depth);
    const label = this.labelOf(record);
    return /^\w+$/.test(label) ? label : `(${label})`;
  }

  /** What a pointer in a node or a slot stands for: a record, or the ucontext_t in one. */
  pointedAt(address: number): ThreadRecord | null {
    const record = this.records.at(address);
    return record && !record.isBlank ? record : null;
  }

  withId(id: number): ThreadRecord | null {
    if (!this.#byId) {
      this.#byId = new Map();
      const rank = ({ context, isFreed }: ThreadRecord): number =>
        isFreed ? 0 : context?.state === 'finished' ? 1 : 2;
      for (const record of this.records.all) {
        const key = record.isBlank ? null : idIn(this.machine, record);
        const other = key === null ? undefined : this.#byId.get(key);
        if (key !== null && (!other || rank(record) > rank(other))) this.#byId.set(key, record);
      }
    }
    return this.#byId.get(id) ?? null;
  }

  /** The array that holds the most threads, or pointers to them. */
  get table(): CArray | null {
    if (this.#table !== undefined) return this.#table;
    let most = 0;
    this.#table = null;
    for (const array of this.objects.arrays) {
      const { element, length, field } = array;
      const held = element.kind === 'pointer' ? element.target : element;
      if (!held || !this.records.shapes.has(held) || has(field.words, WORDS.purpose)) continue;
      let count = 0;
      for (let index = 0; index < length; index++) if (this.#inTable(array, index)) count++;
      if (count > most) [most, this.#table] = [count, array];
    }
    return this.#table;
  }

  /** The records in that array, in its order. */
  get tabled(): ThreadRecord[] {
    const { table } = this;
    const length = Math.min(table?.length ?? 0, LIMITS.queueNodes);
    const records = Array.from({ length }, (_, index) => this.#inTable(table!, index));
    return [...new Set(records.filter((record) => record !== null))];
  }

  #inTable({ address, element, length }: CArray, index: number): ThreadRecord | null {
    if (index < 0 || index >= length) return null;
    const at = address + index * element.size;
    return this.pointedAt(element.kind === 'pointer' ? this.machine.memory.pointer(at) : at);
  }

  /** Numbers that stand for threads are their ids, or their places in the table. */
  numbered(
    numbers: number[],
    name: string,
  ): { records: (ThreadRecord | null)[]; doubt: string | null } {
    const { table } = this;
    const byId = numbers.map((id) => this.withId(id));
    const byIndex = numbers.map((index) => table && this.#inTable(table, index));
    const flaws = (records: (ThreadRecord | null)[]): number =>
      records.filter((record) => !record || record.context?.state === 'finished').length;
    if (!table || byId.every((record, index) => record === byIndex[index]))
      return { records: byId, doubt: null };
    const lead = flaws(byId) - flaws(byIndex);
    if (lead !== 0) return { records: lead < 0 ? byId : byIndex, doubt: null };
    const words = wordsOf(name);
    if (has(words, WORDS.id)) return { records: byId, doubt: null };
    const doubt = has(words, WORDS.index)
      ? null
      : `Its numbers are read as indexes of ${this.routeTo(table)}, but they could be ids.`;
    return { records: byIndex, doubt };
  }
}
