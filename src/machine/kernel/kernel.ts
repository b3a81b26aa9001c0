/** The process: its threads, signals and timers. */
import { PROCESS_ID, SIGNAL_COUNT } from '../../abi';
import type { Checks } from '../checks';
import type { Contexts, ThreadId } from '../contexts';
import type { Engine } from '../engine';
import { initialTimers } from './clock';
import { initialBusyWait, type Interest, type KernelState, type Thread, type Wait } from './state';

export type Person = 'stdin' | 'client';

/** What the kernel needs of io/. */
export interface Descriptors {
  /** The poll events that hold now. */
  readyEvents(interest: Interest): number;
  /** What a person could do to make it ready, if anything. */
  awaitedPerson(interest: Interest): Person | null;
  /** Whether its descriptor no longer leads to the file that the call waits for. */
  wasClosed(interest: Interest): boolean;
  describe(fd: number): string;
  /** Of an epoll set: input that waits, and that an edge-triggered entry will not report again. */
  missedEdge(interest: Interest): string | null;
  /** The running thread leaves the call that it was blocked in. Returns the bytes that it had moved. */
  endBlockedCall(): number;
}

export class Kernel {
  readonly engine: Engine;
  readonly checks: Checks;
  readonly contexts: Contexts;
  readonly descriptors: () => Descriptors;
  state: KernelState = {
    threads: [],
    runningThread: PROCESS_ID,
    threadsMade: 0,
    turnStart: 0,
    sliceEnd: Infinity,
    preemptionDeferred: -1,
    heldMutexes: new Map(),
    preemption: {
      isWatching: false,
      alarms: 0,
      exposed: new Map(),
      preempted: new Map(),
      guards: new Set(),
    },
    signalActions: Array.from({ length: SIGNAL_COUNT }, () => ({
      handler: 0n,
      mask: 0n,
      flags: 0,
    })),
    pendingSignals: 0n,
    queuedSignals: [],
    timers: initialTimers(),
    busyWait: initialBusyWait(false),
    lastFaultStep: -1,
    failedAssertion: null,
  };
  /** A shortcut into the state, which `runOn` sets before anything runs. */
  thread!: Thread;
  /** Of libc's errno, which each thread has a value of its own for. */
  errnoAddress = 0;

  constructor(contexts: Contexts, descriptors: () => Descriptors) {
    this.engine = contexts.engine;
    this.checks = contexts.checks;
    this.contexts = contexts;
    this.descriptors = descriptors;
    this.state.busyWait = initialBusyWait(this.engine.isAtLinuxSpeed);
  }

  /** True only in a pause just before the statement that a preemption will fall inside. */
  get isPreemptionDeferred(): boolean {
    return this.state.preemptionDeferred === this.engine.steps;
  }

  findThread(id: ThreadId): Thread | undefined {
    return this.state.threads.find((thread) => thread.id === id);
  }

  runOn(thread: Thread): void {
    this.state.runningThread = thread.id;
    this.thread = thread;
    this.contexts.runOn(thread);
  }

  /** For a suspending call to return. The call is made again when the wait is over. */
  block(wait: Wait): number {
    this.state.busyWait.watch = null;
    return this.engine.instance.suspend('retry', (here) => {
      this.thread.continuation = here;
      this.thread.wait = wait;
      this.engine.noteWaiting(this.thread.context, true);
    });
  }
}
