/** At Linux speed a loop that only waits takes time and almost no steps, and no other loop does. */
import { describe, expect, test } from 'vitest';
import { Subject } from './support/debugging';
import { run } from './support/engine';
import { SPINNING_TASKS, SPINNING_THREADS, WAITING_PRELUDE } from './support/waiting-programs';

const LINUX = { speed: 'linux' } as const;
const program = (body: string): string => `${WAITING_PRELUDE}\nint main(void) {\n${body}\n}`;

describe('a wait of two seconds', () => {
  test.each([
    ['a flag', 'alarm(2); while (!flag);', 0.001],
    ['an atomic flag', 'alarm(2); while (!__atomic_load_n(&flag, __ATOMIC_SEQ_CST)) {}', 0.001],
    ['a flag, in a helper', 'alarm(2); for (;;) if (is_set()) break;', 0.001],
    ['time', 'time_t end = time(NULL) + 2; while (time(NULL) < end);', 0.251],
    ['clock', 'clock_t t = clock(); while ((double)(clock() - t) / CLOCKS_PER_SEC < 2);', 0.252],
    ['a helper', 'double t = seconds(), gone = 0; while (gone < 2) gone = seconds() - t;', 0.251],
    [
      'gettimeofday',
      `struct timeval t, now, gone;
       gettimeofday(&t, NULL);
       do { gettimeofday(&now, NULL); timersub(&now, &t, &gone); } while (gone.tv_sec < 2);`,
      0.252,
    ],
    [
      'a helper that writes through a pointer',
      'struct timespec t = read_clock(), gone; do since(t, &gone); while (gone.tv_sec < 2);',
      0.251,
    ],
  ])('for %s is skipped', async (_, body, lateMs) => {
    const { exitCode, virtualMs } = await run(program(body), LINUX, { maxSteps: 1e6 });
    expect(exitCode).toBe(0);
    expect(virtualMs).toBeGreaterThanOrEqual(2000);
    expect(virtualMs).toBeLessThan(2000 + lateMs);
  });
});

test('a short wait for the clock ends at most a sixteenth late', async () => {
  const body = `for (int i = 1; i <= 200; i++) {
    double wanted = i % 2 ? i * 1e-6 : 0.01, t = seconds();
    while (seconds() - t < wanted);
    if (seconds() - t > wanted * 17 / 16 + 2e-7) return i;
  }`;
  expect(await run(program(body), LINUX)).toMatchObject({ exitCode: 0 });
});

test.each([
  ['a local', 'long n = 0; while (!flag) n++;'],
  ['a global', 'while (!flag) total++;'],
  ['a static in a helper', 'while (!flag) count_calls();'],
  ['a local through a pointer', 'long n = 0; while (!flag) add_one(&n);'],
  ['a global through a pointer', 'while (!flag) add_one(&total);'],
  ['a large local', 'long n[100] = {0}; while (!flag) n[50]++;'],
  ['a large local through a pointer', 'long n[100] = {0}, *p = n; while (!flag) ++*p;'],
  ['a compound literal', 'long *p = &(long){0}; while (!flag) ++*p;'],
  ['a struct that was passed', 'count_in((struct timespec){0});'],
  ['calls of the clock', 'long n = 0; while (seconds() < 0.002) n++;'],
  [
    'changes of the clock',
    'double last = 0, now; long n = 0; while ((now = seconds()) < 0.002) if (now != last) last = now, n++;',
  ],
  ['with rand', 'while (!flag) rand();'],
])('a loop that counts %s takes every step', async (_, body) => {
  const { exitCode, virtualMs, steps } = await run(program(`ualarm(2000, 0); ${body}`), LINUX);
  expect(exitCode).toBe(0);
  expect(virtualMs).toBeGreaterThanOrEqual(2);
  expect(Math.round(virtualMs * 1e6)).toBe(steps);
});

test('teaching speed skips nothing, and only it uses stepNs', async () => {
  const source = program('ualarm(2000, 0); while (!flag);');
  const teaching = await run(source, { stepNs: 50 });
  expect(Math.round(teaching.virtualMs * 1e6)).toBe(50 * teaching.steps);
  expect(await run(source, { ...LINUX, stepNs: 50 })).toEqual(await run(source, LINUX));
});

test('spinning tasks skip to each tick, and use processor time', async () => {
  const { stdout, findings } = await run(
    SPINNING_TASKS,
    { ...LINUX, args: ['200'] },
    { maxSteps: 1e6 },
  );
  expect(stdout).toBe('turns 100 100, processor 2 s\n');
  expect(findings).toEqual([]);
});

test.each([0, 1, 2])('time is skipped only when every thread waits, with seed %i', async (seed) => {
  const { stdout } = await run(SPINNING_THREADS, { ...LINUX, seed }, { maxSteps: 1e7 });
  expect(stdout).toBe('counted in time: 1\nawake after 500 ms\n');
});

test('a task that spins while another is ready starves it after 0.1 s', async () => {
  const source = (wait: number): string => `#include <utask.h>\n${WAITING_PRELUDE}
    static void spin(void *unused) { while (seconds() < ${wait}); }
    int main(void) { 
      utask_initialize(UT_DEFAULT, UT_DEFAULT, 0);
      utask_create(spin, NULL);
      utask_create(spin, NULL);
      utask_run();
    }`;
  expect((await run(source(0.09), LINUX)).findings).toEqual([]);
  expect((await run(source(0.11), LINUX)).findings).toMatchObject([
    { code: 'starvation', message: expect.stringContaining('has run for 0.1 s') },
  ]);
});

test('steps are counted and sought past 2 ** 32', async () => {
  const subject = await Subject.of(
    program('long n = 0; while (n < 3000000) n++; printf("%ld", n);'),
  );
  const visit = subject.open(LINUX);
  const { history } = visit;
  const START = 2 ** 32 - 1000;
  history.machine.engine.state.stepsGranted += START;
  history.checkpoints.take();
  expect(visit.move('continue').output).toEqual(['3000000']);
  const { step, time } = visit.seek(START + 5000).moment;
  expect([step, time, history.recording.timeAt(step)]).toEqual(Array(3).fill(START + 5000));
  expect(visit.move('continue').moment.ending).toEqual({ status: 'exited', exitCode: 0 });
});

describe.each(['teaching', 'linux'] as const)('at the step limit at %s speed', (speed) => {
  const line = WAITING_PRELUDE.split('\n').length + 2;
  test.each([
    ['while (!is_set());', 'It only waits: nothing in the loop changes what it tests.'],
    ['while (seconds() < 1e6);', 'It only waits for the clock.'],
    ['while (!flag) {\ncount_calls();\n}', 'Is that loop endless?'],
  ])('the message describes %j', async (body, comment) => {
    expect(await run(program(body), { speed }, { maxSteps: 50_000 })).toMatchObject({
      steps: 50_000,
      message: `The program is still running after the limit of 50,000 steps. main is in the loop at main.c:${line}. ${comment}`,
    });
  });
});
