/** Whose work a submission is, as a course system says. Unlike a typed name, this can be trusted. */
import * as v from 'valibot';

export const OwnerSchema = v.object({
  name: v.nullable(v.string()),
  /** User names, numbers and addresses that a roster may have, the surest first. */
  ids: v.array(v.string()),
  /** A number of the system's own. It only separates students with the same name. */
  hint: v.optional(v.string()),
});

export type Owner = v.InferOutput<typeof OwnerSchema>;
