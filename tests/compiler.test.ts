import { describe, expect, test, vi } from 'vitest';
import { formatDiagnostic } from '../src/compiler';
import { Llvm } from '../src/compiler/llvm';
import type { SourceFile } from '../src/project';
import { Subject } from './support/debugging';
import { asFiles, compiler, run } from './support/engine';

const files = (texts: Record<string, string>): SourceFile[] =>
  Object.entries(texts).map(([path, text]) => ({ path, text }));

async function messages(sources: string | SourceFile[]): Promise<string[]> {
  return (await compiler()).build(asFiles(sources)).diagnostics.map(formatDiagnostic);
}

describe('a diagnostic', () => {
  test('has a line, and columns as an editor counts them', async () => {
    const source = 'int main(void) {\n  char *s = "é😀"; return missing + *s;\n}';
    expect((await compiler()).check(asFiles(source))).toMatchObject([
      { severity: 'error', file: 'main.c', line: 2, column: 27, endColumn: 34 },
    ]);
  });

  test('in a header comes once, however many files include it', async () => {
    const include = '#include "lib/bad.h"\n';
    const project = files({ 'a.c': include, 'b.c': include, 'lib/bad.h': '\nint x = ;' });
    expect(await messages(project)).toEqual(['lib/bad.h:2:9: error: expected expression']);
  });

  test('that a system header trips over points at its #include', async () => {
    const [first] = await messages('typedef char size_t;\n#include <stdio.h>\nint main(void) {}');
    expect(first).toMatch(/^main\.c:2:1: error: typedef redefinition/);
  });

  test('names a pasted quotation mark first', async () => {
    const [first] = (await compiler()).check(asFiles('char *s = “hi”;'));
    expect(first).toMatchObject({ line: 1, column: 11, fix: 'typography' });
  });

  test('that gcc only warns about is a warning', async () => {
    const source = 'int index;\nint main(void) { later(); }\nvoid later(void) {}';
    expect(await messages(source)).toEqual([
      "main.c:1:5: warning: 'index' is also the name of a function in the C library.",
      "main.c:3:6: warning: 'later' is called before it is declared. Put a prototype above the first call.",
    ]);
  });

  test('that gcc refuses too stays an error, and is not hidden by one that it does not', async () => {
    expect(
      await messages('int main(void) { half(1); }\ndouble half(int n) { return n / 2.; }'),
    ).toContain("main.c:2:8: error: conflicting types for 'half'");
    expect(await messages('int done(void);\nvoid done(void) {}')).toEqual([
      "main.c:2:6: error: conflicting types for 'done'",
      'main.c:1:5: note: previous declaration is here',
    ]);
    const errors = (await messages('int index;\nint main(void) { return nothing; }')).filter(
      (text) => text.includes('error'),
    );
    expect(errors).toEqual(["main.c:2:25: error: use of undeclared identifier 'nothing'"]);
  });
});

describe('what is not offered is named at its line:', () => {
  test.each([
    ['#include <sys/shm.h>', 'shmget(IPC_PRIVATE, 1, 0);', "'IPC_PRIVATE' is not offered"],
    ['#include <sched.h>', 'return CLONE_NEWNS;', "'CLONE_NEWNS' is not offered"],
    ['void timer_start(void);', 'timer_start();', "'timer_start' is not defined in your files"],
    ['extern int counter;', 'return counter;', "'counter' is not defined in your files"],
    ['', '#include <windows.h>', "The header 'windows.h' is not among your files"],
  ])('%s %s', async (top, statement, expected) => {
    const found = await messages(`${top}\nint main(void) {\n${statement}\n}`);
    const errors = found.filter((text) => text.includes(': error: '));
    expect(errors.filter((text) => !text.startsWith('main.c:3:'))).toEqual([]);
    expect(errors.join('\n')).toContain(expected);
  });
});

