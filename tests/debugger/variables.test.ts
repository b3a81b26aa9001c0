import { beforeAll, describe, expect, test } from 'vitest';
import { lookUp, variablesView, type VariableRow } from '../../src/debugger';
import { localsOf } from '../../src/debugger/variables/locals';
import { REGISTER } from '../../src/abi';
import { Subject, type Visit } from '../support/debugging';

/** The rows of a context by name, after opening the named rows in turn. */
function rows(visit: Visit, opened: string[] = [], context: number | null = null) {
  const toggled: string[] = [];
  const all = (): VariableRow[] =>
    variablesView(visit.history.machine, { context, toggled }).groups.flatMap(({ rows }) => rows);
  for (const name of opened) {
    toggled.push(all().find((row) => row.name === name && !row.isOpen)!.path);
  }
  return Object.fromEntries(
    all()
      .reverse()
      .map((row) => [row.name, row]),
  );
}

const texts = (...args: Parameters<typeof rows>): Record<string, string> =>
  Object.fromEntries(Object.entries(rows(...args)).map(([name, { text }]) => [name, text]));

describe('the predicted place of a local is where the program finds it', () => {
  /** Each ends in `check(&x, ...)`, which lists the locals in scope in order. */
  const FUNCTIONS: Record<string, [parameters: string, args: string, body: string]> = {
    mixed: [
      'char a, double b, short c',
      '1, 2, 3',
      'char d; long long e; char f[3]; long double g; check(&a, &b, &c, &d, &e, &f, &g);',
    ],
    unused: ['int a', '1', 'char b[5]; int c[0]; struct {} d; short e; check(&a, &b, &c, &d, &e);'],
    aligned: [
      'int a',
      '1',
      'char b; _Alignas(64) char c[70]; int d; _Alignas(4096) int e; char f; check(&a, &b, &c, &d, &e, &f);',
    ],
    by_value: [
      'struct big a, struct one b, struct none c, char d',
      'BIG, ONE, NONE, 1',
      'struct big e = a; check(&a, &b, &c, &d, &e);',
    ],
    temporaries: [
      'int a',
      '1',
      'int b = make().x[1] + (int[]){1, 2}[a] + (a ? make() : make()).x[0]; char c; check(&a, &b, &c);',
    ],
    lengths: [
      'int a',
      '5',
      'char b[a]; short c; double d[a][a + 1]; char *e = __builtin_alloca(24); int f; check(&a, &b, &c, &d, &e, &f);',
    ],
    aligned_lengths: [
      'int a',
      '5',
      '_Alignas(128) char b; int c[a]; char d; check(&a, &b, &c, &d);',
    ],
    packed: [
      'int a',
      '1',
      'struct __attribute__((packed)) { char c; int i; } b; struct { char c; unsigned f : 20, g : 30; long long h : 40; } c; union { char c[9]; double d; } d; _Bool e; check(&a, &b, &c, &d, &e);',
    ],
    exotic: [
      '_Complex float a',
      '1',
      '__int128 b; _Complex double c; _Atomic char d; float e __attribute__((vector_size(16))); char f; int g __attribute__((vector_size(32))); char h; _BitInt(70) i; char j; check(&a, &b, &c, &d, &e, &f, &g, &h, &i, &j);',
    ],
    variadic: [
      'int a, ...',
      '1, 2',
      '__builtin_va_list b; __builtin_va_start(b, a); char c = __builtin_va_arg(b, int); check(&a, &b, &c);',
    ],
    blocks: [
      'int a',
      '1',
      '{ char gone[7] = ""; } for (int b = 0; b < 1; b++) { char c __attribute__((cleanup(tidy))); switch (a) { case 1:; short d; check(&a, &b, &c, &d); } }',
    ],
    initialized: [
      'char a',
      '1',
      'char b[9] = "text"; char c[3] = {0}; short d[2] = {1, 2}; char e; struct { int x, y; } f = {1, 2}; char g[5] = "four"; _Bool h; int i[3] = {0}; check(&a, &b, &c, &d, &e, &f, &g, &h, &i);',
    ],
    large: ['char a', '1', 'char b[100001]; int c; check(&a, &b, &c);'],
    été: ['char ä', '1', 'struct größe { char c[3]; } ö; int ü; check(&ä, &ö, &ü);'],
  };
  let subject: Subject;
  beforeAll(async () => {
    const entries = Object.entries(FUNCTIONS);
    subject = await Subject.of(`
      struct big { int x[5]; char c; } BIG;
      struct one { double d; } ONE;
      struct none {} NONE;
      void *found[12];
      static struct big make(void) { return BIG; }
      static void tidy(char *c) {}
      #define check(...) __builtin_memcpy(found, (void *[12]){__VA_ARGS__}, sizeof found)
      ${entries.map(([name, [parameters, , body]]) => `static int ${name}(${parameters}) { ${body.replace(/check\(.*?\);/, `$&\n(void)found[0], found[11] = 0; // @${name}\n`)} return 0; }`).join('\n')}
      int main(void) { ${entries.map(([name, [, args]]) => `${name}(${args});`).join(' ')} }`);
  });

  test.each(Object.keys(FUNCTIONS))('%s', (name) => {
    const { machine } = subject.open().runTo(name).history;
    const { memory, source } = machine;
    const { address } = source.globals.find((global) => global.name === 'found')!;
    const actual = Array.from({ length: 12 }, (_, index) => memory.get(address + 8 * index));
    const predicted = localsOf(machine, memory.get(REGISTER.FRAME)).map((local) => local.address);
    expect(predicted).toEqual(actual.filter(Boolean));
  });
});

