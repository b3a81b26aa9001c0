/** A build reuses the last one's work, and must come out as a first build would. */
import { expect, test, vi } from 'vitest';
import { Compiler } from '../src/compiler';
import { asFiles, build, run, toolchain } from './support/engine';

const MAIN = `#include <stdio.h>
int first(int), second(int);
int main(void) { printf("%d %d\\n", first(1), second(2)); }`;

/** Linked after the file that changes, and deep enough to need a fresh engine stack. */
const LAST = `static int one(int n) { return 10 + n; }
static int two(int n) { return 20 + n; }
static int down(int depth, int n) { return depth ? down(depth - 1, n) : one(n) * two(n); }
int second(int n) { return down(5000, n) - two(n); }`;

const withFunctions = (count: number): string =>
  Array.from(
    { length: count },
    (_, n) => `int f${n}(int x) { return ${n ? `f${n - 1}(x)` : 'x'} + 1; }`,
  )
    .concat(`int first(int x) { return f${count - 1}(x); }`)
    .join('\n');

test('adding and removing functions moves the code that is reused', async () => {
  // Past 127 functions a call's operand takes another byte.
  for (const count of [1, 2, 150, 3, 1]) {
    const files = [
      { path: 'a.c', text: withFunctions(count) },
      { path: 'main.c', text: MAIN },
      { path: 'z.c', text: LAST },
    ];
    expect((await run(files)).stdout).toBe(`${1 + count} 242\n`);
  }
});

test('a build that reuses the last one follows every kind of edit', async () => {
  const program = (helper, greeting) => [
    {
      path: 'main.c',
      text: `#include <stdio.h>
int helper(void);
static double half(int n) { return n / 2.0; }
int main(void) { double (*f)(int) = half; printf("${greeting} %g\\n", f(helper())); }`,
    },
    { path: 'helper.c', text: helper },
  ];
  const edits = [
    ['int helper(void) { return 1; }', 'a', 'a 0.5'],
    ['int helper(void) { return 3; }', 'a', 'a 1.5'],
    ['int helper(void) { return 3; }', 'longer', 'longer 1.5'],
    // Other functions and other types of call, so that the linker numbers them anew.
    [
      'static int five(float x, long long y) { return 5; }\nint helper(void) { int (*f)(float, long long) = five; return f(0, 0); }',
      'longer',
      'longer 2.5',
    ],
    ['int counts[300] = {7};\nint helper(void) { return counts[0]; }', 'longer', 'longer 3.5'],
    ['int helper(void) { return 1; }', 'a', 'a 0.5'],
  ];
  for (const [helper, greeting, printed] of edits) {
    expect((await run(program(helper, greeting))).stdout).toBe(`${printed}\n`);
  }
});

test('a new line sends one function through Asyncify, though it moves what follows', async () => {
  const program = (line) =>
    asFiles(`#include <stdio.h>
static int total, counts[4];
static void first(void) { puts("first"); ${line} }
static void second(int n) { counts[n] = total++; printf("second %d\\n", counts[n]); }
int main(void) { first(); second(1); void (*again)(int) = second; again(2); }`);
  const tools = await toolchain();
  const compiler = new Compiler(tools);
  compiler.build(program(''));
  const read = vi.spyOn(tools.binaryen, 'readBinary');
  const edited = program('puts("a text that is long enough to move the variables");');
  const { wasm } = compiler.build(edited).program!;
  expect(read).toHaveBeenCalledOnce();
  read.mockRestore();
  expect(Buffer.from(wasm).equals(new Compiler(tools).build(edited).program!.wasm)).toBe(true);
});

test('a program is linked with the course libraries that it reaches, and no others', async () => {
  const filesOf = async (source) => (await build(source)).units.map(({ file }) => file);
  expect(await filesOf('int main(void) {}')).toEqual(['main.c']);
  expect(await filesOf('#include "utask.h"\nint main(void) { return utask_count(); }')).toEqual([
    'main.c',
    'utask.c',
  ]);
  const weak =
    'int utask_count(void) __attribute__((weak));\nint main(void) { return !utask_count; }';
  expect((await run(weak)).exitCode).toBe(0);
});
