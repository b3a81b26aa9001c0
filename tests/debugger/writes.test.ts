import { expect, test } from 'vitest';
import { findExample } from '../../src/content/examples';
import {
  ScheduleSearch,
  finish,
  firstFault,
  memoryView,
  switchView,
  timelineView,
  traceEvents,
  valueAt,
  variablesView,
} from '../../src/debugger';
import { VariableHistory, type WriteView } from '../../src/debugger/writes';
import { DEFAULT_SETTINGS } from '../../src/project';
import { Subject, type Visit } from '../support/debugging';

/** Opens rows of the Variables panel, each by its expression, and chooses the last. */
function follow({ history }: Visit, ...expressions: string[]): VariableHistory {
  const request = { context: null, toggled: [] as string[] };
  for (const expression of expressions) {
    const rows = variablesView(history.machine, request).groups.flatMap(({ rows }) => rows);
    request.toggled.push(rows.find((row) => row.expression === expression)!.path);
  }
  return new VariableHistory(history, valueAt(history.machine, request, request.toggled.at(-1)!)!);
}

/** The run goes to its end after the variable is chosen. */
function story(visit: Visit, ...expressions: string[]): string[] {
  const [variable, { step }] = [follow(visit, ...expressions), visit.history];
  visit.move('continue');
  const { writes, name: whole } = finish(variable.around(step, 1000));
  visit.seek(step);
  return writes.map(
    ({ label, at, name, before, after, unseenWriter }) =>
      `${label} ${visit.subject.nameOf(at)} ${name === whole ? '' : `${name} `}${before} > ${after}${unseenWriter ? `, over ${unseenWriter}` : ''}`,
  );
}

const marksOf = ({ history: { recording, lastStep } }: Visit, ...kinds: string[]) =>
  timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 60_000 }).marks.filter(
    ({ kind }) => kinds.includes(kind),
  );

test('every kind of write is listed, within the life of its variable', async () => {
  const subject = await Subject.of(String.raw`
    #include <setjmp.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #include <unistd.h>
    struct job { enum { NEW, DONE } state; char name[16]; unsigned low : 3, high : 3; };
    struct job jobs[2], *current;
    int number;
    char *text;
    jmp_buf again;
    static void set(int *to, int value) {
      *to = value; // @pointer
    }
    static void twice(int n) {
      int local = n; // @local
      local *= 2; // @double
    }
    int main(void) {
      number = 1; // @plain
      number = 1; // @same
      set(&number, 2);
      sscanf("3", "%d", &number); // @libc
      int ends[2], four = 4;
      pipe(ends);
      write(ends[1], &four, 4);
      read(ends[0], &number, 4); // @kernel
      __asm__ volatile("incl %0" : "+m"(number)); // @assembly
      memset(&number, 0, sizeof number); // @memset
      current = &jobs[1]; // @current
      current->state = DONE; // @state
      strcpy(current->name, "alice"); // @name
      current->low = 5; // @low
      current->high = 6; // @high
      text = current->name; // @text
      text[0] = 'A';
      twice(0);
      twice(7); // @second
      twice(9);
      struct job *own = malloc(sizeof *own);
      own->state = DONE; // @heap
      free(own);
      for (int i = 0; i < 40; i++) free(memset(malloc(100000), 1, 100000));
      own = calloc(1, sizeof *own);
      if (!setjmp(again)) // @setjmp
        longjmp(again, 1);
      return 0;
    }`);
  const visit = subject.open().runTo('second');
  expect(story(visit, 'number')).toEqual([
    'main plain 0 > 1',
    'main same 1 > 1',
    'main pointer 1 > 2',
    'main libc 2 > 3',
    'main kernel 3 > 4',
    'main assembly 4 > 5',
    'main memset 5 > 0',
  ]);
  expect(story(visit, 'current')).toEqual(['main current NULL > &jobs[1]']);
  expect(story(visit, 'jobs').slice(0, 2)).toEqual([
    'main state jobs[1].state NEW > DONE',
    'main name jobs[1].name "" > "alice"',
  ]);
  expect(story(visit, 'current', 'current->low')).toEqual(['main low 0 > 5']);
  expect(story(visit, 'text')).toEqual(['main text NULL > "alice"']);
  expect(story(visit, 'again')).toEqual([expect.stringMatching(/setjmp not filled yet > resumes/)]);
  expect(story(visit.runTo('double'), 'local')).toEqual(['main local 0 > 7', 'main double 7 > 14']);
  expect(story(visit.runTo('heap'), 'own', 'own->state')).toEqual([
    expect.stringMatching(/^main heap .* > DONE$/),
  ]);
  expect(marksOf(visit, 'save', 'jump').map(({ text }) => text)).toEqual(['setjmp', 'longjmp']);
});

