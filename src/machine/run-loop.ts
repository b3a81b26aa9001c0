/**
 * Runs the threads up to a goal. Compiled code counts fuel down by itself and asks here only when
 * it runs out, so fuel is granted up to the next step at which something is due.
 *
 * Asking more often than that must change nothing: it is what makes a paused, stepped or replayed
 * run the same as a straight one.
 */
import { REGISTER, type HostCalls } from '../abi';
import { isTrap, reportTrap } from './checks';
import {
  closeUpdate,
  enterContext,
  followLink,
  followReturnAddress,
  openUpdate,
  runAssembly,
} from './contexts';
import {
  ABANDONED,
  HALTED,
  assert,
  type Continuation,
  type Ending,
  type Engine,
  type Nanoseconds,
  type WasmValue,
} from './engine';
import { waitForEvent, type Waiting } from './idle';
import type { Inputs } from './inputs';
import {
  checkStarvation,
  chooseThread,
  deliverSignal,
  divertToHandler,
  fireTimers,
  isInterruptDue,
  nextTimerWhileBusy,
  shouldPreempt,
  watchForBusyWait,
  type Kernel,
} from './kernel';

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

const MAX_FUEL = 2 ** 30;

export class RunLoop {
  readonly #engine: Engine;
  readonly #kernel: Kernel;
  readonly #inputs: Inputs;
  #goal: Goal = { step: 0 };
  #isRunning = false;

  constructor(kernel: Kernel, inputs: Inputs) {
    this.#engine = kernel.engine;
    this.#kernel = kernel;
    this.#inputs = inputs;
  }

