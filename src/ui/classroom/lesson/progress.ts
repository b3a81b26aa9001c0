/** What is kept of a student's way through the lessons and their teacher's exercises. */
import * as v from 'valibot';
import { isLocked, parseExercise, type Exercise } from '../../../classroom';
import { sourcesKey } from '../../../compiler/program-file';
import { ProjectSchema } from '../../../project';
import { StoredRecord } from '../stored-record.svelte';

const ProgressSchema = v.object({
  /** Null until the first edit. Files past the limits are kept too, so that they can be cut down. */
  work: v.nullable(
    v.object({
      ...v.pick(ProjectSchema, ['entry', 'settings', 'breakpoints']).entries,
      files: v.array(v.object({ path: v.string(), text: v.string() })),
    }),
  ),
  answer: v.nullable(v.string()),
  isCommitted: v.boolean(),
  hintsShown: v.number(),
  isPassed: v.boolean(),
});

export type Progress = v.InferOutput<typeof ProgressSchema>;

export const NOT_STARTED: Progress = {
  work: null,
  answer: null,
  isCommitted: false,
  hintsShown: 0,
  isPassed: false,
};

export const lessonKey = ({ id }: Exercise): string => `lesson/${id}`;

/** Two teachers may choose one id. One who mends a text or a locked file keeps the same key. */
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

/** So that the menu can lead back to the work once the link is mislaid. */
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
