/**
 * One deterministic run of a Program. The same settings and inputs always give the same run, it
 * can stop between any two statements, and `state` with the memory is all there is to copy.
 */
import type { Program } from '../compiler';
import { DATA_START, MAIN_STACK_END, MAIN_STACK_START, PROCESS_ID, REGISTER, SHADOW } from '../abi';
import type { Input, Settings } from '../project';
import { accessCalls } from './checks/access';
import { clockCalls } from './kernel/clock';
import { createContext } from './contexts/lifecycle';
import { Engine } from './engine/instance';
import { divertToHandler } from './kernel/fault-handlers';
import { siteOf, userSite } from './engine/frames';
import { heapCalls } from './checks/heap';
import { hintCalls } from './contexts/hints';
import { waitForEvent, type Waiting } from './idle';
import { initialState } from './initial-state';
import { applyInput, ioCalls } from './io';
import type { Memory, Range } from './engine/memory';
import type { Observer } from './engine/observer';
import { processCalls, reportTrap } from './kernel/process';
import { followReturnAddress } from './contexts/registers-by-hand';
import { deliverSignal, deliverable, signalCalls } from './kernel/signals';
import { SourceMap } from './engine/source-map';
import { stackCalls } from './checks/stacks';
import type { Context, Ending, Nanoseconds, Site, State, Thread, WasmValue } from './state';
import { stepCalls } from './steps';
import { addThread, chooseThread, threadCalls } from './kernel/threads';
import { enterContext, followLink, ucontextCalls } from './contexts/ucontext';
import type { Wait } from './kernel/waits';

/** How far `run` goes. Step n is the moment when n statements have run. */
export interface Goal {
  step: number;
  /** Asked at every step, the first included. Much slower than running without it. */
  stopsHere?: () => boolean;
  /** While a person could end the wait, the clock does not jump past this time. */
  horizon?: Nanoseconds;
}

export type Stop =
  { reason: 'paused' } | { reason: 'ended'; ending: Ending } | ({ reason: 'waiting' } & Waiting);

const CALL_GROUPS = [
  accessCalls,
  clockCalls,
  heapCalls,
  hintCalls,
  ioCalls,
  processCalls,
  signalCalls,
  stackCalls,
  stepCalls,
  threadCalls,
  ucontextCalls,
];

/** Thrown through the program's calls once the run is over. Its frames stay in memory. */
const HALTED = Symbol('halted');

export class Machine {
  readonly program: Program;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly memory: Memory;
  readonly source: SourceMap;
  readonly heapStart: number;
  readonly errnoAddress: number;
  /** In order of arrival. Whoever drives the machine appends to it. */
  inputs: Input[] = [];
  state: State;
  /** How many of the run's events the observer already has. */
  eventsAnnounced = 0;

  // Shortcuts into `state`, and the bookkeeping of one call of `run`.
  thread!: Thread;
  context!: Context;
  goal: Goal = { step: 0 };
  isPaused = false;
  dueStep = 0;
  recentBlock = 0;
  readonly #observer: Observer;

  constructor(
    module: WebAssembly.Module,
    program: Program,
    settings: Settings,
    observer: Observer,
  ) {
    this.program = program;
    this.settings = settings;
    this.#observer = observer;
    this.engine = new Engine(
      module,
      program,
      CALL_GROUPS.map((group) => group(this)),
    );
    const { memory } = this.engine;
    this.memory = memory;
    this.source = new SourceMap(program, this.engine);
    this.heapStart = this.engine.addressOf('__heap_base');
    this.errnoAddress = this.engine.function('errno_address')() as number;
    this.state = initialState(settings);

    memory.markShadow([MAIN_STACK_START, this.heapStart], SHADOW.USABLE);
    memory.markShadow([DATA_START, program.constantsEnd & ~7], SHADOW.READ_ONLY);
    memory.set(REGISTER.BREAK, this.engine.addressOf('__heap_end'));
    memory.set(REGISTER.HIGHEST_BREAK, memory.get(REGISTER.BREAK));
    memory.set(REGISTER.THREAD, PROCESS_ID);
    memory.set(REGISTER.LOW_WATER, MAIN_STACK_END);
    this.context = createContext(this, 'main', 'main', [MAIN_STACK_START, MAIN_STACK_END], 0);
    this.context.state = 'running';
    this.thread = addThread(this, this.context, 'start', 0);
  }

  /** Statements run so far. */
  get steps(): number {
    return this.state.stepsGranted - this.memory.get(REGISTER.FUEL);
  }

