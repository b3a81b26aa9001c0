/** Every program under tests/programs gives what it gave when built with gcc on Linux. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from './support/engine';
import { listPrograms } from './support/programs';

test.each(listPrograms())('$group/$name', async ({ files, stdin, args, expectedPath }) => {
  const { stdout, exitCode, findings } = await run(files, { stdin, args });
  // A program that makes a mistake on purpose names its finding in a comment.
  const meant = files.flatMap(({ text }) => text.match(/(?<=\/\/ expect: )[\w-]+/g) ?? []);
  const raised = findings.filter(({ severity }) => severity !== 'note');
  expect(
    raised.map(({ code }) => code),
    raised[0]?.message,
  ).toEqual(meant);
  expect({ stdout, exitCode }).toEqual(JSON.parse(readFileSync(expectedPath, 'utf8')));
});
