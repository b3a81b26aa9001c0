import { format } from '@wasm-fmt/clang-format';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Compiler } from '../../src/compiler';
import { formatStyle } from '../../src/language';
import { runToEnd } from '../../src/machine';
import { DEFAULT_SETTINGS, codeTokens } from '../../src/project';
import { edited, open, service, toolchain, type Sources } from './support';

const mapTexts = (sources: Sources, change: (text: string) => string): Sources =>
  typeof sources === 'string'
    ? change(sources)
    : Object.fromEntries(Object.entries(sources).map(([path, text]) => [path, change(text)]));

describe('rename changes the names in «», and no others, from each of them', () => {
  const CASES: Record<string, Sources> = {
    'a global that locals, parameters and a member shadow': `
      int «n»; struct s { int n; }; void (*hook)(int n); int g(int n);
      int f(int n) { return n; }
      int main(void) { «n»++; { int n = 1; n++; } for (int n = 0; n < 2; n++) f(n);
        char a[sizeof «n»]; /* n */ n: return «n» + sizeof "n" + (struct s){ .n = «n» }.n; goto n; }`,
    'an inner local': `int f(int i) { i++; { int «i» = 2; int a[«i»]; return «i»; } return i; }`,
    'a member that another struct also has': `
      #include <stddef.h>
      typedef struct task { struct task *«next»; int id; } task_t;
      struct timer { struct timer *next; task_t owner; };
      task_t all[2] = { { .«next» = all + 1 }, [1].«next» = 0 };
      struct timer t = { .next = &t, .owner.«next» = all }, u = { .owner = { .«next» = 0 } };
      int main(void) { return !t.next->next->owner.«next»->«next» + offsetof(task_t, «next») + offsetof(struct timer, next); }`,
    'a member of an anonymous union': `
      typedef struct { union { int «v»; char c; }; } A; typedef struct { int v; } B;
      A a = { .«v» = 1 }; B b = { .v = 2 }; struct { int v; } c = { .v = 3 };
      int f(void) { return a.«v» + b.v + c.v; }`,
    'a tag, and not the typedef of that name': `
      struct «node»; typedef struct «node» node; struct «node» { node *next; };
      int f(node *n) { int node = sizeof(struct «node»); return node; }`,
    'a typedef, and not the tag or a variable': `
      typedef struct node «node»; struct node { const «node» *next; };
      #define NEW() ((«node» *)0)
      int f(«node» *n) { { int node = 1; node++; } return sizeof(«node») + !NEW(); }`,
    'an enum constant in types and ranges': `
      enum { A, «LAST» }; int a[«LAST»] = { [«LAST» - 1] = 1 }; struct s { int b : «LAST»; };
      int f(int x) { switch (x) { case A ... «LAST»: return 1; } return 0; }`,
    'a label': `void f(int out) { goto «out»; «out»: out++; } void g(void) { out: goto out; }`,
    'a macro in its own files': {
      'a.h':
        '#ifndef «SIZE»\n#define «SIZE» 4\n#endif\n#define TWICE («SIZE» * 2)\n#define F(SIZE) SIZE',
      'a.c':
        '#include "a.h"\n#if defined(«SIZE») && «SIZE» > 1\nint a[«SIZE»];\n#endif\n#undef «SIZE»',
      'b.c': '#define SIZE 9\nint b[SIZE];',
      's.S': '#include "a.h"\n# SIZE is small\nf: movq $«SIZE», «SIZE»(%rdi)',
    },
    'a macro with parameters, beside a member': `
      #define «max»(a, b) ((a) > (b) ? (a) : (b))
      struct s { int max; } v = { .max = 1 }; int f(void) { return «max»(v.max, 2); }`,
    "a macro's parameter": `int x;\n#define SQ(«x») ((«x») * \\\n«x»)\nint f(void) { return SQ(x); }`,
    'a variable in macros, used or not': `
      int «ticks»;
      #define TICK() \\\n«ticks»++
      #define UNUSED («ticks» + 1)
      #define LOG(...)
      void f(void) { TICK(); LOG("%d", «ticks»); }`,
    'a function across files, and not a static one': {
      'inc/q.h': 'void «push»(int);',
      'q.c': '#include "q.h"\nvoid «push»(int v) {}',
      'main.c': 'int main(void) { «push»(1); }',
      'other.c': 'static void push(void) {} void g(void) { push(); }',
      'x.s': 'f: push %rbp\n call «push»@PLT # push\n lea «push»(%rip), %rax; push $«push»',
      'y.s': 'push: jmp push',
    },
    'a function that assembly defines': {
      'main.c': `void «swap»(void); int main(void) { «swap»();
        __asm__ volatile("nop\\n\\tcall «swap»\\n" "jmp " "«swap»" ::: "swap"); puts("call swap"); }
        void other(void) __asm__("«swap»");`,
      'swap.S':
        '.globl «swap»\n.type «swap», @function\n«swap»: ret /* swap */\n.size «swap», .-«swap»',
    },
    'operands of asm': `struct a { long «sp»; }; struct b { long sp; };
      void f(struct a *a, struct b *b) { asm("mov %[sp], %0" : "=a"(a->«sp») : [sp] "b"(b->sp)); }`,
    'one of two programs': {
      'one.c': 'void «work»(void) {} int main(void) { «work»(); }',
      'two.c': 'void work(void) {} int main(void) { work(); }',
    },
    'code that #if turns off': `
      struct a { int «id»; }; struct b { int id; };
      void f(struct a *a, struct b *b) {
      #ifdef DEBUG
        int id = a->«id» + b->id;
      #endif
      }`,
    'a global beside locals that #if turns off': `
      int «i»;
      void f(void) {
      #if 0
        «i»++; for (int k = «i», i = 0; i < 2; i++) g(i); g(1, «i»); { long *i; *i = 0; }
      #endif
      }`,
    'code with errors': `
      #include "missing.h"
      #include <stdio.h>
      int «total»;
      void f(void) { «total» = nothing + ; { odd_t total = 1; total++; } «total»++
      void g(int total) { total++; }
      void h(void) { printf("%d", «total»); }`,
    'text that is not ASCII, CRLF and #line': {
      'é, (1).c':
        '#line 90 "x.y"\r\n/* 日本語 😀 */ int «größe»; char *s = "é😀"; int f(void) {\r\n return "ü"[«größe»]; }',
    },
    'an old-style parameter': `int a; int f(«a») int «a»; { return «a»; }`,
  };
  it.each(Object.entries(CASES))('%s', (_, sources) => {
    const [expected] = open(mapTexts(sources, (text) => text.replace(/«.*?»/g, 'fresh')));
    const count = JSON.stringify(sources).split('«').length - 1;
    for (let chosen = 0; chosen < count; chosen++) {
      let index = 0;
      const mark = (sign: string) => (sign === '«' && index++ === chosen ? '‸' : '');
      const [files, at] = open(mapTexts(sources, (text) => text.replace(/[«»]/g, mark)));
      if (chosen > 0) {
        const spans = service.references(files, at).map((span) => ({ ...span, text: 'fresh' }));
        expect(edited(files, spans), JSON.stringify(at)).toEqual(expected);
        continue;
      }
      const edits = service.rename(files, at, 'fresh', []);
      expect('refusal' in edits ? edits : edited(files, edits)).toEqual(expected);
    }
  });
});

