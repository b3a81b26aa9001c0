/** Whether the open project is saved. The storage code itself loads after the first example. */
import type { Project, Revision } from '../../project';
import { workspace } from '../state/workspace.svelte';
import { attempt } from '../report-errors';

type Keeper = typeof import('./storage');

const STATE_WORDS = {
  untouched: 'Saves as you edit',
  saving: 'Saving…',
  saved: 'Saved',
  failed: 'Not saved',
};

/** One opening of a project, from then until another is opened. */
export class Session {
  state = $state<keyof typeof STATE_WORDS>('untouched');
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
    return STATE_WORDS[this.state];
  }

  get isOpen(): boolean {
    return this.#generation === workspace.generation;
  }
}

class Saving {
  #latest = $state.raw<Session | null>(null);
  #keeper: Keeper | null = null;

  /** Null when the project is not ours to save, as in a lesson or an embedded page. */
  get session(): Session | null {
    return this.#latest?.isOpen ? this.#latest : null;
  }

  /** Returns the `onEdit` for the project that is about to be opened. */
  begin(base: Revision | null): (project: Project) => void {
    const session = (this.#latest = new Session(base));
    return (project) => {
      // At once if possible: the page may be gone by the next tick.
      if (this.#keeper) return this.#keeper.keep(session, project);
      void attempt(async () => (await this.load()).keep(session, project));
    };
  }

  async load(): Promise<Keeper> {
    return (this.#keeper ??= await import('./storage'));
  }
}

export const saving = new Saving();
