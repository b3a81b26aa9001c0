/** Grading with the real compiler: the checks themselves, then the built command. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { draftExercise, exerciseFile, exerciseLink, handout } from '../src/classroom';
import { exerciseProject, newSubmission, submissionFile, submissionLink } from '../src/classroom';
import { readExercise, snapshotAt, type Expectations, type CheckFailure } from '../src/classroom';
import { gradeFiles, proposeChecks, type CompileFiles } from '../src/classroom/grading';
import { failedCompilation, watched } from '../src/compiler/watchdog';
import { LESSONS, findLesson } from '../src/content/lessons';
import { LIMITS } from '../src/limits';
import { runToEnd } from '../src/machine';
import { filesToBuild } from '../src/project';
import { build, compiler } from './support/engine';
import { LAB, NULL_LINK, OTHER_DESIGN, RIGHT, STARTER, labEntries } from './support/fibers';
import { tar } from './support/tar';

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
    expect(stdout).toMatch(
      /^submission,passed,total,Predicts the order of turns,points,out_of,notes\n/,
    );
    expect(scores(stdout)).toEqual([`${at}/solution,1,1`, `${at}/starter,0,1`]);
    expect(stderr).toContain('[2/2]');
  });

  it.each([
    ['a link', () => exerciseLink(BASE, handout(lesson))],
    ['a file', () => write('lab.json', exerciseFile(lesson))],
  ])('takes the exercise as %s', (_, exercise) => {
    const submission = newSubmission(lesson, '=1+1', lesson.solution!);
    const { stdout } = cli('grade', exercise(), submissionLink(BASE, submission));
    expect(rows(stdout)).toEqual([expect.stringMatching(/^'=1\+1,3,3,pass,pass,pass,3,3,/)]);
  });

  it('hands out a lab without its secrets, and grades one submission for Gradescope', () => {
    const given = cli('handout', LAB).stdout;
    expect(given).not.toMatch(/crowd|pause_once|has_yielded/);
    expect(JSON.parse(given).payload.checks[0].reaches.ends).toEqual(['tests/argument.c:17:1']);
    const local = cli('handout', 'first-context', '--base', 'http://127.0.0.1:4173/');
    expect(local.stdout).toMatch(/^http:.*#exercise=/);
    expect(local.stderr).toContain('only on this computer');

    write('one/fiber.c', NULL_LINK);
    const flags = ['--format', 'gradescope', '--fail-under', '1'];
    const { status, stdout } = cli('grade', write('given.json', given), 'one', ...flags);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      score: 0,
      output: expect.stringContaining("students' copy"),
    });
    expect(cli('grade', LAB, 'one', 'one', ...flags).status).toBe(2);
  });

  it('takes 200 mixed submissions and a roster to a sheet that accounts for every student', () => {
    const whole = readExercise(labEntries());
    const lab = { ...whole, checks: [whole.checks[1]!] };
    const WORK = [
      [RIGHT, '2.5'],
      [NULL_LINK, '0'],
      [OTHER_DESIGN, '2.5'],
      [STARTER, '0'],
    ] as const;
    const nameOf = (n: number) => `Student N${n}`;
    const handIn = (n: number, text: string) =>
      newSubmission(lab, nameOf(n), [{ path: 'fiber.c', text }]);
    const FORMS: ((n: number, text: string) => Parameters<typeof zip>[0])[] = [
      (n, text) => ({ [`${nameOf(n)}_${n}_assignsubmission_file/fiber.c.txt`]: text }),
      (n, text) => ({ [`n${n}student_${5000 + n}_9_fiber-1.c`]: text }),
      (n, text) => ({
        [`Lab_u${n}_attempt_2026-01-02-03-04-05_a.zip`]: zip({ 'a/fiber.c': text }),
      }),
      (n, text) => ({
        [`${n}-77 - ${nameOf(n)} - Oct 2, 2026 915 PM/fiber.c`]: text,
        [`${n}-77 - ${nameOf(n)} - Oct 2, 2026 1015 AM/fiber.c`]: 'an earlier try',
      }),
      (n, text) => ({ [`u${n}.tar.gz`]: tar({ 'fiber.c': text, 'main.c': '' }, '-z') }),
      (n, text) => ({ [`download-${n}.json`]: submissionFile(handIn(n, text)) }),
      (n, text) => ({ [`u${n}/lab/fiber.c`]: text, [`u${n}/lab/fiber.h`]: '' }),
    ];
    const numbers = [...Array(205).keys()];
    const files = Object.assign(
      { 'u196.rar': 'Rar!', 'u197.zip': 'PK', 'visitor/fiber.c': RIGHT },
      { 'again.txt': submissionLink(BASE, handIn(1, RIGHT)) },
      ...numbers.slice(0, 196).map((n) => FORMS[n % 7]!(n, WORK[n % 4]![0])),
    );
    const people = numbers.map((n) => `"N${n}, Student",${5000 + n},u${n}`);
    const roster = write(
      'roster.csv',
      `\ufeff${['Student,ID,SIS Login ID', ...people].join('\r\n')}`,
    );
    const overrides = write('overrides.csv', 'submission,points,comment\nu197.zip,1,Seen on paper');
    const { status, stdout, stderr } = cli(
      ...[
        'grade',
        write('lab.json', exerciseFile(lab)),
        write('200.zip', zip(files)),
        '--jobs',
        '1',
      ],
      ...['--roster', roster, '--overrides', overrides, '--feedback', 'feedback'],
    );

    const points = (n: number) => ({ 1: '2.5', 197: '1' })[n] ?? (n < 196 ? WORK[n % 4]![1] : '');
    expect([status, rows(stdout)]).toEqual([0, people.map((line, n) => `${line},${points(n)}`)]);
    expect(stderr).toContain('[200/200]');
    expect(stderr).toContain('note: u196.rar: It could not be read.');
    expect(stderr).toContain('2 hand-ins from this student');
    expect(stderr).toContain('Not in the sheet: visitor, with 2.5 of 2.5 points.');
    expect(stderr).toContain(
      '205 students: 198 with work and 7 without. 1 submission matched no row.',
    );
    expect(readdirSync(join(folder, 'feedback'))).toHaveLength(200);
    expect(readFileSync(join(folder, 'feedback/u197-zip.txt'), 'utf8')).toContain('Seen on paper');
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
        /^c-huge,,3,.*limit of 4 MiB/,
        /^d-damaged.zip,,3,.*damaged/,
        /^e-nested.zip,3,3,/,
        /^f,3,3,/,
        /^g-cut.json,,3,.*damaged/,
        /^h-syntax,0,3,.*does not compile: main.c:1/,
        /^i-starter,0,3,.*a context besides main/,
        /^missing.c,,3,.*no such file/,
      ].map((row) => expect.stringMatching(row)),
    );
  });
});
