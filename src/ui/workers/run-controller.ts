/** Drives one run for the page: moves through it, runs it in real time while it waits, and shows it. */
import type { Program } from '../../compiler';
import {
  DEFAULT_MOVE_OPTIONS,
  History,
  firstFault,
  labelLanes,
  lookUp,
  memoryView,
  momentView,
  move,
  networkView,
  switchView,
  timelineView,
  traceEvents,
  valueAt,
  variablesView,
  type Access,
  type MemoryView,
  type Moment,
  type Move,
  type MoveOptions,
  type NetworkView,
  type Sighting,
  type SwitchView,
  type TimelineView,
  type TimelineWindow,
  type VariablesRequest,
  type VariablesView,
  type Work,
} from '../../debugger';
import { compareSystems, type SystemOutcome } from '../../debugger/systems';
import { VariableHistory, type WritesView } from '../../debugger/writes';
import type { Nanoseconds } from '../../machine';
import type { Input, InputEvent, Settings, SourceLine } from '../../project';
import { defaultStepLimit } from '../../project/project';
import { runInSlices } from './run-in-slices';

/** Where a new run goes: to its end, to its first finding, to a moment worth looking at, to its start, or to a step. */
export type Start = 'run' | 'finding' | 'showcase' | 'beginning' | number | { exactly: number };

/** The views that cost too much to make unless their panel is open. */
export interface WantedViews {
  variables: VariablesRequest | null;
  network: boolean;
  switch: boolean;
  memory: boolean;
}

export interface RunUpdate {
  /** The number that `load` was given. */
  run: number;
  moment: Moment;
  variables: VariablesView | null;
  network: NetworkView | null;
  switch: SwitchView | null;
  memory: MemoryView | null;
  inputs: Input[];
  /** Moving, or waiting on the wall clock to move on. */
  isRunning: boolean;
}

const MS_PER_FRAME = 70;
/** So that the timeline has a future to show from the first step. */
const LOOK_AHEAD = { steps: 500_000, ms: 150 };
const SHOWCASE_TURNS = 4;
const MAX_TIMER_MS = 2 ** 31 - 1;

export class RunController {
  #history!: History;
  #run = 0;
  #options = DEFAULT_MOVE_OPTIONS;
  #wanted: WantedViews = { variables: null, network: false, switch: false, memory: false };
  #show: (frame: RunUpdate) => Promise<void> | void = () => {};
  /** Any new command takes over from the one before. */
  #command = 0;
  /** The variable whose history is shown. A new search for its writes takes over from the last. */
  #followed: VariableHistory | null = null;
  #search = 0;
  #isRunning = false;
  #isShowing = false;
  #shownAt = 0;
  /** Set while Run waits for a person: when that began, on both clocks. */
  #pacing: { wall: number; virtual: Nanoseconds; timer?: ReturnType<typeof setTimeout> } | null =
    null;

  watch(show: (frame: RunUpdate) => void): void {
    this.#show = show;
  }

  configure(options: MoveOptions, wanted: WantedViews): void {
    this.#options = options;
    this.#wanted = wanted;
    if (this.#history) void this.#publish();
  }

  async load(
    run: number,
    program: Program,
    settings: Settings,
    inputs: Input[],
    start: Start,
  ): Promise<void> {
    this.#takeOver();
    const history = new History(new WebAssembly.Module(program.wasm), program, settings, inputs);
    this.#history = history;
    this.#run = run;
    this.#followed = null;
    if (start === 'run') return this.#continue({ mayStopHere: true });
    if (start === 'finding') return this.#runToFinding();
    // Without looking ahead, where the run may be stuck.
    if (typeof start === 'object') return this.seek(start.exactly);
    if (typeof start === 'number') history.stepLimit = Math.max(history.stepLimit, start);
    let isServer = false;
    const options = { ...this.#options, onlyContext: null };
    const isDone = await this.#perform(function* () {
      const began = performance.now();
      const ahead = history.advance({ step: LOOK_AHEAD.steps });
      while (performance.now() - began < LOOK_AHEAD.ms && !ahead.next().done) yield;
      labelLanes(history);
      isServer = start === 'showcase' && history.stop.reason === 'waiting';
      if (!isServer) yield* history.seek(typeof start === 'number' ? start : 0);
      if (start === 'showcase' && !isServer) yield* showcase(history, options);
    });
    if (isDone && isServer) await this.#continue();
  }

  async move(kind: Move): Promise<void> {
    if (kind === 'continue') return this.#continue();
    await this.#perform(() => move(this.#history, kind, this.#options));
  }

  async seek(step: number): Promise<void> {
    await this.#perform(() => this.#history.seek(step));
  }

  async stop(): Promise<void> {
    this.#takeOver();
    this.#isRunning = false;
    await this.#publish();
  }

  async goPastLimit(): Promise<void> {
    this.#history.stepLimit += defaultStepLimit(this.#history.machine.settings);
    await this.#continue();
  }