describe('rename refuses', () => {
  it.each<[Sources, string, string]>([
    ['int ‸a;', '2x', 'not a name'],
    ['int ‸a;', 'while', 'keyword'],
    ['int a; /* ‸a */', 'b', 'Put the cursor'],
    ['int ‸main(void) {}', 'b', 'starts there'],
    ['#include <stdio.h>\nvoid f(void) { ‸puts(""); }', 'b', 'C library'],
    ['int puts(const char *); void f(void) { ‸puts(""); }', 'b', 'C library'],
    ['#include <ucontext.h>\nucontext_t c = { .‸uc_link = 0 };', 'b', 'C library'],
    ['#include "utask.h"\nvoid f(void) { ‸utask_yield(); }', 'b', 'belongs to utask.h'],
    ['void ‸f(void) {}', 'read', 'already a name'],
    ['#define ‸_GNU_SOURCE', 'b', 'headers read it'],
    ['int ‸a, b;', 'b', 'another meaning at main.c:1'],
    ['int b; int f(void) { int ‸a = 0;\nreturn a + b; }', 'b', 'another meaning at main.c:2'],
    ['int ‸a; int f(int b) {\nreturn a; }', 'b', 'another meaning at main.c:2'],
    [
      'int ‸a; int f(void) {\n#ifdef X\nint a;\n#endif\nreturn a; }',
      'b',
      'at main.c:5 it may also mean',
    ],
    ['typedef int t;\ntypedef char ‸t;\nt x;', 'u', 'at main.c:3 it may also mean'],
    ['struct s { int ‸a, b; };', 'b', 'duplicate member'],
    ['#include <errno.h>\nvoid f(void) { int ‸a = 0; }', 'errno', 'problem at main.c:2'],
    ['#define ‸N 1\nint m;', 'm', 'already in use'],
    ['int ‸a;\n#define F(b) (a + b)', 'b', 'another meaning at main.c:2'],
    [{ 'a.c': 'int ‸a;', 'b.c': 'int b;' }, 'b', 'another meaning at b.c:1'],
    ['int ‸a_n;\n#define N(x) x##_n\nint f(void) { return N(a); }', 'b', '##'],
    [
      'int a_n, ‸a;\n#define N(x) x##_n + x\nint f(void) { return N(a); }',
      'b',
      'problem at main.c:3',
    ],
    [
      'struct a { int ‸n; } a; struct b { int n; } b;\n#define N(x) x.n\nint f(void) { return N(a) + N(b); }',
      'm',
      "at main.c:2 it may also mean another 'n'",
    ],
    ['struct a { int ‸n; }; struct b { int n; };\n#define N(x) (x)->n', 'm', 'may also mean'],
    [
      {
        'main.c': '#ifndef N\n#define ‸N 1\n#endif\nint main(void) {}',
        Makefile: 'a: main.c\n\tgcc -DN=2 main.c -o a',
      },
      'M',
      'Makefile',
    ],
    [
      { 'a.c': 'void ‸f(void) {}', 'locked.c': 'void f(void);' },
      'g',
      'locked.c:1, and that file is locked',
    ],
  ])('%j to %s', (sources, name, reason) => {
    expect(service.rename(...open(sources), name, ['locked.c'])).toEqual({
      refusal: expect.stringContaining(reason),
    });
  });
});

