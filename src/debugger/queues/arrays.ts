/** Queues that are arrays or rings, of records, of pointers to them or of their numbers. */
import { LIMITS } from '../../limits';
import { linksIn } from './list-starts';
import type { CArray } from './objects';
import type { Queue, Search } from './queue';
import { readInteger } from './reading';
import type { ThreadRecord } from './records';
import type { Field } from './shapes';
import { WORDS, has, without, wordsOf } from './vocabulary';

interface Counter {
  field: Field;
  value: number;
}

/** The slots that are in use: `length` of them from `first`, going round at the end. */
interface Window {
  first: number;
  length: number;
}

/** The number beside an array that has this role: `head`, `ready_head` or `ready_head[level]`. */
function counterOf(
  { machine }: Search,
  { holder, field, row }: CArray,
  role: RegExp,
): Counter | null {
  let best: Counter | null = null;
  let bestScore = 0;
  for (const other of holder.shape.fields) {
    if (other === field || other.parent.path !== field.parent.path || !has(other.words, role))
      continue;
    const type = row === null ? other.shape : other.shape.kind === 'array' && other.shape.target;
    if (!type || type.kind !== 'integer' || (row ?? 0) * type.size >= other.shape.size) continue;
    const rest = without(other.words, role, WORDS.filler);
    const isNamesake = rest.every((word) =>
      field.words.some((own) => own.startsWith(word) || word.startsWith(own)),
    );
    const shared = other.words.filter((word) => field.words.includes(word)).length;
    const score = isNamesake ? 1 + rest.length + shared : 0;
    if (score <= bestScore) continue;
    const value = readInteger(
      machine,
      holder.address + other.offset + (row ?? 0) * type.size,
      type,
    );
    [best, bestScore] = [{ field: other, value }, score];
  }
  return best;
}

function read(
  search: Search,
  array: CArray,
  { first, length }: Window,
): ReturnType<Search['numbered']> {
  const { machine } = search;
  const { address, element, field } = array;
  const slots = Array.from(
    { length: Math.min(length, LIMITS.queueNodes) },
    (_, index) => address + ((first + index) % array.length) * element.size,
  );
  if (element.kind === 'integer')
    return search.numbered(
      slots.map((slot) => readInteger(machine, slot, element)),
      field.path,
    );
  const records = slots.map((slot) =>
    search.pointedAt(element.kind === 'pointer' ? machine.memory.pointer(slot) : slot),
  );
  return { records, doubt: null };
}

const areDistinctThreads = (records: (ThreadRecord | null)[]): boolean =>
  records.every(Boolean) && new Set(records).size === records.length;

/** Null if its counters make no sense as those of a queue. */
function windowOf(
  search: Search,
  array: CArray,
  [front, back, count]: (Counter | null)[],
): (Window & { doubt?: string }) | null {
  const capacity = array.length;
  const wrap = (index: number): number => ((index % capacity) + capacity) % capacity;
  // `size` may be the capacity.
  const isCapacity =
    count?.value === capacity &&
    count.field.words.includes('size') &&
    front &&
    back &&
    !areDistinctThreads(read(search, array, { first: 0, length: capacity }).records);
  if (count && !isCapacity && (front || !back)) {
    if (count.value > capacity) return null;
    const window = {
      first: wrap(Math.max(0, front?.value ?? 0)),
      length: Math.max(0, count.value),
    };
    return front
      ? window
      : {
          ...window,
          doubt: 'This is the order in the array. The program may take them in another order.',
        };
  }
  if (!back) return null;
  if (back.value < 0 || (front?.value ?? 0) < 0) return { first: 0, length: 0 };
  const distance = back.value - (front?.value ?? 0);
  const past = {
    first: wrap(front?.value ?? 0),
    length: distance === capacity ? capacity : wrap(distance),
  };
  if (!has(back.field.words, WORDS.lastOrPast)) return past;

  const atLast = { ...past, length: wrap(distance + 1) };
  const fits = (window: Window): boolean => areDistinctThreads(read(search, array, window).records);
  if (!fits(atLast)) return past;
  if (!fits(past)) return atLast;
  const extra = read(search, array, atLast).records.at(-1)?.context;
  if (extra?.state === 'running' || extra?.state === 'finished') return past;
  return {
    ...atLast,
    doubt: `The slot at ${back.field.path} is counted, but the queue could end before it.`,
  };
}

