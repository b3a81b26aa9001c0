/** IndexedDB as transactions over string keys, failing in ways that a user can act on. */

import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { UserError } from '../errors';

const MESSAGES = {
  full:
    "The browser's storage is full, so your work is not being saved. " +
    'Download it, or delete projects that you no longer need.',
  blocked:
    'The browser blocks storage for this page, so your work is not being saved. ' +
    'Download it before you close the tab.',
};

export class StorageError extends UserError {
  override name = 'StorageError';
  readonly reason: keyof typeof MESSAGES;

  /** `cause` is what the browser threw. */
  constructor(cause: unknown) {
    const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
    const reason = isFull ? 'full' : 'blocked';
    super(MESSAGES[reason], { cause });
    this.reason = reason;
  }
}

function under(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(prefix, `${prefix}\uffff`);
}

/** The records inside one transaction. Awaiting anything else would end that transaction. */
export class Records {
  readonly #store: IDBObjectStore;

  constructor(store: IDBObjectStore) {
    this.#store = store;
  }

  get(key: string): Promise<unknown> {
    return promisifyRequest(this.#store.get(key));
  }

  /** The records whose keys begin with `prefix`, each with the rest of its key. */
  async entries(prefix: string): Promise<[string, unknown][]> {
    const keys = await promisifyRequest(this.#store.getAllKeys(under(prefix)));
    const values: unknown[] = await promisifyRequest(this.#store.getAll(under(prefix)));
    return keys.map((key, index) => [String(key).slice(prefix.length), values[index]]);
  }

  put(key: string, value: unknown): void {
    this.#store.put(value, key);
  }

  delete(key: string): void {
    this.#store.delete(key);
  }

  deleteUnder(prefix: string): void {
    this.#store.delete(under(prefix));
  }
}

async function runToEnd<T>(store: IDBObjectStore, work: (r: Records) => Promise<T>): Promise<T> {
  const { transaction } = store;
  // A full disk shows only when the transaction commits, after every request has succeeded.
  const committed = new Promise<boolean>((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
  });
  try {
    const result = await work(new Records(store));
    if (await committed) return result;
  } catch (error) {
    if (transaction.error) throw transaction.error;
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw error;
  }
  throw transaction.error;
}

export class Database {
  readonly #use: UseStore;

  constructor(name: string) {
    this.#use = createStore(name, 'records');
  }

  /** All of `work` is stored or none of it, and no other tab writes in between. */
  async transact<T>(mode: IDBTransactionMode, work: (records: Records) => Promise<T>): Promise<T> {
    try {
      return await this.#use(mode, (store) => runToEnd(store, work));
    } catch (error) {
      throw error instanceof UserError ? error : new StorageError(error);
    }
  }
}
