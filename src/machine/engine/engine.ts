/** The running program: its instance and memory, how many steps it has taken, and how it ended. */
import { DATA_START, MAIN_STACK_START, REGISTER, SHADOW } from '../../abi';
import type { Program } from '../../compiler';
import { DEFAULT_SETTINGS, stepTime, type Settings } from '../../project';
import { siteAt, userSite } from './frames';
import { Instance, type AllHostCalls } from './instance';
import type { Memory } from './memory';
import type { ContextId, Observer } from './observer';
import { randomBelow } from './random';
import { SourceMap, type Site } from './source-map';
import type { Watcher } from './watcher';

/** Virtual time since the program started. */
export type Nanoseconds = number;

export type Ending =
  | { status: 'exited'; exitCode: number }
  /** `signal` is the one that would have killed it on Linux. */
  | { status: 'fault' | 'deadlock' | 'limit'; message: string; signal: number | null };

export interface EngineState {
  /** The step count once the FUEL register has run down. */
  stepsGranted: number;
  /** The total of the clock's jumps, while the program is blocked or only waits in a loop. */
  idleTime: Nanoseconds;
  random: number;
  ending: Ending | null;
  /** How many events there have been, so that a replay does not tell the observer again. */
  events: number;
}

/** Thrown through the program's calls once the run is over. Its frames stay in memory. */
export const HALTED = Symbol('halted');

/** Thrown through calls that the running thread has no more use for. It goes on somewhere else. */
export const ABANDONED = Symbol('abandoned');

export class Engine {
  readonly program: Program;
  readonly seed: number;
  readonly stepNs: Nanoseconds;
  readonly isAtLinuxSpeed: boolean;
  /** Spans that are given in steps are multiplied by this, to last as long at either speed. */
  readonly stepScale: number;
  state: EngineState;
  /** How many of the run's events the observer already has. */
  eventsObserved = 0;
  /** Until this step nothing is due, and the machine need not look. */
  dueStep = 0;

  // The host calls need the rooms, and the instance needs the host calls. So `load` sets these.
  instance!: Instance;
  memory!: Memory;
  source!: SourceMap;

  readonly #observer: Observer;

  constructor(program: Program, settings: Settings, observer: Observer) {
    const { seed, speed } = settings;
    this.program = program;
    this.seed = seed;
    this.stepNs = stepTime(settings);
    this.isAtLinuxSpeed = speed === 'linux';
    this.stepScale = this.isAtLinuxSpeed ? DEFAULT_SETTINGS.stepNs / this.stepNs : 1;
    this.#observer = observer;
    this.state = {
      stepsGranted: 0,
      idleTime: 0,
      random: Math.imul(seed, 0x2c1b3c6d),
      ending: null,
      events: 0,
    };
  }

  load(module: WebAssembly.Module, calls: AllHostCalls, watcher: Watcher | null): void {
    const instance = new Instance(module, this.program, calls, watcher);
    const { memory } = instance;
    this.instance = instance;
    this.memory = memory;
    this.source = new SourceMap(this.program, instance);
    memory.markShadow([MAIN_STACK_START, memory.heapStart], SHADOW.USABLE);
    memory.markShadow([DATA_START, this.program.constantsEnd & ~7], SHADOW.READ_ONLY);
    memory.set(REGISTER.BREAK, instance.addressOf('__heap_end'));
    memory.set(REGISTER.HIGHEST_BREAK, memory.get(REGISTER.BREAK));
  }

  /** Statements run so far. */
  get steps(): number {
    return this.state.stepsGranted - this.memory.get(REGISTER.FUEL);
  }

  get now(): Nanoseconds {
    return this.steps * this.stepNs + this.state.idleTime;
  }

  /** The statement of the user's that the running context is in, or 0. */
  get userSite(): Site {
    return (
      this.memory.get(REGISTER.INSTRUCTION) ||
      userSite(this.memory, this.memory.get(REGISTER.FRAME))
    );
  }

  /** The statement or instruction that is running, even if it is in a library. */
  get site(): Site {
    return (
      this.memory.get(REGISTER.INSTRUCTION) || siteAt(this.memory, this.memory.get(REGISTER.FRAME))
    );
  }

  randomBelow(bound: number): number {
    return randomBelow(this.state, bound);
  }

  /** Has the next statement ask the machine first, because something new may be due. */
  requestCheck(): void {
    this.state.stepsGranted = this.steps;
    this.memory.set(REGISTER.FUEL, 0);
    this.dueStep = 0;
  }

  halt(ending: Ending): never {
    this.state.ending = ending;
    throw HALTED;
  }

  haltAtLimit(message: string): never {
    this.halt({ status: 'limit', message, signal: null });
  }

  noteWaiting(context: ContextId, isWaiting: boolean): void {
    this.observerIfNew()?.blocked(context, isWaiting, this.steps, this.now);
  }

  /** The observer, if the event that is about to be told is new to it. Call once for each event. */
  observerIfNew(): Observer | null {
    if (this.state.events++ < this.eventsObserved) return null;
    this.eventsObserved++;
    return this.#observer;
  }
}
