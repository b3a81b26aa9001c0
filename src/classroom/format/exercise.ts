/** An exercise as an object: what a folder, a link and a file all hold. */
import * as v from 'valibot';
import {
  FilesSchema,
  NEWEST_FORMAT,
  PathSchema,
  SettingsSchema,
  UserError,
  downloadName,
  fileKind,
  filesDefiningMain,
  formatNeeded,
  parse,
  type Project,
  type SourceFile,
} from '../../project';
import { quote, tooNew } from '../../project/errors';
import { CheckSchema, TitleSchema, needsFormat2 } from './check';

export const EXERCISE_KINDS = ['predict', 'fix', 'write'] as const;
export const PANELS = [
  'scheduler',
  'stacks',
  'variables',
  'switch',
  'memory',
  'timeline',
  'network',
  'manual',
  'problems',
] as const;

/** The one file that a student edits in a predict exercise. */
export const ANSWER_FILE = 'answer.txt';
/** Where the teacher's test files lie, in the exercise's folder and in a check's project. */
export const TESTS_FOLDER = 'tests/';

/** The fields of exercise.json. */
export const DescriptionSchema = v.strictObject({
  version: v.picklist([1, NEWEST_FORMAT]),
  id: v.pipe(
    v.string(),
    v.regex(/^[a-z0-9]([a-z0-9-]{0,78}[a-z0-9])?$/, 'It must be like "round-robin-2".'),
  ),
  title: TitleSchema,
  kind: v.picklist(EXERCISE_KINDS),
  panel: v.optional(v.nullable(v.picklist(PANELS)), null),
  entry: v.optional(v.nullable(PathSchema), null),
  locked: v.optional(v.array(PathSchema), []),
  settings: v.optional(SettingsSchema, {}),
  checks: v.pipe(v.array(CheckSchema), v.maxLength(100, 'The limit is 100 checks.')),
});

const Markdown = v.pipe(v.string(), v.trim());

const ExerciseSchema = v.strictObject({
  ...DescriptionSchema.entries,
  explanation: v.optional(Markdown, ''),
  task: v.optional(Markdown, ''),
  watch: v.optional(Markdown, ''),
  /** Shown once every check has passed. */
  takeaway: v.optional(Markdown),
  hints: v.optional(v.pipe(v.array(Markdown), v.maxLength(50, 'The limit is 50 hints.')), []),
  starter: FilesSchema,
  /** Null in a student's handout. */
  solution: v.optional(v.nullable(FilesSchema), null),
  /** Paths are relative to tests/. */
  tests: v.optional(FilesSchema, []),
  /** In a handout, how many checks were left out of it. */
  hiddenChecks: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(1))),
});

export type Exercise = v.InferOutput<typeof ExerciseSchema>;
export type ExerciseKind = Exercise['kind'];
export type Panel = (typeof PANELS)[number];

export const hasFile = (files: readonly SourceFile[], path: string): boolean =>
  files.some((file) => file.path === path);

/** A prediction is no part of the program. */
export const isProgramFile = ({ path }: SourceFile): boolean => path !== ANSWER_FILE;

export const answerIn = (files: readonly SourceFile[]): string =>
  files.find(({ path }) => path === ANSWER_FILE)?.text ?? '';

/** The mistakes that no one field shows by itself. */
function* contradictions(exercise: Exercise): Generator<[field: string, reason: string]> {
  const { kind, starter, entry, locked, checks, tests } = exercise;
  if (!starter.some(({ path }) => path.endsWith('.c') || fileKind(path) === 'assembly'))
    yield ['starter', 'The folder starter/ is missing, or has no .c file.'];
  if (starter.some(({ path }) => path.startsWith(TESTS_FOLDER)))
    yield ['starter', `The folder name ${TESTS_FOLDER} is kept for the teacher's test files.`];
  if (kind === 'predict' && !hasFile(starter, ANSWER_FILE))
    yield ['starter', `A predict exercise needs ${ANSWER_FILE}.`];
  if (entry !== null && !hasFile(starter, entry))
    yield ['entry', `starter/ has no ${quote(entry)}.`];
  for (const [index, path] of locked.entries()) {
    if (!hasFile(starter, path)) yield [`locked[${index}]`, `starter/ has no ${quote(path)}.`];
  }
  if (starter.every(({ path }) => isLocked(exercise, path)))
    yield ['locked', 'It leaves the student no file to edit.'];

  for (const [index, check] of checks.entries()) {
    const field = `checks[${index}]`;
    if (checks.findIndex(({ name }) => name === check.name) < index)
      yield [`${field}.name`, 'An earlier check has the same name.'];
    const missing = check.tests?.find((path) => !hasFile(tests, path));
    if (missing) yield [`${field}.tests`, `${TESTS_FOLDER} has no ${quote(missing)}.`];
    if (check.expect.sameOutput && !exercise.solution)
      yield [`${field}.expect.sameOutput`, 'There is no solution to take the output from.'];
    if (kind === 'predict' && !check.expect.prediction)
      yield [`${field}.expect.prediction`, 'Every check of a predict exercise needs it.'];
    if (kind !== 'predict' && check.expect.prediction)
      yield [`${field}.expect.prediction`, 'Only a predict exercise may have it.'];
  }
}

export function checkVersion(value: unknown, what: string): void {
  if (v.is(v.object({ version: v.number() }), value) && value.version > NEWEST_FORMAT)
    throw tooNew(what, value.version);
}

/** Checks outside data and fills in the defaults. The UserError names the first wrong field. */
export function parseExercise(value: unknown, what = 'The exercise'): Exercise {
  checkVersion(value, what);
  const exercise = parse(ExerciseSchema, value, what);
  for (const [field, reason] of contradictions(exercise))
    throw new UserError(`${what} is not valid: the field ${quote(field)} is wrong. ${reason}`);

  // Locked files are kept once, in the starter, so the two copies cannot drift apart.
  const solution = exercise.solution && [
    ...exercise.starter.flatMap((file) =>
      isLocked(exercise, file.path)
        ? file
        : (exercise.solution?.find(({ path }) => path === file.path) ?? file),
    ),
    ...exercise.solution.filter(({ path }) => !hasFile(exercise.starter, path)),
  ];
  const files = [...exercise.starter, ...(solution ?? []), ...exercise.tests].filter(isProgramFile);
  const settings = [exercise, ...exercise.checks].map((each) => each.settings);
  const hasNewField = exercise.hiddenChecks !== undefined || exercise.checks.some(needsFormat2);
  return { ...exercise, version: hasNewField ? 2 : formatNeeded(files, settings), solution };
}

export function isLocked(exercise: Exercise, path: string): boolean {
  return exercise.kind === 'predict' ? path !== ANSWER_FILE : exercise.locked.includes(path);
}

/** The file whose main runs when no test replaces it. */
export const mainOf = ({ entry, starter }: Pick<Exercise, 'entry' | 'starter'>): string | null =>
  entry ?? filesDefiningMain(starter)[0] ?? null;

/** The project that a student works in. */
export function exerciseProject(exercise: Exercise, files = exercise.starter): Project {
  const { title: name, entry, settings } = exercise;
  return structuredClone({ name, files, entry, settings, breakpoints: [] });
}

/** An id made of a title. */
export function exerciseId(title: string): string {
  const plain = downloadName(title).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.slice(0, 80).match(/[a-z0-9]+/g) ?? ['exercise'];
  return words.join('-');
}
