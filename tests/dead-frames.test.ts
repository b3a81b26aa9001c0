/** With checks set to warn, a run goes on in a dead frame. Each output is that of gcc -O0. */
import { expect, test } from 'vitest';
import { run } from './support/engine';

const HEADERS = `
  #include <stdio.h>
  #include <ucontext.h>
  static ucontext_t home, task;
  static void save(void) { getcontext(&home); }`;

const PROGRAMS = {
  'returns from the call that has its place': `
    static void resume(void) { setcontext(&home); puts("not reached"); }
    int main(void) { puts("one"); save(); puts("two"); resume(); puts("three"); }`,
  'returns from setcontext, if that has its place': `
    int main(void) { puts("one"); save(); puts("two"); setcontext(&home); puts("three"); }`,
  'drops every call under the one that has its place': `
    static void inner(void) { setcontext(&home); puts("not reached"); }
    static void outer(void) { inner(); puts("not reached"); }
    int main(void) { puts("one"); save(); puts("two"); outer(); puts("three"); }`,
  'does the same when another context enters it': `
    static char stack[32768];
    static void work(void) { puts("two"); }
    static void start(void) { setcontext(&task); puts("not reached"); }
    int main(void) {
      getcontext(&task);
      task.uc_stack = (stack_t){stack, 0, sizeof stack};
      task.uc_link = &home;
      makecontext(&task, work, 0);
      save(); puts("one"); start(); puts("three");
    }`,
};

test.each(Object.entries(PROGRAMS))('a dead frame %s', async (_, source) => {
  const { stdout, exitCode, findings } = await run(HEADERS + source, { checks: 'warn' });
  expect({ stdout, exitCode }).toEqual({ stdout: 'one\ntwo\nthree\n', exitCode: 0 });
  expect(findings.map(({ code }) => code)).toEqual(['dead-frame']);
});
