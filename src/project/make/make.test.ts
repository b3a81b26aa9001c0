import { describe, expect, it } from 'vitest';
import { buildPlan } from '../build-plan';
import { makePlan } from './plan';

const filesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([path, text]) => ({ path, text }));
const SOURCES = {
  'main.c': 'int main() {}',
  'a.c': '',
  'b.c': '',
  'hop.S': '',
  'lib/q.c': '',
  'lib/q.h': '',
};
const planOf = (Makefile: string, more = {}, main = 'main.c') =>
  makePlan(filesOf({ ...SOURCES, Makefile, ...more }), main);

describe('the sources of a program', () => {
  it.each([
    ['named in the recipe', 'app:\n\t@gcc -o app main.c a.c -lm # b.c', 'main.c a.c'],
    ['by built-in rules', 'main: a.o hop.o lib/q.h', 'main.c a.c hop.S'],
    ['by a substitution', 'S = main.c \\\n  b.c\napp: $(S:.c=.o)\n\t$(CC) $^ -o $@', 'main.c b.c'],
    ['by a suffix rule', '.c.o:\n\tcc -c $<\napp: main.o a.o\n\tcc $^', 'main.c a.c'],
    ['by a static pattern', 'P = main\n$(P): %: %.o b.o\n\tcc -o $@ $^', 'main.c b.c'],
    [
      'by a wildcard, built in another folder',
      'S := $(filter-out b.c,$(wildcard *.c lib/*.c))\napp: $(patsubst %.c,out/%.o,$(S))\n\tcc -o $@ $^\nout/%.o: %.c | out\n\tmkdir -p x && cc -c $< -o $@',
      'a.c main.c lib/q.c',
    ],
    [
      'through an archive',
      'app: libx.a\n\tcc main.c -L. -lx\nlibx.a: a.o\n\tar rcs $@ $^',
      'main.c a.c',
    ],
    [
      'under conditions',
      'ifeq ($(shell uname),Darwin)\nX = a.o\nelse ifdef CC\nX = b.o\nelse\nX = hop.o\nendif\nmain: $(X)',
      'main.c b.c',
    ],
    [
      'through an archive with any name',
      'app: out/x\n\tcc main.c $^\nout/x: a.o\n\tar -rcs $@ $^',
      'main.c a.c',
    ],
    ['of a later target', 'all:\n\tcc a.c b.c\ntest:\n\tcc main.c b.c', 'main.c b.c'],
  ])('are found %s', (_, makefile, sources) => {
    expect(planOf(makefile)).toMatchObject({ sources: sources.split(' '), isComplete: true });
  });

  it("are followed into another folder's Makefile, with its flags", () => {
    const plan = planOf('app:\n\tcc -Ilib main.c -Llib -lq', {
      'lib/Makefile': 'CFLAGS = -DLIB -I ..\nlibq.a: q.o\n\t$(AR) rcs $@ $^',
    })!;
    expect(plan.sources).toEqual(['main.c', 'lib/q.c']);
    expect(plan.flagsOf('main.c')).toEqual({ macros: [], folders: ['lib/'] });
    expect(plan.flagsOf('lib/q.c')).toEqual({ macros: ['-DLIB'], folders: [''] });
  });

  it.each([
    'app:\n\tcc main.c $(shell find . -name "*.c")',
    'app:\n\tcc main.c `cat list`',
    'app:\n\tcc main.c -lunknown',
    'app:\n\tcc main.c *.o',
    'include missing.mk\nmain: $(OBJECTS)',
    'ifeq ($(shell id -u),0)\nX = a.o\nendif\nmain: $(X)',
  ])('are not taken as complete after %j', (makefile) => {
    expect(planOf(makefile)).toMatchObject({ sources: ['main.c'], isComplete: false });
  });
});

it.each([
  ['CFLAGS = -DA -D B=2 -UC -O2\nmain:', ['-DA', '-DB=2', '-UC']],
  [`CFLAGS = -DS='"a b"' -DT=\\"c\\"\nmain:`, ['-DS="a b"', '-DT="c"']],
  ['N ?= 4\nCFLAGS += -DN=$(N) # -DOLD\nifdef DEBUG\nCFLAGS += -DDEBUG\nendif\nmain:', ['-DN=4']],
  ['CFLAGS = -DUNUSED\napp:\n\tcc main.c', []],
  ['clean:\ndebug: CFLAGS += -DDEBUG\ndebug: main\nrelease: main', []],
  ['all:\n\tcc -DOLD -c main.c\n\tcc -DNEW -c main.c\n\tcc main.o', ['-DNEW']],
  ['all: CFLAGS += -DALL\nall: main', ['-DALL']],
  ['CFLAGS = -DV=$(shell git describe) -DW\nall:\n\t./build.sh', ['-DW']],
])('takes the macros of %j', (makefile, macros) => {
  expect(planOf(makefile)!.flagsOf('main.c').macros).toEqual(macros);
});

it.each([
  [
    'variables that double',
    Array.from({ length: 39 }, (_, n) => `V${n} = $(V${n + 1})$(V${n + 1})x`).join('\n') +
      '\n$(V0):',
  ],
  ['a variable that names itself', 'A = $(A) $(A)\nmain: $(A)'],
  ['an include of itself', 'include Makefile Makefile Makefile Makefile Makefile Makefile'],
  ['targets in a circle', 'a: b\nb: a'],
  ['brackets that do not close', `a: ${'$('.repeat(5000)}\nendif\nelse\n\tcc "`],
])('gets past %s', (_, makefile) => {
  expect(planOf(makefile)?.isComplete ?? false).toBe(false);
});

describe('data files', () => {
  const dataOf = (texts: Record<string, string>) =>
    buildPlan(filesOf(texts)).dataFiles.map(({ path }) => path);
  const main = 'int main() { fopen("in", "r"); }';

  it("are named from the folder of the program's Makefile", () => {
    expect(
      dataOf({
        'lab/src/main.c': main,
        'lab/Makefile': 'app:\n\tcc src/main.c',
        'lab/in': '',
        'all/in': '',
      }),
    ).toEqual(['Makefile', 'in', '../all/in']);
  });

  it('are named from the top without one, unless the sources name them from beside main', () => {
    expect(dataOf({ 'src/main.c': main, in: '' })).toEqual(['in']);
    expect(dataOf({ 'src/main.c': main, 'src/in': '', README: '' })).toEqual(['in', '../README']);
  });
});
