/** A course's folder builds as make would build it. */
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../src/compiler';
import { runToEnd } from '../src/machine';
import { DEFAULT_SETTINGS, filesToBuild, importFiles } from '../src/project';
import { build, compiler, run } from './support/engine';

async function runFolder(texts: Record<string, string>, entry: string | null = null) {
  const entries = Object.entries(texts).map(([path, text]) => ({
    path: `lab/${path}`,
    bytes: Buffer.from(text),
  }));
  const { project } = importFiles(entries);
  const { program, diagnostics } = (await compiler()).build(
    filesToBuild({ ...project, entry: entry ?? project.entry }),
  );
  const report = program && (await runToEnd(program, { ...DEFAULT_SETTINGS, stdin: '' }));
  return {
    stdout: report?.stdout,
    report,
    linked: program?.units.map(({ file }) => file).filter((file) => file in texts),
    messages: diagnostics.map(formatDiagnostic),
  };
}

const printing = (value: string, above = 'int three(void);') =>
  `#include <stdio.h>\n${above}\nint main(void) { printf("%d", ${value}); }`;
const MAIN = printing('three()');
const three = (value: number) => `int three(void) { return ${value}; }`;
const greeting = (text: string) =>
  `int printf(const char *, ...);\n__attribute__((constructor)) static void greet(void) { printf("${text}"); }`;

describe('files that main does not need', () => {
  test('do not stop the run, and their problems are listed as such', async () => {
    const folder = {
      Makefile: 'demo: demo.c lib.c\n\tgcc -o demo demo.c lib.c',
      'demo.c': MAIN,
      'helper.c': three(4),
      'lib.c': three(3),
      'unit.c': '#include <check.h>',
    };
    expect(await runFolder(folder)).toMatchObject({
      stdout: '3',
      messages: [
        expect.stringMatching(
          /^helper.c:1:1: note: helper.c is left out .* Makefile does not list/,
        ),
        expect.stringMatching(/^unit.c:1:10: note: unit.c is left out .*'check.h'/),
      ],
    });
  });

  test("are linked in the project's order if they do no harm, so that constructors run", async () => {
    const folder = {
      'a.c': greeting('a'),
      'lib.c': three(3),
      'main.c': MAIN,
      'stray.c': 'void nowhere(void);\nvoid stray(void) { nowhere(); }',
      'z.c': greeting('z'),
    };
    expect(await runFolder(folder)).toMatchObject({
      stdout: 'az3',
      linked: ['a.c', 'lib.c', 'main.c', 'z.c'],
      messages: [expect.stringMatching(/note: stray.c is left out .*'nowhere' is not defined/)],
    });
  });

  test('replace nothing in libc if the Makefile does not list them', async () => {
    const folder = {
      'main.c': printing('atoi("3")', '#include <stdlib.h>'),
      'mine.c': 'int atoi(const char *s) { return 4; }',
    };
    expect((await runFolder(folder)).stdout).toBe('4');
    expect((await runFolder({ ...folder, Makefile: 'main:' })).stdout).toBe('3');
  });
});

describe('a file that does not compile stops the run', () => {
  test.each([
    ['if main needs it', { 'main.c': MAIN, 'lib.c': 'int three(void) { return 3 }' }],
    ['if it is too broken to tell', { 'main.c': MAIN, 'lib.c': 'int three(void { return 3; }' }],
    [
      'even if an older copy compiles',
      { 'main.c': MAIN, 'lib.c': 'int three(void) { ? }', 'old/lib.c': three(2) },
    ],
    [
      'even if libc has the function',
      { 'main.c': printing('rand()', 'int rand(void);'), 'lib.c': 'int rand(void) { ? }' },
    ],
    [
      'even if only a course library calls it',
      {
        'main.c': '#include "utask.h"\nint main(void) { utask_run(); }',
        'lib.c': 'int swapcontext(void *a, void *b) { ? }',
      },
    ],
  ])('%s', async (_, folder) => {
    const { report, messages } = await runFolder(folder);
    expect(report).toBeNull();
    expect(messages[0]).toMatch(/^lib.c:1:\d+: error/);
  });
});

describe('of several files that define a name', () => {
  test('the one that is needed anyway is taken, or else the nearest', async () => {
    const main = printing('three() + four()', 'int three(void), four(void);');
    const both = `${three(3)} int four(void) { return 4; }`;
    expect((await runFolder({ 'a.c': three(0), 'b.c': both, 'main.c': main })).stdout).toBe('7');
    expect(
      (await runFolder({ 'one/lib.c': three(1), 'two/lib.c': three(2), 'two/main.c': MAIN }))
        .stdout,
    ).toBe('2');
  });

  test('none is guessed', async () => {
    expect(
      (await runFolder({ 'a.c': three(1), 'b.c': three(2), 'main.c': MAIN })).messages,
    ).toEqual(["b.c:1:1: error: 'three' is defined twice: here and at a.c:1."]);
  });

  test('macros and conditions do not mislead', async () => {
    const folder = {
      'a.c': `#if 2 < 1\n${three(1)}\n#endif`,
      'b.c': '#define MAKE(a, b) int a##b(void) { return 3; }\nMAKE(thr, ee)',
      'c.c':
        '#define SELF_TEST 0\nint four(void) { return 4; }\n#if SELF_TEST\nint main(void) {}\n#endif',
      'main.c': printing('three() + four()', 'int three(void), four(void);'),
    };
    expect(await runFolder(folder, 'main.c')).toMatchObject({ stdout: '7', messages: [] });
  });
});

