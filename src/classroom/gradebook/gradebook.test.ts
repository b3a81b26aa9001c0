import { describe, expect, it } from 'vitest';
import { labEntries } from '../../../tests/support/fibers';
import { handout, readExercise, type Row } from '../index';
import { UNREAD, gradeOf, notGraded, type Student } from '../results';
import { classEntries, feedbackFiles, gradesCsv, gradescopeResults, jsonReport } from './index';
import { junitReport, markClass, markedRoster, mergeClasses, readClass } from './index';
import { readOverrides, readRoster } from './index';

const lab = readExercise(labEntries());

/** It fails the last `failed` checks. The four are worth 1, 2.5, 1 and 3. */
function row(submission: string, failed = 0, student: Partial<Student> = {}): Row {
  const failure = notGraded(lab, 'wrong', 'It printed <b> & \x1b.').checks[0]!.failure;
  const checks = lab.checks.map(({ name }, at) => ({
    name,
    failure: at < 4 - failed ? null : failure,
  }));
  const whose = { source: submission, name: null, owners: [], ...student };
  return { ...gradeOf(checks, null), submission, student: whose, note: null };
}
const unread = { ...row('c.rar'), ...notGraded(lab, UNREAD, 'It holds no C file.') };
const owned = (name: string | null, ids: string[], failed = 0, hint?: string) =>
  row(name ?? ids[0]!, failed, { owners: [{ name, ids, hint }] });

function sheet(text: string, rows: Row[], options = {}) {
  const roster = readRoster(text);
  return markedRoster(roster, markClass(lab, rows, { roster }), options);
}

