/** The lessons that build one thread library: how each continues the last, and the result. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { exerciseProject } from '../src/classroom';
import { LIBRARY_FILES } from '../src/content/libraries';
import { COURSE, carriedInto, findLesson } from '../src/content/lessons';
import { exportZip, listZip } from '../src/project';
import { runWithNotes } from './support/engine';

const { lessons } = COURSE.at(-1)!;
const last = lessons.at(-1)!;
const RESULT = (sum: number) => `paid in ${sum}, and the balance is ${sum}\n`;

it("starts each lesson from the student's own files of the lesson before", () => {
  const carried = (id: string) =>
    carriedInto(findLesson(id)!, ({ solution }) => [
      ...solution!,
      { path: 'mine.h', text: '' },
    ]).map(({ path }) => path);
  expect(carried('race')).toEqual([]);
  expect(carried('own-switch')).toEqual([]);
  expect(carried('first-frame')).toEqual(['switch.S', 'mine.h']);
  expect(carried('exit-and-join')).toEqual(['context.c', 'scheduler.c', 'switch.S', 'mine.h']);
  expect(carried('timer-safety')).toEqual(
    'context.c mutex.c scheduler.c switch.S thread.c timer.c mine.h'.split(' '),
  );
});

it.each(lessons)('$id has a solution with no finding and no playground.h', async (lesson) => {
  expect(JSON.stringify(lesson)).not.toContain('playground');
  expect(await runWithNotes(lesson.solution!)).toMatchObject({ exitCode: 0, findings: [] });
});

const canBuild =
  process.platform === 'linux' && process.arch === 'x64' && spawnSync('gcc', ['-v']).status === 0;

it.runIf(canBuild).each(['-O0', '-O2'])('exports a library that runs with gcc %s', (level) => {
  const scratch = mkdtempSync(join(tmpdir(), 'library-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const project = { ...exerciseProject(last, last.solution!), name: 'threads' };
  for (const { path, read } of listZip(exportZip(project, LIBRARY_FILES))) {
    mkdirSync(dirname(join(scratch, path)), { recursive: true });
    writeFileSync(join(scratch, path), read());
  }
  const options = { cwd: join(scratch, 'threads'), encoding: 'utf8', timeout: 60_000 } as const;
  const made = spawnSync('make', ['-s', `CFLAGS=${level} -Wall`, 'run'], options);
  expect(made).toMatchObject({ stdout: RESULT(30), stderr: '' });
  for (let run = 0; run < 5; run++)
    expect(execFileSync('./program', ['5000', '100'], options)).toBe(RESULT(15000));
});
