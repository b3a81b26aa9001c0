/** The class that is being graded. It outlives its dialog, and is stored as it changes. */
import { SvelteSet } from 'svelte/reactivity';
import { gradeClass, type Candidate, type Exercise } from '../../../classroom';
import { candidateOf, classEntries, markClass, mergeClasses } from '../../../classroom/gradebook';
import { readRoster, type Adjustment } from '../../../classroom/gradebook';
import type { ClassEntry, SavedClass } from '../../../classroom/gradebook';
import { durability } from '../../projects/durability.svelte';
import { notices } from '../../state/notices.svelte';
import { messageOf } from '../../message-of';
import { Checker } from '../checks/checker';
import { orProblem } from '../or-problem';
import { newClassKey, otherTabs, shelve, shelvedClasses, unshelve } from './class-shelf';
import type { ShelvedClass } from './class-shelf';

/** How a drop divides into submissions depends on the exercise, which may be chosen later. */
export type Batch = (exercise: Exercise) => Candidate[];

interface Choice {
  exercise: Exercise;
  /** What was guessed in reading it. */
  notes?: string[];
  batches?: Batch[];
}

/** They share one compiler, so more would only wait. The second goes on past an endless run. */
const WORKERS = 2;
const ROWS_BETWEEN_SAVES = 20;
/** A save writes the whole class, which is too much for every key. */
const TYPING_PAUSE_MS = 500;

class Gradebook {
  shelf = $state.raw<ShelvedClass[]>([]);
  batches = $state.raw<Batch[]>([]);
  /** Another exercise, until the teacher says whether the open class was meant for it. */
  offered = $state.raw<Choice | null>(null);
  error = $state('');
  storage = $state<'behind' | 'stored' | 'refused'>('stored');
  /** The cell that was opened last, to come back to. A null check is the student's name. */
  visited = $state.raw<{ id: string; check: number | null } | null>(null);
  key = $state<string | null>(null);
  #class = $state.raw<SavedClass | null>(null);
  #running = $state.raw<AbortController | null>(null);
  /** The ids of those that are to be graded again, although a stored copy has their rows. */
  readonly #outdated = new SvelteSet<string>();
  /** The teacher has asked for a new class, so a stored one of the same exercise is not joined. */
  #wantsNew = false;
  #saves = 0;
  #saveTimer: ReturnType<typeof setTimeout> | undefined;

