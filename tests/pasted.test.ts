/** C copied from a PDF is recognised, and one fix makes it build. */
import { expect, test } from 'vitest';
import { fixTypographicCharacters } from '../src/project/c/typography';
import { asFiles, compiler, run } from './support/engine';

const PLAIN =
  '#include <stdio.h>\nint main(void) {\n\n  printf("%d\\n",\n    12 + 1);\n  fflush(stdout);\n}';
const numbered = (prefix: (line: number) => string) =>
  PLAIN.split('\n')
    .map((line, index) => prefix(index + 8) + line)
    .join('\n');

test.each([
  ['ligature', PLAIN.replace('fflush', 'fﬂush')],
  ['line numbers', numbered((line) => `${line} `)],
  ['line numbers', numbered((line) => `${`${line}`.padStart(3)}: `)],
])('%s', async (cause, pasted) => {
  const [first] = (await compiler()).check(asFiles(pasted));
  expect(first).toMatchObject({ fix: 'typography', message: expect.stringContaining(cause) });
  expect(fixTypographicCharacters(pasted)).toBe(PLAIN);
  expect((await run(fixTypographicCharacters(pasted))).stdout).toBe('13\n');
});

test('a table of numbers is not a listing', () => {
  const table = 'int table[] = {\n1 ,\n2 ,\n3 ,\n};\nint main(void) {\n  return table[0];\n}';
  expect(fixTypographicCharacters(table)).toBe(table);
});
