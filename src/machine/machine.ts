/**
 * One deterministic run of a Program. The same settings and inputs always give the same run, it
 * can stop between any two statements, and `state` with the memory is all there is to copy.
 */
import type { Program } from '../compiler';
import type { Input, Settings } from '../project';
import {
  Checks,
  accessCalls,
  castCalls,
  fieldCalls,
  heapCalls,
  missingCalls,
  stackCalls,
} from './checks';
import { Contexts, assemblyCalls, contextCalls, hintCalls } from './contexts';
import {
  Engine,
  type Memory,
  type Nanoseconds,
  type Observer,
  type SourceMap,
  type Watcher,
} from './engine';
import { Inputs } from './inputs';
import { Io, ioCalls } from './io';
import {
  Kernel,
  clockCalls,
  describeActivity,
  explainBlockedTimer,
  libcCalls,
  processCalls,
  signalCalls,
  startMainThread,
  threadCalls,
} from './kernel';
import { Network, networkCalls } from './net';
import { RunLoop, type Goal, type Stop } from './run-loop';
import { copyState, type State } from './state';

const NOBODY: Observer = {
  named() {},
  switched() {},
  marked() {},
  waited() {},
  blocked() {},
  wrote() {},
};

export class Machine {
  readonly program: Program;
  readonly settings: Settings;

  readonly engine: Engine;
  readonly checks: Checks;
  readonly contexts: Contexts;
  readonly kernel: Kernel;
  readonly io: Io;
  readonly net: Network;

  readonly #module: WebAssembly.Module;
  readonly #inputs: Inputs;
  readonly #loop: RunLoop;

  constructor(
    module: WebAssembly.Module,
    program: Program,
    settings: Settings,
    observer: Observer,
    watcher: Watcher | null = null,
  ) {
    this.#module = module;
    this.program = program;
    this.settings = settings;
    // Each room is built on the one before, and is told how to reach what it needs of the next.
    this.engine = new Engine(program, settings, observer);
    this.checks = new Checks(this.engine, settings.checks, () => this.contexts);
    this.contexts = new Contexts(this.checks, () => this.kernel.state.threads);
    this.kernel = new Kernel(this.contexts, () => this.io);
    this.io = new Io(this.kernel, settings.stdin, program.files);
    this.net = new Network(this.io, settings);
    this.#inputs = new Inputs(this.net);
    this.#loop = new RunLoop(this.kernel, this.#inputs);

    this.engine.load(
      module,
      {
        access: accessCalls(this.checks),
        casts: castCalls(this.checks),
        fields: fieldCalls(this.checks),
        libc: libcCalls(this.kernel),
        heap: heapCalls(this.checks),
        missing: missingCalls(this.checks),
        stacks: stackCalls(this.checks),
        contexts: contextCalls(this.contexts),
        assembly: assemblyCalls(this.contexts),
        hints: hintCalls(this.contexts),
        clock: clockCalls(this.kernel),
        process: processCalls(this.kernel, settings.args),
        signals: signalCalls(this.kernel),
        threads: threadCalls(this.kernel),
        ...ioCalls(this.io),
        ...networkCalls(this.net),
        steps: this.#loop.stepCalls(),
      },
      watcher,
    );
    this.contexts.load();
    startMainThread(this.kernel);
  }

  get memory(): Memory {
    return this.engine.memory;
  }

  get source(): SourceMap {
    return this.engine.source;
  }

  /** Statements run so far. */
  get steps(): number {
    return this.engine.steps;
  }

  get now(): Nanoseconds {
    return this.engine.now;
  }

  /** In order of arrival. Whoever drives the machine appends to it. */
  get inputs(): Input[] {
    return this.#inputs.list;
  }

  set inputs(list: Input[]) {
    this.#inputs.list = list;
  }

  /** The rooms' own objects, not a copy. */
  get state(): State {
    return {
      engine: this.engine.state,
      checks: this.checks.state,
      contexts: this.contexts.state,
      kernel: this.kernel.state,
      io: this.io.state,
      net: this.net.state,
      inputsTaken: this.#inputs.taken,
    };
  }

  /** Goes on from a copy of an earlier `state`. The caller puts the memory back. */
  adopt(state: State): void {
    this.engine.state = state.engine;
    this.checks.state = state.checks;
    this.contexts.state = state.contexts;
    this.kernel.state = state.kernel;
    this.io.state = state.io;
    this.net.state = state.net;
    this.#inputs.taken = state.inputsTaken;
    this.kernel.runOn(this.kernel.findThread(state.kernel.runningThread)!);
  }

  /** The run is about to take another course from here: what came after this moment is dropped. */
  forgetFuture(): void {
    this.#inputs.list.length = this.#inputs.taken;
    this.engine.eventsObserved = this.engine.state.events;
  }

  /** A second machine, which nobody observes, that can take any state that this one has had. */
  twin(module: WebAssembly.Module, watcher: Watcher | null = null): Machine {
    const twin = new Machine(module, this.program, this.settings, NOBODY, watcher);
    twin.engine.instance.functions.copyAdaptersOf(this.engine.instance.functions);
    twin.inputs = [...this.inputs];
    return twin;
  }

  /** `worker is in the loop at main.c:12. It only waits for the clock.` The run is not changed. */
  describeActivity(): string {
    const blockedTimer = explainBlockedTimer(this.kernel);
    if (blockedTimer) return blockedTimer;
    const copy = this.twin(this.#module);
    for (const [start, end] of this.memory.rangesInUse(this.contexts.main.lowWater))
      copy.memory.bytes.set(this.memory.bytes.subarray(start, end), start);
    copy.adopt(copyState(this.state));
    return describeActivity(copy.kernel, (step, atStep) =>
      copy.run({ step, stopsHere: () => (atStep(), false) }),
    );
  }

  run(goal: Goal): Stop {
    return this.#loop.run(goal);
  }
}