describe('marks', () => {
  const adjustments = [...readOverrides('submission;points;comment\nb;6,5;=Late', '').values()];
  const marked = markClass(lab, [row('a', 1), row('b', 4), unread], {
    adjustments: [undefined, ...adjustments],
  });

  it('are the points of the checks or of the teacher, and none for work that cannot be read', () => {
    const [header, a, b, c] = gradesCsv(marked).split('\n');
    expect(header).toMatch(/^submission,passed,total,Passes argument.c,.*,points,out_of,notes$/);
    expect(a).toMatch(/^a,3,4,pass,pass,pass,fail: .*,4.5,7.5,$/);
    expect(b).toMatch(/,6.5,7.5,"The teacher gave 6.5 points, .* Comment: =Late"$/);
    expect(c).toMatch(/^c.rar,,4,(not graded,){4},7.5,It could not be read. It holds no C file.$/);
    expect(JSON.parse(jsonReport(marked)).submissions).toMatchObject(
      [4.5, 6.5, null].map((points) => ({ points })),
    );
  });

  it('reach feedback files, JUnit and Gradescope as text', () => {
    const [a, b, c] = feedbackFiles(marked).map(({ text }) => text);
    expect(a).toContain('FAIL  0/3  Passes crowd.c (hidden)\n    It printed <b> & \ufffd.');
    expect(b).toMatch(/6.5 of 7.5 points[^]*=Late/);
    expect(c).toContain('no mark');
    expect(feedbackFiles(markClass(lab, [row('../A'), row('a')])).map(({ path }) => path)).toEqual([
      'A.txt',
      'a-2.txt',
    ]);
    expect(junitReport(marked)).toContain(
      '<testsuites name="Fibers" tests="12" failures="5" errors="4">',
    );
    expect(junitReport(marked)).toContain(
      '<failure message="It printed &#60;b&#62; &#38; \ufffd.">',
    );
    const { score, tests } = JSON.parse(gradescopeResults(marked));
    expect([score, tests[1], tests[3]]).toMatchObject([
      4.5,
      { name: 'Passes order.c', score: 2.5, max_score: 2.5, output: '', visibility: 'visible' },
      { score: 0, visibility: 'hidden' },
    ]);
    expect(gradescopeResults(markClass(lab, [unread]))).not.toContain('score');
  });

  it('carry every warning', () => {
    const notes: string[] = [];
    const guessed = { path: 'hints/1.md', size: 2, read: () => Uint8Array.of(0xe9, 0x41) };
    const given = handout(readExercise([...labEntries(), guessed], notes));
    const rows = [
      row('a', 0, { name: 'Student A' }),
      owned('A, Student', ['1']),
      owned('B', ['2']),
      owned('B', ['3']),
    ];
    const lines = gradesCsv(markClass(given, rows, { notes }))
      .trim()
      .split('\n')
      .slice(1);
    expect(lines.map((line) => line.includes('2 hand-ins'))).toEqual([true, true, false, false]);
    for (const line of lines)
      expect(line).toMatch(/students' copy, which lacks 1 hidden.*Windows-1252/);
  });
});

describe('a roster', () => {
  it('of Canvas gets the points by id, and the most that can be had', () => {
    const given = [
      'Student,ID,SIS User ID,Section,Quiz (5)',
      '    Points Possible,,,,10.00',
      '"A, Student",11,12,1,',
      '"B, Student",12,,1,-2',
      '"C, Student",13,,1,',
    ];
    const added = ['Fibers', '7.5', '7.5', '4.5', ''];
    const rows = [
      owned('astudent', ['11']),
      owned('bstudent', ['12'], 1),
      owned('dstudent', ['14']),
    ];
    expect(sheet(given.join('\n'), rows)).toBe(
      given.map((line, at) => `${line},${added[at]}\n`).join(''),
    );
  });

  it('of Moodle tells namesakes apart only if it has their numbers', () => {
    const rows = [owned('Student A', ['Participant 2'], 1, '2')];
    expect(
      sheet('Identifier,Full name\nParticipant 1,Student A\nParticipant 2,Student A', rows),
    ).toMatch(/1,Student A,\n.*2,Student A,4.5\n/);
    const roster = readRoster('Vorname;Nachname\nStudent;A\nStudent;A');
    expect(markClass(lab, rows, { roster }).marks[0]).toMatchObject({
      people: [],
      notes: [expect.stringContaining('rows 2 and 3')],
    });
  });

  it('of Brightspace gets the heading that it imports', () => {
    const given = 'OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#007,Ü,Student,#';
    const rows = [owned('Student Ü', [], 0, '1001')];
    expect(sheet(given, rows)).toMatch(/Indicator,Fibers Points Grade\n#007,Ü,Student,#,7.5\n/);
    expect(sheet(given, rows, { keepsEndOfLine: true })).toMatch(
      /Grade,End.*\n#007,Ü,Student,7.5,#\n/,
    );
  });

  it('of Blackboard is matched by user name, and keeps its tabs', () => {
    const given = '"Last Name"\t"Username"\n"A"\t"s_a"\n"B"\t"a"';
    expect(sheet(given, [owned(null, ['1_s_a', 's_a', 'a'])])).toBe(
      'Last Name\tUsername\tFibers\nA\ts_a\t7.5\nB\ta\t\n',
    );
  });

  it('is read as spreadsheets save it, and no cell of it is a formula', () => {
    const given =
      'sep=;\nSpring term;;\n\n NAME ;E-mail;Note\n=1+1;a@example.edu;-\n;;\nB;b@example.edu; @x\nC;c@example.edu';
    expect(sheet(given, [row('lab2/a.zip'), row('c', 1)])).toBe(
      "Spring term;;;\n\n NAME ;E-mail;Note;Fibers\n'=1+1;a@example.edu;-;7,5\n;;;\nB;b@example.edu;' @x;\nC;c@example.edu;;4,5\n",
    );
  });

  it('believes a folder before a typed name, and takes the best of two hand-ins', () => {
    const given = 'Name,ID\nStudent A,00421\nStudent Middle B,2\nStudent C,3';
    const rows = [
      row('421_final.zip', 1, { name: 'Student C' }),
      row('x', 4, { name: 'a student' }),
      row('lab-2/y', 0, { name: 'Student B' }),
    ];
    expect(sheet(given, rows)).toBe(
      'Name,ID,Fibers\nStudent A,00421,4.5\nStudent Middle B,2,7.5\nStudent C,3,\n',
    );
  });

  it('has no student in a row of totals, and says when an id and a name disagree', () => {
    const roster = readRoster('ID,Student\n,Points Possible\n1,Student A\n2,Student B\n,Average');
    expect(roster.people.map(({ name }) => name)).toEqual(['Student A', 'Student B']);
    expect(markClass(lab, [owned('Student B', ['1'])], { roster }).marks[0]!.notes).toEqual([
      'It counts for Student A by its id, but has the name of Student B.',
    ]);
  });

  it.each([
    ['1,2\n3,4', 'no column that tells the students apart'],
    ['Name,ID\n', 'no student'],
    ['Name,ID\n"A,1\nB,2', 'not a valid CSV'],
  ])('of %j is refused', (text, message) => expect(() => readRoster(text)).toThrow(message));
});

it('merges two copies of a class, and drops the rows of an older exercise', () => {
  const entry = (source: string, more = {}) => ({
    ...classEntries([{ source, read: () => ({ files: [], name: null, exercise: null }) }])[0]!,
    row: row(source),
    ...more,
  });
  const said = (at: number) => ({ adjustment: { at, points: at, comment: '' } });
  const stored = (submissions: object[], more = {}) =>
    readClass(JSON.parse(JSON.stringify({ exercise: lab, submissions, ...more })));
  const first = stored([entry('a', said(2)), entry('b', { row: null })]);
  const second = stored([entry('c'), entry('b'), entry('a', said(1))]);
  expect(mergeClasses(first, second).submissions).toMatchObject([
    entry('a', said(2)),
    entry('b'),
    entry('c'),
  ]);
  const mended = stored([], { exercise: { ...lab, title: 'New' }, chosen: { at: 1, notes: [] } });
  expect(mergeClasses(first, mended).submissions).toMatchObject([
    { row: null, ...said(2) },
    { row: null },
  ]);
});

it('keeps the likely cause and the advice of a failure in a stored class', () => {
  const graded = row('a', 4);
  const finding = { code: 'lost-update', message: 'Lost.', fix: 'Lock.', manual: 'mutex', step: 9 };
  Object.assign(graded.checks[0]!.failure!, { finding, advice: 'Use a mutex.' });
  const submissions = [{ source: 'a', work: '', row: graded }];
  const stored = readClass(JSON.parse(JSON.stringify({ exercise: lab, submissions })));
  expect(stored.submissions[0]!.row).toEqual(graded);
});
