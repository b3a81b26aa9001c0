/** Right work is found, however it was packed. */
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { RIGHT, STARTER, labEntries, labText } from '../../../tests/support/fibers';
import { tar } from '../../../tests/support/tar';
import { MiB } from '../../limits';
import { findSubmissions, newSubmission, readExercise, submissionFile, workOf } from '../index';

type Files = Record<string, string | Uint8Array>;

const lab = readExercise(labEntries());
const OLD = RIGHT.replace('&scheduler;', 'NULL;');
const STRAY = 'int main(void) { return 0; }';
const MAIN = labText('starter/main.c');
const LONG = `${'folder/'.repeat(16)}fiber.c`;
const handIn = submissionFile(newSubmission(lab, 'A', [{ path: 'fiber.c', text: RIGHT }]));

const bytesOf = (files: Files) =>
  Object.entries(files).map(([path, x]) => [path, typeof x === 'string' ? strToU8(x) : x] as const);
const zip = (files: Files) => zipSync(Object.fromEntries(bytesOf(files)));
const find = (files: Files, name?: string) =>
  findSubmissions(
    lab,
    bytesOf(files).map(([path, x]) => ({ path, size: x.length, read: () => x })),
    name,
  );
const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([path, x]) => [folder + path, x]));
const isRight = ({ read }: ReturnType<typeof find>[0]) =>
  workOf(lab, read().files).find(({ path }) => path === 'fiber.c')?.text === RIGHT;

it.each<[string, Files, string?]>([
  ['a tar', { 'a.tar': tar({ 'lab/fiber.c': RIGHT }) }],
  [
    'a tar.gz with a large program',
    { 'a.tar.gz': tar({ 'fiber.c': RIGHT, lab: new Uint8Array(6 * MiB) }, '-z') },
  ],
  ...['gnu', 'pax', 'ustar'].map((format): [string, Files] => [
    `a long name in a ${format} tar`,
    { 'a.tgz': tar({ [LONG]: RIGHT }, '-z', `--format=${format}`) },
  ]),
  ['a zip that is named as a tar', { 'a.tar.gz': zip({ 'fiber.c': RIGHT }) }],
  ['a tar in a zip', { 'a.zip': zip({ 'a.tar': tar({ 'fiber.c': RIGHT }) }) }],
  ['.c.txt', { 'fiber.c.txt': RIGHT }, 'Read fiber.c.txt as fiber.c.'],
  [
    'an untouched file beside .c.txt',
    { 'fiber.c': STARTER, 'fiber.c.txt': RIGHT },
    'Graded fiber.c.txt',
  ],
  ...['fiber.c.bak', 'fiber.c~', 'fiber_old.c', 'fiber (1).c', 'fiber - Copy.c', 'old/fiber.c'].map(
    (path): [string, Files, string] => [
      path,
      { 'fiber.c': RIGHT, [path]: OLD },
      `Graded fiber.c, and passed over ${path}.`,
    ],
  ),
  ['two folders', { 'old/fiber.c': OLD, 'work/fiber.c': RIGHT }, 'passed over old/fiber.c'],
  ['the starter’s folder', { 'starter/fiber.c': STARTER, 'fiber.c': RIGHT }, 'Graded fiber.c'],
  ['versions alone', { 'fiber_v1.c': OLD, 'fiber_v2.c': RIGHT }, 'Graded fiber_v2.c'],
  ['a final version', { 'fiber-final.c': RIGHT, 'fiber2.c': OLD }, 'Graded fiber-final.c'],
  ['a renamed file and a stray', { 'mine.c': RIGHT, 'a.c': STRAY, 'b.c': STRAY }],
  ['a locked file beside a zip', { 'main.c': MAIN, 'a.zip': zip({ 'fiber.c': RIGHT }) }],
  ['a locked file beside a hand-in', { 'fiber.h': '', 'a.json': handIn }],
  ['the starter beside a hand-in', { 'fiber.c': STARTER, 'a.json': handIn }],
  ['a stray beside a zip', { 'hi.c': STRAY, 'a.zip': zip({ 'fiber.c': RIGHT }) }, 'Graded a.zip'],
  ['a damaged zip beside the file', { 'fiber.c': RIGHT, 'a.zip': 'PK' }, 'passed over a.zip'],
])('takes the right file from %s', (_, files, note) => {
  const alone = find(files, 'a');
  const inClass = find({ ...under('a/', files), 'b/fiber.c': OLD });
  const fromMoodle = find(under('A_1_assignsubmission_file/', files));
  expect([alone, inClass, fromMoodle].map((found) => found.map(isRight))).toEqual([
    [true],
    [true, false],
    [true],
  ]);
  expect(alone[0]!.read().notes?.join(' ')).toEqual(note && expect.stringContaining(note));
});