function queueIn(search: Search, array: CArray): Queue | null {
  const { holder, field, element, address, subscripts } = array;
  const { shapes } = search.records;
  const isNumbers = element.kind === 'integer';
  const held = element.kind === 'pointer' ? element.target : element;
  if (!isNumbers && held && !shapes.has(held)) return null;

  const counters = [WORDS.front, WORDS.back, WORDS.count].map((role) =>
    counterOf(search, array, role),
  );
  const [front, back, count] = counters;
  if (!front && !back && !count && isNumbers) return null;
  // In `struct ring { items, head, tail }` the struct is the queue.
  const isWholeStruct =
    holder.shape.kind !== 'scope' &&
    (front || back || count) &&
    !has(field.words, WORDS.purpose) &&
    !subscripts &&
    field.parent.shape.fields.filter(({ shape }) => shape.kind !== 'integer').length === 1;
  const path = isWholeStruct ? field.parent.path : field.path + subscripts;
  const name = search.expression(holder, path);
  const words = wordsOf(name);
  const hasPurpose = has(words, WORDS.purpose);
  const isNamedQueue = hasPurpose || has(words, WORDS.queue);
  // Among the globals, a plain `head` may belong to any array.
  const hasOwnFront =
    front &&
    has(front.field.words, WORDS.head) &&
    (holder.shape.kind !== 'scope' || front.field.words.length > 1);
  // Any ring of small numbers would look like a queue of threads.
  if (
    isNumbers
      ? !isNamedQueue || (!hasPurpose && has([...words, ...field.words], WORDS.data))
      : !isNamedQueue && !hasOwnFront
  )
    return null;

  // Nor does a plain `count` make a queue of `run_times`.
  const isPlainName = without(words, WORDS.purpose, WORDS.queue, WORDS.thread).length === 0;
  const hasOwnCounter = counters.some((each) => each && each.field.words.length > 1);
  const isLoose = holder.shape.kind === 'scope' && !has(words, WORDS.queue);
  if (isNumbers && isLoose && !isPlainName && !hasOwnCounter && !has(words, WORDS.id)) return null;

  const queue = { name, address, omitted: 0, loopsTo: null, fault: null, holder, path };
  const window = windowOf(search, array, counters);
  if (!window) {
    const isHeads = element.kind !== 'pointer' || (held && linksIn(held).length > 0);
    if (isHeads || !hasPurpose) return null;
    const records = read(search, array, { first: 0, length: array.length }).records.filter(
      (record) => record !== null,
    );
    const doubt = 'This is the order in the array. No index says where the queue starts.';
    return {
      ...queue,
      entries: records.map((record) => ({ record, isFreed: record.isFreed })),
      doubt,
    };
  }
  const { records, doubt } = read(search, array, window);
  const isOfThreads =
    isNumbers && !hasPurpose
      ? areDistinctThreads(records) && records.length > 0
      : records.some(Boolean) || (records.length === 0 && (hasPurpose || held !== null));
  if (!isOfThreads) return null;
  return {
    ...queue,
    entries: records.map((record) => ({ record, isFreed: record?.isFreed ?? false })),
    omitted: window.length - records.length,
    doubt: window.doubt ?? doubt,
  };
}

export function findArrays(search: Search): { queue: Queue; isGuess: boolean }[] {
  return search.objects.arrays.flatMap((array) => {
    const queue = queueIn(search, array);
    if (!queue) return [];
    return {
      queue,
      isGuess: array.element.kind === 'integer' && !has(wordsOf(queue.name), WORDS.purpose),
    };
  });
}
