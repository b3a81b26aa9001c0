/** The built command, as a user calls it. Each run loads Clang anew, so each covers several things. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const COMMAND = resolve('dist-cli/main.js');
const BASE = 'https://example.edu/playground/';
const FILES = {
  'lab/main.c': `
    #include <stdio.h>
    #include "lib/sum.h"
    #include "utask.h"
    static void adder(void *name) {
      for (int number; scanf("%d", &number) == 1;) add(number);
    }
    int main(int argc, char **argv) {
      for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
      utask_initialize(0, 0, 0);
      utask_create(adder, "adder");
      utask_run();
      fprintf(stderr, "done\\n");
      return printf("sum %d\\n", add(0)), 3;
    }`,
  'lab/lib/sum.h': 'int add(int);',
  'lab/lib/sum.c': 'int add(int number) { static int sum; return sum += number; }',
  'lab/notes.txt': 'not C',
  'numbers.txt': '4 5\r\n6\r\n',
  'broken.c': 'int main(void) {\n  return missing;\n}',
  'fault.c':
    '#include <stdlib.h>\nint main(void) {\n  int *p = malloc(4);\n  free(p);\n  return *p;\n}',
  'reader.c': `
    #include <stdio.h>
    #include "utask.h"
    static void reads(void *unused) { putchar(getchar()); }
    int main(void) {
      utask_initialize(0, 0, 0);
      utask_create(reads, NULL);
      utask_create(reads, NULL);
      return utask_run();
    }`,
  'endless.c': 'int main(void) { for (;;); }',
  'windows.c': Buffer.from(
    '\ufeff#include <stdio.h>\r\nint main(void) { puts("été"); }\r\n',
    'utf16le',
  ),
};

let folder: string;
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'cli-'));
  for (const [path, contents] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
});
afterAll(() => rmSync(folder, { recursive: true }));

function cli(line: string | string[], input = '') {
  const args = typeof line === 'string' ? line.split(' ') : line;
  const options = { cwd: folder, input, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

// A later Node may itself reserve less under a limit.
test.runIf(process.platform === 'linux' && process.version.startsWith('v20.'))(
  'memory that ulimit refuses is named as the cause, and fails no submission',
  () => {
    for (const line of ['run fault.c', 'grade first-context fault.c']) {
      const script = `ulimit -v 8000000 && exec "$@" ${line}`;
      const args = ['-c', script, 'sh', process.execPath, COMMAND];
      const { status, stdout, stderr } = spawnSync('sh', args, { cwd: folder, encoding: 'utf8' });
      expect(stderr).toMatch(/^error: This device refused the memory.*ulimit -v.*\n$/);
      expect(stdout).not.toContain('fault');
      expect(status).toBe(2);
    }
  },
);

describe('run', () => {
  test('passes on arguments, piped input, both streams and the exit status', () => {
    const args = ['run', 'lab/main.c', 'lab/lib/sum.c', '--', '--json', 'two words', ''];
    expect(cli(args, '1 2\n3')).toEqual({
      status: 3,
      stdout: '[--json][two words][]sum 6\n',
      stderr: 'done\n',
    });
  });

  test('takes a folder and --stdin, and writes a report and a trace', () => {
    const { status, stdout, stderr } = cli('run lab --stdin numbers.txt --json --trace out.json');
    expect([status, stderr]).toEqual([3, '']);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'exited',
      exitCode: 3,
      stdout: 'sum 15\n',
      stderr: 'done\n',
      switches: 2,
      contexts: [{ name: 'main' }, { name: 'adder', stackSize: 16384 }],
      findings: [],
    });
    const { traceEvents } = JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'));
    const turns = traceEvents.filter(({ ph }) => ph === 'X').map(({ name }) => name);
    expect(turns).toEqual(['main', 'adder', 'main']);
  });

  test('does not take a read of piped input for a blocking call', () => {
    expect(cli('run reader.c', 'ab')).toEqual({ status: 0, stdout: 'ab', stderr: '' });
  });

  test('takes what link prints', () => {
    const link = cli(['link', 'lab', '--base', BASE]).stdout.trim();
    expect(link.startsWith(`${BASE}#`)).toBe(true);
    expect(cli(['run', link], '7')).toMatchObject({ status: 3, stdout: 'sum 7\n' });
  });

  test('reads UTF-16 with Windows line ends', () => {
    expect(cli('run windows.c')).toMatchObject({ status: 0, stdout: 'été\n' });
  });
});

describe('exits with 125', () => {
  test('after a compile error', () => {
    const { status, stdout } = cli('run broken.c --json');
    expect(status).toBe(125);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'compile-error',
      exitCode: null,
      stderr: "broken.c:2:10: error: use of undeclared identifier 'missing'\n",
    });
  });

  test('after a fault, with the lines that led to it', () => {
    const { status, stderr } = cli('run fault.c');
    expect(status).toBe(125);
    expect(stderr).toMatch(
      /^fault\.c:5: error: .*\[use-after-free\]\n.*:3: allocated.*\n.*:4: freed/,
    );
  });

  test('at the step limit', () => {
    expect(cli('run endless.c --max-steps 500')).toMatchObject({
      status: 125,
      stderr: expect.stringContaining('limit of 500 steps'),
    });
  });
});

test.each([
  ['run', 'missing required argument'],
  ['run nowhere.c', 'no file named "nowhere.c"'],
  ['run fault.c --seed x', 'whole number'],
  ['run fault.c --os windows', 'Allowed choices'],
  ['run fault.c --stdin lab', 'is a folder'],
  ['run fault.c --trace nowhere/out.json', 'nowhere/out.json'],
  ['run fault.c endless.c', 'Choose one with --main'],
  [`run ${BASE}#nonsense`, 'link'],
  ['link fault.c --base here', '--base must be'],
  ['fly', 'unknown command'],
])('%s is a wrong call', (line, message) => {
  const { status, stdout, stderr } = cli(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
