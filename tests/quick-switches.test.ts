/** Switching inside WebAssembly gives the run that the machine alone gives. */
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { finish, timelineView, valueAt, variablesView } from '../src/debugger';
import { VariableHistory } from '../src/debugger/writes';
import { Subject, type Visit } from './support/debugging';

/** Four tasks in a ring. `turn` runs in each round, before the switch. */
const ring = (turn: string, { top = '', setUp = '', rounds = 700 } = {}) => `
  #include <pthread.h>
  #include <setjmp.h>
  #include <signal.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  #include <sys/time.h>
  #include <ucontext.h>
  enum { TASKS = 4, BYTES = 32768 };
  static ucontext_t home, tasks[TASKS], copy;
  static int current, total, rare;
  static void yield(void) {
    int from = current;
    current = (from + 1) % TASKS;
    swapcontext(&tasks[from], &tasks[current]);
  }
  ${top}
  static void work(long id, double unused, char *name) {
    for (int round = 0; round < ${rounds}; round++) {
      total += id * round;
      ${turn};
      yield();
    }
  }
  static void *run(void *unused) {
    for (long id = 0; id < TASKS; id++) {
      getcontext(&tasks[id]);
      tasks[id].uc_stack = (stack_t){.ss_sp = malloc(BYTES), .ss_size = BYTES};
      tasks[id].uc_link = &home;
      makecontext(&tasks[id], (void (*)(void))work, 3, id, 0, "task");
    }
    swapcontext(&home, &tasks[0]);
    printf("%d\\n", total);
    return NULL;
  }
  int main(void) {
    ${setUp};
    run(NULL);
  }`;

const LATE = 'round == 600 && id == 1';
const TIMER = `signal(SIGALRM, tick); setitimer(ITIMER_REAL, &(struct itimerval){{0, 977}, {0, 977}}, NULL)`;

/** Each program, and the finding that it must raise. */
const PROGRAMS: Record<string, [string, string?]> = {
  'a plain ring': [ring('')],
  'main in the ring': [
    ring('', {
      setUp: `getcontext(&copy); copy.uc_stack = (stack_t){.ss_sp = malloc(BYTES), .ss_size = BYTES};
        makecontext(&copy, echo, 0); for (int i = 0; i < 3000; i++) swapcontext(&home, &copy)`,
      top: 'static void echo(void) { for (;;) rare++, swapcontext(&copy, &home); }',
    }),
  ],
  'output now and then': [ring('if (round % 97 == 0) printf("%d\\n", round), fflush(stdout)')],
  'switches at two places, and twice in a statement': [
    ring(`if (round % 3) current = (id + 1) % TASKS, swapcontext(&tasks[id], &tasks[current]);
      if (round % 50 == 0) current = (id + 1) % TASKS, swapcontext(&tasks[id], &tasks[current]),
        current = (id + 1) % TASKS, swapcontext(&tasks[id], &tasks[current])`),
  ],
  'a switch to itself': [ring('if (round % 100 == 0) swapcontext(&tasks[id], &tasks[id])')],
  'deep and shallow calls': [
    ring('dive(round / 50)', {
      top: 'static void dive(int n) { if (n) dive(n - 1); else yield(); }',
    }),
  ],
  'a stack that was once very deep': [
    ring('if (round == 5) dive(780)', {
      top: 'static void dive(int n) { if (n) dive(n - 1); else for (; n < 9; n++) yield(); }',
    }),
  ],
  'a context that is entered through a copy': [
    ring(`if (round % 90 == 0) {
      current = (id + 1) % TASKS;
      if (round) { copy = tasks[current]; swapcontext(&tasks[id], &copy); } else current = id;
    }`),
  ],
  'an old copy, whose call has returned': [
    ring(`if (round == 590 && id == 1) copy = tasks[2]; if (${LATE}) tasks[2] = copy`),
    'dead-frame',
  ],
  'a mask that is changed in the struct': [
    ring(`if (round % 200 == 199) *(long *)&tasks[(id + 1) % TASKS].uc_sigmask ^= 512`),
  ],
  'longjmp between switches': [
    ring('jmp_buf back; if (round % 80 == 0 && !setjmp(back)) longjmp(back, 1)'),
  ],
  'a timer whose handler counts': [
    ring('', { top: 'static void tick(int signal) { rare++; }', setUp: TIMER }),
  ],
  'a timer whose handler switches': [
    ring('', {
      top: 'static void tick(int signal) { if (total && ++rare < 9) yield(); }',
      setUp: TIMER,
    }),
  ],
  'a ring in a thread': [
    ring('', {
      setUp: 'pthread_t other; pthread_create(&other, NULL, run, NULL); pthread_exit(NULL)',
    }),
  ],
  'a second thread': [
    ring('', {
      top: 'static void *spin(void *unused) { for (int i = 0; i < 5000; i++) rare++; return NULL; }',
      setUp: 'pthread_t other; pthread_create(&other, NULL, spin, NULL)',
    }),
  ],
  'a stack that is freed': [ring(`if (${LATE}) free(tasks[3].uc_stack.ss_sp)`), 'freed-stack'],
  'a stack that is overwritten': [
    ring(
      `if (${LATE}) for (int i = 1; i < 60; i++) ((int *)tasks[2].uc_stack.ss_sp)[BYTES / 4 - i] = 7`,
    ),
    'smashed-frame',
  ],
  'a ucontext_t that is overwritten': [
    ring(`if (${LATE}) tasks[2] = (ucontext_t){0}`),
    'unprepared-context',
  ],
  'a null ucontext_t': [ring(`if (${LATE}) swapcontext(NULL, &tasks[2])`), 'null-pointer'],
  'a division by zero': [ring(`if (${LATE}) total /= rare`), 'trap'],
};