it('does not take a class for one student because the teacher’s files lie in it', () => {
  const found = find(
    { 'main.c': MAIN, 'fiber.h': '', 'a.c': RIGHT, 'b.zip': zip({ 'fiber.c': OLD }) },
    'class',
  );
  expect(found.map(({ source }) => source)).toEqual(['a.c', 'b.zip']);
});

it('gives a row to each folder that is not plainly a version of another', () => {
  const found = find({ 'broken/fiber.c': OLD, 'right/fiber.c': RIGHT, 'starter/fiber.c': STARTER });
  expect(found.map(({ source }) => source)).toEqual(['broken', 'right', 'starter']);
});

describe('a tar', () => {
  const read = (bytes: Uint8Array) => find({ 'A_1_assignsubmission_file/a.tgz': bytes })[0]!.read;

  it('may hold a class, where a file that is too large costs only its own row', () => {
    const files = { 'a/fiber.c': ' '.repeat(5 * MiB), 'b/fiber.c': RIGHT };
    const [a, b] = find({ 'class.tar.gz': tar(files, '-z') });
    expect(a!.read).toThrow('limit of 4 MiB');
    expect(isRight(b!)).toBe(true);
  });

  it('is refused while it unpacks past the limit, and if it is cut or is no tar', () => {
    expect(read(tar({ zeros: new Uint8Array(65 * MiB) }, '-z'))).toThrow('limit of 64 MiB');
    expect(read(tar({ 'fiber.c': RIGHT }).subarray(0, 1500))).toThrow('damaged');
    expect(read(tar({ 'fiber.c': RIGHT }, '-z').subarray(0, 300))).toThrow('damaged');
    expect(read(gzipSync(strToU8(RIGHT)))).toThrow('not a tar');
  });
});

describe('a class download', () => {
  const summary = (files: Files) =>
    find({ 'all.zip': zip(files) }).map((x) => [x.source, isRight(x)]);

  it.each(['/', ' - '])(
    'of Brightspace, with %j before the file, gives the latest attempt',
    (mark) => {
      const at = (student: string, date: string) => `${student} - ${date}${mark}fiber.c`;
      const files = {
        [at('1001-77 - Student A', 'Oct 2, 2026 915 AM')]: OLD,
        [at('1001-77 - Student A', 'Oct 2, 2026 1205 AM')]: OLD,
        [at('1001-77 - Student A', 'Oct 2, 2026 105 PM')]: RIGHT,
        [at('1002-77 - Student B-C', 'Sep 30, 2026 1159 PM')]: OLD,
        [at('1002-77 - Student B-C', 'Oct 10, 2026 800 AM')]: RIGHT,
        [at('1002-77 - Student B-C', '9 October 2026 2330')]: OLD,
        'index.html': '<table></table>',
      };
      expect(summary(files)).toEqual([
        ['1001-77 - Student A', true],
        ['1002-77 - Student B-C', true],
      ]);
      expect(find(files)[0]!.notes).toEqual([expect.stringMatching(/105 PM.*2 earlier attempts/)]);
    },
  );

  it('of Canvas loses the marks of repeated names', () => {
    const files = {
      'a_11_501_fiber-0f8fad5b-d9cb-469f-a165-70867728950e.c': RIGHT,
      'b_LATE_12_502_lab-2.tar.gz': tar({ 'fiber.c': RIGHT }, '-z'),
    };
    expect(summary(files)).toEqual([
      ['a_11', true],
      ['b_LATE_12', true],
    ]);
    expect(find(files)[0]!.read().files[0]!.path).toBe('fiber.c');
  });

  it('of Gradescope has its names in the metadata', () => {
    const metadata = `---
submission_1:
  :submitters:
  - :name: !binary |-
      U3R1ZGVudCDDnA==
    :sid: '007'
    :email: u@example.edu
  - :name: "Student: B"
    :sid:
    :email: b@example.edu
  :created_at: 2026-10-02 09:15:00.000000000 Z
`;
    const files = {
      'submission_metadata.yml': metadata,
      'submission_1/fiber.c': RIGHT,
      'submission_2/fiber.c': OLD,
    };
    const [group, unknown] = find({ 'all.zip': zip(under('assignment_5_export/', files)) });
    expect(group).toMatchObject({
      source: 'Student Ü & Student: B',
      owners: [{ ids: ['u@example.edu', '007'] }, { ids: ['b@example.edu'] }],
    });
    expect(unknown).toMatchObject({
      source: 'submission_2',
      notes: [expect.stringContaining('whose')],
    });
  });
});
