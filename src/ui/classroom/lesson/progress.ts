/** What is kept of a student's way through the lessons and their teacher's exercises. */
import * as v from 'valibot';
import { isLocked, parseExercise, type Exercise } from '../../../classroom';
import { sourcesKey } from '../../../compiler/program-file';
import { StoredRecord } from '../stored-record.svelte';
import { NOT_STARTED, ProgressSchema, type Progress } from './progress-format';

export const lessonKey = ({ id }: Exercise): string => `lesson/${id}`;

/** Two teachers may choose one id. One who corrects a text or a locked file keeps the same key. */
export function handoutKey(exercise: Exercise): string {
  const { id, kind, starter } = exercise;
  const own = starter.filter(({ path }) => kind === 'predict' || !isLocked(exercise, path));
  return `exercise/${id}/${sourcesKey(own)}`;
}

/** With a null key, nothing is saved. */
export const progressAt = (key: string | null): StoredRecord<Progress> =>
  key
    ? StoredRecord.at(key, ProgressSchema, NOT_STARTED)
    : new StoredRecord(null, ProgressSchema, NOT_STARTED);

const RECEIVED = 'received/';
const ReceivedSchema = v.object({ exercise: v.unknown() });
const receivedAt = (key: string): StoredRecord<{ exercise: unknown }> =>
  StoredRecord.at(key, ReceivedSchema, { exercise: null });

/** So that the menu can lead back to the work if the link is lost. */
export function storeHandout(exercise: Exercise): void {
  receivedAt(RECEIVED + handoutKey(exercise)).update({ exercise });
}

export function forgetHandout(exercise: Exercise): void {
  const key = handoutKey(exercise);
  receivedAt(RECEIVED + key).remove();
  // The page keeps a record's last value, which must not come back with the link.
  progressAt(key).update(NOT_STARTED);
  progressAt(key).remove();
}

export function receivedHandouts(): Exercise[] {
  return StoredRecord.keys(RECEIVED).flatMap((key) => {
    try {
      return parseExercise(receivedAt(key).value.exercise);
    } catch {
      return [];
    }
  });
}
