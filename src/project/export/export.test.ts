import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { exportZip, listZip, newProject, type Project, type Settings } from '../index';
import type { LinkFacts } from './export-zip';

const guest = new URL('../../guest/', import.meta.url);
const library = readdirSync(new URL('lib', guest))
  .filter((name) => /^(utask|coro|evq|io)\.[ch]$/.test(name))
  .map((name) => `lib/${name}`)
  .concat('include/playground.h')
  .map((path) => ({ path, text: readFileSync(new URL(path, guest), 'utf8') }));

const scratch = mkdtempSync(join(tmpdir(), 'export-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function projectOf(texts: Record<string, string>, settings: Partial<Settings> = {}): Project {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  return newProject('lab', files, settings);
}

function extract(project: Project, libraryFiles = library, facts?: LinkFacts): string {
  const folder = mkdtempSync(join(scratch, 'zip-'));
  for (const { path, read } of listZip(exportZip(project, libraryFiles, facts))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), read());
  }
  return join(folder, 'lab');
}

const make = (cwd: string, ...args: string[]) =>
  execFileSync('make', ['--no-print-directory', ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });

const canBuild = process.platform === 'linux' && spawnSync('gcc', ['--version']).status === 0;

describe.runIf(canBuild)('an exported zip', () => {
  it('builds with the library, whose functions the user may replace', () => {
    const main = `#include <stdio.h>
      #include "utask.h"
      int utask_count(void) { return 42; }
      void task(void *name) { for (int i = 0; i < 2; i++) { puts(name); utask_yield(); } }
      int main(void) {
        utask_initialize(UT_DEFAULT, 65536, 0);
        utask_create(task, "ping");
        utask_create(task, "pong");
        utask_run();
        printf("%d\\n", utask_count());
      }`;
    const folder = extract(projectOf({ 'main.c': main }));
    expect(make(folder, '-s', 'run')).toBe('ping\npong\nping\npong\n42\n');
  });

  it('lets files of the same name shadow the library', () => {
    const project = projectOf({
      'main.c': '#include <stdio.h>\n#include <coro.h>\nint main() { printf("%d", coro_new()); }',
      'mine/coro.h': 'int coro_new(void);',
      'mine/coro.c': 'int coro_new(void) { return 7; }',
    });
    expect(make(extract(project), '-s', 'run')).toBe('7');
  });

  it("keeps a user's sched.h out of glibc's own headers", () => {
    const project = projectOf({
      'main.c': `#include <pthread.h>
        #include <stdio.h>
        #include "sched.h"
        #include <quantum.h>
        int main(void) { printf("%d %d", TASKS, QUANTUM); }`,
      'sched.h': '#define TASKS 3',
      'include/quantum.h': '#define QUANTUM 10',
    });
    expect(make(extract(project, []), '-s', 'run')).toBe('3 10');
  });

  it.for(['gcc', 'clang'])('builds old-style C with %s', (compiler, { skip }) => {
    skip(spawnSync(compiler, ['--version']).status !== 0, `${compiler} is not installed`);
    const main = `void start(void (*function)(void)) {}
      void task(int id) { return 1; }
      old() { return; }
      main() { int *number = 5; char *text = number; start(task); puts("built"); }`;
    const folder = extract(projectOf({ 'main.c': main }), []);
    expect(make(folder, '-s', `CC=${compiler}`, 'run')).toBe('built\n');
  });

  it('keeps names, arguments and input as text', () => {
    const odd = `-it's "$(CC)" $x \`id\` #%;*:é`;
    const args = [odd, '', 'two\nlines\\'];
    const main = `#include <stdio.h>
      #include "part.c"
      int main(int argc, char **argv) {
        for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
        for (int c; (c = getchar()) != EOF;) putchar(c);
        printf("%s %d %d", __FILE__, part(), undeclared(9));
      }`;
    const texts = {
      'main.c': main,
      'rival.c': 'int main(void) { return 1; }',
      [`${odd}/part.c`]: 'int part(void) { return 5; }',
      [`${odd}.c`]: '#include <math.h>\nundeclared(int x) { return sqrt(x); }',
    };
    const folder = extract({ ...projectOf(texts, { args, stdin: odd }), entry: 'main.c' }, []);
    expect(make(folder, '-s', 'run')).toBe(`[${args.join('][')}]${odd}main.c 5 3`);
  });

  it('builds again after an edit, and only then', () => {
    const folder = extract(projectOf({ 'a.c': 'int main(void) { return 0; }' }), []);
    make(folder);
    expect(make(folder, 'run')).toBe('');
    writeFileSync(join(folder, 'src/a.c'), 'int puts(const char *); int main() { puts("new"); }');
    expect(make(folder, '-s', 'run')).toBe('new\n');
  });

  it.runIf(process.arch === 'x64')(
    "builds assembly with the Makefile's flags, and runs beside the data",
    () => {
      const project = projectOf(
        {
          'lab/Makefile':
            'app: main.o seven.o\n\tcc -o $@ $^\nmain.o: CFLAGS = -DNAME=\\"a\\" -Inew',
          'lab/main.c': `#include <stdio.h>
          #include "size.h"
          int seven(void);
          int main(void) { printf("%s %d %d %c%c", NAME, SIZE, seven(), getc(fopen("in", "r")), getchar()); }`,
          'lab/seven.S': '.globl seven\nseven: mov $7, %eax\nret',
          'lab/stray.c': '#include <missing.h>',
          'lab/an-old/size.h': '#define SIZE 1',
          'lab/new/size.h': '#define SIZE 2',
          'lab/in': 'x',
        },
        { stdin: 'y' },
      );
      expect(make(extract(project, []), '-s', 'run')).toBe('a 2 7 xy');
    },
  );

  it('links the files that the compiler chose, with their common symbols', () => {
    const project = projectOf({ 'a.c': 'int n; int main() {}', 'b.c': 'int n;', 'c.c': '?' });
    const facts = { units: ['a.c', 'b.c'], hasCommonSymbols: true };
    expect(make(extract(project, [], facts), '-s', 'run')).toBe('');
  });

  it('still refuses a function that the user defines twice', () => {
    const project = projectOf({ 'a.c': 'void f() {} int main() {}', 'b.c': 'void f() {}' });
    expect(() => make(extract(project, []))).toThrow('multiple definition');
  });
});
