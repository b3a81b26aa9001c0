/** The browser's storage, and the saving of each edit to it. */
import type { Project, Recovered, SaveResult } from '../../project';
import { Autosaver } from '../../project/storage/autosaver';
import { DraftJournal } from '../../project/storage/draft-journal';
import { ProjectStore } from '../../project/storage/project-store';
import { dialogs } from '../state/dialogs.svelte';
import { notices, type Notice } from '../state/notices.svelte';
import { workspace } from '../state/workspace.svelte';
import { setTabState } from './address';
import { reportErrors } from '../report-errors';
import { durability } from './durability.svelte';
import { downloadZip } from './export';
import type { SaveSession } from './saving.svelte';

function webStorage(): Storage | null {
  try {
    return localStorage;
  } catch {
    return null;
  }
}

export const store = new ProjectStore();
export const journal = new DraftJournal(webStorage());
/** Edits that a closed page had no time to save. If this fails they stay in the journal. */
export const recovery: Promise<Recovered[]> = journal.recover(store).catch(() => []);

class SessionSaver {
  readonly autosaver: Autosaver;
  readonly #session: SaveSession;
  #latest: Project | null = null;
  #warning: Notice | null = null;
  #addressed: string | null = null;

  constructor(session: SaveSession) {
    this.#session = session;
    this.autosaver = new Autosaver({
      store,
      journal,
      base: session.base,
      onSaved: (saved) => this.#onSaved(saved),
      onError: (error) => this.#onError(error),
    });
  }

  change(project: Project): void {
    this.#latest = project;
    this.autosaver.change(project);
    if (this.#session.state !== 'failed') this.#session.state = 'saving';
    this.#followId();
  }

  /** Only when it changes: browsers limit how often the address may be replaced. */
  #followId(): void {
    const projectId = (this.#session.id = this.autosaver.id);
    if (this.#session.isOpen && projectId !== this.#addressed) setTabState({ projectId });
    this.#addressed = projectId;
  }

  #onSaved({ forked, project: { name } }: SaveResult): void {
    this.#session.state = this.autosaver.unsaved ? 'saving' : 'saved';
    void durability.request();
    if (this.#warning) notices.dismiss(this.#warning);
    this.#followId();
    if (!forked) return;
    if (this.#session.isOpen) workspace.project = { ...workspace.project, name };
    notifyOfCopy(name);
  }

  /** Said once, not at every key. The offer still holds after another project is opened. */
  #onError(error: Error): void {
    if (this.#session.state === 'failed') return;
    this.#session.state = 'failed';
    const run = (): void => void reportErrors(() => this.#latest && downloadZip(this.#latest));
    this.#warning = { kind: 'error', text: error.message, action: { label: 'Download', run } };
    notices.add(this.#warning);
  }
}

const savers = new Map<SaveSession, SessionSaver>();

export function saveEdit(session: SaveSession, project: Project): void {
  for (const [other, { autosaver }] of savers) {
    if (!other.isOpen && !autosaver.unsaved && other !== session) savers.delete(other);
  }
  if (!savers.has(session)) savers.set(session, new SessionSaver(session));
  savers.get(session)!.change(project);
}

/** Call before reading the store, so that it holds every edit that can be saved. */
export async function flushEdits(): Promise<void> {
  await recovery;
  await Promise.all([...savers.values()].map(({ autosaver }) => autosaver.flush()));
}

export function notifyOfCopy(name: string): void {
  notices.info(
    `Another tab changed or deleted this project, so your work here is saved as “${name}”.`,
    { label: 'My projects', run: () => dialogs.open(import('./ProjectsDialog.svelte')) },
  );
}

document.addEventListener('visibilitychange', () => document.hidden && void flushEdits());
addEventListener('beforeunload', (event) => {
  // A project that is no longer open may be unsaved too.
  if ([...savers.keys()].some(({ state }) => state === 'failed')) event.preventDefault();
});
