/** Whether the open project is saved. The storage code itself loads after the first example. */
import type { Project, Revision } from '../../project';
import { workspace } from '../state/workspace.svelte';
import { reportErrors } from '../report-errors';

type StorageModule = typeof import('./storage');

const STATE_LABELS = {
  untouched: 'Saves as you edit',
  saving: 'Saving…',
  saved: 'Saved',
  failed: 'Not saved',
};

/** One opening of a project, from then until another is opened. */
export class SaveSession {
  state = $state<keyof typeof STATE_LABELS>('untouched');
  /** Of the stored project. An example or a link has none until its first edit. */
  id = $state<string | null>(null);
  readonly base: Revision | null;
  readonly #generation = workspace.generation + 1;

  /** Make it just before the project is opened. */
  constructor(base: Revision | null) {
    this.base = base;
    this.id = base?.id ?? null;
    if (base) this.state = 'saved';
  }

  get status(): string {
    return STATE_LABELS[this.state];
  }

  get isOpen(): boolean {
    return this.#generation === workspace.generation;
  }
}

class Saving {
  #latest = $state.raw<SaveSession | null>(null);
  #storage: StorageModule | null = null;

  /** Null when the project is not ours to save, as in a lesson or an embedded page. */
  get session(): SaveSession | null {
    return this.#latest?.isOpen ? this.#latest : null;
  }

  /** Returns the `onEdit` for the project that is about to be opened. */
  begin(base: Revision | null): (project: Project) => void {
    const session = (this.#latest = new SaveSession(base));
    return (project) => {
      // At once if possible: the page may be gone by the next tick.
      if (this.#storage) return this.#storage.saveEdit(session, project);
      void reportErrors(async () => (await this.load()).saveEdit(session, project));
    };
  }

  async load(): Promise<StorageModule> {
    return (this.#storage ??= await import('./storage'));
  }
}

export const saving = new Saving();
