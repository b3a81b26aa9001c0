/** A check: how to run a program, and what it must then do. docs/exercises.md has every field. */
import * as v from 'valibot';
import { LIMITS } from '../../limits';
import { FINDINGS, type FindingCode } from '../../machine';
import { OPERATING_SYSTEMS, PathSchema, SettingsSchema } from '../../project';

/** `waiting` is a server with no client left; `running` is a program at its step limit. */
const ENDINGS = ['exited', 'waiting', 'running', 'fault', 'deadlock'] as const;
export type RunEnding = (typeof ENDINGS)[number];

const MAX_SEEDS = 200;
const MAX_POINTS = 1_000_000;

export const TitleSchema = v.pipe(
  v.string(),
  v.trim(),
  v.regex(/^\P{Cc}{1,200}$/u, 'It must be one line of 1 to 200 characters.'),
);

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const Bounds = v.pipe(
  v.strictObject({ min: v.optional(Count), max: v.optional(Count) }),
  v.check(({ min = 0, max = Infinity }) => min <= max, 'Its min is above its max.'),
);

// Choosing by the input's type, unlike a union, lets an error name the field inside.
const CountRange = v.lazy((input) => (typeof input === 'object' ? Bounds : Count));
const Text = v.lazy((input) => (Array.isArray(input) ? v.array(v.string()) : v.string()));

/** A context's name, or its number in order of creation, where main is 0. */
const ContextRef = v.union([v.string(), Count]);
const Codes = v.array(v.picklist(Object.keys(FINDINGS) as FindingCode[]));
const Functions = v.array(v.pipe(v.string(), v.regex(/^\w+$/, 'It must name a C function.')));

const ExpectSchema = v.strictObject({
  ending: v.optional(v.picklist(ENDINGS)),
  exitCode: v.optional(v.pipe(Count, v.maxValue(255))),
  stdout: v.optional(Text),
  /** The output must be the solution's. A handout has that as `stdout`. */
  sameOutput: v.optional(v.literal(true)),
  stdoutContains: v.optional(v.array(v.string())),
  stderr: v.optional(Text),
  switches: v.optional(v.array(ContextRef)),
  turns: v.optional(v.array(ContextRef)),
  switchCount: v.optional(CountRange),
  contexts: v.optional(CountRange),
  stack: v.optional(
    v.strictObject({
      context: v.optional(ContextRef),
      peak: v.optional(CountRange),
      size: v.optional(CountRange),
    }),
  ),
  findings: v.optional(v.strictObject({ present: v.optional(Codes), absent: v.optional(Codes) })),
  clients: v.optional(v.array(v.nullable(Text))),
  calls: v.optional(
    v.strictObject({ required: v.optional(Functions), forbidden: v.optional(Functions) }),
  ),
  prediction: v.optional(v.picklist(['stdout', 'switches', 'turns'])),
});

const SeedCount = v.pipe(Count, v.minValue(1), v.maxValue(MAX_SEEDS));
const SeedList = v.pipe(
  v.array(v.pipe(Count, v.maxValue(2 ** 32 - 1))),
  v.minLength(1),
  v.maxLength(MAX_SEEDS),
);

/** How far a test program gets with the solution. grading/test-trace.ts names the places. */
const ReachSchema = v.strictObject({
  /** Where the test itself ends the process. Empty if the code under test does that. */
  ends: v.optional(v.array(v.string()), []),
  /** The places that it must pass, and how often. */
  places: v.optional(v.record(v.string(), Count), {}),
});

export const CheckSchema = v.strictObject({
  name: TitleSchema,
  points: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_POINTS))),
  hidden: v.optional(v.boolean()),
  /** Markdown on the usual cause of a failure. */
  advice: v.optional(v.string()),
  /** Files of tests/ that are built with the student's. One that defines main is the entry. */
  tests: v.optional(v.array(PathSchema)),
  settings: v.optional(v.partial(SettingsSchema)),
  /** A list, or how many to try from 0 on. */
  seeds: v.optional(v.lazy((input) => (Array.isArray(input) ? SeedList : SeedCount))),
  systems: v.optional(
    v.pipe(
      v.array(v.picklist(OPERATING_SYSTEMS)),
      v.minLength(1),
      v.maxLength(OPERATING_SYSTEMS.length),
    ),
  ),
  maxSteps: v.optional(v.pipe(Count, v.minValue(1), v.maxValue(LIMITS.steps))),
  expect: ExpectSchema,
  /** Taken from the solution, and written out for a handout, which has none. */
  reaches: v.optional(ReachSchema),
});

export type Check = v.InferOutput<typeof CheckSchema>;
export type Expectations = Check['expect'];
export type Reach = v.InferOutput<typeof ReachSchema>;
export type CountRange = v.InferOutput<typeof CountRange>;
/** Whole, or a line an item. */
export type Text = v.InferOutput<typeof Text>;
export type ContextRef = v.InferOutput<typeof ContextRef>;

export const pointsFor = ({ points = 1 }: Check): number => points;

/** Whether it has a field that release 1 would refuse. */
export const needsFormat2 = ({ points, reaches, expect }: Check): boolean =>
  (points ?? reaches ?? expect.sameOutput) !== undefined;
