/** Each imitation of gcc in src/compiler/compat leaves alone what it is not for. */
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../src/compiler';
import { DEFAULT_SETTINGS, filesToBuild } from '../src/project';
import { migrate, toWritten } from '../src/project/format';
import { asFiles, compiler, run } from './support/engine';

const PRELUDE = '#include <stdio.h>\nint n;\nint next(void) { return ++n; }\n';

const printed = async (source) => (await run(PRELUDE + source)).stdout;
const messages = async (source) =>
  (await compiler()).check(asFiles(source)).map(formatDiagnostic).join('\n');

describe("gcc's order of arguments", () => {
  test('does not move the statements before a call, even within one macro', async () => {
    const source = `#define ALL int size = 2, (*rows)[size] = (void *)cells; n = 10; printf("%d %d", rows[1][0], next())
      int main(void) { int cells[] = {1, 2, 3, 4}; ALL; }`;
    expect(await printed(source)).toBe('3 11');
  });

  test('does not change the order within an argument, or run a branch that is not taken', async () => {
    const source =
      'int main(void) { printf("%d %d", (n = 5, next()), n && next()); printf(" %d", n); }';
    expect(await printed(source)).toBe('6 0 6');
  });

  test('adds no step for an argument that branches', async () => {
    const steps = async (argument) =>
      (await run(`${PRELUDE}int main(void) { printf("%d %d", ${argument}, next()); }`)).steps;
    expect(await steps('n ? next() : 0')).toBe(await steps('next()'));
  });
});

describe("a last call's result", () => {
  test('does not replace what a return gave, when a cleanup function runs after it', async () => {
    const source = `int done(int *p) { return 99; }
      int get(int early) { int x __attribute__((cleanup(done))) = 0; if (early) return 1; return 2; }
      int main(void) { printf("%d", get(1) * 10 + get(0)); }`;
    expect(await printed(source)).toBe('12');
  });

  test('is kept between int and long, which share a register', async () => {
    const source = `long wide(void) { next(); }\nint narrow(void) { wide(); }
      int main(void) { printf("%d", narrow()); }`;
    expect(await printed(source)).toBe('1');
  });

  test("is not main's exit status", async () => {
    expect((await run(`${PRELUDE}int main(void) { next(); }`)).exitCode).toBe(0);
  });

  test('still leaves the warning about the missing return', async () => {
    expect(await messages(`${PRELUDE}int get(void) { next(); }\nint main(void) {}`)).toContain(
      'does not return a value',
    );
  });
});

describe('the portable branch', () => {
  const branches = (native, portable) =>
    `#ifdef __x86_64__\n${native}\n#else\n${portable}\n#endif\n`;
  const inMain = (native) => `int main(void) {\n${branches(native, 'return 2;')}}`;

  test('is not taken if the one for x86-64 builds', async () => {
    expect(await messages(inMain('return 1;'))).toBe('');
    expect((await run(inMain('return 1;'))).exitCode).toBe(1);
  });

  test.each([
    '__asm__(".intel_syntax noprefix");',
    '#include <x86intrin.h>',
    'void in_a_missing_file(void); in_a_missing_file();',
  ])('is taken, with a note, in place of %s', async (native) => {
    expect(await messages(inMain(native))).toMatch(/^main\.c:2:8: note: .* without __x86_64__\.$/);
    expect((await run(inMain(native))).exitCode).toBe(2);
  });

  test('is still taken by a project of format 1 that has assembly, whose links name its steps', async () => {
    const files = asFiles(inMain('asm("pause"); return 1;'));
    const stored = {
      name: 'lock',
      files,
      entry: null,
      settings: DEFAULT_SETTINGS,
      breakpoints: [],
    };
    const opened = migrate(stored, 1);
    expect(await run(filesToBuild(opened))).toMatchObject({ exitCode: 2, steps: 1 });
    expect(toWritten(opened).format).toBe(1);
    expect(toWritten(stored).format).toBe(2);
    expect((await run(filesToBuild(migrate(stored, 2)))).exitCode).toBe(1);
  });

  test('is taken by all files together', async () => {
    const files = [
      { path: 'a.h', text: branches('#define SIZE 1', '#define SIZE 2') },
      { path: 'a.c', text: '#include "a.h"\nint size(void) { return SIZE; }' },
      {
        path: 'main.c',
        text: `int size(void);\nint main(void) {\n${branches('#include <x86intrin.h>', 'return size();')}}`,
      },
    ];
    expect((await run(files)).exitCode).toBe(2);
  });

  test('does not hide a mistake that is in both', async () => {
    expect(await messages(`int x = missing;\n${inMain('return 1;')}`)).toBe(
      "main.c:1:9: error: use of undeclared identifier 'missing'",
    );
  });
});

test("a name is not hidden when it clashes with the program's own, or with standard C's", async () => {
  expect(await messages('int mkdir;\ndouble mkdir;')).toContain("error: redefinition of 'mkdir'");
  expect(await messages('#include <stdio.h>\nint puts;')).toContain(
    "error: redefinition of 'puts'",
  );
});

test('a function is declared early only if gcc would accept it, whatever the comments say', async () => {
  const call = 'int main(void) { later(); }\n';
  expect(await messages(`${call}static /* */ void later(void) {}`)).toContain('error:');
  expect(await messages(`${call}double // void\nlater(void) { return 0; }`)).toContain('error:');
  expect(await messages(`${call}void /* now */ later(void) {}`)).not.toContain('error:');
});

test("a program's own function is not taken for libc's of that name", async () => {
  const source = `int error();\nint fflush(FILE *file) { return 40; }
    int main(void) { printf("%d", error(1, 2, 3, 4) + fflush(stdin)); }
    int error(int a, int b, int c, int d) { return d; }`;
  expect(await printed(source)).toBe('44');
});

test('a call with the wrong types is adapted, and still gets its warning', async () => {
  const files = [
    { path: 'main.c', text: 'int main(void) { return add(1, 2, 3); }' },
    { path: 'add.c', text: 'int add(int a, int b) { return a + b; }' },
  ];
  expect(await messages(files)).toContain("warning: call to undeclared function 'add'");
  expect((await run(files)).exitCode).toBe(3);
});
