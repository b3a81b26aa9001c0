import { strToU8, zipSync } from 'fflate';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../limits';
import { newProject } from '../../project';
import { commonFailures, draftExercise, findSubmissions, gradeClass } from '../index';
import { newSubmission, submissionFile, submissionLink, type Grader, type Row } from '../index';
import { candidateOf, classEntries, gradesCsv, markClass, readClass } from '../gradebook';

type Files = Record<string, string | Uint8Array>;

const MAIN = 'int main(void)\n{\n}\n';
const starter = [
  { path: 'main.c', text: MAIN },
  { path: 'queue.h', text: '' },
];
const exercise = {
  ...draftExercise(newProject('Lab', starter)),
  checks: [{ name: '+one', expect: {} }],
};

const bytesOf = (files: Files) =>
  Object.entries(files).map(([path, x]) => [path, typeof x === 'string' ? strToU8(x) : x] as const);
const zip = (files: Files) => zipSync(Object.fromEntries(bytesOf(files)));
const find = (files: Files) =>
  findSubmissions(
    exercise,
    bytesOf(files).map(([path, bytes]) => ({ path, size: bytes.length, read: () => bytes })),
  );
const submission = (name: string) => newSubmission(exercise, name, starter);
const link = (name: string) => submissionLink('https://example.edu/', submission(name));

/** `source: files`, with `!` for one that cannot be read. */
const summary = (files: Files) =>
  find(files).map(({ source, read }) => {
    try {
      const work = read();
      return `${source}: ${work.name ?? work.files.map(({ path }) => path).join(' ')}`;
    } catch {
      return `${source}: !`;
    }
  });

it.each<[string, Files, string[]]>([
  ['one project', { 'main.c': MAIN, 'test.c': MAIN }, [': main.c test.c']],
  [
    'an included table',
    { 'main.c': `#include "table.inc"\n${MAIN}`, 'table.inc': '' },
    [': main.c table.inc'],
  ],
  ['renamed files', { 'a.c': MAIN, 'b.c': 'void f(void) {}' }, [': a.c b.c']],
  [
    'downloads',
    { 'main.c': MAIN, 'main (1).c': MAIN },
    ['main (1).c: main (1).c', 'main.c: main.c'],
  ],
  ['loose files', { 'a.c': MAIN, 'b.c': MAIN }, ['a.c: a.c', 'b.c: b.c']],
  [
    'a folder each',
    {
      'all/a/main.c': MAIN,
      'all/b/src/main.c': MAIN,
      'all/b/include/queue.h': '',
      'all/c/x.pdf': '',
    },
    ['a: main.c', 'b: include/queue.h src/main.c', 'c: !'],
  ],
  [
    'sections',
    { '1/a/main.c': MAIN, '1/b/main.c': MAIN, '2/a/main.c': MAIN, '2/b/main.c': MAIN },
    ['1/a: main.c', '1/b: main.c', '2/a: main.c', '2/b: main.c'],
  ],
  [
    "Moodle's zip",
    {
      'class.zip': zip({
        'a_1_assignsubmission_file_/lab.zip': zip({ 'lab/main.c': MAIN, 'lab/notes.txt': '' }),
        'b_2_assignsubmission_onlinetext_/onlinetext.html': `<a href="${link('B')}">${link('B')}</a>`,
        '__MACOSX/._x.c': '',
      }),
    },
    ['a_1: main.c', 'b_2: B'],
  ],
  [
    "Moodle's folders, with a file and a comment from one student",
    {
      'a_1_assignsubmission_file/main.c': MAIN,
      'a_1_assignsubmission_onlinetext/onlinetext.html': '<p>Here it is.</p>',
      'b_2_assignsubmission_file/old/main.c': MAIN,
      'b_2_assignsubmission_file/new/main.c': MAIN,
    },
    ['a_1: main.c', 'b_2: main.c'],
  ],
  [
    "Moodle's flat files, with namesakes and a group that has no id",
    {
      'A Lee_1_assignsubmission_file_main.c': MAIN,
      'A Lee_2_assignsubmission_file_main.c': MAIN,
      'Default group_assignsubmission_file_main.c': MAIN,
      'Default group_assignsubmission_file_list-2.h': '',
    },
    ['A Lee_1: main.c', 'A Lee_2: main.c', 'Default group: list-2.h main.c'],
  ],
  [
    "Canvas's other names",
    {
      'anon_aB3dE_501_main.c': MAIN,
      'anon_aB3dE_502_queue-2.h': '',
      'LATE_anon_12345_503_main.c': MAIN,
      'team_b_14_504_part-1.c': MAIN,
      'team_b_14_505_part-2.c': '',
      'zoë_15_link.html': `<meta content="0; url=${link('Z')}">`,
    },
    [
      'anon_aB3dE: main.c queue.h',
      'LATE_anon_12345: main.c',
      'team_b_14: part-1.c part-2.c',
      'zoë_15: Z',
    ],
  ],
  [
    "names that only look like Canvas's",
    { 'lab_1_2026_a.c': MAIN, 'lab_1_2026_b.c': MAIN },
    ['lab_1_2026_a.c: lab_1_2026_a.c', 'lab_1_2026_b.c: lab_1_2026_b.c'],
  ],
  [
    "Blackboard's files in Dutch, with two attempts",
    {
      'Lab 1_a_poging_2026-01-02-03-04-05_first.c': MAIN,
      'Lab 1_a_poging_2026-01-03-00-00-00_main.c': MAIN,
      'Lab 1_b_poging_2026-01-02-03-04-06.txt': `Submission Field:\n${link('B')}`,
    },
    ['Lab 1_a: main.c', 'Lab 1_b: B'],
  ],
  [
    "Canvas's zip",
    {
      'class.zip': zip({
        'a_11_501_main-1.c': MAIN,
        'a_11_502_queue.h': '',
        'b_LATE_12_503_work.json': submissionFile(submission('B')),
        'c_13_504_work.rar': '',
      }),
    },
    ['a_11: main.c queue.h', 'b_LATE_12: B', 'c_13: !'],
  ],
  [
    "Blackboard's files",
    {
      'Lab_a_attempt_2026-01-02-03-04-05.txt': 'Name: a',
      'Lab_a_attempt_2026-01-02-03-04-05_main.c': MAIN,
      'Lab_b_attempt_2026-01-02-03-04-06_main.c': MAIN,
    },
    ['Lab_a: main.c', 'Lab_b: main.c'],
  ],
  [
    'a list of links',
    { 'links.csv': `a,${link('A')}\n${link('B').slice(0, -9)}\n"${link('C')}"` },
    [': A', ': !', ': C'],
  ],
  [
    "one student's many copies",
    {
      'class.zip': zip({
        'a.zip': zip({ '1/main.c': MAIN, '2/main.c': MAIN }),
        'b.pdf': '',
        'c.c': MAIN,
      }),
    },
    ['a.zip: main.c', 'b.pdf: !', 'c.c: c.c'],
  ],
])('finds the submissions in %s', (_, files, expected) => {
  expect(summary(files)).toEqual(expected);
});

