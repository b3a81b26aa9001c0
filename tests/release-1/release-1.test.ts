/**
 * Links name a step, so a program that ran in release 1 must keep its steps. The fixtures are that
 * release's examples and lessons, with what its machine did. Never record them again.
 */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseExercise } from '../../src/classroom';
import { gradeFiles } from '../../src/classroom/grading';
import { SettingsSchema, parse } from '../../src/project';
import { compiler } from '../support/engine';
import { observe } from './observe';

const fixture = (name: string) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));

test.each(fixture('runs'))('$id runs as in release 1', async ({ files, settings, bySeed }) => {
  for (const [seed, expected] of Object.entries(bySeed)) {
    const seeded = parse(SettingsSchema, { ...settings, seed: Number(seed) }, 'The settings');
    expect(await observe(files, seeded)).toEqual(expected);
  }
});

test.each(fixture('exercises'))('$id of release 1 gives its solution full marks', async (saved) => {
  const exercise = parseExercise(saved);
  const compile = async (files) => (await compiler()).build(files);
  const { passed } = await gradeFiles(exercise, exercise.solution!, compile);
  expect(passed).toBe(exercise.checks.length);
});