test('the nearest writes are found across checkpoints, deep calls and adapted pointers', async () => {
  const subject = await Subject.of(`
    #include "utask.h"
    int counter, shared, blind;
    static void count(int depth) {
      if (depth > 0) return ((void (*)(int, int))count)(depth - 1, 0);
      for (int i = 0; i < 3000000; i++)
        if (i % 100 == 0) counter++;
    }
    static void slow(void *name) {
      int seen = shared;
      blind = 1;
      count(2000);
      utask_yield();
      shared = seen + 1; // @stale
      blind = 3; // @blind
    }
    static void quick(void *name) {
      shared += 10; // @quick
      blind = 2;
      count(0);
      utask_yield();
      shared += 10; // @fresh
    }
    int main(void) {
      utask_initialize(0, 1 << 20, 0);
      utask_create(slow, "slow");
      utask_create(quick, "quick");
      utask_run();
      return 0;
    }`);
  const visit = subject.open().move('continue');
  const { history } = visit;
  const middle = history.lastStep >> 2;
  expect(history.checkpoints.stepBefore(middle)).toBeGreaterThan(0);
  visit.seek(middle);
  expect(story(visit, 'shared')).toEqual([
    'quick quick 0 > 10',
    'slow stale 10 > 1, over quick',
    'quick fresh 1 > 11',
  ]);
  expect(story(visit, 'blind').at(-1)).toBe('slow blind 2 > 3');
  const last = finish(follow(visit, 'shared').around(history.lastStep, 2));
  expect(last.writes.map(({ unseenWriter }) => unseenWriter)).toEqual(['quick', null]);

  const counter = follow(visit, 'counter');
  const valueNow = () => history.machine.memory.int(history.machine.source.globals[0]!.address);
  const { writes, hasEarlier, hasLater } = finish(counter.around(middle, 1000));
  const first = Number(writes[0]!.before);
  expect([hasEarlier, hasLater, history.step]).toEqual([true, true, middle]);
  expect(Math.abs(first + 500 - valueNow())).toBeLessThan(2);
  expect(writes.map(({ after }) => Number(after) - first)).toEqual(
    Array.from({ length: 1000 }, (_, index) => index + 1),
  );

  // Just after a checkpoint, the earlier writes come from two stretches.
  const near = finish(counter.around(history.checkpoints.stepBefore(middle) + 450, 6)).writes;
  expect(near.map(({ after }) => Number(after) - Number(near[0]!.after))).toEqual([
    0, 1, 2, 3, 4, 5,
  ]);

  const [before, write] = writes.slice(7) as [WriteView, WriteView];
  visit.seek(write.step - 1);
  expect(valueNow()).toBe(Number(write.before));
  expect(finish(counter.moveTo('next'))).toBe(true);
  expect([history.step, valueNow()]).toEqual([write.step, Number(write.after)]);
  finish(counter.moveTo('previous'));
  expect(history.step).toBe(before.step);
  visit.seek(5);
  expect([finish(counter.moveTo('previous')), history.step]).toEqual([false, 5]);

  const fresh = subject.open();
  finish(follow(fresh, 'shared').moveTo('next'));
  expect(fresh.moment.scheduler.threads[0]!.contexts[0]!.name).toBe('quick');
});

