/** The C that the benchmark builds. */
import type { SourceFile } from '../src/project';

const PROGRAMS = import.meta.glob<string>('./programs/*.c', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const program = (name: string): SourceFile[] => [
  { path: 'main.c', text: PROGRAMS[`./programs/${name}.c`]! },
];

/** Ten lines of ordinary C, with a loop, a branch, pointers and a call. */
const ordinaryFunction = (name: string, start: number): string => `
int ${name}(const int *values, int count) {
  int total = ${start};
  for (int i = 0; i < count; i++) {
    if (values[i] % 2 == 0) total += values[i];
    else total -= i;
  }
  if (total < -1000) printf("${name}: %d\\n", total);
  return total;
}
`;

/**
 * No two functions are the same. `edit` changes the first of them, and `added` gives the first file
 * more. Plain Clang can build these too.
 */
export function project(
  fileCount: number,
  functionsEach: number,
  edit: number,
  added = 0,
): SourceFile[] {
  const names = (file: number): string[] =>
    Array.from(
      { length: functionsEach + (file === 0 ? added : 0) },
      (_, index) => `f${file}_${index}`,
    );
  const all = Array.from({ length: fileCount }, (_, file) => names(file)).flat();
  const main = `${all.map((name) => `int ${name}(const int *, int);`).join('\n')}
int main(void) {
  int values[] = {1, 2, 3, 4}, total = 0;
${all.map((name) => `  total += ${name}(values, 4);`).join('\n')}
  printf("%d\\n", total);
  return 0;
}
`;
  return Array.from({ length: fileCount }, (_, file) => ({
    path: `part${file}.c`,
    text: `#include <stdio.h>\n#include <stdlib.h>\n${names(file)
      .map((name, index) => ordinaryFunction(name, file + index === 0 ? -edit : 300 * file + index))
      .join('')}${file === 0 ? main : ''}`,
  }));
}
