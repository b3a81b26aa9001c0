/** Grading with the real compiler: the checks themselves, then the built command. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { draftExercise, exerciseFile, exerciseLink, handout } from '../src/classroom';
import { exerciseProject, newSubmission, submissionFile, submissionLink } from '../src/classroom';
import { snapshotAt, type Expectations, type CheckFailure } from '../src/classroom';
import { gradeFiles, proposeChecks, type CompileFiles } from '../src/classroom/grading';
import { failedCompilation, watched } from '../src/compiler/watchdog';
import { LESSONS, findLesson } from '../src/content/lessons';
import { LIMITS } from '../src/limits';
import { runToEnd } from '../src/machine';
import { filesToBuild } from '../src/project';
import { build, compiler } from './support/engine';

const compile: CompileFiles = async (files) => (await compiler()).build(files);
const lesson = findLesson('first-context')!;
const [right, wrong] = [lesson.solution![0]!.text, lesson.starter[0]!.text];

describe('a check', () => {
  async function failure(wanted: Expectations): Promise<CheckFailure | null> {
    const exercise = { ...lesson, checks: [{ name: 'it', expect: wanted }] };
    return (await gradeFiles(exercise, lesson.solution!, compile)).checks[0]!.failure;
  }

  it.each<[Expectations, string]>([
    [{ stdout: 'main: before' }, 'Line 2 of the output is one too many'],
    [{ stdoutContains: ['after', 'before'] }, 'should have "before" after "after"'],
    [{ stdoutContains: ['hello, 7\n'] }, 'should have "hello, 7", but line 2 has "hello, 42"'],
    [{ stdoutContains: ['42\nmain: later'] }, 'but line 3 has "main: after"'],
    [{ stdoutContains: ['after\nmore'] }, 'but it ends too soon'],
    [{ stdoutContains: ['goodbye'] }, 'but it ends with "main: after"'],
    [{ stderr: 'oh' }, 'Line 1 of stderr is missing'],
    [{ exitCode: 3 }, 'should be 3, but is 0'],
    [{ ending: 'deadlock' }, 'ends by itself'],
    [{ switches: [1, 'greet'] }, 'Switch 2 should be "greet", but is "main"'],
    [{ turns: [] }, 'Turn 1 is one too many'],
    [{ switchCount: { max: 1 } }, 'should be at most 1, but is 2'],
    [{ contexts: 3 }, 'should be 3, but is 2'],
    [{ stack: { peak: { max: 16 } } }, 'stack peak of greet should be at most 16'],
    [{ stack: { context: 'main', size: 5 } }, 'stack size of main should be 5'],
    [{ findings: { present: ['stack-low'] } }, 'should show stack-low'],
    [{ calls: { forbidden: ['swapcontext'] } }, 'uses swapcontext'],
    [{ calls: { required: ['setcontext'] } }, 'should call setcontext'],
  ])('of %j says what is wrong', async (wanted, message) => {
    expect((await failure(wanted))?.message).toContain(message);
  });

  it('gives the project and the step at which the output parts', async () => {
    const found = await failure({ stdout: ['main: before', 'other', 'main: after'] });
    const { project, step } = snapshotAt(lesson, lesson.solution!, 0, found!.moment!);
    expect([found!.expected, found!.actual].map((side) => side[found!.partsAt])).toEqual([
      'other',
      'greet: hello, 42',
    ]);
    const program = await build(filesToBuild(project));
    const upTo = async (maxSteps: number) =>
      (await runToEnd(program, project.settings, { maxSteps })).stdout;
    expect(await upTo(step! - 1)).not.toContain('greet');
    expect(await upTo(step!)).toContain('greet');
  });

  it("takes locked files and tests from the teacher's copy, and builds each set once", async () => {
    const generator = findLesson('generator')!;
    const forged = ['main.c', 'generator.h', 'tests/two.c', 'tests/generator.h', 'a/generator.h'];
    const files = [
      ...generator.solution!.filter(({ path }) => path === 'generator.c'),
      ...forged.map((path) => ({ path, text: '#error forged' })),
    ];
    let builds = 0;
    const grade = await gradeFiles(generator, files, (set) => (builds++, compile(set)));
    expect([grade.passed, builds]).toEqual([grade.total, 2]);
  });

  it('gives up on files that hang the compiler, but not on those that waited behind them', async () => {
    const generator = findLesson('generator')!;
    let builds = 0;
    async function gradeSlowly(compile: CompileFiles): ReturnType<typeof gradeFiles> {
      vi.useFakeTimers();
      const grading = gradeFiles(generator, generator.starter, (set) => (builds++, compile(set)));
      await vi.advanceTimersByTimeAsync(3 * LIMITS.compileMs).finally(() => vi.useRealTimers());
      return grading;
    }

    const hung = await gradeSlowly(() => watched(new Promise(() => {}), vi.fn()));
    expect([hung.problem, builds]).toEqual([expect.stringContaining('30 s'), 1]);
    const wrong = failedCompilation('wrong');
    await gradeSlowly(() => new Promise((done) => setTimeout(done, LIMITS.compileMs, wrong)));
    expect(builds).toBe(3);
  });

  it('is proposed with a warning if the solution ends in an error', async () => {
    const { warning } = await proposeChecks(
      { ...findLesson('dead-frame')!, solution: null },
      compile,
    );
    expect(warning).toContain('remember');
  });

  it.each(['first-context', 'event-loop', 'race', 'round-robin'])(
    'proposed from the solution of %s tells it from the starter',
    async (id) => {
      const original = findLesson(id)!;
      const { checks, answer, warning } = await proposeChecks(original, compile);
      expect(warning).toBeNull();
      const exercise = { ...original, checks };
      const solution = answer ? [{ path: 'answer.txt', text: answer }] : original.solution!;
      expect((await gradeFiles(exercise, solution, compile)).passed).toBe(checks.length);
      const { passed } = await gradeFiles(exercise, original.starter, compile);
      expect(passed).toBeLessThan(checks.length);
    },
  );

  it('is not proposed for a solution that does not compile', async () => {
    const project = exerciseProject(lesson, [{ path: 'main.c', text: 'int main( {' }]);
    await expect(proposeChecks(draftExercise(project), compile)).rejects.toThrow('main.c:1');
  });
});

describe('the command', () => {
  const folder = mkdtempSync(join(tmpdir(), 'grade-'));
  const main = join(process.cwd(), 'dist-cli/main.js');
  const BASE = 'https://example.edu/';

  const cli = (...args: string[]) =>
    spawnSync(process.execPath, [main, ...args], { cwd: folder, encoding: 'utf8' });
  const rows = (stdout: string) => stdout.trimEnd().split('\n').slice(1);
  const scores = (stdout: string) => rows(stdout).map((row) => row.split(',', 3).join());
  const zip = (files: Record<string, string | Uint8Array>) =>
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, x]) => [path, typeof x === 'string' ? strToU8(x) : x]),
      ),
    );
  function write(path: string, content: string | Uint8Array): string {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
    return path;
  }

  beforeAll(() => expect(cli('exercises', 'course').status).toBe(0));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('writes every exercise, and does not overwrite an edited one', () => {
    for (const { id, starter } of LESSONS) {
      for (const side of ['starter', 'solution'])
        expect(readFileSync(join(folder, 'course', id, side, starter[0]!.path))).toBeDefined();
    }
    expect(cli('exercises', 'course').status).toBe(0);
    const edited = write('edited/race/task.md', 'mine');
    expect(cli('exercises', 'edited')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('task.md'),
    });
    expect(readFileSync(join(folder, edited), 'utf8')).toBe('mine');
  });

  it('grades folders, with only the CSV on stdout', () => {
    const at = 'course/round-robin';
    const { status, stdout, stderr } = cli('grade', at, `${at}/solution`, `${at}/starter`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^submission,passed,total,Predicts the order of turns\n/);
    expect(scores(stdout)).toEqual([`${at}/solution,1,1`, `${at}/starter,0,1`]);
    expect(stderr).toContain('[2/2]');
  });

  it.each([
    ['a link', () => exerciseLink(BASE, handout(lesson))],
    ['a file', () => write('lab.json', exerciseFile(lesson))],
  ])('takes the exercise as %s', (_, exercise) => {
    const submission = newSubmission(lesson, '=1+1', lesson.solution!);
    const { stdout } = cli('grade', exercise(), submissionLink(BASE, submission));
    expect(rows(stdout)).toEqual(["'=1+1,3,3,pass,pass,pass"]);
  });

  it('names the wrong field of an exercise', () => {
    write('broken/exercise.json', '{"version":1,"id":"a","title":"A","kind":"fix","checks":[{}]}');
    const { status, stdout, stderr } = cli('grade', 'broken', 'x');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('"checks[0].name" is missing');
  });

  it('gives each bad submission a row with its reason, and grades the rest', () => {
    // Comparing these two types takes 2^60 steps and no memory, so only the limit can end it.
    const doubling = ['T', 'U'].flatMap((name) =>
      Array.from(
        { length: 60 },
        (_, n) => `typedef void (*${name}${n + 1})(${name}${n}, ${name}${n});\n`,
      ),
    );
    const submission = submissionFile(newSubmission(lesson, 'f', lesson.solution!));
    const files = {
      'a-hangs/main.c': `typedef int (*T0)[], (*U0)[1];\n${doubling.join('')}extern T60 x;\nextern U60 x;\nint main(void) {}`,
      'b-endless/main.c': 'int main(void) { for (;;) continue; }',
      'c-huge/main.c': ' '.repeat(5 << 20),
      'd-damaged.zip': zip({ 'main.c': right }).subarray(0, 90),
      'e-nested.zip': zip({ 'lab/main.c': right }),
      'f.json': submission,
      'g-cut.json': submission.slice(0, 200),
      'h-syntax/main.c': 'int main( {',
      'i-starter/main.c': wrong,
    };
    const given = [write('class.zip', zip(files)), 'missing.c'];
    const { status, stdout } = cli('grade', 'first-context', ...given);
    expect(status).toBe(0);
    expect(rows(stdout)).toEqual(
      [
        /^a-hangs,0,3,.*limit of 30 s/,
        /^b-endless,0,3,.*5,000,000 steps/,
        /^c-huge,0,3,.*limit of 4 MiB/,
        /^d-damaged.zip,0,3,.*damaged/,
        /^e-nested.zip,3,3,/,
        /^f,3,3,/,
        /^g-cut.json,0,3,.*damaged/,
        /^h-syntax,0,3,.*does not compile: main.c:1/,
        /^i-starter,0,3,.*a context besides main/,
        /^missing.c,0,3,.*no such file/,
      ].map((row) => expect.stringMatching(row)),
    );
  });
});
