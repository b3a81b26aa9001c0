/**
 * No pass may trust a name that a user could also choose, or read a comment. So a comparison
 * program does the same when its locals have Clang's own names and its comments name what we look
 * for. A sample is tried; DISGUISE=all tries every program, and DISGUISE_SEED changes the choices.
 */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { disguise } from './support/disguise';
import { build, run } from './support/engine';
import { listPrograms } from './support/programs';

const SAMPLE_SIZE = 12;

function generator(seed) {
  let state = seed;
  return (bound) => (state = (state * 48_271) % 0x7fff_ffff) % bound;
}

const seed = Number(process.env.DISGUISE_SEED ?? 1);
const pick = generator(seed);
const all = listPrograms();
const programs =
  process.env.DISGUISE === 'all'
    ? all
    : Array.from({ length: SAMPLE_SIZE }, () => all.splice(pick(all.length), 1)[0]);

test.each(programs)('$group/$name', async ({ files, stdin, args, expectedPath }) => {
  const expected = JSON.parse(readFileSync(expectedPath, 'utf8'));
  const { steps } = await run(files, { stdin, args });
  const changed = disguise(files, await build(files), expected.stdout, generator(seed));
  expect(changed).not.toEqual(files);
  expect(await run(changed, { stdin, args })).toMatchObject({ ...expected, steps });
});