describe('linking', () => {
  test('needs a main', async () => {
    expect(await messages('int x;')).toEqual([
      "error: No file defines 'main', where a program starts.",
    ]);
    expect(await messages([])).toHaveLength(1);
  });

  test('names both places of a duplicate', async () => {
    const project = files({
      'a.c': 'int twin = 0, b(void);\nint main(void) { b(); }',
      'b.c': '\n\nint twin = 0; int b(void) { return 0; }',
    });
    expect(await messages(project)).toEqual([
      "b.c:3:1: error: 'twin' is defined twice: here and at a.c:1.",
    ]);
  });

  test('explains a variable that is defined in a header', async () => {
    const project = files({
      'a.c': '#include "x.h"\nint main(void) { b(); }',
      'b.c': '#include "x.h"\nvoid b(void) {}',
      'x.h': 'int shared = 1; void b(void);',
    });
    expect(await messages(project)).toEqual([
      expect.stringMatching(/^x\.h:1:1: error: .*declare it extern/),
    ]);
  });

  test('explains a name that is a variable in one file and a function in another', async () => {
    const project = files({
      'a.c': 'int next(void);\nint main(void) { return next(); }',
      'b.c': 'int next;',
    });
    expect(await messages(project)).toEqual([
      "a.c:2:25: error: 'next' is used as a function here, but is a variable at b.c:1.",
    ]);
  });

  test.each(['300 << 20', '2000 << 20'])('refuses globals of %s bytes', async (size) => {
    const source = `char huge[${size}];\nint main(void) { return huge[1]; }`;
    expect(await messages(source)).toEqual([
      expect.stringMatching(/^main\.c:1:.* limit of 256 MiB/),
    ]);
  });

  test('takes large globals, with or without an initializer', async () => {
    const source =
      'char a[32 << 20], b[1 << 20] = {1};\nint main(void) { return ++a[31 << 20] + b[0] + b[9]; }';
    expect((await run(source)).exitCode).toBe(2);
  });

  test('takes __builtin_return_address, which gives null', async () => {
    expect((await run('int main(void) { return !__builtin_return_address(0); }')).exitCode).toBe(1);
  });

  test("takes Valgrind's stack requests", async () => {
    const source = `#include <valgrind/valgrind.h>
      int main(void) { char s[9]; int id = VALGRIND_STACK_REGISTER(s, s + 9); VALGRIND_STACK_DEREGISTER(id); }`;
    expect(await messages(source)).toEqual([]);
  });
});

describe('a 64-bit value', () => {
  test('is an address by its low half, also as a function', async () => {
    const source = `int x = 4; int twice(int n) { return 2 * n; }
      #define HIGH(p) ((__typeof__(p))((long)(p) ^ 0x1234L << 32))
      int main(void) { *HIGH(&x) += 1; return HIGH(&twice)(*HIGH(&x)); }`;
    expect((await run(source)).exitCode).toBe(10);
  });

  test('is not taken for a small size by its low half', async () => {
    const source = `#include <string.h>
      int main(void) { char text[8]; long size = (1L << 32) + 1; memset(text, 0, size); }`;
    expect((await run(source)).findings).toMatchObject([{ severity: 'error', line: 2 }]);
  });

  test('is not taken for a small frame by its low half', async () => {
    const source = 'int main(void) { char text[1L << 32]; text[0] = 0; return text[0]; }';
    expect((await run(source)).findings).toMatchObject([{ code: 'stack-overflow' }]);
  });

  test('may come back as an int from a function that is not declared', async () => {
    const project = files({
      'main.c': 'int main(void) { char *text = name(); return text[1]; }',
      'name.c': 'char *strdup(const char *);\nchar *name(void) { return strdup("ab"); }',
    });
    expect((await run(project)).exitCode).toBe(98);
  });
});