describe('values', () => {
  let subject: Subject;
  let visit: Visit;
  beforeAll(async () => {
    subject = await Subject.of(`
      #include <stdbool.h>
      #include <stdint.h>
      #include <stdlib.h>
      #include <string.h>
      enum colour { RED, GREEN = 5, DARK = -1 };
      struct point { int x, y; };
      struct node { int value; struct node *next; };
      struct flags { unsigned ready : 1; int delta : 5; enum colour colour : 4; uint64_t wide : 40; };
      struct point corners[3] = {{1, 2}, {3, 4}, {5, 6}};
      static int negate(int n) { static int calls = 7; return -n - calls; }
      static struct point moved(struct point from, int n) {
        struct point to = {from.x + n, from.y};
        int squares[n], grid[2][n];
        for (int i = 0; i < n; i++) squares[i] = grid[0][i] = i * i, grid[1][i] = -i;
        int *inside = &squares[2];
        return to; // @moved
      }
      int main(void) {
        int small = -3; // @small
        uint64_t huge = UINT64_MAX;
        char letter = 'a';
        uint8_t byte = 200;
        bool yes = true;
        float third = 0.1f;
        long double precise = -2.5L;
        enum colour colour = GREEN, dark = DARK, odd = 9;
        struct flags flags = {1, -7, DARK, 1ULL << 39};
        union { int number; unsigned char bytes[4]; } both = {0x01020304};
        struct { int tag; union { int whole; char part; }; } tagged = {1, {65}}; // @tagged
        char word[8] = "h\\xc3\\xa9\\n", unended[2] = {'o', 'k'};
        uint8_t zeros[3] = {0, 1, 2};
        const char *literal = "hello";
        int matrix[2][3] = {{1, 2, 3}, {4, 5, 6}}, many[300] = {0};
        int (*function)(int) = negate;
        int *to_local = &matrix[1][2], *to_global = &corners[1].y, *null = NULL, *wild = (int *)0x7ffffff0;
        struct node *list = malloc(sizeof *list); // @list
        struct node *stale = malloc(sizeof *stale); // @stale
        *list = (struct node){1, list};
        free(stale); // @free
        int *numbers = calloc(3, sizeof(int)), *within = numbers + 1; // @numbers
        moved(corners[2], 3);
        {
          int small = 99;
          small++; // @shadowed
        }
        int later = 0; // @all
        for (int i = 0; i < 2; i++) // @loop
          later += i;
        return 0;
      }`);
    visit = subject.open().runTo('all');
  });
  const at = (name: string): string => `main.c:${subject.line(name).line}`;

  test('of each kind read as C would write them', () => {
    expect(texts(visit)).toMatchObject({
      small: '-3',
      huge: '18446744073709551615',
      letter: "97 'a'",
      byte: '200',
      yes: 'true',
      third: '0.1',
      precise: '-2.5',
      colour: 'GREEN',
      dark: 'DARK',
      odd: '9',
      flags: '{ready = 1, delta = -7, colour = DARK, wide = 549755813888}',
      word: '"hé\\n"',
      unended: '"ok"',
      zeros: '{0, 1, 2}',
      literal: '"hello"',
      many: '{0, 0, 0, 0, …}',
      function: 'negate',
      null: 'NULL',
      corners: '{{…}, {…}, {…}}',
      'negate::calls': '7',
    });
  });

  test('have their types spelt as in C', () => {
    expect(rows(visit)).toMatchObject({
      huge: { type: 'uint64_t' },
      literal: { type: 'const char *' },
      matrix: { type: 'int[2][3]' },
      function: { type: 'int (*)(int)' },
      list: { type: 'struct node *' },
    });
  });

  test('open into their parts', () => {
    expect(texts(visit, ['both'])).toMatchObject({ number: '16909060', bytes: '{4, 3, 2, 1}' });
    expect(texts(visit, ['tagged', '(anonymous)'])).toMatchObject({ whole: '65', part: "65 'A'" });
    expect(texts(visit, ['matrix'])).toMatchObject({ '[1]': '{4, 5, 6}' });
    expect(texts(visit, ['many'])).toMatchObject({ '[49]': '0', '…': '250 more' });
    expect(texts(visit, ['many', '…'])).toMatchObject({ '[199]': '0', '…': '100 more' });
  });

  test('that are pointers say where they point', () => {
    expect(rows(visit)).toMatchObject({
      to_local: { target: 'matrix[1][2] in main, on the stack of main' },
      to_global: { target: 'global corners[1].y' },
      literal: { target: 'a string literal' },
      null: { target: null, isOpen: null },
      wild: { target: 'no valid memory', isOpen: null },
      list: { target: `a heap block of 16 B from ${at('list')}` },
      stale: { target: `a heap block of 16 B from ${at('stale')}, freed at ${at('free')}` },
      within: { target: `byte 4 of a heap block of 12 B from ${at('numbers')}` },
    });
  });

  test('that are pointers can be followed, even round a cycle', () => {
    expect(texts(visit, ['list', 'next', 'next'])).toMatchObject({ value: '1' });
    expect(texts(visit, ['numbers'])).toMatchObject({ '[2]': '0' });
    expect(texts(visit, ['to_global'])).toMatchObject({ '*to_global': '4' });
  });

  test('include structs passed by value and variable-length arrays', () => {
    const inside = subject.open().runTo('moved');
    expect(texts(inside, ['grid'])).toMatchObject({
      from: '{x = 5, y = 6}',
      to: '{x = 8, y = 6}',
      squares: '{0, 1, 4}',
      '[1]': '{0, -1, -2}',
    });
    expect(rows(inside).inside!.target).toBe('squares[2] in moved, on the stack of main');
  });

  test('appear once they are declared, and only in their scope', () => {
    expect(texts(visit)).not.toHaveProperty('later');
    const loop = subject.open().runTo('loop');
    expect(texts(loop)).not.toHaveProperty('i');
    expect(texts(loop.move('step'))).toMatchObject({ i: '0' });
  });

  test('are found by name from the editor, the innermost first', () => {
    const { machine } = subject.open().runTo('shadowed').history;
    const find = (name: string) => lookUp(machine, name, subject.line('shadowed'));
    expect(find('small')).toEqual([{ owner: 'main', type: 'int', text: '99', target: null }]);
    expect(find('corners')).toMatchObject([{ owner: null, type: 'struct point[3]' }]);
    expect(find('nothing')).toEqual([]);
  });

  test('are found by their declaration, with the members that follow', () => {
    const { machine } = subject.open().runTo('shadowed').history;
    const find = (name: string, declared: string, members: string[] = [], isLocal = true) =>
      lookUp(machine, name, subject.line('shadowed'), {
        declaredAt: subject.line(declared),
        isLocal,
        members,
      }).map(({ text }) => text);
    expect(find('small', 'small')).toEqual(['-3']);
    expect(find('small', 'small', [], false)).toEqual([]);
    expect(find('tagged', 'tagged', ['whole'])).toEqual(['65']);
    expect(find('list', 'list', ['next', 'next', 'value'])).toEqual(['1']);
    expect(find('stale', 'stale', ['nothing'])).toEqual([]);
  });
});

