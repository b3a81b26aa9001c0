/** Long runs stay small, and endless ones end with a message that names the limit. */
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/limits';
import { Subject } from './support/debugging';
import { run } from './support/engine';

const CONTEXTS = `
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  #include <ucontext.h>
  ucontext_t home, away;
  static void make(ucontext_t *context, void (*function)(void), void *stack, size_t size) {
    getcontext(context);
    context->uc_stack = (stack_t){stack, 0, size};
    context->uc_link = &home;
    makecontext(context, function, 0);
  }
  static void nothing(void) {}`;

describe('the tables stay flat through', () => {
  const FEW_THOUSAND = 5000;
  async function stateAfter(source: string) {
    const { machine } = (await Subject.of(CONTEXTS + source)).open().history;
    expect(machine.run({ step: Infinity })).toMatchObject({ ending: { exitCode: 0 } });
    expect(machine.state.contexts.tickets.slots.length).toBeLessThan(FEW_THOUSAND);
    return { ...machine.state.contexts, ...machine.state.checks };
  }

  test('a million switches', async () => {
    const { switches, all: contexts } = await stateAfter(`
      static void bounce(void) { for (;;) swapcontext(&away, &home); }
      int main(void) {
        make(&away, bounce, malloc(8192), 8192);
        for (int i = 0; i < 500000; i++) swapcontext(&home, &away);
      }`);
    expect([switches, contexts.size]).toEqual([1_000_000, 2]);
  });

  test('a million getcontext calls', async () => {
    const { tickets } = await stateAfter(
      '\nint main(void) { for (int i = 0; i < 1000000; i++) getcontext(&home); }',
    );
    expect(tickets.issued).toBe(1_000_000);
  });

  test('many more contexts than may be live at once', async () => {
    const {
      all: contexts,
      made: contextsMade,
      stacksInBlock,
    } = await stateAfter(`
      int main(void) {
        void *stack = malloc(8192);
        for (int i = 0; i < 100000; i++) {
          make(&away, nothing, stack, 8192);
          if (i % 2) swapcontext(&home, &away);
        }
      }`);
    expect(contextsMade).toBe(100_001);
    expect(contexts.size).toBeLessThanOrEqual(2 * LIMITS.contexts);
    expect([...stacksInBlock.values()].flat().length).toBeLessThan(3 * LIMITS.contexts);
  });
});

describe('without end', () => {
  test.each([
    'for (;;);',
    'while (1) {}',
    'do {} while (1);',
    'again: goto again;',
    'for (;;) { continue; }',
    'for (;;) { for (;;) {} }',
    'for (;;) { if (0) break; }',
    'for (;;) switch (1) {}',
    'void *again = &&here; here: goto *again;',
    '#define FOREVER(body) for (;;) body\nFOREVER({ int x = 1; x++; });',
    'asm("1: jmp 1b");',
    'asm("1: push %rax; pop %rax; pause; jmp 1b");',
    '#define SPIN here: goto here\nSPIN;',
  ])('%s', async (loop) => {
    const source = `#include <ucontext.h>\nucontext_t home;\nint main(void) {\n${loop}\n}`;
    expect(await run(source, {}, { maxSteps: 10_000 })).toMatchObject({
      status: 'limit',
      message: expect.stringContaining('limit of 10,000 steps'),
    });
  });

  test('jumps within one statement', async () => {
    const source = `${CONTEXTS}
      int main(void) { getcontext(&home), setcontext(&home); }`;
    expect((await run(source)).message).toContain('limit of 100,000 jumps');
  });

  test('a wait that a timer with an empty handler keeps interrupting', async () => {
    const source = `
      #include <signal.h>
      #include <unistd.h>
      static void tick(int number) {}
      int main(void) {
        int ends[2];
        signal(SIGALRM, tick);
        ualarm(100, 100);
        pipe(ends);
        read(ends[0], ends, 1);
      }`;
    expect((await run(source, {}, { maxSteps: 1000 })).message).toContain('limit of 1,000 steps');
  });

  test('a context that is its own uc_link', async () => {
    const source = `${CONTEXTS}
      int main(void) { make(&home, nothing, malloc(8192), 8192); setcontext(&home); }`;
    expect((await run(source, {}, { maxSteps: 10_000 })).status).toBe('limit');
  });

  test('recursion', async () => {
    const { status, message } = await run('int main(void) { return main(); }');
    expect(status).toBe('fault');
    expect(message).toMatch(/stack of main: it has 8,388,608 bytes .* main ×/);
  });

  test('output', async () => {
    const source =
      '#include <stdio.h>\nint main(void) { for (int i = 0;; i++) printf("%999d\\n", i); }';
    const visit = (await Subject.of(source)).open();
    visit.history.stepLimit = 12_000;
    const { console } = visit.move('continue').moment;
    expect(visit.output.at(-1)!.trim()).toBe('5999');
    expect(console.lostBytes).toBe(6_000_000 - LIMITS.outputBytes);
  });

  test('malloc', async () => {
    const source = '#include <stdlib.h>\nint main(void) { for (;;) *(char *)malloc(1 << 20) = 1; }';
    expect((await run(source)).findings).toMatchObject([
      { code: 'memory-limit', message: expect.stringContaining('limit of 256 MiB') },
      { code: 'null-pointer' },
    ]);
  });

  test('contexts', async () => {
    const source = `${CONTEXTS}
      int main(void) { for (;;) make(malloc(sizeof home), nothing, malloc(1024), 1024); }`;
    expect(await run(source)).toMatchObject({
      status: 'limit',
      message: expect.stringContaining('limit of 20,000 live contexts'),
    });
  });
});

