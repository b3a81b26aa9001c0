/**
 * What happens between two statements. Compiled code counts fuel down by itself and asks here only
 * when it runs out, so fuel is granted up to the next step at which something is due.
 *
 * Asking more often than that must change nothing: it is what makes a paused, stepped or replayed
 * run the same as a straight one.
 */
import { REGISTER } from '../abi';
import { fireTimers, nextTimerWhileBusy } from './kernel/clock';
import type { HostCalls } from './engine/instance';
import { siteOf } from './engine/frames';
import { checkStarvation } from './kernel/fairness';
import { advanceIo, nextIoEvent } from './io';
import type { Machine } from './machine';
import { randomBelow } from './engine/random';
import { deliverable } from './kernel/signals';
import type { Continuation } from './state';

const MOST_FUEL = 2 ** 30;

export function stepCalls(machine: Machine): HostCalls {
  const keep = (here: Continuation): void => {
    machine.thread.continuation = here;
  };
  const pause = (here: Continuation): void => {
    keep(here);
    machine.isPaused = true;
  };
  return {
    suspend: {
      step() {
        const { memory, state, engine, goal } = machine;
        memory.set(REGISTER.FUEL, 0);
        const { steps } = machine;
        if (steps >= machine.dueStep) {
          fireTimers(machine);
          advanceIo(machine);
          if (steps >= state.starvesAt) checkStarvation(machine);
          if (shouldPreempt(machine)) return engine.suspend('step', keep);
          // Last, so that an input has the same effect whether or not the run paused here for it.
          machine.takeInputs();
          machine.dueStep = nextDueStep(machine);
        }
        if (steps >= goal.step || goal.stopsHere?.()) return engine.suspend('step', pause);

        const fuel = goal.stopsHere
          ? 0
          : Math.min(machine.dueStep, goal.step, steps + MOST_FUEL) - steps - 1;
        state.stepsGranted += fuel + 1;
        memory.set(REGISTER.FUEL, fuel);
        return 0;
      },
      gap() {
        machine.memory.set(REGISTER.GAP, 0);
        if (machine.state.preemptionPutOff < 0) return 0; // Rewinding passes through here.
        machine.state.preemptionPutOff = -1;
        return machine.engine.suspend('gap', keep);
      },
    },
  };
}

/** On hardware a preemption can fall inside `counter++`, so half of them wait for its gap. */
function shouldPreempt(machine: Machine): boolean {
  const { state, memory, steps } = machine;
  if (machine.isPreemptionPutOff) return false;
  const isDue = steps >= state.sliceEnd || deliverable(machine, machine.thread) !== 0;
  const putsOff =
    isDue &&
    state.preemptionPutOff < 0 &&
    machine.source.place(siteOf(memory, memory.get(REGISTER.FRAME)))?.site.hasGap === true &&
    randomBelow(state, 2) === 0;
  state.preemptionPutOff = putsOff ? steps : -1;
  memory.set(REGISTER.GAP, Number(putsOff));
  return isDue && !putsOff;
}

function nextDueStep(machine: Machine): number {
  const { state, settings, steps } = machine;
  if (state.preemptionPutOff >= 0) return steps + 1;
  const time = Math.min(nextTimerWhileBusy(machine), nextIoEvent(machine));
  const stepAt = (moment: number): number => Math.ceil((moment - state.idleTime) / settings.stepNs);
  const input = machine.inputs[state.inputsTaken];
  const byInput = input ? Math.max(input.step, stepAt(input.time)) : Infinity;
  return Math.max(steps + 1, Math.min(stepAt(time), byInput, state.sliceEnd, state.starvesAt));
}
