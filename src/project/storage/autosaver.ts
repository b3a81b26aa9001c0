import { UserError } from '../errors';
import type { Project } from '../project';
import type { DraftJournal } from './draft-journal';
import type { ProjectStore, SaveResult } from './project-store';
import { newId, type Revision, type Stamp } from './records';

export interface AutosaverOptions {
  store: ProjectStore;
  journal: DraftJournal;
  /** What was loaded. Null for a link or an example: the first edit then makes a new project. */
  base: Revision | null;
  /** When `saved.forked`, tell the user and take over `saved.project.name`. */
  onSaved?: (saved: SaveResult) => void;
  /** The edit is not lost: the next change or flush tries again. */
  onError?: (error: UserError) => void;
  delayMs?: number;
}

interface Edit {
  project: Project;
  stamp: Stamp;
}

/** Keeps one open project saved: every edit in the journal at once, and in the store soon after. */
export class Autosaver {
  readonly #options: AutosaverOptions;
  readonly #writer = newId();
  #base: Revision | null;
  #sequence = 0;
  #pending: Edit | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: AutosaverOptions) {
    this.#options = options;
    this.#base = options.base;
  }

  /** The id to open after a reload. It is known before the first save finishes. */
  get id(): string {
    return this.#base?.id ?? this.#writer;
  }

  get unsaved(): boolean {
    return this.#pending !== null;
  }

  change(project: Project): void {
    const stamp = { writer: this.#writer, sequence: ++this.#sequence };
    this.#pending = { project, stamp };
    const journalled = this.#options.journal.write(project, this.#base, stamp);
    // Not restarted by later edits, so that steady typing is saved too.
    const delay = journalled ? (this.#options.delayMs ?? 500) : 0;
    this.#timer ??= setTimeout(() => void this.flush(), delay);
  }

  /** Saves now. Resolves to whether every edit made so far is in the store. */
  flush(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const edit = this.#pending;
    const done = this.#queue.then(() => !edit || this.#save(edit));
    this.#queue = done.catch(() => undefined);
    return done;
  }

  async #save(edit: Edit): Promise<boolean> {
    const { store, journal, onSaved, onError } = this.#options;
    let saved: SaveResult;
    try {
      saved = await store.save(edit.project, this.#base, { stamp: edit.stamp });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      onError?.(error);
      return false;
    }
    this.#base = { id: saved.id, revision: saved.revision };
    if (this.#pending === edit) this.#pending = null;
    // An edit made meanwhile belongs to the copy, under the copy's name.
    if (this.#pending && saved.forked) {
      this.#pending.project = { ...this.#pending.project, name: saved.project.name };
    }
    if (this.#pending) journal.write(this.#pending.project, this.#base, this.#pending.stamp);
    journal.settle(edit.stamp);
    onSaved?.(saved);
    return true;
  }
}
