/** Each finding is raised at the line marked `// expect:`, and not by a correct program near it. */
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FINDINGS } from '../src/machine';
import { run as runMachine, runWithNotes } from './support/engine';

const FOLDER = 'tests/findings';

describe.each(Object.keys(FINDINGS))('%s', (code) => {
  // Other correct programs may end with a context suspended, which is only a note.
  const run = code === 'never-resumed' ? runWithNotes : runMachine;
  const names = readdirSync(`${FOLDER}/${code}`);
  const source = (name) => readFileSync(`${FOLDER}/${code}/${name}`, 'utf8');
  const raising = names.filter((name) => name.startsWith('raises-'));
  const nearMisses = names.filter((name) => name.startsWith('near-miss-'));

  test('has programs of both kinds', () => {
    expect(raising).not.toHaveLength(0);
    expect(nearMisses).not.toHaveLength(0);
  });

  test.each(raising)('%s', async (name) => {
    const text = source(name);
    const line = text.split('\n').findIndex((each) => each.includes(`// expect: ${code}`)) + 1;
    const { findings } = await run(text);
    expect(findings).toContainEqual(expect.objectContaining({ code, file: 'main.c', line }));
    expect(findings.filter((other) => other.severity === 'error' && other.code !== code)).toEqual(
      [],
    );
  });

  test.each(nearMisses)('%s', async (name) => {
    expect(await run(source(name))).toMatchObject({ status: 'exited', exitCode: 0, findings: [] });
  });
});
