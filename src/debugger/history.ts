/**
 * A run that can be at any of its moments. Going back is restoring a checkpoint and running on.
 *
 * Long work is a generator that yields every few milliseconds, so that its driver can show progress
 * or drop it. Whenever it yields, the machine is at a whole moment.
 */
import type { Program } from '../compiler';
import { Machine, type Goal, type Nanoseconds, type Stop } from '../machine';
import { defaultStepLimit, stepTime, type Input, type InputEvent, type Settings } from '../project';
import { Checkpoints, MAX_CHECKPOINTS } from './checkpoints';
import { Recording } from './recording';
import { Trail } from './trail';

export type Work<T = void> = Generator<void, T>;

/** Steps vary a millionfold in cost, so the length of a slice is found by timing the last. */
const SLICE = { firstSteps: 2_000, maxSteps: 1_000_000, ms: 0.5 };
/** Running takes at least this many times as long as making checkpoints. */
const RUN_PER_CHECKPOINT = 8;
const FIRST_WINDOW = 512;
/** A seek goes through its last steps one by one, to leave a trail. */
const TRAIL_STEPS = 500;

export class History {
  readonly machine: Machine;
  readonly recording: Recording;
  readonly checkpoints: Checkpoints;
  readonly trail = new Trail();
  /** Why the machine is where it is. */
  stop: Stop = { reason: 'paused' };
  /** The furthest that the run has got. */
  lastStep = 0;
  stepLimit: number;
  #lastTime: Nanoseconds;
  #slice = SLICE.firstSteps;
  #checkpointDebt = 0;

  constructor(
    module: WebAssembly.Module,
    program: Program,
    settings: Settings,
    inputs: Input[] = [],
  ) {
    this.stepLimit = defaultStepLimit(settings);
    this.recording = new Recording(stepTime(settings));
    this.machine = new Machine(module, program, settings, this.recording);
    this.machine.inputs = [...inputs];
    this.#lastTime = inputs.at(-1)?.time ?? 0;
    this.checkpoints = new Checkpoints(this.machine);
    this.#run({ step: 0, horizon: 0 });
  }

  get step(): number {
    return this.machine.steps;
  }

  /** What the checkpoints and the recording hold. */
  get bytes(): number {
    return this.checkpoints.bytes + this.recording.bytes;
  }

  /** Forwards to the goal, the limit, the end, or a wait for a person. */
  *advance({ step, stopsHere, horizon = 0 }: Goal): Work {
    const end = Math.min(step, this.stepLimit);
    let isFound = false;
    const watch =
      stopsHere && ((): boolean => (this.trail.note(this.machine), (isFound = stopsHere())));
    for (;;) {
      const [from, began] = [this.step, performance.now()];
      this.#run({ step: Math.min(end, from + this.#slice), stopsHere: watch, horizon });
      if (this.stop.reason !== 'paused' || isFound || this.step >= end) return;

      const elapsed = performance.now() - began;
      const wanted = this.#slice * Math.min(2, SLICE.ms / (elapsed || 0.01));
      this.#slice = Math.max(1, Math.min(SLICE.maxSteps, Math.ceil(wanted)));
      this.#considerCheckpoint(elapsed);
      yield;
    }
  }

  *seek(target: number): Work {
    const step = Math.max(0, target);
    const near = Math.max(0, step - TRAIL_STEPS);
    if (step < this.step || this.checkpoints.stepBefore(near) > this.step)
      this.checkpoints.restore(near);
    const horizon = step > this.lastStep ? Infinity : 0;
    if (this.step < near) yield* this.advance({ step: near, horizon });
    yield* this.advance({ step, horizon, stopsHere: () => false });
  }

  /** Goes to the last earlier moment that passes the test. If there is none it ends at step 0. */
  *retreat(test: () => boolean): Work<boolean> {
    for (let end = this.step, window = FIRST_WINDOW; end > 0; window *= 8) {
      const start = Math.max(0, end - window);
      let found = -1;
      yield* this.seek(start);
      yield* this.advance({
        step: end,
        stopsHere: () => {
          if (this.step < end && test()) found = this.step;
          return false;
        },
      });
      if (found >= 0) {
        yield* this.seek(found);
        return true;
      }
      end = start;
    }
    yield* this.seek(0);
    return false;
  }

  /** A person's input at this moment. If the run had gone further, that future is forgotten. */
  input(event: InputEvent, time: Nanoseconds = 0): void {
    const { machine, step, stop } = this;
    if (stop.reason === 'ended') return;
    machine.forgetFuture();
    this.recording.truncate(step, machine.io.state.outputBytes);
    this.checkpoints.forgetFrom(step);

    // In a wait, it comes strictly before whatever would have ended the wait.
    const latest = stop.reason === 'waiting' ? Math.ceil(stop.wakesAt) - 1 : machine.now;
    this.#lastTime = Math.max(machine.now, Math.min(Math.floor(time), latest));
    this.lastStep = step;
    machine.inputs.push({ step, time: this.#lastTime, event });
    this.#run({ step, horizon: 0 });
  }

  #run(goal: Required<Pick<Goal, 'horizon'>> & Goal): void {
    // Time that has already passed once is not waited for again.
    this.stop = this.machine.run({ ...goal, horizon: Math.max(goal.horizon, this.#lastTime) });
    this.lastStep = Math.max(this.lastStep, this.step);
    this.#lastTime = Math.max(this.#lastTime, this.machine.now);
  }

  #considerCheckpoint(elapsed: number): void {
    this.#checkpointDebt -= elapsed;
    const gap = this.step - this.checkpoints.stepBefore(this.step);
    if (this.#checkpointDebt > 0 || gap < this.lastStep / (MAX_CHECKPOINTS / 4)) return;
    const began = performance.now();
    this.checkpoints.take();
    this.#checkpointDebt = RUN_PER_CHECKPOINT * (performance.now() - began);
  }
}

/** Does the work without a break. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