describe('an overflow', () => {
  const PLACES = {
    global: ['struct area area;', 'struct area *at = &area;'],
    heap: ['', 'struct area *at = malloc(sizeof *at);'],
    "main's frame": ['', 'struct area area, *at = &area;'],
  };
  const source = (task: string, place: keyof typeof PLACES = 'global'): string => `${CONTEXTS}
    struct area { char below[8192], stack[1024]; } *used;
    ${PLACES[place][0]}
    static int down(int n) { char pad[40]; memset(pad, 1, 40); return n ? down(n - 1) : 0; }
    static void task(void) { volatile int n = 2000; ${task} }
    int main(void) {
      ${PLACES[place][1]}
      used = memset(at, 7, sizeof *at);
      make(&away, task, at->stack, sizeof at->stack);
      swapcontext(&home, &away);
      return memchr(at->below, 1, sizeof at->below) ? 1 : 0;
    }`;

  test.each([
    'down(40);',
    'printf("%f %d\\n", 1.5, n);',
    'char array[n]; memset(array, 1, n);',
    'memset(__builtin_alloca(n), 1, n);',
    '_Alignas(4096) char page[1100] = {1};',
  ])('in %s is caught before a byte below the stack changes', async (task) => {
    const visit = (await Subject.of(source(task))).open().move('continue');
    const { memory, source: map } = visit.history.machine;
    const below = memory.get(map.globals.find(({ name }) => name === 'used')!.address);
    expect(visit.moment.findings.at(-1)).toMatchObject({ code: 'stack-overflow', context: 'task' });
    expect(new Set(memory.bytes.subarray(below, below + 8192))).toEqual(new Set([7]));
  });

  test.each(Object.keys(PLACES))('of a stack in %s runs on under warn', async (place) => {
    const { exitCode, findings } = await run(source('down(40);', place), { checks: 'warn' });
    expect(findings.map(({ code }) => code)).toEqual(['stack-low', 'stack-overflow']);
    expect(exitCode).toBe(1);
  });
});

test('warn goes on past heap mistakes, but not past what would crash on Linux', async () => {
  const source = `
    #include <stdio.h>
    #include <stdlib.h>
    int main(void) {
      char *block = malloc(4);
      for (int i = 0; i < 7; i++) block[i] = 'a';
      free(block);
      printf("%c\\n", block[0]);
      return *(volatile int *)0;
    }`;
  expect(await run(source, { checks: 'warn' })).toMatchObject({
    status: 'fault',
    stdout: 'a\n',
    findings: [{ code: 'heap-overflow' }, { code: 'use-after-free' }, { code: 'null-pointer' }],
  });
});
