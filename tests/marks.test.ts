/** Whether marks are right: a test must run to its end, and any right design passes. */
import { describe, expect, it } from 'vitest';
import { handout, parseExercise, readExercise, type Exercise } from '../src/classroom';
import { gradeFiles, proposeChecks, withSolutionFacts } from '../src/classroom/grading';
import type { CompileFiles } from '../src/classroom/grading';
import { compiler } from './support/engine';
import {
  NULL_LINK,
  OTHER_DESIGN,
  RIGHT,
  STARTER,
  labEntries,
  labText,
  runningAs,
} from './support/fibers';

const compile: CompileFiles = async (files) => (await compiler()).build(files);
const lab = readExercise(labEntries());
/** As release 1 handed it out: with no solution, and nothing in its place. */
const bare = parseExercise({ ...lab, solution: null });

const reasons = async (exercise: Exercise, text: string) =>
  (await gradeFiles(exercise, [{ path: 'fiber.c', text }], compile)).checks.map(
    ({ failure }) => failure?.message ?? 'pass',
  );
const ALL_PASS = Array(4).fill('pass');
const PRINTS = 'puts("1 begins\\n2 begins\\n1 goes on\\n2 goes on"); fflush(stdout);';

describe('a test', () => {
  it.each([
    ['the solution', RIGHT],
    ['another design', OTHER_DESIGN],
  ])('passes with %s, also where the library ends it', async (_, text) => {
    expect(await reasons(lab, text)).toEqual(ALL_PASS);
    expect(await reasons(bare, text)).toEqual(ALL_PASS);
  });

  it.each([
    ['a null uc_link', NULL_LINK],
    ['printing and exit', runningAs(`${PRINTS} exit(0);`)],
    [
      'exit after the first task',
      RIGHT.replace(/swapcontext\(&scheduler.*/, '$& if (!fibers[current].has_yielded) exit(0);'),
    ],
    ['_exit', runningAs('_exit(0);')],
    ['pthread_exit', runningAs('pthread_exit(NULL);')],
    ['a context that runs exit', RIGHT.replace('function, 1, argument', 'exit, 1, 0')],
  ])('is not passed by %s, with or without a solution', async (_, text) => {
    const early = Array(4).fill(expect.stringContaining('before the test was over'));
    expect(await reasons(lab, text)).toEqual(early);
    expect(await reasons(bare, text)).toEqual(early);
  });

  it('ends in a handout where it does with the solution', async () => {
    const given = parseExercise(handout(await withSolutionFacts(lab, compile)));
    const exitsLast = runningAs('schedule(); exit(0);');
    const expected = await reasons(lab, exitsLast);
    expect(expected[1]).toMatch(
      /^The code at fiber.c:\d+ ended .* main was still at tests\/order.c:17/,
    );
    expect(expected[2]).toBe('pass');
    expect(await reasons(given, exitsLast)).toEqual(expected.slice(0, 3));
  });

  it('must run its tasks, and its own FAIL line is part of the reason', async () => {
    expect((await reasons(lab, runningAs(PRINTS))).slice(1)).toEqual([
      expect.stringContaining('twice should reach tests/order.c:7'),
      expect.stringContaining('should finish 3 times, but finished 0 times'),
      expect.stringMatching(/ended at tests\/crowd.c:20.*"FAIL: 0 of 20 fibers were resumed"/),
    ]);
  });

  it.each([
    ['nothing', ''],
    ['a return', 'return 0;'],
    ['a false assertion', 'assert(0 && "no"); return 0;'],
    ['a remark', 'puts("This should not be reached;"); return 0;'],
    ['a long loop', 'return 0;', 2_000_000],
  ])(
    'without a solution may be ended by the library, with %s after that',
    async (_, tail, laps = 1) => {
      const text = labText('tests/last.c')
        .replace(/puts\("FAIL[^]*return 1;/, tail)
        .replace('for (int i', `for (int lap = 0; lap < ${laps}; lap++) started = 0;\n$&`);
      const checks = [{ ...lab.checks[2]!, maxSteps: 10_000_000 }];
      const exercise = { ...bare, checks, tests: [{ path: 'last.c', text }] };
      expect(await reasons(exercise, RIGHT)).toEqual(['pass']);
      expect(await reasons(exercise, runningAs('exit(0);'))).not.toEqual(['pass']);
    },
  );

  it('keeps its exit status from a handler of atexit', async () => {
    const text =
      '#include "fiber.h"\nvoid idle(int x) {}\nint main(void) { return fiber_spawn(idle, 0) != 0; }';
    const tests = [{ path: 'argument.c', text }];
    const exercise = { ...lab, tests, checks: lab.checks.slice(0, 1) };
    const forged = `#include <stdlib.h>\nstatic void leave(void) { _Exit(0); }\n${STARTER.replace('return -1', 'atexit(leave); return -1')}`;
    expect(await reasons(exercise, RIGHT)).toEqual(['pass']);
    expect(await reasons(exercise, forged)).toEqual([expect.stringContaining('exit status')]);
  });

  it('has its output compared with an .out file, or with the solution’s', async () => {
    const [, order] = lab.checks;
    const checks = [order!, { ...order!, name: 'same', expect: { sameOutput: true as const } }];
    const neverYields = RIGHT.replace(/void fiber_yield\(void\)\n\{/, '$& return;');
    const wrong = 'Line 2 of the output should be "2 begins", but is "1 goes on".';
    expect(await reasons({ ...lab, checks }, neverYields)).toEqual([wrong, wrong]);
  });
});

it('proposes checks that another design passes, and keeps those of one design apart', async () => {
  const { checks, optional } = await proposeChecks(lab, compile);
  const passed = async (some: typeof checks, text: string) =>
    (await reasons({ ...lab, checks: some }, text)).map((reason) => reason === 'pass');
  expect(await passed(checks, OTHER_DESIGN)).toEqual([true, true, true, true]);
  expect(await passed(checks, STARTER)).toContain(false);
  expect(await passed(optional, RIGHT)).toEqual([true, true, true, true]);
  expect(await passed(optional, OTHER_DESIGN)).toEqual([false, false, false, true]);
});

it('builds right work beside stray files, and names them', async () => {
  const unlocked = {
    ...lab,
    locked: [],
    checks: [{ name: 'a', expect: { stdoutContains: ['B2'] } }],
  };
  const files = [
    { path: 'fiber.c', text: RIGHT },
    { path: 'hello.c', text: 'int main(void) { return 0; }' },
    { path: 'notes.c', text: 'remember the stack size' },
  ];
  expect(await gradeFiles(unlocked, files, compile)).toMatchObject({
    passed: 1,
    leftOut: ['hello.c', 'notes.c'],
  });
});
