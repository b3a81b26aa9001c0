/** Copies of the machine to go back to. Pages that have not changed are shared between copies. */
import { MAIN_STACK_END, MAIN_STACK_START, PAGE_BYTES } from '../abi';
import { LIMITS, MiB } from '../limits';
import { USABLE_WORD, copyState, shadowOf, type Machine, type State } from '../machine';

interface Page {
  words: Int32Array;
  users: number;
}

interface Checkpoint {
  step: number;
  state: State;
  /** By page number. A blank page is left out. */
  pages: Map<number, Page>;
  /** Besides the pages. */
  bytes: number;
}

const PAGE_WORDS = PAGE_BYTES / 4;
const ZEROS = new Int32Array(PAGE_WORDS);
const ALL_USABLE = new Int32Array(PAGE_WORDS).fill(USABLE_WORD);
const BYTES_PER_PAGE_ENTRY = 32;
/** The rest of the limit is the recording's. */
const BUDGET = LIMITS.historyBytes - 96 * MiB;
export const MAX_CHECKPOINTS = 256;

export class Checkpoints {
  bytes = 0;
  readonly #machine: Machine;
  #list: Checkpoint[] = [];

  constructor(machine: Machine) {
    this.#machine = machine;
    this.take();
  }

  /** The step of the last checkpoint at or before this one. */
  stepBefore(step: number): number {
    return this.#before(step).step;
  }

  take(): void {
    const { memory, state, steps } = this.#machine;
    const at = this.#list.findLastIndex(({ step }) => step <= steps) + 1;
    const previous = this.#list[at - 1]?.pages;
    const pages = new Map<number, Page>();
    let copied = 0;
    for (const number of pagesInUse(this.#machine)) {
      let page = previous?.get(number);
      if (!isSame(memory.words, number * PAGE_WORDS, page?.words ?? blankPage(number))) {
        // With so much changed, replaying from the one before is the cheaper way back.
        if ((copied += PAGE_BYTES) > BUDGET / 2 && previous) return;
        page = {
          words: memory.words.slice(number * PAGE_WORDS, (number + 1) * PAGE_WORDS),
          users: 0,
        };
      }
      if (page) pages.set(number, page);
    }

    const tally = { bytes: pages.size * BYTES_PER_PAGE_ENTRY };
    const copy = copyState(state, tally);
    for (const page of pages.values()) page.users++;
    this.bytes += copied + tally.bytes;
    this.#list.splice(at, 0, { step: steps, state: copy, pages, bytes: tally.bytes });
    while (this.#list.length > 1 && (this.bytes > BUDGET || this.#list.length > MAX_CHECKPOINTS))
      this.#thin();
  }

  /** Puts the machine, or a twin of it, at the last checkpoint at or before a step. */
  restore(step: number, machine = this.#machine): void {
    const { words } = machine.memory;
    const { pages, state } = this.#before(step);
    for (const number of pagesInUse(machine)) {
      if (!pages.has(number)) words.set(blankPage(number), number * PAGE_WORDS);
    }
    for (const [number, page] of pages) words.set(page.words, number * PAGE_WORDS);
    machine.adopt(copyState(state));
  }

  /** Drops those from a step on. The first one always stays. */
  forgetFrom(step: number): void {
    while (this.#list.length > 1 && this.#list.at(-1)!.step >= step)
      this.#remove(this.#list.length - 1);
  }

  #before(step: number): Checkpoint {
    return this.#list.findLast((checkpoint) => checkpoint.step <= step)!;
  }

  /** Removes the one whose loss leaves the shortest stretch to replay. */
  #thin(): void {
    const list = this.#list;
    const gapWithout = (index: number): number =>
      (list[index + 1]?.step ?? Infinity) - list[index - 1]!.step;
    let best = 1;
    for (let index = 2; index < list.length; index++)
      if (gapWithout(index) < gapWithout(best)) best = index;
    this.#remove(best);
  }

  #remove(index: number): void {
    const [{ pages, bytes }] = this.#list.splice(index, 1) as [Checkpoint];
    this.bytes -= bytes;
    for (const page of pages.values()) if (--page.users === 0) this.bytes -= PAGE_BYTES;
  }
}

function pagesInUse({ memory, contexts }: Machine): number[] {
  const numbers: number[] = [];
  for (const [start, end] of memory.rangesInUse(contexts.main.lowWater)) {
    for (let number = Math.floor(start / PAGE_BYTES); number * PAGE_BYTES < end; number++)
      numbers.push(number);
  }
  return numbers;
}

/** What a page holds before the program has come near it. */
function blankPage(number: number): Int32Array {
  const address = number * PAGE_BYTES;
  return address >= shadowOf(MAIN_STACK_START) && address < shadowOf(MAIN_STACK_END)
    ? ALL_USABLE
    : ZEROS;
}

function isSame(words: Int32Array, start: number, page: Int32Array): boolean {
  for (let index = 0; index < PAGE_WORDS; index++)
    if (words[start + index] !== page[index]) return false;
  return true;
}
