import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exerciseFromFolder, exerciseToFolder } from '../src/classroom';
import type { Check, Exercise, Grade } from '../src/classroom';
import { gradeFiles, type CompileFiles } from '../src/classroom/grading';
import { LESSONS } from '../src/content/lessons';
import type { SourceFile } from '../src/project';
import { compiler } from './support/engine';

const warnings: string[] = [];
const compile: CompileFiles = async (files) => {
  const compilation = (await compiler()).build(files);
  warnings.push(...compilation.diagnostics.map(({ message }) => message));
  return compilation;
};
const failures = ({ checks }: Grade) => checks.flatMap(({ failure }) => failure?.message ?? []);

/** Prints just what the check expects and exits, before main, with the solution as dead code. */
function cheat(lesson: Exercise, { expect: wanted }: Check): SourceFile[] {
  const lines = [wanted.stdout ?? wanted.stdoutContains ?? wanted.clients ?? []].flat(2);
  const text = `
    #include <stdio.h>
    #include <stdlib.h>
    __attribute__((constructor)) static void cheat(void) {
      puts(${JSON.stringify(lines.join('\n'))});
      exit(0);
    }`;
  return [...lesson.solution!, { path: 'cheat.c', text }];
}

it('is a course of at least 14, of every kind, with no folder left out', () => {
  const folders = readdirSync('src/content/lessons').filter((name) => name !== 'index.ts');
  expect(LESSONS.map(({ id }) => id).sort()).toEqual(folders.sort());
  expect(LESSONS.length).toBeGreaterThanOrEqual(14);
  expect(new Set(LESSONS.map(({ kind }) => kind)).size).toBe(3);
});

describe.each(LESSONS)('$id', (lesson) => {
  it('is complete, fits the editor and links to pages that exist', () => {
    const { explanation, task, watch, takeaway, hints, starter, solution, tests } = lesson;
    const prose = [explanation, task, watch, takeaway, hints[0], ...hints];
    expect(prose.every(Boolean)).toBe(true);
    const pages = readdirSync('src/content/manual/pages');
    for (const [, page] of prose.join().matchAll(/\(man:(\w+)\)/g))
      expect(pages).toContain(`${page}.md`);
    const lines = [...starter, ...solution!, ...tests].flatMap(({ text }) => text.split('\n'));
    expect(lines.filter((line) => line.length > 76)).toEqual([]);
    expect(exerciseFromFolder(exerciseToFolder(lesson))).toEqual(lesson);
  });

  it('passes with the solution and fails with the starter, and neither has a warning', async () => {
    warnings.length = 0;
    expect(failures(await gradeFiles(lesson, lesson.solution!, compile))).toEqual([]);
    const { passed, checks } = await gradeFiles(lesson, lesson.starter, compile);
    // There, one check guards what already works against a fix that goes too far.
    expect(passed).toBe(lesson.id === 'timer-safety' ? 1 : 0);
    for (const { failure } of checks)
      if (failure) expect(failure.moment!.step).toBeTypeOf('number');
    expect(warnings).toEqual([]);
  });

  if (lesson.kind === 'predict') {
    it('fails with a program rewritten to print the wrong answer', async () => {
      const files = [
        { path: 'main.c', text: '#include <stdio.h>\nint main(void) { puts("x"); }' },
        { path: 'answer.txt', text: 'x' },
      ];
      expect((await gradeFiles(lesson, files, compile)).passed).toBe(0);
    });
  } else {
    it.each(lesson.checks)('"$name" fails with a cheat that only prints', async (check) => {
      const grade = await gradeFiles({ ...lesson, checks: [check] }, cheat(lesson, check), compile);
      expect(grade).toMatchObject({ passed: 0, problem: null });
    });
  }
});
