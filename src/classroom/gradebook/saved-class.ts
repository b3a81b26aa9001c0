/** A class as JSON, so that a page can show it again without running anything. Copies of it merge. */
import * as v from 'valibot';
import { fingerprint } from '../../compiler/fingerprint';
import { OPERATING_SYSTEMS, UserError, parse } from '../../project';
import type { Candidate } from '../class/find-submissions';
import { shortMessageOf } from '../class/grade-class';
import { OwnerSchema } from '../class/owner';
import type { SubmittedFiles } from '../class/read-submission';
import { PANELS, parseExercise, type Exercise } from '../format/exercise';
import type { CheckFailure, Row } from '../results';

const OptionalText = v.nullable(v.string());
const Notes = v.optional(v.array(v.string()));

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
  student: v.optional(
    v.object({ source: v.string(), name: OptionalText, owners: v.array(OwnerSchema) }),
  ),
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
  notes: Notes,
});

const EntrySchema = v.object({
  /** The same for the same work from the same place, in any tab. Release 1 had none. */
  id: v.optional(v.string(), ''),
  source: v.string(),
  owners: v.optional(v.array(OwnerSchema)),
  notes: Notes,
  /** A text says why it cannot be read. */
  work: v.union([SubmittedFilesSchema, v.string()]),
  row: v.nullable(RowSchema),
  adjustment: v.optional(
    v.object({
      at: v.number(),
      points: v.nullable(v.number()),
      comment: v.string(),
      student: v.optional(v.string()),
    }),
  ),
});

/** Of two copies of a part, the one with the later `at` counts. */
const SavedSchema = v.object({
  exercise: v.unknown(),
  /** When the exercise was given, and what was guessed in reading it. */
  chosen: v.optional(v.object({ at: v.number(), notes: v.array(v.string()) }), {
    at: 0,
    notes: [],
  }),
  roster: v.optional(v.object({ at: v.number(), name: v.string(), text: OptionalText })),
  submissions: v.array(EntrySchema),
});

export type ClassEntry = v.InferOutput<typeof EntrySchema>;
export type SavedClass = v.InferOutput<typeof SavedSchema> & { exercise: Exercise };

/** Two that are alike in one batch stay two. */
function withIds(entries: ClassEntry[]): ClassEntry[] {
  const seen = new Map<string, number>();
  return entries.map((entry) => {
    const { source, owners, work } = entry;
    const content = typeof work === 'string' ? work : [work.name, work.exercise, work.files];
    const key = fingerprint(JSON.stringify([source, owners, content]));
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { ...entry, id: entry.id || `${key}-${seen.get(key)}` };
  });
}

function workOrReason(read: Candidate['read']): SubmittedFiles | string {
  try {
    return read();
  } catch (error) {
    return shortMessageOf(error);
  }
}

export const classEntries = (candidates: readonly Candidate[]): ClassEntry[] =>
  withIds(
    candidates.map(({ read, ...found }) => ({
      ...found,
      id: '',
      work: workOrReason(read),
      row: null,
    })),
  );

export function candidateOf({ source, owners, notes, work }: ClassEntry): Candidate {
  const read = (): SubmittedFiles => {
    if (typeof work === 'string') throw new UserError(work);
    return work;
  };
  return { source, owners, notes, read };
}

/** Throws a UserError that says what is wrong with it. */
export function readClass(value: unknown): SavedClass {
  const saved = parse(SavedSchema, value, 'This class');
  const exercise = parseExercise(saved.exercise, "This class's exercise");
  if (saved.submissions.some(({ row }) => row && row.checks.length !== exercise.checks.length))
    throw new UserError("This class is not valid: its rows do not fit its exercise's checks.");
  return { ...saved, exercise, submissions: withIds(saved.submissions) };
}

const later = <T extends { at: number }>(a?: T, b?: T): T | undefined =>
  a && b ? (b.at > a.at ? b : a) : (a ?? b);

/** Every submission of both. Rows from an older copy of the exercise go, to be graded again. */
export function mergeClasses(a: SavedClass, b: SavedClass): SavedClass {
  const isSame = JSON.stringify(a.exercise) === JSON.stringify(b.exercise);
  const newer = b.chosen.at > a.chosen.at ? b : a;
  const merged = new Map<string, ClassEntry>();
  for (const side of [a, b]) {
    for (const entry of side.submissions) {
      const known = merged.get(entry.id);
      const row = known?.row ?? (isSame || side === newer ? entry.row : null);
      const adjustment = later(known?.adjustment, entry.adjustment);
      merged.set(entry.id, { ...entry, row, adjustment });
    }
  }
  return {
    exercise: isSame ? a.exercise : newer.exercise,
    chosen: newer.chosen,
    roster: later(a.roster, b.roster),
    submissions: [...merged.values()],
  };
}
