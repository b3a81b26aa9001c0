/** What a student is given, and the check that nothing secret is in it. */
import { UserError, filesDefiningMain, functionsDefinedIn, type SourceFile } from '../../project';
import { quote } from '../../project/errors';
import { baseName } from '../../project/paths';
import type { Check } from './check';
import { ANSWER_FILE, TESTS_FOLDER, hasFile, mainOf, type Exercise } from './exercise';
import { outputFileOf } from './test-files';

/** A shorter text could be in a handout by chance. */
const MIN_SECRET_LENGTH = 30;

const squeezed = (text: string): string => text.replace(/\s+/g, '');

/** Whether `withSolutionFacts` has something to add to the check. */
export const needsSolution = ({ solution }: Exercise, check: Check): boolean =>
  solution !== null && Boolean(check.expect.sameOutput ?? (check.tests?.length && !check.reaches));

export const handoutNeedsRun = (exercise: Exercise): boolean =>
  exercise.checks.some((check) => !check.hidden && needsSolution(exercise, check));

/** The test files that no visible check uses. */
function hiddenTests({ tests, checks }: Exercise): SourceFile[] {
  const used = checks.flatMap((check) => (check.hidden ? [] : (check.tests ?? [])));
  return tests.filter(({ path }) => !used.includes(path));
}

/** A test that was imported with the project is in the starter too, with its helpers and output. */
export function hiddenTestsInStarter(exercise: Exercise): string[] {
  const { starter, tests } = exercise;
  const hidden = hiddenTests(exercise);
  const mains = filesDefiningMain(starter);
  const isOutput = ({ path }: SourceFile): boolean =>
    hidden.some((test) => outputFileOf(baseName(test.path)) === baseName(path));
  const isCopy = ({ path, text }: SourceFile): boolean =>
    hidden.some(
      (test) =>
        (squeezed(text) !== '' && squeezed(test.text) === squeezed(text)) ||
        (mains.includes(path) && baseName(test.path) === baseName(path)),
    );
  const copies = starter.filter(
    (file) => file.path !== mainOf(exercise) && (isCopy(file) || isOutput(file)),
  );
  // The rest of the handout may need a helper, or include a program.
  const staying = [...starter, ...tests].filter((file) => ![...copies, ...hidden].includes(file));
  const isNeeded = (file: SourceFile): boolean => {
    const names = mains.includes(file.path) ? [] : [...functionsDefinedIn(file)];
    const uses = [`${baseName(file.path)}"`, `${baseName(file.path)}>`, ...names];
    return staying.some(({ text }) => uses.some((use) => text.includes(use)));
  };
  for (let needed; (needed = copies.find(isNeeded));)
    staying.push(...copies.splice(copies.indexOf(needed), 1));
  return copies.map(({ path }) => path);
}

/** No solution, no hidden check, and no test file that only those use. */
export function handout(exercise: Exercise): Exercise {
  const checks = exercise.checks.filter(({ hidden }) => !hidden);
  const hidden = hiddenTests(exercise);
  const copies = hiddenTestsInStarter(exercise);
  const hiddenChecks = (exercise.hiddenChecks ?? 0) + exercise.checks.length - checks.length;
  return {
    ...exercise,
    starter: exercise.starter.filter(({ path }) => !copies.includes(path)),
    locked: exercise.locked.filter((path) => !copies.includes(path)),
    solution: null,
    checks,
    tests: exercise.tests.filter((file) => !hidden.includes(file)),
    ...(hiddenChecks > 0 && { hiddenChecks }),
  };
}

/** Every text that a student can read, by where it is. */
function* textsOf(given: Exercise): Generator<[where: string, text: string]> {
  for (const { path, text } of given.starter) yield [`the starter's ${quote(path)}`, text];
  for (const { path, text } of given.tests) yield [`the visible test ${quote(path)}`, text];
  for (const [index, hint] of given.hints.entries()) yield [`hint ${index + 1}`, hint];
  yield ['the explanation', given.explanation];
  yield ['the task', given.task];
  yield ['what to watch', given.watch];
  yield ['the takeaway', given.takeaway ?? ''];
  for (const { name, advice = '' } of given.checks) yield [`the advice of ${quote(name)}`, advice];
}

function leakIn(exercise: Exercise, given: Exercise): string | null {
  const { kind, starter, solution } = exercise;
  const starterText = (path: string): string =>
    squeezed(starter.find((file) => file.path === path)?.text ?? '');
  const solved = (solution ?? []).filter(({ path, text }) => squeezed(text) !== starterText(path));
  if (kind === 'predict')
    return solution && starterText(ANSWER_FILE) && !hasFile(solved, ANSWER_FILE)
      ? `The starter's ${ANSWER_FILE} holds the right answer.`
      : null;
  if (solution && solved.length === 0) return 'The starter is still the same as the solution.';

  const hidden = hiddenTests(exercise);
  const programs = hidden.filter(({ path }) => filesDefiningMain(hidden).includes(path));
  const secrets = [
    ...programs.map((file) => ({ ...file, what: `the hidden test ${TESTS_FOLDER}${file.path}` })),
    ...solved.map((file) => ({ ...file, what: `the solution's ${file.path}` })),
  ];
  const texts = [...textsOf(given)].map(([where, text]) => ({ where, text: squeezed(text) }));
  for (const { path, text, what } of secrets) {
    const secret = squeezed(text);
    // To delete a line can be the whole fix.
    const own = hasFile(solved, path) ? `the starter's ${quote(path)}` : null;
    const found = texts.find((each) => each.where !== own && each.text.includes(secret));
    if (found && secret.length >= MIN_SECRET_LENGTH) return `All of ${what} is in ${found.where}.`;
  }
  return null;
}

/** The handout, after a search of all its text. Throws a UserError that says what it would give away. */
export function checkedHandout(exercise: Exercise): Exercise {
  const given = handout(exercise);
  const leak = leakIn(exercise, given);
  if (leak) throw new UserError(`This cannot be handed out yet. ${leak}`);
  return given;
}
