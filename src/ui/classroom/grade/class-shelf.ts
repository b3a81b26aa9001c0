/** The classes that this browser keeps. Every write merges, so no tab undoes another's work. */
import { mergeClasses, readClass, type SavedClass } from '../../../classroom/gradebook';
import { newId } from '../../../project/storage/records';
import { store } from '../../projects/storage';
import { orProblem, type OrProblem } from '../or-problem';

/** Release 1 kept its one class under this key itself. */
export const CLASSES = 'graded-class';

export type ShelvedClass = OrProblem<SavedClass> & { key: string };

/** Carries the key of a class that another tab has changed. */
export const otherTabs = new BroadcastChannel('ucontext-playground/classes');

/** The newest first. */
export async function shelvedClasses(): Promise<ShelvedClass[]> {
  const stored = await store.values(CLASSES);
  const time = ({ value }: ShelvedClass): number => value?.chosen.at ?? -1;
  return stored
    .map(([key, value]): ShelvedClass =>
      value === undefined
        ? { key, value: null, problem: 'It is damaged, or from a newer version of the playground.' }
        : { key, ...orProblem(() => readClass(value)) },
    )
    .sort((a, b) => time(b) - time(a));
}

/** Two tabs that begin with one exercise get one key, and so one class. */
export function newClassKey(exerciseId: string, shelf: readonly ShelvedClass[]): string {
  const key = `${CLASSES}/${exerciseId}`;
  return shelf.some((each) => each.key === key) ? `${key}/${newId()}` : key;
}

/** Gives the class as it is now stored. Throws, and writes nothing, if the stored one is unreadable. */
export async function shelve(key: string, own: SavedClass): Promise<SavedClass> {
  const merged = await store.updateValue(key, (stored) =>
    stored === undefined ? own : mergeClasses(own, readClass(stored)),
  );
  otherTabs.postMessage(key);
  return merged;
}

export async function unshelve(key: string): Promise<void> {
  await store.removeValue(key);
  otherTabs.postMessage(key);
}
