/** The user's statement that ran before the present step, for the narration to compare with. */
import { REGISTER } from '../abi';
import { isUserSite, serialOf, type ContextId, type Machine } from '../machine';

export interface Footprint {
  /** The step at which the statement was about to run. */
  step: number;
  context: ContextId;
  /** Of its call. A call that is made later has a higher one. */
  serial: number;
}

export function footprintOf({ memory, contexts, steps }: Machine): Footprint {
  const frame = memory.get(REGISTER.FRAME);
  return { step: steps, context: contexts.running.id, serial: frame && serialOf(memory, frame) };
}

/** It knows only steps that it was shown one after another, so a jump makes it forget. */
export class Trail {
  #first = NaN;
  #last = NaN;
  #atLast: Footprint | null = null;
  #beforeLast: Footprint | null = null;

  note(machine: Machine): void {
    const step = machine.steps;
    if (!this.#reaches(step)) this.#first = step;
    this.#beforeLast = this.before(step);
    this.#atLast = isUserSite(machine.engine.site) ? footprintOf(machine) : null;
    this.#last = step;
  }

  /** Null if no statement of the user's is known to have run before the step. */
  before(step: number): Footprint | null {
    if (!this.#reaches(step)) return null;
    return (step > this.#last && this.#atLast) || this.#beforeLast;
  }

  /** How many steps in a row ran in a library just before this one, as far as is known. */
  libraryStepsBefore(step: number): number {
    if (!this.#reaches(step)) return 0;
    return step - ((this.before(step)?.step ?? this.#first - 1) + 1);
  }

  #reaches(step: number): boolean {
    return step === this.#last || step === this.#last + 1;
  }
}