  run(goal: Goal): Stop {
    const engine = this.#engine;
    const { thread, contexts, state } = this.#kernel;
    assert(!this.#isRunning, 'a run is not started from inside a run');
    assert(
      thread.id === state.runningThread && thread === contexts.thread,
      'the rooms agree on the running thread',
    );
    assert(
      contexts.running === contexts.find(thread.context),
      'the running context is that of the running thread',
    );

    this.#goal = goal;
    this.#isRunning = true;
    engine.requestCheck();
    try {
      while (this.#isRunning && !engine.state.ending) {
        const waiting = this.#proceed();
        if (waiting) return { reason: 'waiting', ...waiting };
      }
    } finally {
      this.#isRunning = false;
      engine.requestCheck(); // Fuel left over depends on the goal, and must not show in the moment.
    }
    const { ending } = engine.state;
    return ending ? { reason: 'ended', ending } : { reason: 'paused' };
  }

  stepCalls(): HostCalls<'steps'> {
    const [engine, kernel] = [this.#engine, this.#kernel];
    const keep = (here: Continuation): void => kernel.contexts.continueAt(here);
    const pause = (here: Continuation): void => {
      keep(here);
      this.#isRunning = false;
    };
    const gap = (): void => {
      engine.memory.set(REGISTER.GAP, 0);
      if (kernel.state.preemptionDeferred < 0) return; // Rewinding passes through here.
      kernel.state.preemptionDeferred = -1;
      engine.instance.suspend('gap', keep);
    };
    return {
      step: () => {
        const verdict = this.#beforeStep();
        if (verdict !== 'go') engine.instance.suspend('step', verdict === 'pause' ? pause : keep);
      },
      gap,
      update_gap(address, size, stored) {
        if (kernel.state.preemptionDeferred < 0) closeUpdate(kernel.contexts, stored);
        else openUpdate(kernel.contexts, address, size);
        gap();
      },
    };
  }

  /** The fuel has run out. If the answer is `go`, the step is counted and more fuel is granted. */
  #beforeStep(): 'go' | 'preempt' | 'pause' {
    const engine = this.#engine;
    const kernel = this.#kernel;
    const goal = this.#goal;
    engine.memory.set(REGISTER.FUEL, 0);
    const { steps } = engine;
    if (steps >= engine.dueStep) {
      fireTimers(kernel);
      this.#inputs.advance();
      if (steps >= kernel.contexts.state.starvesAt) checkStarvation(kernel);
      if (shouldPreempt(kernel)) return 'preempt';
      if (steps >= kernel.state.busyWait.nextLook)
        watchForBusyWait(kernel, this.#inputs.nextKnownEvent);
      // Last, so that an input has the same effect whether or not the run paused here for it.
      this.#inputs.takeDue();
      engine.dueStep = this.#nextDueStep();
    }
    if (steps >= goal.step || goal.stopsHere?.()) return 'pause';

    const fuel = goal.stopsHere
      ? 0
      : Math.min(engine.dueStep, goal.step, steps + MAX_FUEL) - steps - 1;
    engine.state.stepsGranted += fuel + 1;
    engine.memory.set(REGISTER.FUEL, fuel);
    return 'go';
  }

  /** What compiled C does before each statement. */
  readonly #stepInAssembly = (): boolean => {
    const { memory } = this.#engine;
    const fuel = memory.get(REGISTER.FUEL) - 1;
    memory.set(REGISTER.FUEL, fuel);
    const verdict = fuel < 0 ? this.#beforeStep() : 'go';
    if (verdict === 'pause') this.#isRunning = false;
    return verdict === 'go';
  };

  #nextDueStep(): number {
    const { state, contexts } = this.#kernel;
    const { steps, stepNs } = this.#engine;
    if (state.preemptionDeferred >= 0) return steps + 1;
    const time = Math.min(nextTimerWhileBusy(this.#kernel), this.#inputs.nextEvent);
    const stepAt = (moment: number): number =>
      Math.ceil((moment - this.#engine.state.idleTime) / stepNs);
    const input = this.#inputs.next;
    const byInput = input ? Math.max(input.step, stepAt(input.time)) : Infinity;
    return Math.max(
      steps + 1,
      Math.min(
        stepAt(time),
        byInput,
        state.sliceEnd,
        contexts.state.starvesAt,
        state.busyWait.nextLook,
      ),
    );
  }

  /** Runs a thread until it leaves the engine or, if none can run, waits for the next event. */
  #proceed(): Waiting | null {
    const kernel = this.#kernel;
    try {
      if (!chooseThread(kernel))
        return waitForEvent(kernel, this.#inputs, this.#goal.horizon ?? Infinity);
      this.#runThread();
    } catch (error) {
      if (error === ABANDONED) return null;
      this.#recover(error);
      divertToHandler(kernel);
    }
    return null;
  }

  #runThread(): void {
    const kernel = this.#kernel;
    const { thread, engine } = kernel;
    assert(!thread.hasEnded, 'a thread that has ended is not run');
    if (thread.wait) engine.noteWaiting(thread.context, false);
    if (isInterruptDue(kernel, thread) && !kernel.isPreemptionDeferred)
      return deliverSignal(kernel);
    thread.wait = null;
    const { resume } = thread.continuation;
    // The machine is asked again for the step at which the thread stopped.
    if (resume === 'step') engine.requestCheck();
    else if (resume === 'gap') {
      kernel.state.preemptionDeferred = -1;
      engine.memory.set(REGISTER.GAP, 1);
    }
    if (thread.continuation.assembly) return runAssembly(kernel.contexts, this.#stepInAssembly);
    const { quick } = kernel.contexts;
    const isQuick = quick.canRun && !this.#goal.stopsHere;
    const result = isQuick ? quick.run() : engine.instance.run(thread.continuation);
    if (result !== null) this.#afterReturn(result ?? 0);
  }

  #afterReturn(value: WasmValue): void {
    const { contexts } = this.#kernel;
    const { onReturn } = this.#engine.instance.root;
    if (onReturn.kind === 'caller') contexts.continueAt({ ...onReturn.caller, value });
    else if (onReturn.kind === 'link') followLink(contexts, onReturn.address);
    else if (onReturn.kind === 'signal-return')
      enterContext(contexts, onReturn.address, 'signal-return', null);
    else
      followReturnAddress(
        contexts,
        onReturn.kind === 'return-address' ? onReturn.address : 0,
        value,
      );
  }

  #recover(error: unknown): void {
    const { instance, memory } = this.#engine;
    const { thread, checks } = this.#kernel;
    instance.reset();
    memory.set(REGISTER.FUEL, Math.max(0, memory.get(REGISTER.FUEL)));
    if (!thread.wait && instance.root) thread.continuation = instance.here();
    if (error === HALTED) return;
    if (!isTrap(error)) throw error;
    try {
      reportTrap(checks, error);
    } catch (halt) {
      if (halt !== HALTED) throw halt;
    }
  }
}
