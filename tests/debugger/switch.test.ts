import { describe, expect, test } from 'vitest';
import { switchView, type RegisterSet, type SwitchView } from '../../src/debugger';
import { Subject, type Visit } from '../support/debugging';

const viewOf = (visit: Visit): SwitchView => switchView(visit.history.machine);
const valueOf = (set: RegisterSet | null, name: string) =>
  set?.registers.find((register) => register.name === name)?.value;

/** `name: the line of its rip, on whose stack` */
function outline({ subject }: Visit, set: RegisterSet | null) {
  if (!set) return null;
  const { at, value } = set.registers[0]!;
  return `${set.name}: ${at ? subject.nameOf(at) : value}, on ${set.stack?.name}`;
}

function picture(visit: Visit) {
  const { kind, saved, processor, loaded } = viewOf(visit);
  return [kind, ...[saved, processor, loaded].map((set) => outline(visit, set))];
}

function expectSameBackwards(visit: Visit): void {
  const forwards: SwitchView[] = [];
  for (visit.seek(0); visit.history.stop.reason === 'paused'; visit.seek(forwards.length))
    forwards.push(viewOf(visit));
  expect(forwards.length).toBeGreaterThan(5);
  for (let step = forwards.length - 1; step >= 0; step--)
    expect(viewOf(visit.seek(step))).toEqual(forwards[step]);
}

describe('ucontext', async () => {
  const subject = await Subject.of(`
    #include <stdio.h>
    #include <ucontext.h>
    struct { ucontext_t context; char stack[8192]; } tasks[2];
    ucontext_t home;
    static void guest(void) {
      swapcontext(&tasks[1].context, &home); // @leave
    }
    int main(void) {
      ucontext_t again;
      volatile int times = 0;
      getcontext(&again); // @save
      times++; // @saved
      if (times == 1) setcontext(&again);
      getcontext(&tasks[1].context);
      tasks[1].context.uc_stack = (stack_t){tasks[1].stack, 0, 8192};
      tasks[1].context.uc_link = &home;
      makecontext(&tasks[1].context, guest, 0);
      swapcontext(&home, &tasks[1].context); // @visit
      printf("%#llx\\n", tasks[1].context.uc_mcontext.gregs[15]); // @back
      swapcontext(&home, &tasks[1].context); // @revisit
      return 0; // @end
    }`);

  test('getcontext saves, and setcontext loads the same values', () => {
    const visit = subject.open();
    expect(viewOf(visit)).toMatchObject({ kind: null, saved: null, loaded: null });
    visit.runTo('saved');
    expect(picture(visit)).toEqual([
      'getcontext',
      'again: save, on main',
      'Processor: saved, on main',
      null,
    ]);
    const { saved, processor } = viewOf(visit);
    expect(saved!.note).toBe('ucontext_t, a local of main');
    expect(saved!.registers.map(({ name }) => name)).toEqual(['rip', 'rsp', 'rbp', 'mask']);
    expect(saved!.registers.slice(1)).toEqual(processor.registers.slice(1));

    visit.runTo('saved');
    expect(picture(visit)).toEqual([
      'setcontext',
      null,
      'Processor: saved, on main',
      'again: save, on main',
    ]);
    expect(viewOf(visit).loaded).toEqual(saved);
  });

  test('makecontext sets rip and rsp, and leaves rbp out', () => {
    const { kind, saved } = viewOf(subject.open().runTo('visit'));
    expect([kind, saved!.name]).toEqual(['makecontext', 'tasks[1].context']);
    expect(['rip', 'rbp', 'uc_link'].map((name) => valueOf(saved, name))).toEqual([
      'start of guest',
      undefined,
      'home',
    ]);
    expect(saved!.stack).toMatchObject({ name: 'guest', frames: [] });
  });

  test('swapcontext saves one and loads the other, with the rsp that the program reads', () => {
    const visit = subject.open().runTo('leave');
    expect(picture(visit)).toEqual([
      'swapcontext',
      'home: visit, on main',
      'Processor: leave, on guest',
      'tasks[1].context: start of guest, on guest',
    ]);
    visit.runTo('revisit');
    expect(picture(visit)).toEqual([
      'swapcontext',
      'tasks[1].context: leave, on guest',
      'Processor: revisit, on main',
      'home: visit, on main',
    ]);
    expect([valueOf(viewOf(visit).saved, 'rsp')]).toEqual(visit.output);
    visit.runTo('end');
    expect(picture(visit)).toEqual([
      'uc_link',
      null,
      'Processor: end, on main',
      'home: revisit, on main',
    ]);
  });

  test('going backwards shows the same', () => expectSameBackwards(subject.open()));
});

