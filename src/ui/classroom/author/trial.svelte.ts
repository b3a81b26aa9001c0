/** Proposes a draft's checks, and tries them on its solution and its starter. */
import { SvelteMap } from 'svelte/reactivity';
import type { Check, CheckResult, Exercise } from '../../../classroom';
import type { Proposal } from '../../../classroom/grading';
import type { Settings } from '../../../project';
import { messageOf } from '../../message-of';
import { Checker, checkFiles } from '../checks/checker';
import type { Draft } from './draft.svelte';

export interface Verdicts {
  solution: CheckResult;
  starter: CheckResult;
}

/** An edited check has not been tried. Hiding it, or giving it points, changes nothing. */
const keyOf = (check: Check): string =>
  JSON.stringify({ ...check, hidden: undefined, points: undefined });

export class Trial {
  running = $state.raw<AbortController | null>(null);
  remark = $state.raw<{ tone: 'warning' | 'error'; text: string } | null>(null);
  readonly #draft: Draft;
  readonly #verdicts = new SvelteMap<string, Verdicts>();

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  verdictsOn(check: Check): Verdicts | undefined {
    return this.#verdicts.get(keyOf(check));
  }

  /** Makes a change, if one is given, and then tries the checks that are in use. */
  async run(change?: (stop: AbortSignal) => unknown): Promise<void> {
    this.cancel();
    const stop = (this.running = new AbortController());
    this.remark = null;
    try {
      await change?.(stop.signal);
      await this.#tryOut(stop);
    } catch (error) {
      if (this.running === stop) this.remark = { tone: 'error', text: messageOf(error) };
    }
    if (this.running === stop) this.cancel();
  }

  cancel(): void {
    this.running?.abort();
    this.running = null;
  }

  propose(exercise: Exercise): Promise<void> {
    return this.run(async (stop) => {
      const { checks, optional, answer } = await this.#proposal(exercise, stop);
      this.#draft.addChecks(checks, optional);
      if (answer !== null) this.#draft.setRightAnswer(answer);
    });
  }

  /** Only what this input changes is worth another check, and that is hidden from students. */
  proposeFor(exercise: Exercise, settings: Partial<Settings>, label: string): Promise<void> {
    return this.run(async (stop) => {
      const other = { ...exercise, settings: { ...exercise.settings, ...settings } };
      const { checks, optional } = await this.#proposal(exercise, stop);
      const usual = [...checks, ...optional].map(keyOf);
      const proposal = await this.#proposal(other, stop);
      const isChosen = ({ name }: Check): boolean =>
        this.#draft.usedChecks.some((c) => c.name === name);
      const added = [...proposal.checks, ...proposal.optional.filter(isChosen)]
        .filter((check) => !usual.includes(keyOf(check)) && this.#draft.isUsed(check))
        .map((check) => ({
          ...check,
          name: `${check.name}, given ${label}`,
          hidden: true,
          settings,
        }));
      this.#draft.addChecks(added);
      if (added.length === 0)
        this.remark = { tone: 'warning', text: 'That input changes nothing that is checked.' };
    });
  }

  async #proposal(exercise: Exercise, stop: AbortSignal): Promise<Proposal> {
    const checker = new Checker(exercise);
    stop.addEventListener('abort', () => checker.stop());
    const proposal = await checker.propose().finally(() => checker.stop());
    this.remark = proposal.warning ? { tone: 'warning', text: proposal.warning } : null;
    return proposal;
  }

  async #tryOut(stop: AbortController): Promise<void> {
    const { value: exercise } = this.#draft.exercise;
    if (!exercise) return;
    const checks = this.#draft.usedChecks;
    this.#verdicts.clear();
    const solution = await checkFiles(exercise, exercise.solution ?? exercise.starter, stop);
    const starter = await checkFiles(exercise, exercise.starter, stop);
    if (!solution || !starter) return;
    for (const [index, check] of checks.entries()) {
      const verdicts = { solution: solution.checks[index]!, starter: starter.checks[index]! };
      this.#verdicts.set(keyOf(check), verdicts);
    }
  }
}
