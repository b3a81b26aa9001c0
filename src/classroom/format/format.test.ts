import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sourcesKey } from '../../compiler/program-file';
import { readLink, type SourceFile } from '../../project';
import { exerciseFromFolder, exerciseId, exerciseToFolder, findSubmissions } from '../index';
import { handout, openExercise, parseExercise, readExercise, submissionsInText } from '../index';
import { exerciseFile, exerciseLink, submissionLink } from '../index';
import { addTestFiles, removeTestFile, workOf } from '../index';
import { candidateOf, readClass } from '../gradebook';

const read = (name: string) =>
  readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url));
const json = (name: string) => JSON.parse(read(name).toString());
const entry = (path: string) => ({ path, size: read(path).length, read: () => read(path) });
const saved = json('exercise-file.json').payload;
const exercise = parseExercise(saved);

// Teachers keep these for years. Add fixtures for a new format; never edit these.
describe('format 1', () => {
  it.each(['exercise-file.json', 'exercise-folder.zip'])('opens %s', (name) => {
    expect(readExercise([entry(name)])).toMatchObject(saved);
  });

  it('opens an exercise link', () => {
    const link = readLink(json('links.json').exercise);
    expect(link.kind === 'exercise' && openExercise(link)).toMatchObject(saved);
  });

  it('opens a graded class', () => {
    const stored = json('graded-class.json');
    const { submissions, exercise: restored } = readClass(stored);
    expect(restored).toMatchObject(saved);
    expect(submissions).toMatchObject(stored.submissions);
    expect(candidateOf(submissions[0]!).read()).toEqual(stored.submissions[0].work);
  });

  it('finds a student’s work under the same key', () => {
    expect(sourcesKey(exercise.starter)).toBe('19mhry2liy7yb');
  });

  it('opens a submission as a file and as a link', () => {
    const [file] = findSubmissions(exercise, [entry('submission.json')]);
    const [link] = submissionsInText(json('links.json').submission);
    for (const each of [file!, link!]) expect(each.read()).toEqual(json('submission.json').payload);
  });
});

describe('format 2', () => {
  const added = { 'hop.S': 'ret', Makefile: 'main:', 'jobs.csv': '1', 'old.log': '' };
  const files = Object.entries(added).map(([path, text]) => ({ path, text }));
  const named = { path: 'load.c', text: 'fopen("jobs.csv", "r");' };
  const lab = parseExercise({ ...exercise, starter: [...exercise.starter, ...files, named] });
  const pathsRead = (folder: SourceFile[]) =>
    readExercise(
      folder.map(({ path, text }) => ({ path, size: text.length, read: () => Buffer.from(text) })),
    )
      .starter.map(({ path }) => path)
      .filter((path) => path in added);

  it('is written only when it is needed', () => {
    expect(exerciseFile(exercise)).toBe(read('exercise-file.json').toString());
    expect(exerciseLink('', lab)).toMatch(/^#exercise=2/);
    expect(
      exerciseLink('', { ...exercise, settings: { ...exercise.settings, speed: 'linux' } }),
    ).toMatch(/^#exercise=2/);
    expect(submissionLink('', { exercise: 'a', name: 'b', files })).toMatch(/^#submission=2/);
  });

  it('opens an exercise and a submission', () => {
    const links = JSON.parse(read('../format-2/links.json').toString());
    const link = readLink(links.exercise);
    expect(link.kind === 'exercise' && openExercise(link)).toMatchObject({
      settings: { speed: 'linux' },
      starter: expect.arrayContaining(files),
    });
    expect(submissionsInText(links.submission)[0]!.read().files).toEqual(files);
  });

  it('takes every file of a folder, where version 1 takes assembly and the files that it names', () => {
    const folder = exerciseToFolder(lab);
    expect(pathsRead([...folder, { path: 'starter/main.o', text: '' }]).sort()).toEqual(
      Object.keys(added).sort(),
    );
    const older = folder.map((file) => ({
      ...file,
      text: file.text.replace('"version": 2', '"version": 1'),
    }));
    expect(pathsRead(older)).toEqual(['hop.S', 'jobs.csv']);
  });

  it("takes a student's assembly, but not a Makefile that the teacher did not give", () => {
    const paths = workOf(exercise, [...exercise.starter, ...files]).map(({ path }) => path);
    expect(paths).toContain('hop.S');
    expect(paths).not.toContain('Makefile');
  });
});

describe('a wrong exercise', () => {
  const check = (fields: object) => ({ checks: [{ name: 'a', expect: {}, ...fields }] });

  it.each([
    [{ kind: 'quiz' }, '"kind"'],
    [{ titel: 'x' }, '"titel" is not a known field'],
    [{ version: 3 }, 'newer version'],
    [{ locked: ['nope.c'] }, '"locked[0]"'],
    [{ locked: ['main.c', 'task.c', 'task.h'] }, 'no file to edit'],
    [check({ expect: { stdot: '' } }), '"checks[0].expect.stdot"'],
    [check({ expect: { contexts: { max: 'x' } } }), '"checks[0].expect.contexts.max"'],
    [check({ expect: { findings: { absent: ['x'] } } }), '"checks[0].expect.findings.absent[0]"'],
    [check({ settings: { seed: -1 } }), '"checks[0].settings.seed"'],
    [check({ tests: ['nope.c'] }), '"checks[0].tests"'],
    [check({ expect: { prediction: 'stdout' } }), '"checks[0].expect.prediction"'],
  ])('with %j names the field', (change, message) => {
    const folder = exerciseToFolder(exercise).map((file) =>
      file.path === 'exercise.json'
        ? { ...file, text: JSON.stringify({ ...JSON.parse(file.text), ...change }) }
        : file,
    );
    expect(() => exerciseFromFolder(folder)).toThrow(message);
  });
});

it('leaves the solution, hidden checks and their test files out of a handout', () => {
  const checks = exercise.checks.map((check) => (check.tests ? { ...check, hidden: true } : check));
  const given = handout({ ...exercise, checks });
  expect(given).toMatchObject({ solution: null, tests: [] });
  expect(given.checks).toEqual(exercise.checks.slice(0, 2));
});

it.each([
  [['student.c'], 'task.c'],
  [['lab/Task.c', 'lab/main.c'], 'task.c'],
  [['task.c', 'old/task.c', 'queue.c'], 'task.c queue.c'],
  [['one.c', 'two.c'], 'one.c two.c'],
])("takes %j as the student's %s", (paths, own) => {
  const files = paths.map((path) => ({ path, text: 'mine' }));
  const work = workOf(exercise, files).filter(({ text }) => text === 'mine');
  expect(work.map(({ path }) => path).join(' ')).toBe(own);
});

it('gives a check to each test file with a main, and builds the others beside it', () => {
  const main = { path: 'a.c', text: 'int main(void) {}' };
  const helpers = ['util.c', 'util.h'].map((path) => ({ path, text: '' }));
  const both = addTestFiles(addTestFiles({ tests: [], checks: [] }, [main]), [main, ...helpers]);
  expect(both.checks).toMatchObject([{ name: 'Passes a.c', tests: ['a.c', 'util.c', 'util.h'] }]);
  expect(removeTestFile(both, 'util.c').checks[0]!.tests).toEqual(['a.c', 'util.h']);
  expect(removeTestFile(both, 'a.c')).toEqual({ tests: helpers, checks: [] });
});

it('makes an id of any title', () => {
  expect(['Übung 1: Stacks', '队列'].map(exerciseId)).toEqual(['ubung-1-stacks', 'exercise']);
});