it('keeps the output of a lab after each name of its header is renamed', async () => {
  const folder = 'tests/programs/signals/thread-lab';
  const original = readdirSync(folder).map((path) => ({
    path,
    text: readFileSync(`${folder}/${path}`, 'utf8'),
  }));
  let files = original;
  const header = () => codeTokens(files.find(({ path }) => path === 'sync.h')!.text);
  const renamed = header().flatMap((_, index) => {
    const { text, line, column, kind } = header()[index];
    if (kind !== 'word' || text.endsWith('_2')) return [];
    const edits = service.rename(files, { file: 'sync.h', line, column }, `${text}_2`, []);
    if ('refusal' in edits) expect(edits.refusal).toMatch(/Put the cursor|not declared|C library/);
    else files = edited(files, edits);
    return 'refusal' in edits ? [] : text;
  });
  expect(renamed.length).toBeGreaterThan(10);
  const compiler = new Compiler(toolchain);
  const outputOf = async (each: typeof files) =>
    (await runToEnd(compiler.build(each).program!, { ...DEFAULT_SETTINGS, stdin: '' })).stdout;
  const [before, after] = [await outputOf(original), await outputOf(files)];
  expect(before).toMatch(/\w/);
  expect(after).toBe(before);
});

const QUEUE = {
  'queue.h': `struct queue { int length; struct queue *next; };\n/* Adds at the end. */\nvoid push(struct queue *q, int value);\n#define LIMIT 4 // Slots.`,
  'queue.c': '#include "queue.h"\nvoid push(struct queue *q, int value) { q->length += value; }',
};
const inMain = (body: string) =>
  open({
    ...QUEUE,
    'main.c': `#include <stdio.h>\n#include "queue.h"\nint total;\nint main(void) {\nstruct queue *q; /* é😀 */ ${body}`,
  });