test("takes each file's -D and -I from the Makefile, wherever main is", async () => {
  const folder = {
    'apps/Makefile':
      'CFLAGS = -DTIMES=10 -I../new\nall: one two\none two: %: %.o ../lib/libthree.a\n\t$(CC) -o $@ $^',
    'apps/one.c': printing('1'),
    'apps/two.c': printing('three() * TIMES + SIZE', '#include <size.h>\nint three(void);'),
    'lib/Makefile': 'CFLAGS = -DTIMES=3\nlibthree.a: three.o\n\tar rcs $@ $^',
    'lib/size.h': '#define SIZE 1',
    'lib/three.c': 'int three(void) { return TIMES; }',
    'new/size.h': '#define SIZE 2',
  };
  expect(await runFolder(folder, 'apps/two.c')).toMatchObject({ stdout: '32', messages: [] });
});

describe('common symbols', () => {
  test('are one variable, with one warning', async () => {
    const bump = (name: string) => `#include "shared.h"\nvoid ${name}(void) { count++; }`;
    const folder = {
      'a.c': bump('a'),
      'b.c': bump('b'),
      'main.c': printing('(a(), b(), count)', '#include "shared.h"'),
      'shared.h': 'int count;\nvoid a(void), b(void);',
    };
    expect(await runFolder(folder)).toMatchObject({
      stdout: '2',
      messages: [expect.stringMatching(/^shared.h:1:1: warning: 'count' .* -fcommon/)],
    });
  });

  test('take the value and the largest size that any file gives', async () => {
    const folder = {
      'main.c': printing('(fill(), count + after)', 'int count, list[1], after; void fill(void);'),
      'other.c':
        'int count = 5, list[64];\nvoid fill(void) { for (int i = 0; i < 64; i++) list[i] = 9; }',
    };
    expect((await runFolder(folder)).stdout).toBe('5');
  });
});

describe('data files', () => {
  const READ =
    'int read_number(char *path) { int n = -1; FILE *f = fopen(path, "r"); if (f) fscanf(f, "%d", &n); return n; }';

  test("are there for fopen, from the Makefile's folder", async () => {
    const sum =
      'read_number("jobs.txt") + read_number("in/long.txt") + read_number("../shared.txt")';
    const folder = {
      'app/Makefile': 'app: src/main.c\n\tcc $^',
      'app/src/main.c': printing(sum, READ),
      'app/jobs.txt': '12\n',
      'app/in/long.txt': `${' '.repeat(4095)}300`,
      'shared.txt': '4000',
      tmp: 'This name is taken.',
    };
    expect((await runFolder(folder)).stdout).toBe('4312');
  });

  test('are the same at the start of each run', async () => {
    const main = `#include <stdio.h>\n${READ}
      int main(void) { int n = read_number("n"); FILE *f = fopen("n", "w"); fprintf(f, "%d", n + 1); fclose(f); return read_number("n"); }`;
    const program = await build([
      { path: 'main.c', text: main },
      { path: 'n', text: '41' },
    ]);
    for (let turn = 0; turn < 2; turn++)
      expect((await runToEnd(program, DEFAULT_SETTINGS)).exitCode).toBe(42);
  });
});

describe('a call that is not offered', () => {
  const calling = (call: string) => ({
    'main.c': `#include <stdio.h>\n#include <unistd.h>\nint main(int argc, char **argv) {\nif (argc > 1) ${call};\nputs("done");\n}`,
  });

  test.each(['fork()', 'chdir(".")', 'readlink("a", argv[0], 1)'])(
    '%s is a warning',
    async (call) => {
      const { stdout, messages } = await runFolder(calling(call));
      expect(stdout).toBe('done\n');
      expect(messages[0]).toMatch(/^main.c:4:\d+: warning: '\w+' is not offered/);
    },
  );

  test('is an error if Linux does not have it either', async () => {
    const { report, messages } = await runFolder(calling('frok()'));
    expect(report).toBeNull();
    expect(messages[0]).toMatch(/error: 'frok' is not defined/);
  });

  test('ends the run, even if checks only warn', async () => {
    const source = '#include <unistd.h>\nint main(void) { fork(); }';
    expect(await run(source, { checks: 'warn' })).toMatchObject({
      status: 'fault',
      signal: null,
      message: expect.stringContaining("'fork'"),
    });
  });
});

test('C++ is named as the reason why there is no main', async () => {
  const { messages } = await runFolder({ 'api.h': '#define ONE 1', 'main.cpp': 'int main() {}' });
  expect(messages[0]).toMatch(/^main.cpp:1:1: error: .*C\+\+, which is not supported/);
});