describe('file names', () => {
  test.each(['my lab.c', 'été/問題 1.c', '-o.c', '@list.c', 'a:1:2.c', "it's (v2), 100%.c"])(
    '%s',
    async (path) => {
      const text =
        '#include <stdio.h>\nint main(void) {\n  int unused;\n  puts(__FILE__);\n  return *(volatile int *)0;\n}';
      expect(await messages([{ path, text }])).toEqual([
        expect.stringContaining(`${path}:3:7: warning`),
      ]);
      const { stdout, findings } = await run([{ path, text }]);
      expect(stdout.replace('./', '')).toBe(`${path}\n`);
      expect(findings).toMatchObject([{ file: path, line: 5 }]);
    },
  );

  test('above the top folder are missing, and the search goes on in the other folders', async () => {
    const main = { 'main.c': '#include "../x.h"\nint main(void) { return X; }' };
    expect(await messages(files(main))).toEqual([
      expect.stringContaining("main.c:1:10: error: The header '../x.h' is not among your files"),
    ]);
    expect((await run(files({ ...main, 'x.h': '#define X 3', 'lib/y.h': '' }))).exitCode).toBe(3);
  });

  test('reached through .. are known by their own path', async () => {
    const project = files({
      'src/main.c': '#include "../x.h"\nint main(void) { return get(0); }',
      'x.h': 'static int get(int *p) {\n  return *p;\n}',
    });
    expect((await run(project)).findings).toMatchObject([{ file: 'x.h', line: 2 }]);
  });
});

test('a file is compiled again only when it or a header changes', async () => {
  const project = (value: number, base: number): SourceFile[] =>
    files({
      'main.c': '#include "base.h"\nint value(void);\nint main(void) { return BASE + value(); }',
      'value.c': `int value(void) { return ${value}; }`,
      'base.h': `#define BASE ${base}`,
    });
  await run(project(1, 10));
  const commands = vi.spyOn(Llvm.prototype, 'run');
  const compiled = (): unknown[] =>
    commands.mock.calls
      .splice(0)
      .flatMap(([command]) => (command[0] === 'clang' ? command.at(-1) : []));
  try {
    expect((await run(project(2, 10))).exitCode).toBe(12);
    expect(compiled()).toEqual(['value.c', 'unit.ll']);
    expect((await run(project(2, 20))).exitCode).toBe(22);
    expect(compiled()).toContain('main.c');
  } finally {
    commands.mockRestore();
  }
});

describe('a step falls', () => {
  /** The line of each step, counted from the first line of the body. */
  async function stepsOf(...body: string[]): Promise<number[]> {
    const top =
      '#define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)\n#define EACH(i) for (int i = 0; i < 2; i++)\nint x, y, abs(int); int main(void) {';
    const visit = (await Subject.of(`${top}\n${body.join('\n')}\n}`)).open();
    const lines = [];
    for (; visit.history.stop.reason === 'paused'; visit.move('step'))
      lines.push(visit.moment.at!.line - 3);
    return lines;
  }

  test.each<[string, string[], number[]]>([
    [
      'once on a statement of several lines',
      ['x = abs(', '  y +', '  1);', 'y = x ? 1', ' : x && y;'],
      [1, 4],
    ],
    ['on each statement of a line', ['x = 1; y = 2;'], [1, 1]],
    [
      'on the three parts of a for',
      ['for (x = 0;', '  x < 1;', '  x++)', '  y++;'],
      [1, 2, 4, 3, 2],
    ],
    ['once on a macro', ['SWAP(x, y);', 'x++;'], [1, 2]],
    ['on the body of a loop macro', ['EACH(i)', '  x++;'], [1, 1, 2, 1, 1, 2, 1, 1]],
    ['on each test of an empty loop', ['while (x++ < 2)', '  ;'], [1, 1, 1]],
    ['on the branch that is taken', ['if (x)', '  y = 1;', 'else', '  y = 2;'], [1, 4]],
    [
      'on jumps',
      ['switch (x) {', 'case 0:', '  break;', '}', 'goto end;', 'end:', 'return 0;'],
      [1, 3, 5, 7],
    ],
    ['on an initializer, not a bare declaration', ['int a;', 'int b[] = {', '  x,', '  y};'], [2]],
    ['on the condition of a do', ['do', '  x++;', 'while (x < 2);'], [2, 3, 2, 3]],
    ['on the closing brace of an empty function', ['int nothing;'], [2]],
  ])('%s', async (_, body, expected) => {
    expect(await stepsOf(...body)).toEqual(expected);
  });
});