  get now(): Nanoseconds {
    return this.steps * this.settings.stepNs + this.state.idleTime;
  }

  get mainContext(): Context {
    return this.state.contexts.get(0)!;
  }

  get programRange(): Range {
    return this.memory.programRange(this.mainContext.lowWater);
  }

  /** The statement of the user's that the running context is in, or 0. */
  get userSite(): Site {
    return userSite(this.memory, this.memory.get(REGISTER.FRAME));
  }

  /** True only in a pause just before the statement that a preemption will fall inside. */
  get isPreemptionPutOff(): boolean {
    return this.state.preemptionPutOff === this.steps;
  }

  siteAt(frame: number): Site {
    return frame && siteOf(this.memory, frame);
  }

  run(goal: Goal): Stop {
    this.goal = goal;
    this.isPaused = false;
    this.attend();
    try {
      while (!this.state.ending && !this.isPaused) {
        const waiting = this.#proceed();
        if (waiting) return { reason: 'waiting', ...waiting };
      }
    } finally {
      this.attend(); // Fuel left over depends on the goal, and must not show in the moment.
    }
    const { ending } = this.state;
    return ending ? { reason: 'ended', ending } : { reason: 'paused' };
  }

  /** Goes on from a copy of an earlier `state`. The caller puts the memory back. */
  adopt(state: State): void {
    this.state = state;
    this.thread = state.threads.find(({ id }) => id === state.runningThread)!;
    this.context = state.contexts.get(this.thread.context)!;
  }

  /** Has the next statement ask the machine first, because something new may be due. */
  attend(): void {
    this.state.stepsGranted = this.steps;
    this.memory.set(REGISTER.FUEL, 0);
    this.dueStep = 0;
  }

  /** For a suspending call to return. The call is made again when the wait is over. */
  block(wait: Wait): number {
    return this.engine.suspend('retry', (here) => {
      this.thread.continuation = here;
      this.thread.wait = wait;
    });
  }

  halt(ending: Ending): never {
    this.state.ending = ending;
    throw HALTED;
  }

  /** The observer, if the event that is about to be told is new to it. Call once for each event. */
  announce(): Observer | null {
    if (this.state.events++ < this.eventsAnnounced) return null;
    this.eventsAnnounced++;
    return this.#observer;
  }

  takeInput(): void {
    applyInput(this, this.inputs[this.state.inputsTaken++]!.event);
  }

  takeInputs(): void {
    const isDue = (input?: Input): boolean =>
      !!input && input.step <= this.steps && input.time <= this.now;
    while (isDue(this.inputs[this.state.inputsTaken])) this.takeInput();
  }

  /** Runs a thread until it leaves the engine or, if none can run, waits for the next event. */
  #proceed(): Waiting | null {
    try {
      if (!chooseThread(this)) return waitForEvent(this);
      this.#runThread();
    } catch (error) {
      this.#recover(error);
      divertToHandler(this);
    }
    return null;
  }

  #runThread(): void {
    const { thread } = this;
    if (deliverable(this, thread) && !this.isPreemptionPutOff) return deliverSignal(this);
    thread.wait = null;
    const { resume } = thread.continuation;
    // The inlined hook has to reach the machine again to end the rewind.
    if (resume === 'step') this.attend();
    else if (resume === 'gap') this.#reopenGap();
    const result = this.engine.run(thread.continuation);
    if (result !== null) this.#afterReturn(result ?? 0);
  }

  #reopenGap(): void {
    this.state.preemptionPutOff = -1;
    this.memory.set(REGISTER.GAP, 1);
  }

  #afterReturn(value: WasmValue): void {
    const { sequel } = this.engine.root;
    if (sequel.kind === 'caller') this.thread.continuation = { ...sequel.caller, value };
    else if (sequel.kind === 'link') followLink(this, sequel.address);
    else if (sequel.kind === 'signal-return')
      enterContext(this, sequel.address, 'signal-return', null);
    else followReturnAddress(this, sequel.kind === 'return-address' ? sequel.address : 0);
  }

  #recover(error: unknown): void {
    this.engine.reset();
    this.memory.set(REGISTER.FUEL, Math.max(0, this.memory.get(REGISTER.FUEL)));
    const isTrap = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    if (!this.thread.wait && this.engine.root) this.thread.continuation = this.engine.here();
    if (error === HALTED) return;
    if (!isTrap && (error as Error).name !== 'InternalError') throw error;
    try {
      reportTrap(this, error as Error);
    } catch (halt) {
      if (halt !== HALTED) throw halt;
    }
  }
}