  readonly exercise = $derived(this.#class?.exercise ?? null);
  readonly total = $derived(this.#class?.submissions.length ?? 0);
  /** In the order in which they were given. */
  readonly graded = $derived(
    this.#class?.submissions.filter(({ id, row }) => row && !this.#outdated.has(id)) ?? [],
  );
  readonly rosterName = $derived(this.#class?.roster?.name ?? '');
  readonly #rosterText = $derived(this.#class?.roster?.text);
  readonly roster = $derived(
    this.#rosterText ? orProblem(() => readRoster(this.#rosterText!)).value : null,
  );
  /** It has a mark for each of `graded`. */
  readonly marked = $derived(
    this.#class &&
      markClass(
        this.#class.exercise,
        this.graded.map(({ row }) => row!),
        {
          notes: this.#class.chosen.notes,
          adjustments: this.graded.map(({ adjustment }) => adjustment),
          roster: this.roster,
        },
      ),
  );
  /** Wait for it before any change, which the stored class would otherwise replace. */
  readonly restored = this.#readShelf().then(() => this.open(this.shelf[0]));

  constructor() {
    otherTabs.onmessage = ({ data }: MessageEvent<string>) => this.follow(data);
  }

  get isRunning(): boolean {
    return this.#running !== null;
  }

  open(shelved?: ShelvedClass): void {
    if (!shelved?.value) return;
    this.#close();
    const { submissions } = shelved.value;
    [this.key, this.#class] = [shelved.key, shelved.value];
    this.batches = [() => submissions.map(candidateOf)];
    this.#wantsNew = false;
  }

  /** The open class stays stored. */
  startNew(): void {
    this.#close();
    this.#wantsNew = true;
  }

  /** A copy of the same exercise grades the class again. Another one is only offered. */
  choose(choice: Choice): void {
    const isSame = choice.exercise.id === this.exercise?.id;
    if (!isSame && this.total > 0) this.offered = choice;
    else if (!isSame) this.#start(choice, this.batches);
    else {
      this.#running?.abort();
      this.#running = this.offered = null;
      for (const { id } of this.#class!.submissions) this.#outdated.add(id);
      this.#takeExercise(choice, choice.batches ?? []);
    }
  }

  acceptOffer(isSameWork: boolean): void {
    this.#wantsNew = true;
    if (this.offered) this.#start(this.offered, isSameWork ? this.batches : []);
  }

  add(batch: Batch): void {
    if (this.offered) {
      this.offered = { ...this.offered, batches: [...(this.offered.batches ?? []), batch] };
      return;
    }
    this.batches = [...this.batches, batch];
    if (!this.#class) return;
    const submissions = classEntries(batch(this.#class.exercise));
    this.#class = mergeClasses(this.#class, { ...this.#class, submissions });
    void this.#save();
    void this.resume();
  }

  /** Throws a UserError if the text is not a roster. Null takes the roster away. */
  setRoster(name: string, text: string | null): void {
    if (text !== null) readRoster(text);
    if (this.#class) this.#class = { ...this.#class, roster: { at: Date.now(), name, text } };
    void this.#save();
  }

  adjust({ id, adjustment: old }: ClassEntry, changes: Partial<Adjustment>): void {
    const adjustment = { points: null, comment: '', ...old, ...changes, at: Date.now() };
    this.#changeEntry(id, { adjustment });
    this.storage = 'behind';
    this.#saves++;
    this.#saveTimer ??= setTimeout(() => this.#save(), TYPING_PAUSE_MS);
  }

  async resume(): Promise<void> {
    if (this.#running) return;
    const stop = (this.#running = new AbortController());
    this.error = '';
    const giveUp = (error: unknown): void => {
      this.error = messageOf(error);
      stop.abort();
    };
    // More may be added while these are graded, here or in another tab.
    while (!stop.signal.aborted && this.#class && this.graded.length < this.total) {
      const { exercise, submissions } = this.#class;
      const waiting = submissions.filter((entry) => !this.graded.includes(entry));
      await gradeClass(exercise, submissions.map(candidateOf), {
        workers: WORKERS,
        startGrader: () => new Checker(exercise, giveUp),
        isGraded: (index) => !waiting.includes(submissions[index]!),
        onRow: (row, index) => {
          if (exercise !== this.exercise) return;
          this.#changeEntry(submissions[index]!.id, { row });
          this.#outdated.delete(submissions[index]!.id);
          if (this.graded.length % ROWS_BETWEEN_SAVES === 0) void this.#save();
        },
        signal: stop.signal,
      }).catch(giveUp);
    }
    if (this.#running === stop) this.stop();
  }

  /** The rows so far are kept. */
  stop(): void {
    this.#running?.abort();
    this.#running = null;
    void this.#save();
  }

  /** Deletes a class from the browser. */
  async remove(key: string): Promise<void> {
    const removed = key === this.key ? this.#class : null;
    if (removed) {
      this.#class = null;
      this.startNew();
    }
    await unshelve(key).catch((error) => (this.error = messageOf(error)));
    await this.#readShelf();
    if (!removed) return;
    const undo = (): void => {
      this.open({ key, value: removed, problem: null });
      void this.#save();
    };
    const text = `The class of “${removed.exercise.title}” was deleted.`;
    notices.info(text, { label: 'Undo', run: undo });
  }

  /** Takes in what has been stored under `key` from elsewhere. */
  async follow(key: string): Promise<void> {
    await this.#readShelf();
    const shelved = this.shelf.find((each) => each.key === key);
    if (key !== this.key || !this.#class) return;
    if (shelved?.value) this.#merge(mergeClasses(shelved.value, this.#class));
    else if (!shelved && !this.isRunning) this.#close();
  }

  /** Grading goes by the exercise's identity, so an equal copy must not take its place. */
  #merge(merged: SavedClass): void {
    const isSame = JSON.stringify(merged.exercise) === JSON.stringify(this.exercise);
    this.#class = isSame ? { ...merged, exercise: this.exercise! } : merged;
  }

  #changeEntry(id: string, changes: Partial<ClassEntry>): void {
    if (!this.#class) return;
    const submissions = this.#class.submissions.map((e) =>
      e.id === id ? { ...e, ...changes } : e,
    );
    this.#class = { ...this.#class, submissions };
  }

  #close(): void {
    if (this.#running || this.#saveTimer) this.stop();
    this.key = this.#class = this.offered = this.visited = null;
    this.batches = [];
    this.#outdated.clear();
    this.error = '';
  }

  #start(choice: Choice, batches: Batch[]): void {
    const { exercise } = choice;
    const roster = this.#class?.roster;
    const stored = this.shelf.find(({ value }) => value?.exercise.id === exercise.id);
    this.#close();
    if (stored && !this.#wantsNew) this.open(stored);
    else {
      this.key = newClassKey(exercise.id, this.shelf);
      this.#class = { exercise, chosen: { at: 0, notes: [] }, roster, submissions: [] };
    }
    this.#takeExercise(choice, [...batches, ...(choice.batches ?? [])]);
  }

  #takeExercise({ exercise, notes = [] }: Choice, batches: Batch[]): void {
    const old = this.#class!;
    const chosen = { at: Math.max(Date.now(), old.chosen.at + 1), notes };
    this.#class = mergeClasses(old, { exercise, chosen, submissions: [] });
    for (const batch of batches) this.add(batch);
    void this.resume();
  }

  async #save(): Promise<void> {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    const [key, own] = [this.key, this.#class];
    if (!key || !own || own.submissions.length === 0) return;
    const save = ++this.#saves;
    this.storage = 'behind';
    void durability.request();
    const merged = await shelve(key, own).catch(() => null);
    if (merged && key === this.key && this.#class) this.#merge(mergeClasses(this.#class, merged));
    if (save !== this.#saves) return;
    this.storage = merged ? 'stored' : 'refused';
    await this.#readShelf();
  }

  async #readShelf(): Promise<void> {
    // If storage is blocked, the first save will say so.
    this.shelf = await shelvedClasses().catch(() => []);
  }
}

export const gradebook = new Gradebook();

addEventListener('beforeunload', (event) => {
  const { total, isRunning, storage } = gradebook;
  if (total > 0 && (isRunning || storage !== 'stored')) event.preventDefault();
});