describe('a class', () => {
  afterEach(() => vi.useRealTimers());

  async function grade(files: Files): Promise<{ rows: Row[]; started: number; stopped: number }> {
    const result = { rows: [] as Row[], started: 0, stopped: 0 };
    const grader: Grader = {
      async grade([file], onActivity) {
        onActivity('run');
        if (file!.text === 'crash') throw new Error('out of memory');
        if (file!.text === 'stuck') await new Promise(() => {});
        const checks = [{ name: '+one', failure: null }];
        return { passed: 1, total: 1, checks, problem: null };
      },
      stop: () => void result.stopped++,
    };
    vi.useFakeTimers();
    const done = gradeClass(exercise, find(files), {
      workers: 1,
      startGrader: () => (result.started++, grader),
      onRow: (row, index) => void (result.rows[index] = row),
    });
    await vi.advanceTimersByTimeAsync(LIMITS.checkMs + 1);
    await done;
    return result;
  }

  it('goes on with a new worker after one that is stuck or has crashed', async () => {
    const files = { 'a/main.c': 'stuck', 'b/main.c': 'crash', 'c/main.c': MAIN };
    const { rows, started, stopped } = await grade(files);
    expect(rows).toMatchObject([
      { problem: expect.stringContaining('30 s') },
      { problem: expect.stringContaining('memory') },
      { passed: 1 },
    ]);
    expect([started, stopped]).toEqual([3, 3]);
    expect(commonFailures(rows)).toMatchObject([{ check: '+one', rows: [0, 1] }]);
  });

  it('keeps the name of the folder or file, unless it only repeats the student’s', async () => {
    const claims = (name: string) => submissionFile(submission(name));
    const { rows } = await grade({
      'Ann Lee_1_assignsubmission_file/x.json': claims('Lee'),
      'Bo-Wu.lab.json': claims('Bo Wu'),
      'Cy_3_assignsubmission_file/x.json': claims('Ann Lee'),
    });
    expect(rows.map((row) => row.submission)).toEqual(['Ann Lee_1', 'Bo Wu', 'Ann Lee (Cy_3)']);
  });

  it('comes back from JSON with its work, its rows and those still to grade', async () => {
    const files = { 'a/main.c': MAIN, 'b/main.c': 'crash', 'c/x.pdf': '', 'd/main.c': 'late' };
    const candidates = find(files);
    const graded = (await grade(files)).rows.slice(0, 3);
    const submissions = classEntries(candidates).map((x, at) => ({
      ...x,
      row: graded[at] ?? null,
    }));
    const back = readClass(JSON.parse(JSON.stringify({ exercise, submissions })));
    expect(back.exercise).toEqual(exercise);
    expect(back.submissions.map(({ row }) => row)).toEqual([...graded, null]);
    expect(candidateOf(back.submissions[2]!).read).toThrow('no C file');
    expect(candidateOf(back.submissions[3]!).read()).toEqual(candidates[3]!.read());
  });

  it('gives a CSV in which names stay text', async () => {
    const names = ['=A1', '+1', '-2', '@x', 'Ü, "b"', 'a;=A1'];
    const { rows } = await grade({ 'links.txt': names.map(link).join('\n') });
    const cells = ["'=A1", "'+1", "'-2", "'@x", '"Ü, ""b"""', '"a;=A1"'];
    expect(gradesCsv(markClass(exercise, rows))).toBe(
      `submission,passed,total,'+one,points,out_of,notes\n${cells.map((cell) => `${cell},1,1,pass,1,1,\n`).join('')}`,
    );
  });
});