test('setjmp and longjmp', async () => {
  const subject = await Subject.of(`
    #include <setjmp.h>
    jmp_buf retry;
    static void fail(void) {
      longjmp(retry, 1); // @throw
    }
    int main(void) {
      int status = 0;
      if (!setjmp(retry)) // @try
        fail();
      status = 1; // @caught
      return 0;
    }`);
  const visit = subject.open().runTo('throw');
  expect(picture(visit)).toEqual([
    'setjmp',
    'retry: try, on main',
    'Processor: throw, on main',
    null,
  ]);
  const { saved, processor } = viewOf(visit);
  expect(valueOf(saved, 'mask')).toBeUndefined();
  expect(valueOf(saved, 'rsp')).not.toBe(valueOf(processor, 'rsp'));
  expect(saved!.stack!.frames.map(({ name }) => name)).toEqual(['main']);

  visit.runTo('caught');
  expect(picture(visit)).toEqual([
    'longjmp',
    null,
    'Processor: caught, on main',
    'retry: try, on main',
  ]);
  expect(valueOf(viewOf(visit).processor, 'rsp')).toBe(valueOf(saved, 'rsp'));
  expectSameBackwards(visit);
});

test('a signal saves the registers in its frame, and returning loads them', async () => {
  const subject = await Subject.of(`
    #include <signal.h>
    static int seen;
    static void handler(int number) {
      seen = number; // @handler
    }
    int main(void) {
      seen = 0;
      signal(SIGUSR1, handler);
      raise(SIGUSR1); // @raise
      seen++; // @after
      return 0;
    }`);
  const visit = subject.open().runTo('handler');
  expect(picture(visit)).toEqual([
    'signal',
    'Signal frame: raise, on main',
    'Processor: handler, on main',
    null,
  ]);
  const { title, saved, processor } = viewOf(visit);
  expect(title).toMatch(/^SIGUSR1 interrupted main/);
  expect([valueOf(saved, 'mask'), valueOf(processor, 'mask')]).toEqual(['none', 'SIGUSR1']);

  visit.runTo('after');
  expect(picture(visit)).toEqual([
    'signal-return',
    null,
    'Processor: after, on main',
    'Signal frame: raise, on main',
  ]);
  expect(viewOf(visit).loaded!.registers).toEqual(saved!.registers);
  expectSameBackwards(visit);
});

test("a library's scheduler is passed over", async () => {
  const subject = await Subject.of(`
    #include "utask.h"
    static void player(void *name) {
      utask_yield(); // @yield
      name = 0; // @after
    }
    int main(void) {
      utask_initialize(0, 0, 0);
      utask_create(player, "ping");
      utask_create(player, "pong");
      utask_run();
    }`);
  const { saved, loaded } = viewOf(subject.open().runTo('after'));
  expect([saved!.stack!.name, loaded!.stack!.name]).toEqual(['pong', 'ping']);
});

test('a switch in assembly, instruction by instruction', async () => {
  const subject = await Subject.of(`
    void swap(void **save, void *load);
    __asm__(".text\\n.globl swap\\nswap:\\n"
      "push %rbp\\n"
      "push %rbx\\n"
      "mov %rsp, (%rdi)\\n"
      "mov %rsi, %rsp\\n"
      "pop %rbx\\n"
      "pop %rbp\\n"
      "ret\\n");
    void *stack[1024], *home, *away;
    static void guest(void) {
      swap(&away, home); // @leave
    }
    int main(void) {
      stack[1022] = guest;
      swap(&home, &stack[1020]); // @visit
      return 0; // @end
    }`);
  const visit = subject.open().runTo('visit');
  const stepTo = (instruction: RegExp) => {
    while (!instruction.test(viewOf(visit.move('step')).assembly?.instruction ?? ''))
      expect(visit.history.stop.reason).toBe('paused');
    return viewOf(visit).assembly!;
  };
  const meanings = (words: { name: string; meaning: string }[]) =>
    Object.fromEntries(words.map(({ name, meaning }) => [name, meaning]));
  const returnToMain = `return to main, main.c:${subject.line('visit').line}`;

  const entered = stepTo(/push %rbp/);
  expect(entered.registers.map(({ name }) => name)).toEqual(['rsp', 'rbp', 'rsi', 'rdi']);
  expect(meanings(entered.registers).rdi).toBe('global home');
  expect(meanings(entered.words).rsp).toBe(returnToMain);

  const pushed = stepTo(/%rdi/);
  expect(meanings(pushed.words)).toMatchObject({ rsp: "main's rbx", 'rsp+16': returnToMain });
  expect(pushed.words.find(({ name }) => name === 'rsp')!.value).toBe('');

  const moved = stepTo(/pop %rbx/);
  expect(moved.registers.filter(({ isChanged }) => isChanged).map(({ name }) => name)).toEqual([
    'rsp',
  ]);
  expect([moved.stack, meanings(moved.words)['rsp+16']]).toEqual([null, 'start of guest']);

  expect(moved.words[0]!.name).toBe('rsp+24');
  expect(visit.moment.narration).toMatch(/^main runs assembly .* rsp has moved to a new stack/);

  expect(stepTo(/pop %rbx/).stack!.name).toBe('main');
  expect(visit.moment.narration).toMatch(/^guest runs .* rsp has moved to the stack of main/);
  visit.runTo('end');
  expect(picture(visit)).toEqual([
    'ret',
    'guest: leave, on guest',
    'Processor: end, on main',
    'main: visit, on main',
  ]);
  expectSameBackwards(visit);
});
