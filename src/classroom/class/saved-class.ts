/** A class and its grades as JSON, so that a page can show them again without running anything. */
import * as v from 'valibot';
import { OPERATING_SYSTEMS, UserError } from '../../project';
import { PANELS, parseExercise, type Exercise } from '../format/exercise';
import type { CheckFailure, Row } from '../results';
import type { Candidate } from './find-submissions';
import { messageOf } from './grade-class';
import type { SubmittedFiles } from './read-submission';

export interface GradedClass {
  exercise: Exercise;
  candidates: readonly Candidate[];
  /** Lacks those that have not been graded yet. */
  rows: ReadonlyMap<Candidate, Row>;
}

const OptionalText = v.nullable(v.string());

const FailureSchema: v.GenericSchema<unknown, CheckFailure> = v.object({
  cause: v.string(),
  message: v.string(),
  expected: v.array(v.string()),
  actual: v.array(v.string()),
  partsAt: v.number(),
  moment: v.nullable(
    v.object({
      os: v.picklist(OPERATING_SYSTEMS),
      seed: v.number(),
      step: v.nullable(v.number()),
      panel: v.nullable(v.picklist(PANELS)),
    }),
  ),
  finding: v.optional(
    v.object({
      code: v.string(),
      message: v.string(),
      fix: v.string(),
      manual: v.string(),
      step: v.number(),
    }),
  ),
  advice: v.optional(v.string()),
});

const RowSchema: v.GenericSchema<unknown, Row> = v.object({
  submission: v.string(),
  passed: v.number(),
  total: v.number(),
  checks: v.array(v.object({ name: v.string(), failure: v.nullable(FailureSchema) })),
  problem: OptionalText,
  note: OptionalText,
});

const SubmittedFilesSchema: v.GenericSchema<unknown, SubmittedFiles> = v.object({
  files: v.array(v.object({ path: v.string(), text: v.string() })),
  name: OptionalText,
  exercise: OptionalText,
});

const SavedSchema = v.object({
  exercise: v.unknown(),
  submissions: v.array(
    v.object({
      source: v.string(),
      /** A text says why it cannot be read. */
      work: v.union([SubmittedFilesSchema, v.string()]),
      row: v.nullable(RowSchema),
    }),
  ),
});

function workOrReason({ read }: Candidate): SubmittedFiles | string {
  try {
    return read();
  } catch (error) {
    return messageOf(error);
  }
}

export function packClass(graded: GradedClass): v.InferOutput<typeof SavedSchema> {
  const submissions = graded.candidates.map((candidate) => ({
    source: candidate.source,
    work: workOrReason(candidate),
    row: graded.rows.get(candidate) ?? null,
  }));
  return { exercise: graded.exercise, submissions };
}

/** Throws if `value` is not what `packClass` gave. */
export function unpackClass(value: unknown): GradedClass {
  const { exercise, submissions } = v.parse(SavedSchema, value);
  const rows = new Map<Candidate, Row>();
  const candidates = submissions.map(({ source, work, row }) => {
    const read = (): SubmittedFiles => {
      if (typeof work === 'string') throw new UserError(work);
      return work;
    };
    const candidate = { source, read };
    if (row) rows.set(candidate, row);
    return candidate;
  });
  return { exercise: parseExercise(exercise), candidates, rows };
}
