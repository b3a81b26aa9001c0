/**
 * An IndexedDB write that is running when the page unloads may never finish. So each edit is first
 * written here, synchronously, and whatever is still here at the next start is saved then.
 */

import { toWritten } from '../format';
import type { Project } from '../project';
import type { ProjectStore, SaveResult } from './project-store';
import { UnsavedEditSchema, readOrNull } from './records';
import type { UnsavedEdit, Revision, Stamp } from './records';

/** The part of Web Storage that the journal needs. */
export interface StorageLike {
  readonly length: number;
  key(index: number): string | null;
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

export interface Recovered extends SaveResult {
  /** The id that the editor knew the project by. It differs from `id` after a fork. */
  editedId: string;
}

const PREFIX = 'ucontext-playground/draft/';

/** Only `recover` throws: failing to journal must not get in the way of typing. */
export class DraftJournal {
  readonly #storage: StorageLike | null;

  /** Null where the browser denies access to its storage. */
  constructor(storage: StorageLike | null) {
    this.#storage = storage;
  }

  /** False if the storage is full or blocked. Each writer has a key, so tabs never collide. */
  write(project: Project, base: Revision | null, stamp: Stamp): boolean {
    const draft: UnsavedEdit = {
      format: toWritten(project).format,
      base: base && { id: base.id, revision: base.revision },
      stamp,
      writtenAt: Date.now(),
      project,
    };
    return this.#withStorage(false, (storage) => {
      storage.setItem(PREFIX + stamp.writer, JSON.stringify(draft));
      return true;
    });
  }

  /** Forgets a writer's draft once it is saved, unless a later edit has taken its place. */
  settle({ writer, sequence }: Stamp): void {
    const draft = this.#read(PREFIX + writer);
    if (!draft || draft.stamp.sequence > sequence) return;
    this.#withStorage(undefined, (storage) => storage.removeItem(PREFIX + writer));
  }

  /**
   * Forgets a draft that was reopened, if the new editor's draft holds the same work. Otherwise each
   * reload without a working store would leave one more copy, until the journal too was full.
   */
  handOver({ stamp, base, project }: UnsavedEdit): void {
    const work = JSON.stringify([base, project]);
    const isHeir = (other: UnsavedEdit): boolean =>
      other.stamp.writer !== stamp.writer && JSON.stringify([other.base, other.project]) === work;
    if (this.drafts().some(isHeir)) this.settle(stamp);
  }

  /** Unsaved work, oldest first. It can be read even when IndexedDB cannot. */
  drafts(): UnsavedEdit[] {
    const keys = this.#withStorage([], (storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? ''),
    );
    return keys
      .flatMap((key) => (key.startsWith(PREFIX) && this.#read(key)) || [])
      .sort((a, b) => a.writtenAt - b.writtenAt);
  }

  /** Call at the start, before loading a project. After a StorageError the drafts are still here. */
  async recover(store: ProjectStore): Promise<Recovered[]> {
    const recovered: Recovered[] = [];
    for (const { project, base, stamp } of this.drafts()) {
      const saved = await store.save(project, base, { stamp, keepPrevious: true });
      this.settle(stamp);
      recovered.push({ ...saved, editedId: base?.id ?? stamp.writer });
    }
    return recovered;
  }

  #read(key: string): UnsavedEdit | null {
    return this.#withStorage(null, (storage) =>
      readOrNull(UnsavedEditSchema, JSON.parse(storage.getItem(key) ?? 'null')),
    );
  }

  #withStorage<T>(fallback: T, action: (storage: StorageLike) => T): T {
    try {
      return this.#storage ? action(this.#storage) : fallback;
    } catch {
      return fallback;
    }
  }
}
