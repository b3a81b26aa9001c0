/**
 * What programmers call things. Types cannot tell `head` from `tail` or `current`, since all three
 * point to the same struct, so names decide where the data does not.
 */

const COMPOUND =
  /^(.+?)(head|tail|front|rear|queue|list|count|size|len|next|prev|name|(?<!se|^r)q)$|^(thread|task)(id|state)$|^(n|num)(ready|wait.*|run.*|blocked)$/;

/** `readyQueue`, `ready_queue` and `readyqueue` all give `ready` and `queue`. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).flatMap((word) => {
    const lower = word.toLowerCase();
    return COMPOUND.exec(lower)?.slice(1).filter(Boolean) ?? lower;
  });
}

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})$`);

export const WORDS = {
  // The parts of a list.
  head: anyOf('head first front start begin'),
  tail: anyOf('tail last back rear end'),
  next: anyOf('next nxt link succ forw flink'),
  previous: anyOf('prev previous prv pred back blink'),
  queue: anyOf('q rq queues? lists? fifo ring heads waiters joiners sleepers levels?'),
  /** Unlike `list`, these say that there is an order. */
  fifo: anyOf('q rq queues? fifo ring'),
  /** Why threads are in a queue. */
  purpose: anyOf('ready rdy run runnable rq wait.* block.* sleep.* susp.* zombies? joiners mlfq'),
  ready: anyOf('ready rdy run runnable rq levels? mlfq'),
  /** A pointer to one thread, which is not the start of a queue. */
  single: anyOf(
    'cur curr current running active self me this owner holder parent father creator sender from ' +
      'main root idle dispatcher scheduler te?mp old new next prev previous it iter on for by join joiner',
  ),
  current: anyOf('cur curr current running active self'),
  owner: anyOf('owner holder'),
  /** A list of threads that says nothing about whose turn it is. */
  roster: anyOf('all every table registry child children'),
  threads: anyOf('threads tasks fibers coroutines'),
  spare: anyOf('free pool unused cache'),

  // The numbers beside an array.
  front: anyOf('head front first out start begin read'),
  back: anyOf('tail rear back last in end write'),
  /** Some programs keep these at the last element, and others just past it. */
  lastOrPast: anyOf('rear back last'),
  count: anyOf('count cnt n nr num len length size used top'),
  filler: anyOf('q rq queue idx index pos i of'),
  data: anyOf('buf buffer items? msgs? messages? data values? jobs? fds? times?'),

  // The fields of a thread's record.
  name: anyOf('name label'),
  id: anyOf('id tid pid ident identifier'),
  index: anyOf('index idx slot'),
  thread: anyOf('thread task fiber coroutine coro process proc'),
  state: anyOf('state status'),
  stack: anyOf('[erk]?sp [kcu]?stack stk'),
  stackTop: anyOf('[erk]?sp top end'),
  finished: anyOf(
    'done finish.* dead zombies? exit exited term terminat.* ended completed? delete.* destroy.* die',
  ),
  scheduler: anyOf('sched.* dispatch.* idle'),
};

export const has = (words: readonly string[], kind: RegExp): boolean =>
  words.some((word) => kind.test(word));

export const without = (words: readonly string[], ...kinds: RegExp[]): string[] =>
  words.filter((word) => !kinds.some((kind) => kind.test(word)));