function everything({ history, moment }: Visit) {
  const { memory, contexts, engine } = history.machine;
  const { tickets, ...state } = contexts.state;
  return {
    memory: memory.rangesInUse(contexts.main.lowWater).map((range) =>
      createHash('md5')
        .update(memory.bytes.subarray(...range))
        .digest('hex'),
    ),
    moment: { ...moment, lastStep: 0, narration: '', skippedSteps: 0 },
    state,
    tickets: { ...tickets, slots: tickets.slots.map(Boolean) },
    events: engine.state.events,
    timeline: timelineView(history.recording, history.step, {
      from: 0,
      to: history.step,
      pixels: 2000,
    }),
  };
}

function runTo(visit: Visit, step: number, stopsHere?: () => boolean): Visit {
  const { history } = visit;
  history.stop = history.machine.run({ step, stopsHere, horizon: Infinity });
  history.lastStep = history.step;
  return visit;
}

describe.each(Object.entries(PROGRAMS))('%s', (_, [source, finding]) => {
  test('is the same at every pause as when the machine is asked at each step', async () => {
    const subject = await Subject.of(source);
    const [quick, asked] = [subject.open(), subject.open()];
    for (let step = 1009; quick.history.stop.reason === 'paused'; step += 4001) {
      expect(everything(runTo(quick, step))).toEqual(everything(runTo(asked, step, () => false)));
    }
    expect(quick.history.machine.contexts.quick.count).toBeGreaterThan(500);
    expect(asked.history.machine.contexts.quick.count).toBe(0);
    if (finding) expect(quick.moment.findings.map(({ code }) => code)).toContain(finding);
    else expect(quick.moment.ending).toEqual({ status: 'exited', exitCode: 0 });
  });
});

test('going back from a checkpoint gives the same moment', async () => {
  const subject = await Subject.of(ring(`if (round == 300) copy = tasks[0]`));
  const visit = subject.open();
  for (const step of [5000, 9000, 14_000]) runTo(visit, step).history.checkpoints.take();
  for (const step of [12_345, 5001, 9700]) {
    const straight = everything(runTo(subject.open(), step, () => false));
    expect({ ...everything(visit.seek(step)), timeline: null }).toEqual({
      ...straight,
      timeline: null,
    });
  }
});

test("a variable's history names the context of each write", async () => {
  const subject = await Subject.of(
    ring('if (round % 200 == 150 && id == round / 200) rare = id + 1'),
  );
  const { history } = runTo(subject.open(), Infinity);
  const request = { context: 0, toggled: [] };
  const rows = variablesView(history.machine, request).groups.flatMap((group) => group.rows);
  const value = valueAt(history.machine, request, rows.find(({ name }) => name === 'rare')!.path)!;
  const { writes } = finish(new VariableHistory(history, value).around(0, 100));
  expect(writes.map(({ label, after }) => `${label} ${after}`)).toEqual([
    'work 1',
    'work#2 2',
    'work#3 3',
  ]);
});
