/** Exercises and submissions as links and files. */
import * as v from 'valibot';
import { FilesSchema, UserError, envelopeLink, listZip, packFile, parse } from '../../project';
import {
  formatNeeded,
  readSharedFile,
  type Format,
  type LazyEntry,
  type Shared,
  type SourceFile,
} from '../../project';
import { quote } from '../../project/errors';
import { detectText } from '../../project/import/decode';
import { isZip } from '../../project/import/gather';
import { noteGuess } from '../../project/import/report';
import { baseName } from '../../project/paths';
import { TitleSchema } from './check';
import { isLocked, isProgramFile, parseExercise, type Exercise } from './exercise';
import { DESCRIPTION_FILE, exerciseFromEntries } from './folder';

/** Not strict: whatever else a submission claims, a score included, is dropped unread. */
const SubmissionSchema = v.object({
  /** The id of the exercise that it was made for. */
  exercise: TitleSchema,
  name: TitleSchema,
  files: FilesSchema,
});

export type Submission = v.InferOutput<typeof SubmissionSchema>;

/** Holds all of `exercise`. For students, pass `handout(exercise)`. */
export function exerciseLink(base: string, exercise: Exercise): string {
  const payload = parseExercise(exercise);
  return envelopeLink(base, 'exercise', payload, payload.version);
}

/** The text of a `.json` file that holds what `exerciseLink` would. */
export function exerciseFile(exercise: Exercise): string {
  const payload = parseExercise(exercise);
  return packFile('exercise', payload, payload.version);
}

/** Opens what `readLink` or `readSharedFile` gave. */
export function openExercise(shared: Shared, what = 'The exercise'): Exercise {
  if (shared.kind !== 'exercise') throw new UserError(`This is a ${shared.kind}, not an exercise.`);
  return parseExercise(shared.payload, what);
}

/** Opens an exercise's folder, a zip of that folder, or an exercise file. Guesses go to `notes`. */
export function readExercise(entries: readonly LazyEntry[], notes: string[] = []): Exercise {
  const report = { skipped: [], notes };
  const [only] = entries;
  if (!only || entries.length > 1) return exerciseFromEntries(entries, report);
  if (isZip(only.path)) return exerciseFromEntries(listZip(only.read()), report);
  const what = quote(baseName(only.path));
  const bytes = only.read();
  const isDescription =
    baseName(only.path) === DESCRIPTION_FILE &&
    !new TextDecoder().decode(bytes).includes('"payload"');
  if (isDescription) return exerciseFromEntries(entries, report);
  const exercise = openExercise(readSharedFile(bytes, what), what);
  noteGuess(report, baseName(only.path), detectText(bytes).encoding);
  return exercise;
}

export function parseSubmission(value: unknown, what = 'The submission'): Submission {
  return parse(SubmissionSchema, value, what);
}

/** Locked files stay behind, since grading takes them from the teacher's copy. */
export function newSubmission(exercise: Exercise, name: string, files: SourceFile[]): Submission {
  const own = files.filter(({ path }) => !isLocked(exercise, path));
  return parseSubmission({ exercise: exercise.id, name, files: own });
}

const formatOf = ({ files }: Submission): Format => formatNeeded(files.filter(isProgramFile));

export const submissionLink = (base: string, submission: Submission): string =>
  envelopeLink(base, 'submission', submission, formatOf(submission));

export const submissionFile = (submission: Submission): string =>
  packFile('submission', submission, formatOf(submission));