test('a lost update is found, told, marked and seen in the history', async () => {
  const source = findExample('lost-update')!.project.files[0]!.text;
  const subject = await Subject.of(source);
  const search = new ScheduleSearch();
  finish(search.run(subject.module, subject.program, DEFAULT_SETTINGS, 40));
  const [bad] = search.outcomes;
  const line = source.split('\n').findIndex((text) => text.includes('counter++;')) + 1;
  expect(bad).toMatchObject({ ending: `exit 0, after lost-update at main.c:${line}` });

  const visit = subject.open({ seed: bad!.seeds[0]! }).move('continue');
  const { step } = firstFault(visit.moment.findings)!;
  const { writes } = finish(follow(visit.seek(step), 'counter').around(step, 1000));
  const stale = writes.filter(({ unseenWriter }) => unseenWriter);
  expect(stale.map((write) => write.step)).toEqual(
    marksOf(visit, 'lost-update').map((mark) => mark.step),
  );
  const { label, before, after } = stale[0]!;
  expect(visit.moment.narration).toContain(`${label} stores ${after} over ${before} in counter`);

  const waiting = visit
    .seek(writes[writes.indexOf(stale[0]!) - 1]!.step)
    .moment.scheduler.threads[0]!.contexts.find(({ name }) => name === label);
  expect(waiting).toMatchObject({ reason: 'preempted', at: { line } });
});

test('every view calls a thread by its label, also after its record was freed', async () => {
  const subject = await Subject.of(String.raw`
    #include <signal.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <sys/time.h>
    #include <ucontext.h>
    struct thread { const char *name; int done; ucontext_t context; } *threads[2], *current;
    ucontext_t home;
    int counter;
    static void preempt(int number) {
      if (current) swapcontext(&current->context, &home);
    }
    static void entry(void) {
      sigset_t none;
      sigemptyset(&none);
      sigprocmask(SIG_SETMASK, &none, NULL);
      for (int i = 0; i < 20000; i++)
        if (i % 3) counter++;
      sigprocmask(SIG_SETMASK, &home.uc_sigmask, NULL);
      puts("done");
      current->done = 1;
    }
    int main(void) {
      sigset_t all;
      sigfillset(&all);
      sigprocmask(SIG_SETMASK, &all, NULL);
      signal(SIGALRM, preempt);
      for (int i = 0; i < 2; i++) {
        struct thread *made = threads[i] = calloc(1, sizeof *made);
        made->name = i ? "west" : "east";
        getcontext(&made->context);
        made->context.uc_stack = (stack_t){.ss_sp = malloc(65536), .ss_size = 65536};
        made->context.uc_link = &home;
        makecontext(&made->context, entry, 0);
      }
      setitimer(ITIMER_REAL, &(struct itimerval){{0, 101}, {0, 101}}, NULL);
      for (int i = 0; threads[0] || threads[1]; i = !i) {
        if (!(current = threads[i])) continue;
        swapcontext(&home, &current->context);
        if (!current->done) continue;
        free(current->context.uc_stack.ss_sp);
        free(current);
        current = threads[i] = NULL;
      }
      return 0;
    }`);
  const visit = subject.open({ seed: 1 }).move('continue');
  const { machine, recording, lastStep } = visit.history;
  const expectLabels = () => {
    const { stacks, ...moment } = visit.moment;
    const shown = JSON.stringify([
      moment,
      stacks.map(({ name, pointers }) => [name, pointers]),
      memoryView(machine),
      switchView(machine).title,
      variablesView(machine, { context: null, toggled: [] }).groups.map(({ rows }) => rows),
      timelineView(recording, lastStep, { from: 0, to: lastStep, pixels: 100 }).lanes,
      finish(follow(visit, 'counter').around(visit.history.step, 10)),
      [...traceEvents(recording, lastStep)].slice(0, 20),
    ]);
    expect(shown).not.toMatch(/.{0,60}\bentry\b.{0,60}/);
  };
  expect(visit.moment.console.lines.map(({ label }) => label).sort()).toEqual(['east', 'west']);
  expectLabels();
  visit.seek(firstFault(visit.moment.findings)!.step);
  expectLabels();
  expect(story(visit, 'current')[1]).toBe("main main.c east's record > west's record");
});
