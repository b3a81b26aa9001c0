import { expect, it } from 'vitest';
import { RIGHT, labEntries, labText } from '../../../tests/support/fibers';
import { newProject } from '../../project';
import { checkedHandout, draftExercise, exerciseFile, moveToTests, otherPrograms } from '../index';
import { parseExercise, readExercise } from '../index';
import { carryOver } from './carry-over';

const lab = readExercise(labEntries());
const HIDDEN = labText('tests/crowd.c');
const withFiles = (files: Record<string, string>, changes = {}) => {
  const added = Object.entries(files).map(([path, text]) => ({ path, text }));
  return parseExercise({ ...lab, starter: [...lab.starter, ...added], ...changes });
};

it('leaves a hidden test out, even where the starter has a copy, and counts the hidden checks', () => {
  const copies = { 'crowd.c': `${HIDDEN}/* older */`, 'test/big.c': HIDDEN, 'crowd.out': 'secret' };
  const file = exerciseFile(checkedHandout(withFiles(copies, { locked: ['crowd.c'] })));
  expect(file).not.toMatch(/crowd|pause_once|secret|has_yielded/);
  expect(JSON.parse(file)).toMatchObject({ version: 2, payload: { hiddenChecks: 1 } });
});

it('leaves out a helper that only hidden tests use, but not one that the starter needs', () => {
  const helpers = [
    { path: 'secret.h', text: '#define WANTED 20' },
    { path: 'fiber.h', text: labText('starter/fiber.h') },
  ];
  const { starter } = checkedHandout(
    withFiles({ 'secret.h': helpers[0]!.text }, { tests: [...lab.tests, ...helpers] }),
  );
  expect(starter).toEqual(lab.starter);
});

it.each([
  [
    withFiles({ 'answer/fiber.c': RIGHT }),
    'solution\'s fiber.c is in the starter\'s "answer/fiber.c"',
  ],
  [withFiles({}, { hints: [`Like this:\n${RIGHT}`] }), 'is in hint 1'],
  [withFiles({ 'a.c': HIDDEN }, { entry: 'a.c' }), 'hidden test tests/crowd.c'],
  [withFiles({}, { starter: lab.solution }), 'same as the solution'],
])('refuses a handout that would give something away: %#', (exercise, message) => {
  expect(() => checkedHandout(exercise)).toThrow(message);
});

it('writes format 2 only for what release 1 would refuse', () => {
  const versionWith = (fields: object) =>
    parseExercise(checkedHandout({ ...lab, checks: [{ name: 'a', expect: {}, ...fields }] }))
      .version;
  expect([{}, { points: 2 }, { hidden: true }].map(versionWith)).toEqual([1, 2, 2]);
});

it('makes tests of a project’s tests folder, and offers its other programs', () => {
  const files = {
    'tests/crowd.c': HIDDEN,
    'order.c': labText('tests/order.c'),
    'order.out': '1\n',
  };
  const all = [...lab.solution!, ...Object.entries(files).map(([path, text]) => ({ path, text }))];
  const draft = draftExercise({ ...newProject('Lab', all), entry: 'main.c' });
  expect(otherPrograms(draft)).toEqual(['order.c']);
  const moved = moveToTests(draft, 'order.c', false);
  expect([moved.starter, moved.solution]).toEqual([lab.solution, lab.solution]);
  expect(moved.checks).toEqual([
    { name: 'Passes crowd.c', hidden: true, tests: ['crowd.c'], expect: { exitCode: 0 } },
    { name: 'Passes order.c', tests: ['order.c'], expect: { exitCode: 0, stdout: ['1'] } },
  ]);
});

it('carries work over to a changed starter, with the changes of both', () => {
  const files = (texts: Record<string, string>) =>
    Object.entries(texts).map(([path, text]) => ({ path, text }));
  const old = {
    ...lab,
    locked: [],
    starter: files({ 'a.c': '1\n2\n3', 'b.c': '1', 'c.c': '1', 'd.c': '' }),
  };
  const current = {
    ...lab,
    locked: ['c.c'],
    starter: files({ 'a.c': 'new\n2\n3', 'b.c': 'new', 'c.c': '1' }),
  };
  const work = files({
    'a.c': '1\n2\nmine',
    'b.c': 'mine',
    'c.c': 'mine',
    'd.c': '',
    'e.c': 'mine',
  });
  expect(carryOver(old, current, work)).toEqual({
    files: files({ 'a.c': 'new\n2\nmine', 'b.c': 'mine', 'c.c': '1', 'e.c': 'mine' }),
    clashes: ['b.c'],
    locked: ['c.c'],
  });
});
