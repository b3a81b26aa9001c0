/** Updates an exercise's checks when its test files change. */
import { filesDefiningMain, type Project, type SourceFile } from '../../project';
import { baseName } from '../../project/paths';
import type { Check } from './check';
import { TESTS_FOLDER, exerciseId, hasFile, mainOf, parseExercise } from './exercise';
import type { Exercise } from './exercise';

type Tested = Pick<Exercise, 'tests' | 'checks'>;

export const outputFileOf = (test: string): string => test.replace(/(\.c)?$/, '.out');

/** `NAME.out` becomes the output that the checks of `NAME.c` expect, unless they have their own input. */
export function withExpectedOutputs({ tests, checks }: Tested, replaces = false): Tested {
  const mains = filesDefiningMain(tests);
  const outputs = tests.filter(({ path }) => mains.some((main) => outputFileOf(main) === path));
  const withOutput = (check: Check): Check => {
    const { stdout, stdoutContains, sameOutput, ...others } = check.expect;
    const output = outputs.find(({ path }) => check.tests?.map(outputFileOf).includes(path));
    const hasOwnInput = check.settings?.args ?? check.settings?.stdin;
    const hasOwnOutput = !replaces && (stdout ?? stdoutContains ?? sameOutput) !== undefined;
    if (!output || hasOwnInput || hasOwnOutput || check.tests?.includes(output.path)) return check;
    return { ...check, expect: { ...others, stdout: output.text.trimEnd().split('\n') } };
  };
  const isRead = ({ path }: SourceFile): boolean => checks.some((c) => c.tests?.includes(path));
  return {
    tests: tests.filter((file) => !outputs.includes(file) || isRead(file)),
    checks: checks.map(withOutput),
  };
}

/** Each new file with a main gets a check. The others are helpers, built beside every test. */
export function addTestFiles(old: Tested, added: SourceFile[], isHidden = false): Tested {
  const tests = [...old.tests.filter(({ path }) => !hasFile(added, path)), ...added];
  const mains = filesDefiningMain(tests);
  const helpers = tests
    .map(({ path }) => path)
    .filter((path) => !mains.includes(path) && !path.endsWith('.out'));
  const isNew = (path: string): boolean => !hasFile(old.tests, path);

  const kept = old.checks.map((check) =>
    check.tests ? { ...check, tests: [...check.tests, ...helpers.filter(isNew)] } : check,
  );
  const made = mains.filter(isNew).map((path): Check => ({
    name: `Passes ${path}`,
    ...(isHidden && { hidden: true }),
    tests: [path, ...helpers],
    expect: { exitCode: 0 },
  }));
  return withExpectedOutputs({ tests, checks: [...kept, ...made] }, true);
}

/** The checks that ran its main are removed too. */
export function removeTestFile(old: Tested, path: string): Tested {
  const isMain = filesDefiningMain(old.tests).includes(path);
  const checks = old.checks.flatMap((check) => {
    if (!check.tests?.includes(path)) return check;
    return isMain ? [] : { ...check, tests: check.tests.filter((other) => other !== path) };
  });
  return { tests: old.tests.filter((file) => file.path !== path), checks };
}

/** The starter's files with a main, other than the one that runs. They are often tests. */
export const otherPrograms = (exercise: Exercise): string[] =>
  filesDefiningMain(exercise.starter).filter((path) => path !== mainOf(exercise));

/** Takes a program and its `.out` file out of the starter and the solution, to be a test. */
export function moveToTests(exercise: Exercise, program: string, isHidden: boolean): Exercise {
  const moves = ({ path }: SourceFile): boolean => [program, outputFileOf(program)].includes(path);
  const stays = (file: SourceFile): boolean => !moves(file);
  const moved = exercise.starter
    .filter(moves)
    .map(({ path, text }) => ({ path: baseName(path), text }));
  return {
    ...exercise,
    ...addTestFiles(exercise, moved, isHidden),
    entry: mainOf(exercise),
    starter: exercise.starter.filter(stays),
    solution: exercise.solution?.filter(stays) ?? null,
    locked: exercise.locked.filter((path) => stays({ path, text: '' })),
  };
}

/** A first draft, with the project as both starter and solution. Its tests/ become hidden tests. */
export function draftExercise({ name, files, entry, settings }: Project): Exercise {
  const title = name.trim() || 'Exercise';
  const code = files.filter(({ path }) => !path.startsWith(TESTS_FOLDER));
  const tests = files
    .filter((file) => !code.includes(file))
    .map(({ path, text }) => ({ path: path.slice(TESTS_FOLDER.length), text }));
  return parseExercise({
    ...{ version: 1, id: exerciseId(title), title, kind: 'fix', settings },
    ...addTestFiles({ tests: [], checks: [] }, tests, true),
    entry: entry && hasFile(code, entry) ? entry : null,
    starter: code,
    solution: code,
  });
}
