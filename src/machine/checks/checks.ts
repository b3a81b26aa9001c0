/** What the checks know of a run: the findings so far, and whose stacks are where. */
import type { Settings } from '../../project';
import type { ContextId, Continuation, Engine, Site } from '../engine';
import type { Finding } from './findings';

/** The part of a context that the checks look at. */
export interface Stack {
  readonly id: ContextId;
  readonly name: string;
  readonly createdAt: Site;
  stackStart: number;
  stackEnd: number;
  lowWater: number;
  /** The bytes that it needed when it overflowed, or 0. */
  overflow: number;
  /** The most bytes that it is estimated to have needed with glibc, in a call or a handler. */
  linuxPeak: number;
  /** When the dead frame at `record` returns, the context goes on from `then`. */
  deadReturn: { readonly frozen: true; record: number; then: Continuation } | null;
  /** Where its stack was freed. */
  freedAt: Site | null;
}

/** What the checks need of contexts/. */
export interface Stacks {
  readonly running: Stack;
  readonly main: Stack;
  find(id: ContextId): Stack | undefined;
  /** Its innermost frame record, or 0. */
  frameOf(id: ContextId): number;
  /** Its memory has been freed, so it cannot run again. */
  abandon(id: ContextId): void;
  /** The running thread goes on from here. */
  continueAt(continuation: Continuation): void;
}

export interface ChecksState {
  findings: Finding[];
  /** The contexts whose stacks are in each heap block. */
  stacksInBlock: Map<number, ContextId[]>;
  /** The names that Linux's dynamic linker would have looked up by now. */
  boundCalls: Set<string>;
  /** Where each of some recent addresses was cut to 32 bits. */
  cutPointers: Map<number, Site>;
}

export class Checks {
  readonly engine: Engine;
  readonly mode: Settings['checks'];
  state: ChecksState = {
    findings: [],
    stacksInBlock: new Map(),
    boundCalls: new Set(),
    cutPointers: new Map(),
  };
  /** The heap block that was found last. It only shortens a search. */
  recentBlock = 0;
  readonly #stacks: () => Stacks;

  constructor(engine: Engine, mode: Settings['checks'], stacks: () => Stacks) {
    this.engine = engine;
    this.mode = mode;
    this.#stacks = stacks;
  }

  get stacks(): Stacks {
    return this.#stacks();
  }
}
