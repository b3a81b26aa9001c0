/** Which of the lists and arrays that hold threads are worth a row, and in what order. */
import { findArrays } from './arrays';
import { findLists } from './lists';
import type { CObject } from './objects';
import type { Queue, Search } from './queue';
import { WORDS, has, wordsOf } from './vocabulary';

const isA = ({ path, name }: Queue, kind: RegExp): boolean => has(wordsOf(path || name), kind);

/** The lower it is, the likelier it is that the scheduler takes the next thread from this queue. */
const RANK = { ready: 0, unexplained: 1, waiting: 2 };

/** The thread that it is a part of, as a list of joiners is. */
function threadAround({ records }: Search, { holder }: Queue): CObject | null {
  let object: CObject | null = holder;
  while (object && !records.taskShapes.has(object.shape)) object = object.holder;
  return object;
}

function rankOf(search: Search, queue: Queue): number {
  const thread = threadAround(search, queue);
  const name = queue.name.slice(thread ? search.expression(thread).length : 0);
  const words = wordsOf(name);
  if (has(words, WORDS.ready)) return RANK.ready;
  const isExplained = has(words, WORDS.purpose) || has(words, WORDS.finished) || /[.>]/.test(name);
  return isExplained ? RANK.waiting : RANK.unexplained;
}

/** Each thread has one, so the empty ones would fill the panel. */
const isClutter = (search: Search, queue: Queue): boolean =>
  queue.entries.length === 0 &&
  !!threadAround(search, queue) &&
  rankOf(search, queue) !== RANK.ready;

/** Its name says so, or its name says nothing and it holds every thread, even the running one. */
function isRoster(search: Search, queue: Queue): boolean {
  const { records, machine } = search;
  if (isA(queue, WORDS.roster)) return true;
  if (rankOf(search, queue) !== RANK.unexplained || isA(queue, WORDS.fifo)) return false;
  const held = new Set(queue.entries.map(({ record }) => record?.context));
  const shape = queue.entries[0]?.record?.shape;
  return (
    held.has(machine.contexts.running) &&
    records.all.every(
      (record) =>
        record.shape !== shape ||
        record.context?.kind !== 'task' ||
        record.context.state === 'finished' ||
        record.isFreed ||
        held.has(record.context),
    )
  );
}

export function findQueues(search: Search): Queue[] {
  const arrays = findArrays(search);
  const lists = findLists(search, new Set(arrays.map(({ queue }) => queue.address)));
  const guesses = arrays.filter(({ isGuess }) => isGuess).map(({ queue }) => queue);
  const found = [
    ...arrays.filter(({ isGuess }) => !isGuess).map(({ queue }) => queue),
    ...lists,
  ].filter((queue) => !isA(queue, WORDS.spare) && !isClutter(search, queue));
  // A list of all threads, or a plain `int queue[]`, is the scheduler's only if it has no other.
  const others = found.filter((queue) => !isRoster(search, queue));
  const hasReadyQueue = others.some((queue) => rankOf(search, queue) !== RANK.waiting);
  const certain = hasReadyQueue ? others : found.filter((queue) => !isA(queue, WORDS.roster));
  return (certain.length > 0 ? certain : [...found, ...guesses])
    .map((queue) => ({ queue, rank: rankOf(search, queue) }))
    .sort(
      (a, b) =>
        a.rank - b.rank || a.queue.name.localeCompare(b.queue.name, 'en', { numeric: true }),
    )
    .map(({ queue }) => queue);
}
