import { expect, test } from 'vitest';
import { run } from './support/engine';

const SOURCE = `
  #include <setjmp.h>
  #include <signal.h>
  #include <stdio.h>
  static sigjmp_buf safe;
  static int faults, zero, *nowhere;
  static void caught(int signal) {
    printf("%d ", signal);
    if (++faults < 3) siglongjmp(safe, 1);
    puts("returns");
  }
  int main(void) {
    signal(SIGSEGV, caught);
    signal(SIGFPE, caught);
    if (!sigsetjmp(safe, 1)) *nowhere = 1;
    if (!sigsetjmp(safe, 1)) zero = 5 / zero;
    return *nowhere;
  }`;

test('a fault runs its handler only with checks set to warn', async () => {
  expect(await run(SOURCE)).toMatchObject({ status: 'fault', stdout: '' });
  expect(await run(SOURCE, { checks: 'warn' })).toMatchObject({
    status: 'fault',
    signal: 11,
    stdout: '11 8 11 returns\n',
    findings: [{ code: 'null-pointer' }, { code: 'trap' }, { code: 'null-pointer' }],
  });
});

test.each(['syscall', 'movq %fs:8, %rax'])(
  '%s is not offered, which is no SIGSEGV',
  async (text) => {
    const source = `
    #include <signal.h>
    #include <stdio.h>
    static void caught(int signal) { puts("caught"); }
    int main(void) {
      signal(SIGSEGV, caught);
      __asm__("${text.replaceAll('%', '%%')}" ::: "rax");
    }`;
    expect(await run(source, { checks: 'warn' })).toMatchObject({
      status: 'fault',
      signal: null,
      stdout: '',
      findings: [{ code: 'not-offered' }],
    });
  },
);