  async input(event: InputEvent): Promise<void> {
    const [pacing, wasRunning] = [this.#pacing, this.#isRunning];
    this.#takeOver();
    this.#history.input(
      event,
      pacing ? pacing.virtual + (performance.now() - pacing.wall) * 1e6 : 0,
    );
    await (wasRunning ? this.#continue({ mayStopHere: pacing !== null }) : this.#publish());
  }

  timeline(window: TimelineWindow): TimelineView {
    return timelineView(this.#history.recording, this.#history.lastStep, window);
  }

  /** Beside the run, which carries on. */
  async compareSystems(): Promise<SystemOutcome[]> {
    const { program, settings, inputs } = this.#history.machine;
    const outcomes: SystemOutcome[] = [];
    await runInSlices(compareSystems(program, settings, inputs, outcomes), () => true);
    return outcomes;
  }

  /** Chooses the variable in a row of the Variables panel, for the two calls below. */
  follow(path: string): boolean {
    const request = this.#wanted.variables;
    const value = request && valueAt(this.#history.machine, request, path);
    this.#followed = value && new VariableHistory(this.#history, value);
    return value !== null;
  }

  /** Beside the run. Null if another search took over. */
  async writes(most: number): Promise<WritesView | null> {
    const [followed, search, { step }] = [this.#followed, ++this.#search, this.#history];
    if (!followed) return null;
    let view: WritesView | null = null;
    const work = function* (): Work {
      view = yield* followed.around(step, most);
    };
    await runInSlices(work(), () => search === this.#search && followed === this.#followed);
    return view;
  }

  /** False if there is no such write. */
  async moveToWrite(direction: 'next' | 'previous'): Promise<boolean> {
    const followed = this.#followed;
    let isFound = true;
    await this.#perform(function* () {
      if (followed) isFound = yield* followed.moveTo(direction);
    });
    return isFound;
  }

  lookUp(name: string, at: SourceLine, access?: Access): Sighting[] {
    return lookUp(this.#history.machine, name, at, access);
  }

  trace(): Blob {
    return new Blob([...traceEvents(this.#history.recording, this.#history.lastStep)], {
      type: 'application/json',
    });
  }

  output(): string {
    const { recording, machine } = this.#history;
    return recording.output.text(recording.output.start, machine.io.state.outputBytes);
  }

  #takeOver(): number {
    clearTimeout(this.#pacing?.timer);
    this.#pacing = null;
    return ++this.#command;
  }

  async #continue({ horizon = 0, mayStopHere = false } = {}): Promise<void> {
    const history = this.#history;
    await this.#perform(
      () => move(history, 'continue', { ...this.#options, mayStopHere }, horizon),
      () => {
        const { stop, machine } = history;
        if (stop.reason !== 'waiting') return;
        this.#isRunning = true;
        this.#pacing = { wall: performance.now(), virtual: machine.now };
        const delay = (stop.wakesAt - machine.now) / 1e6;
        if (delay < MAX_TIMER_MS)
          this.#pacing.timer = setTimeout(
            () => void this.#continue({ horizon: stop.wakesAt }),
            delay,
          );
      },
    );
  }

  /** It runs to the end first, so that the timeline shows what follows. */
  async #runToFinding(): Promise<void> {
    const history = this.#history;
    await this.#perform(function* () {
      yield* history.advance({ step: Infinity, horizon: Infinity });
      labelLanes(history);
      const fault = firstFault(history.machine.checks.state.findings);
      if (fault && fault.step < history.step) yield* history.seek(fault.step);
    });
  }

  /** Returns false if another command took over. */
  async #perform(work: () => Work, then = (): void => {}): Promise<boolean> {
    const command = this.#takeOver();
    this.#isRunning = true;
    this.#shownAt = performance.now();
    const isDone = await runInSlices(work(), () => {
      if (command !== this.#command) return false;
      if (!this.#isShowing && performance.now() - this.#shownAt > MS_PER_FRAME)
        void this.#publish();
      return true;
    });
    if (!isDone) return false;
    this.#isRunning = false;
    then();
    await this.#publish();
    return command === this.#command;
  }

  async #publish(): Promise<void> {
    const began = performance.now();
    const { machine } = this.#history;
    const { variables, network } = this.#wanted;
    const frame: RunUpdate = {
      run: this.#run,
      moment: momentView(this.#history),
      variables: variables && variablesView(machine, variables),
      network: network ? networkView(machine) : null,
      switch: this.#wanted.switch ? switchView(machine) : null,
      memory: this.#wanted.memory ? memoryView(machine) : null,
      inputs: machine.inputs,
      isRunning: this.#isRunning,
    };
    const cost = performance.now() - began;
    this.#isShowing = true;
    await this.#show(frame);
    this.#isShowing = false;
    // A view that is slow to make is made less often, so that most of the time goes to the run.
    this.#shownAt = performance.now() + 5 * cost;
  }
}

/** A few turns in, where the queue is full and the stacks have frames. With no switch, the first jump. */
function* showcase(history: History, options: MoveOptions): Work {
  let best = history.recording.firstStepOf('jump') ?? 0;
  const end = history.lastStep;
  for (
    let turn = 0;
    turn < SHOWCASE_TURNS &&
    history.recording.switches.countUpTo(history.step) < history.recording.switches.length;
    turn++
  ) {
    yield* move(history, 'next-switch', options);
    if (history.step >= end) break;
    best = history.step;
  }
  yield* history.seek(best);
}
