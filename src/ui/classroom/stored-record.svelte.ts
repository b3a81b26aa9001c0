/**
 * Small records in the browser's storage. Each is written at once, so that a reload in mid-word
 * loses nothing, and follows the other tabs, so that none writes over what it has not seen.
 */
import * as v from 'valibot';
import { StorageError } from '../../project';
import { tooNew } from '../../project/errors';
import { durability } from '../projects/durability.svelte';
import { notices } from '../state/notices.svelte';

export const RECORDS_PREFIX = 'ucontext-playground/classroom/';

const VersionedSchema = v.object({ format: v.number() });
const formatOf = (value: unknown): number => (v.is(VersionedSchema, value) ? value.format : 1);

export class StoredRecord<T extends object> {
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
  static readonly #open = new Map<string, StoredRecord<object>>();

  static {
    const { refreshAll } = StoredRecord;
    window.addEventListener(
      'storage',
      ({ key }: StorageEvent) => key?.startsWith(RECORDS_PREFIX) && refreshAll(),
    );
    // A page that the Back button revives has missed its events.
    window.addEventListener('pageshow', refreshAll);
  }

  /** Called after another tab has changed it. */
  onChangedElsewhere = (): void => {};
  #value: T;
  readonly #key: string | null;
  readonly #schema: v.GenericSchema<unknown, T>;
  /** As last read or written. */
  #text: string | null = null;
  #isUnsaved = false;
  /** The format in the storage, if a later release wrote it. That is never written over. */
  #newerFormat: number | null = null;

  /** With a null key it lasts only as long as the page. */
  constructor(key: string | null, schema: v.GenericSchema<unknown, T>, initial: T) {
    this.#key = key && RECORDS_PREFIX + key;
    this.#schema = schema;
    this.#value = $state.raw(initial);
    this.#refresh();
  }

  /** Reads every record again, after another tab or a restore has written to the storage. */
  static refreshAll(): void {
    for (const record of StoredRecord.#open.values())
      if (record.#refresh()) record.onChangedElsewhere();
  }

  /** The one record of this page for `key`. */
  static at<T extends object>(
    key: string,
    schema: v.GenericSchema<unknown, T>,
    initial: T,
  ): StoredRecord<T> {
    const record =
      (StoredRecord.#open.get(key) as StoredRecord<T> | undefined) ??
      new StoredRecord(key, schema, initial);
    StoredRecord.#open.set(key, record);
    return record;
  }

  /** Those in the storage, and those that it refused. */
  static keys(prefix: string): string[] {
    const keys = [...StoredRecord.#open].flatMap(([key, record]) =>
      record.#isUnsaved ? [key] : [],
    );
    try {
      const stored = Object.keys(localStorage).filter((key) => key.startsWith(RECORDS_PREFIX));
      keys.push(...stored.map((key) => key.slice(RECORDS_PREFIX.length)));
    } catch {
      // Storage is blocked, which the first write will say.
    }
    return keys
      .filter((key, index) => key.startsWith(prefix) && keys.indexOf(key) === index)
      .sort();
  }

  get value(): T {
    return this.#value;
  }

  update(changes: Partial<T>): void {
    this.#refresh();
    this.#value = { ...this.#value, ...changes };
    if (!this.#key) return;
    if (this.#newerFormat) return this.#notSaved(tooNew('Your saved work', this.#newerFormat));
    try {
      const text = JSON.stringify(this.#value);
      localStorage.setItem(this.#key, text);
      [this.#text, this.#isUnsaved] = [text, false];
      void durability.request();
    } catch (error) {
      this.#notSaved(new StorageError(error));
    }
  }

  /** The value stays here, so that `update` can bring it back. */
  remove(): void {
    [this.#text, this.#isUnsaved] = [null, false];
    try {
      if (this.#key) localStorage.removeItem(this.#key);
    } catch {
      // Then it was never stored.
    }
  }

  #notSaved({ message }: Error): void {
    if (!this.#isUnsaved) notices.error(message);
    this.#isUnsaved = true;
  }

  /** Whether the storage held something newer. */
  #refresh(): boolean {
    try {
      const text = this.#key && localStorage.getItem(this.#key);
      if (!text || text === this.#text) return false;
      const stored: unknown = JSON.parse(text);
      this.#newerFormat = formatOf(stored) > formatOf(this.#value) ? formatOf(stored) : null;
      if (this.#newerFormat) return false;
      this.#value = v.parse(this.#schema, stored);
      this.#text = text;
      return true;
    } catch {
      return false; // Blocked or damaged: what this page holds is the best there is.
    }
  }
}
