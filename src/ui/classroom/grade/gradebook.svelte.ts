/** The class that is being graded. It outlives its dialog, and is stored whenever grading stops. */
import { SvelteMap } from 'svelte/reactivity';
import { gradeClass, packClass, unpackClass } from '../../../classroom';
import type { Candidate, Exercise, Row } from '../../../classroom';
import type { SourceFile } from '../../../project';
import { store } from '../../projects/storage';
import { messageOf } from '../../workers/supervised';
import { Checker } from '../checks/checker';

/** How a drop divides into submissions depends on the exercise, which may be chosen later. */
export type Batch = (exercise: Exercise) => Candidate[];

/** They share one compiler, so more would only wait. The second goes on past an endless run. */
const WORKERS = 2;
const KEY = 'graded-class';

class Gradebook {
  exercise = $state.raw<Exercise | null>(null);
  batches = $state.raw<Batch[]>([]);
  /** Another exercise, until the teacher says whether the class at hand was meant for it. */
  offered = $state.raw<{ exercise: Exercise; batches: Batch[] } | null>(null);
  error = $state('');
  storage = $state<'behind' | 'stored' | 'refused'>('stored');
  /** The cell that was opened last, to come back to. A null check is the student's name. */
  visited = $state.raw<{ row: Row; check: number | null } | null>(null);
  #running = $state.raw<AbortController | null>(null);
  #candidates = $state.raw<readonly Candidate[]>([]);
  readonly #rows = new SvelteMap<Candidate, Row>();
  #saves = 0;

  /** In the order in which they were given. */
  readonly rows = $derived(this.#candidates.flatMap((each) => this.#rows.get(each) ?? []));
  /** Wait for it before any change, which the stored class would otherwise replace. */
  readonly restored = this.#restore();

  get total(): number {
    return this.#candidates.length;
  }

  get isRunning(): boolean {
    return this.#running !== null;
  }

  filesOf(row: Row): SourceFile[] {
    return this.#candidates.find((each) => this.#rows.get(each) === row)?.read().files ?? [];
  }

  /** A mended copy of the same exercise grades the class again. Another one is only offered. */
  choose(exercise: Exercise, ...batches: Batch[]): void {
    if (this.total > 0 && exercise.id !== this.exercise?.id) this.offered = { exercise, batches };
    else this.#start(exercise, [...this.batches, ...batches]);
  }

  acceptOffer(isSameClass: boolean): void {
    if (!this.offered) return;
    const { exercise, batches } = this.offered;
    this.#start(exercise, isSameClass ? [...this.batches, ...batches] : batches);
  }

  add(batch: Batch): void {
    if (this.offered) {
      this.offered = { ...this.offered, batches: [...this.offered.batches, batch] };
      return;
    }
    if (this.exercise) this.#candidates = [...this.#candidates, ...batch(this.exercise)];
    this.batches = [...this.batches, batch];
    void this.resume();
  }

  async resume(): Promise<void> {
    const { exercise } = this;
    if (!exercise || this.#running) return;
    const stop = (this.#running = new AbortController());
    this.error = '';
    const giveUp = (error: unknown): void => {
      this.error = messageOf(error);
      stop.abort();
    };
    // More may be added while these are graded.
    while (!stop.signal.aborted && this.rows.length < this.total) {
      const candidates = this.#candidates;
      await gradeClass(exercise, candidates, {
        workers: WORKERS,
        startGrader: () => new Checker(exercise, giveUp),
        isGraded: (candidate) => this.#rows.has(candidate),
        onRow: (row, index) => this.#rows.set(candidates[index]!, row),
        signal: stop.signal,
      }).catch(giveUp);
    }
    if (this.#running === stop) this.stop();
  }

  /** The rows so far stand. */
  stop(): void {
    this.#running?.abort();
    this.#running = null;
    void this.#save();
  }

  clear(): void {
    this.batches = [];
    this.#candidates = [];
    this.#rows.clear();
    this.offered = this.visited = null;
    this.error = '';
    this.stop();
  }

  #start(exercise: Exercise, batches: Batch[]): void {
    this.clear();
    this.exercise = exercise;
    for (const batch of batches) this.add(batch);
  }

  async #save(): Promise<void> {
    const { exercise, total } = this;
    const save = ++this.#saves;
    this.storage = 'behind';
    const graded = exercise && { exercise, candidates: this.#candidates, rows: this.#rows };
    const outcome = await store.setValue(KEY, graded && total ? packClass(graded) : undefined).then(
      () => 'stored' as const,
      () => 'refused' as const,
    );
    if (save === this.#saves) this.storage = outcome;
  }

  async #restore(): Promise<void> {
    try {
      const { exercise, candidates, rows } = unpackClass(await store.getValue(KEY));
      this.exercise = exercise;
      this.#candidates = candidates;
      this.batches = [() => [...candidates]];
      for (const [candidate, row] of rows) this.#rows.set(candidate, row);
    } catch {
      // None was stored, or storage is blocked, which the first save will say.
    }
  }
}

export const gradebook = new Gradebook();

addEventListener('beforeunload', (event) => {
  const { total, isRunning, storage } = gradebook;
  if (total > 0 && (isRunning || storage !== 'stored')) event.preventDefault();
});
