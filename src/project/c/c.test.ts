import { describe, expect, it } from 'vitest';
import { filesDefiningMain, filesToBuild, translationUnits, type SourceFile } from '../index';
import { findTypographicCharacters, fixTypographicCharacters } from '../index';

const filesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([path, text]) => ({ path, text }));
const paths = (files: SourceFile[]) => files.map((file) => file.path);
const MAIN = 'int main(void) { return 0; }\n';

describe('filesDefiningMain', () => {
  it.each([
    MAIN,
    'main(){}',
    'int\nmain /* entry */ (int c, char *(v[]))\n{}',
    'int main(c, v) int c; char **v; {}',
    `int main(void);\nchar q = '"'; ${MAIN}`,
    `#if 0\nit's off\n#else\n${MAIN}#endif`,
    `#define TEST\n#ifdef TEST\n${MAIN}#endif`,
    `#ifdef __linux__\n${MAIN}#endif`,
  ])('finds it in %j', (text) => {
    expect(filesDefiningMain(filesOf({ 'a.c': text }))).toEqual(['a.c']);
  });

  it.each([
    `// ${MAIN}`,
    `// continued \\\n${MAIN}`,
    `/* ${MAIN} */`,
    'char *s = "\\" int main() {";',
    'int main(void) __attribute__((cold));',
    'void f(void) { if (main()) {} } int domain(void) {}',
    `#define ENTRY \\\n${MAIN}`,
    `#if 0\n#if 1\n#endif\n${MAIN}#endif`,
    `#if defined(QUEUE_TEST)\n${MAIN}#endif`,
  ])('does not in %j', (text) => {
    expect(filesDefiningMain(filesOf({ 'a.c': text }))).toEqual([]);
  });
});

describe('the files of a build', () => {
  const files = filesOf({ 'a.c': MAIN, 'b.c': MAIN, 'queue.c': '', 'queue.h': '' });

  it('leave out the rivals of the entry', () => {
    expect(paths(translationUnits(filesToBuild({ files, entry: 'b.c' })))).toEqual([
      'b.c',
      'queue.c',
    ]);
    expect(filesToBuild({ files, entry: null })).toEqual(files);
    expect(filesToBuild({ files, entry: 'gone.c' })).toEqual(files);
  });

  it('keep an included file without compiling it', () => {
    const test = `#define main tested\n#include "../a.c"\n#undef main\n#include <q.c>\n${MAIN}`;
    const all = filesOf({ 'a.c': MAIN, 't/a.c': '// #include "t.c"', 't/t.c': test, 'l/q.c': '' });
    const built = filesToBuild({ files: all, entry: 't/t.c' });
    expect(built).toEqual(all);
    expect(paths(translationUnits(built))).toEqual(['t/a.c', 't/t.c']);
  });
});

describe('typographic characters', () => {
  it('are located and named', () => {
    expect(findTypographicCharacters('/* “\n” */ x\u00a0= −1;')).toMatchObject([
      { line: 2, column: 7, name: 'no-break space', replacement: ' ' },
      { line: 2, column: 10, name: 'Unicode minus sign', replacement: '-' },
    ]);
  });

  it.each([
    ['puts(“http://a”); x = −1;', 'puts("http://a"); x = -1;'],
    ['puts(”it’s”); puts("half”);', `puts("it's"); puts("half");`],
    ['puts(“a", "“b”");', 'puts("a", "“b”");'],
    ['c = ’\\n’; d = ‘"’; e\u200b = ‘x’;', `c = '\\n'; d = '"'; e = 'x';`],
    ['i––; j-–;', 'i--; j--;'],
    ['ﬀlush(ﬁle); i–; a – b; p−>q;', 'fflush(file); i--; a - b; p->q;'],
  ])('are fixed in %s', (text, fixed) => {
    expect(fixTypographicCharacters(text)).toBe(fixed);
    expect(findTypographicCharacters(fixed)).toEqual([]);
  });

  it('are left alone where they are legal', () => {
    expect(findTypographicCharacters('puts("“a” – b"); // it’s\nint größe = L\'’\';')).toEqual([]);
  });
});

it.each(['"', "'", '/*', '\\', '"\\', '“', '\\"”', 'main(', '#if 0\n'])(
  'reads a flood of %j',
  (piece) => {
    const text = piece.repeat(100_000);
    expect(filesDefiningMain(filesOf({ 'a.c': text }))).toEqual([]);
  },
);