describe('completion', () => {
  const names = (body: string) => service.complete(...inMain(body)).map(({ name }) => name);

  it('offers the members alone, in unfinished code', () => {
    expect(names('oops oops; q->next->‸')).toEqual(['length', 'next']);
    expect(names('q->le‸ngth; }')).toEqual(['length', 'next']);
    expect(names('struct queue r = { .‸')).toEqual(['length', 'next']);
  });

  it('corrects the operator', () => {
    const [files, at] = inMain('q.‸');
    const [{ correction }] = service.complete(files, at);
    expect(edited(files, [correction!]).at(-1)!.text).toMatch(/\*\/ q->$/);
  });

  it('offers what is in scope', () => {
    const all = service.complete(...inMain('{ int gone; } int here; p‸; int later; }'));
    const kinds = Object.fromEntries(all.map(({ name, kind }) => [name, kind]));
    expect(kinds).toMatchObject({
      here: 'variable',
      total: 'variable',
      printf: 'function',
      LIMIT: 'macro',
      size_t: 'typedef',
      while: 'keyword',
    });
    expect(Object.keys(kinds).filter((name) => /^(gone|later|length|__.*)$/.test(name))).toEqual(
      [],
    );
    expect(all.find(({ name }) => name === 'push')).toMatchObject({
      detail: 'void push(struct queue *q, int value)',
      isInProject: true,
    });
  });

  it('works in a header, and not in comments, strings or numbers', () => {
    const header = {
      'a.h': 'static int f(struct s *p) { return p->‸',
      'a.c': 'struct s { int x; };\n#include "a.h"',
    };
    expect(service.complete(...open(header))).toMatchObject([{ name: 'x', detail: 'int' }]);
    expect(
      ['// q->‸', 'puts("q.‸', '/* ‸ */', 'total = 1.‸', 'total = 12‸'].flatMap(names),
    ).toEqual([]);
  });
});

it.each([
  ['push(‸', 'struct queue *q'],
  ['push(q, (1 + ‸', 'int value'],
  ['push(q, sizeof(int) + puts("a, b")‸);', 'int value'],
  ['push(q, puts("a,‸', 'const char *'],
  ['printf("%d %d", 1, ‸', '...'],
  ['void (*f)(int, void (*)(int, int), char); f(1, 0, ‸', 'char'],
  ['\n#define ADD(a, b) a + b\nADD(1, ‸', 'b'],
  ['push(q, 1); if (‸', undefined],
])('knows the parameter in %j', (body, parameter) => {
  const signature = service.signature(...inMain(body));
  expect(signature?.label.slice(...signature.parameters[signature.active])).toBe(parameter);
});

it('goes to definitions in other files and in the libraries', () => {
  const places = (query: ReturnType<typeof open>) =>
    service.definitions(...query).map(({ file, line, column }) => `${file}:${line}:${column}`);
  expect(places(inMain('pu‸sh(q, 1); }'))).toEqual(['queue.c:2:6']);
  expect(places(inMain('q->next‸ = oops'))).toEqual(['queue.h:1:42']);
  expect(places(inMain('‸LIMIT; }'))).toEqual(['queue.h:4:9']);
  expect(places(inMain('‸puts(""); }'))).toEqual([]);
  expect(
    places(open({ 'a.c': 'void f(void); void g(void) { ‸f(); }', 'f.s': '.globl f\nf: ret' })),
  ).toEqual(['f.s:2:1']);
  expect(places(open('#include "utask.h"\nvoid f(void) { ‸utask_yield(); }'))).toEqual([
    expect.stringMatching(/^utask\.h:/),
  ]);
});

it('describes a name', () => {
  const about = (body: string) => service.describe(...inMain(body));
  expect(about('‸push(q, 1); }')).toMatchObject({
    declaration: 'void push(struct queue *q, int value)',
    comment: 'Adds at the end.',
    access: null,
  });
  expect(about('‸LIMIT; }')).toMatchObject({ declaration: '#define LIMIT 4', comment: 'Slots.' });
  expect(about('int (*‸rows[2])[4]; }')?.declaration).toBe('int (*rows[2])[4]');
  expect(about('‸total++; }')).toMatchObject({
    declaration: 'int total',
    access: { isLocal: false },
  });
  expect(about('q->next->‸length++; }')).toMatchObject({
    declaration: 'int length',
    access: { name: 'q', isLocal: true, declaredAt: { line: 5 }, members: ['next', 'length'] },
  });
});