describe('contexts', () => {
  let subject: Subject;
  let visit: Visit;
  beforeAll(async () => {
    subject = await Subject.of(`
      #include <signal.h>
      #include <stdlib.h>
      #include <ucontext.h>
      ucontext_t home, tasks[2], fresh, blank;
      int *escaped, *dangling;
      static void leak(void) { int pad[40], gone; dangling = &pad[0]; }
      static void worker(int id) {
        int secret = 100 + id;
        escaped = &secret;
        leak();
        swapcontext(&tasks[id], &home); // @wait
      }
      static void make(ucontext_t *context, int id) {
        getcontext(context);
        context->uc_stack = (stack_t){malloc(8192), 0, 8192}; // @stack
        context->uc_link = &home;
        sigaddset(&context->uc_sigmask, SIGALRM);
        makecontext(context, (void (*)())worker, 1, id);
      }
      int main(void) {
        for (int id = 0; id < 2; id++) make(&tasks[id], id), swapcontext(&home, &tasks[id]);
        make(&fresh, 0);
        return 0; // @end
      }`);
    visit = subject.open().runTo('end');
  });

  test('that are suspended show their locals', () => {
    expect(texts(visit, [], 1)).toMatchObject({ id: '0', secret: '100' });
    const sightings = lookUp(visit.history.machine, 'secret', subject.line('wait'));
    expect(sightings).toMatchObject([
      { owner: 'worker', text: '100' },
      { owner: 'worker#2', text: '101' },
    ]);
  });

  test('own the variables that pointers lead to', () => {
    expect(rows(visit)).toMatchObject({
      escaped: { target: 'secret in worker, on the stack of worker#2' },
      dangling: { target: 'a frame that has returned, on the stack of worker#2' },
    });
  });

  test('are what a ucontext_t shows', () => {
    expect(texts(visit, ['tasks', '[1]'])).toMatchObject({
      blank: 'not filled yet',
      fresh: 'starts worker#3',
      '[1]': `resumes worker#2 at main.c:${subject.line('wait').line}`,
      stack: `8 KiB, a heap block of 8 KiB from main.c:${subject.line('stack').line}`,
      uc_link: 'global home',
      uc_sigmask: 'SIGALRM',
    });
  });
});
