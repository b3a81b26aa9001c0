/** What is stored of a student's work on one exercise. fixtures/ has a sample of each format. */
import * as v from 'valibot';
import { ProjectSchema } from '../../../project';

const FORMAT = 2;

/** Files past the limits are kept too, so that they can be made smaller. */
const Files = v.array(v.object({ path: v.string(), text: v.string() }));

/** Format 1 has no `format` and no `passedFiles`, so the defaults are all its migration. */
export const ProgressSchema = v.object({
  format: v.optional(v.literal(FORMAT), FORMAT),
  /** Null until the first edit. */
  work: v.nullable(
    v.object({
      ...v.pick(ProjectSchema, ['entry', 'settings', 'breakpoints']).entries,
      files: Files,
    }),
  ),
  answer: v.nullable(v.string()),
  isCommitted: v.boolean(),
  hintsShown: v.number(),
  isPassed: v.boolean(),
  /** The files that last passed every check. The next lesson may start from them. */
  passedFiles: v.optional(Files, []),
});

export type Progress = v.InferOutput<typeof ProgressSchema>;

export const NOT_STARTED: Progress = {
  format: FORMAT,
  work: null,
  answer: null,
  isCommitted: false,
  hintsShown: 0,
  isPassed: false,
  passedFiles: [],
};