it('outlines a file, also below a missing brace', () => {
  const [files] = open({
    'main.c': `#include <stdio.h>\n#define N 2\ntypedef struct {\n int x;\n} point;\nenum { A };\nstruct s { int y; };\nint f(void);\nint count;\nint f(void) { int local; if (1) {\n}\nvoid g(void) {}`,
    'a.s': '.globl h\nh:\n ret',
  });
  const outline = (path: string) =>
    service
      .outline(files, path)
      .map(({ kind, name, children }) =>
        [kind, name, ...children.map((child) => child.name)].join(' '),
      );
  expect(outline('main.c')).toEqual([
    'macro N',
    'typedef point x',
    'constant A',
    'struct s y',
    'variable count',
    'function f',
    'function g',
  ]);
  expect(outline('a.s')).toEqual(['function h']);
});

describe('quick fixes', () => {
  function fixes(sources: Sources) {
    const [files, at] = open(sources);
    const all = service.fixes(files, { ...at, endLine: at.line, endColumn: at.column });
    return Object.fromEntries(
      all.map(({ title, edits }) => [
        title,
        edited(files, edits).find(({ path }) => path === at.file)!.text,
      ]),
    );
  }

  it("makes Clang's suggestions", () => {
    expect(fixes('int größe; int f(void) { /* 😀 */ return ‸größ; }')).toEqual({
      "Change 'größ' to 'größe'": 'int größe; int f(void) { /* 😀 */ return größe; }',
    });
    expect(fixes('void f(void) {\nint a = 1‸\nreturn; }')["Insert ';'"]).toContain('a = 1;\n');
    expect(Object.values(fixes('void f(int a) { if (‸a = 1) {} }'))).toEqual([
      'void f(int a) { if ((a = 1)) {} }',
      'void f(int a) { if (a == 1) {} }',
    ]);
  });

  it.each([
    ['printf("");', 'stdio.h'],
    ['ucontext_t c;', 'ucontext.h'],
    ['bool b;', 'stdbool.h'],
    ['return SIGALRM;', 'signal.h'],
    ['struct itimerval t;', 'sys/time.h'],
    ['usleep(1);', 'unistd.h'],
  ])('includes the header for %s', (statement, header) => {
    const code = `int f(void) { ${statement} }`;
    expect(fixes(`/* A lab. */\n#define _GNU_SOURCE\n\n‸${code}`)[`Add #include <${header}>`]).toBe(
      `/* A lab. */\n#define _GNU_SOURCE\n#include <${header}>\n\n${code}`,
    );
  });

  it("includes the user's own header, outside any #if", () => {
    const start = '#include <stdio.h>\n';
    const rest = '#ifdef X\n#include <math.h>\n#endif\nvoid f(void) { push(0, 1); }';
    expect(fixes({ ...QUEUE, 'main.c': `${start}${rest}‸` })['Add #include "queue.h"']).toBe(
      `${start}#include "queue.h"\n${rest}`,
    );
  });
});

it("formats in the file's own style, or in that of .clang-format", () => {
  const formatted = (text: string, others = {}) => {
    const [files] = open({ 'src/a.c': text, ...others });
    return format(text, 'a.c', formatStyle(files[0], files));
  };
  expect(formatted('#include "z.h"\n#include "a.h"\nint f(){return 1;}')).toBe(
    '#include "z.h"\n#include "a.h"\nint f() {\n    return 1;\n}',
  );
  expect(formatted('int f()\n{\n\tif(1){g();}\n}')).toBe(
    'int f()\n{\n\tif (1) {\n\t\tg();\n\t}\n}',
  );
  expect(formatted('int f() {\n  g( 1 );\n}')).toBe('int f() {\n  g(1);\n}');
  expect(formatted('int f(){g();g();}', { '.clang-format': '# Ours.\nIndentWidth: 3\n' })).toBe(
    'int f() {\n   g();\n   g();\n}',
  );
});
