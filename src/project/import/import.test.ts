import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { MiB } from '../../limits';
import { utf8 } from '../bytes';
import { writeManifest } from '../export/manifest';
import { decodeText, exportZip, importFiles, listZip, newProject, packFile } from '../index';
import { projectFile, UserError } from '../index';
import { REASONS, summarize } from './report';

const TEXT = '// café\nint main(void) {}\n';
const entriesOf = (files: Record<string, string | Uint8Array>) =>
  Object.entries(files).map(([path, content]) => ({
    path,
    bytes: typeof content === 'string' ? utf8(content) : content,
  }));
const zipOf = (files: Record<string, string | Uint8Array>) =>
  Buffer.from(zipSync(Object.fromEntries(entriesOf(files).map((e) => [e.path, e.bytes]))));
const readZip = (zip: Uint8Array) =>
  listZip(zip).map(({ path, read }) => ({ path, bytes: read() }));
const directoryOf = (zip: Buffer) => zip.indexOf('PK\x01\x02');

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-16 BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
    ['CRLF and Ctrl-Z', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

  it('tells Windows-1252 from Latin-1', () => {
    expect(decodeText(Uint8Array.of(0x93, 0x80, 0x94, 0x9f, 0xff))).toBe('“€”Ÿÿ');
  });

  it('refuses binary', () => {
    expect(() => decodeText(utf8('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0'))).toThrow('binary');
    expect(() => decodeText(zipOf({ 'a.c': TEXT }))).toThrow('binary');
  });
});

describe('listZip', () => {
  it('skips litter and folders, and reads backslashes and decomposed accents', () => {
    const litter = { '__MACOSX/a/x.c': '', 'a/._x.c': '', 'a/.DS_Store': '', 'a/': '' };
    const zip = zipOf({ ...litter, 'a\\e\u0301.c': TEXT });
    expect(readZip(zip)).toEqual([{ path: 'a/é.c', bytes: utf8(TEXT) }]);
  });

  it('reads names in code page 437', () => {
    const zip = zipOf({ 'grXYe.c': '' });
    zip.set([0x94, 0xe1], zip.lastIndexOf('XY'));
    expect(readZip(zip)[0]!.path).toBe('größe.c');
  });

  it('refuses a bomb, honest or not', () => {
    const zip = zipOf({ 'a.c': new Uint8Array(5 * MiB) });
    expect(() => readZip(zip)).toThrow('4 MiB');
    zip.writeUInt32LE(10, directoryOf(zip) + 24);
    expect(() => readZip(zip)).toThrow('damaged');
  });

  it('limits each file by itself', () => {
    const zip = zipOf({ a: 'x'.repeat(60), b: 'x'.repeat(101), c: 'x'.repeat(60) });
    const [, large, last] = listZip(zip, 100);
    expect(() => large!.read()).toThrow('100 bytes');
    expect(last!.read()).toHaveLength(60);
  });

  it('names a password, an escape and a cut', () => {
    const zip = zipOf({ 'a.c': TEXT });
    expect(() => readZip(zip.subarray(0, -5))).toThrow('incomplete');
    expect(() => readZip(zipOf({ '../a.c': '' }))).toThrow('leaves its folder');
    zip[directoryOf(zip) + 8]! |= 1;
    expect(() => readZip(zip)).toThrow('password');
  });

  it('never gives altered contents', () => {
    const whole = zipOf({ 'a.c': TEXT.repeat(9) });
    const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      let entries;
      try {
        entries = readZip(Uint8Array.from(whole).with(at, byte));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        return;
      }
      for (const { bytes } of entries) expect(bytes).toEqual(utf8(TEXT.repeat(9)));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});

describe('importFiles', () => {
  const folder = { 'lab 1/main.c': TEXT, 'lab 1/lib/q.h': '', 'lab 1/notes.pdf': '\0' };
  const files = [
    { path: 'main.c', text: TEXT },
    { path: 'lib/q.h', text: '' },
  ];

  it.each([
    ['a folder', folder],
    ['a zip', { 'lab 1.zip': zipOf(folder) }],
  ])('reads %s', (_, given) => {
    expect(importFiles(entriesOf(given))).toMatchObject({
      project: { name: 'lab 1', files },
      skipped: [{ path: 'notes.pdf' }],
      origin: 'sources',
    });
  });

  it('joins a zip with loose files, but not with the folder that it copies', () => {
    const mixed = { 'main.c': TEXT, 'x.zip': zipOf({ 'x/lib/q.h': '', 'x/a.pdf': '' }) };
    expect(importFiles(entriesOf(mixed)).project.files).toEqual(files);
    const copied = { ...folder, 'lab 1/old.zip': zipOf({ 'main.c': 'old' }) };
    expect(importFiles(entriesOf(copied)).project.files).toEqual(files);
  });

  it('leaves out what editors and CMake keep, unless all of it is in there', () => {
    const clutter = {
      'lab 1/.git/HEAD': 'ref',
      'lab 1/.history/main_1.c': TEXT,
      'lab 1/build/CMakeFiles/3.25/CompilerIdC/CMakeCCompilerId.c': TEXT,
    };
    const { project, skipped } = importFiles(
      entriesOf({ 'a.zip': zipOf({ ...folder, ...clutter }) }),
    );
    expect(project.files).toEqual(files);
    expect(skipped.map(({ path }) => path)).toEqual([
      'notes.pdf',
      '.git',
      '.history',
      'build/CMakeFiles',
    ]);
    expect(importFiles(entriesOf({ '.lab/main.c': TEXT })).project.files).toEqual([files[0]]);
  });

  it('keeps the hidden files that sources include, and no others', () => {
    const given = {
      'lab/src/main.c': '#include "../ops.def"\n// #include "../.old/old.inc"',
      'lab/ops.def': '#include ".gen/more.h"',
      'lab/.gen/more.h': '',
      'lab/.old/old.inc': '',
    };
    expect(importFiles(entriesOf(given))).toMatchObject({
      project: { files: [{ path: 'src/main.c' }, { path: 'ops.def' }, { path: '.gen/more.h' }] },
      skipped: [{ path: '.old' }],
    });
  });

  it("finds a project file among other programs' JSON", () => {
    const snapshot = { project: newProject('Mine', files), inputs: [], step: null, panel: null };
    const given = { 'a.json': '{}', 'b.json': Buffer.from(projectFile(snapshot), 'utf16le') };
    expect(importFiles(entriesOf(given))).toMatchObject(snapshot);
  });

  it('reports a guessed encoding in a project file too', () => {
    const file = projectFile({
      project: newProject('Mine', files),
      inputs: [],
      step: null,
      panel: null,
    });
    expect(importFiles(entriesOf({ 'a.json': Buffer.from(file, 'latin1') }))).toMatchObject({
      project: { files },
      notes: [expect.stringContaining('Windows-1252')],
    });
  });

  it('says when a file of an export is missing', () => {
    const unpacked = readZip(exportZip(newProject('Mine', files), []));
    const { notes } = importFiles(unpacked.filter(({ path }) => !path.endsWith('q.h')));
    expect(notes).toEqual([expect.stringContaining('"lib/q.h" was exported')]);
  });

  it('keeps assembly, Makefiles and data, and names all that it leaves out', () => {
    const kept = { 'main.c': TEXT, 'hop.S': 'ret', Makefile: 'all:', 'in/jobs': '\ufeff1\r\n' };
    const others = { 'main.o': '', main: '\x7fELF\x02\0\0\0', '.env': '', 'x.bin': '\0\0\0' };
    const { project, skipped } = importFiles(entriesOf({ ...kept, ...others }));
    expect(project.files).toEqual(Object.entries(kept).map(([path, text]) => ({ path, text })));
    expect(summarize(skipped, 9)).toEqual([
      { names: 'x.bin', reason: REASONS.binary },
      { names: 'main.o, main', reason: REASONS.built },
      { names: '.env', reason: REASONS.hidden },
    ]);
  });

  it('says when the bytes of a data file change, and that C++ is not supported', () => {
    const given = { 'main.cpp': '', 'jobs.txt': Buffer.from('\ufeff12', 'utf16le') };
    expect(importFiles(entriesOf(given)).notes).toEqual([
      expect.stringContaining('"main.cpp" is C++, which is not supported'),
      expect.stringContaining('"jobs.txt" was changed from utf-16le to UTF-8'),
    ]);
  });

  it('leaves out what does not fit, and what the chosen main needs last', () => {
    const many = (name: (n: number) => string, text: string) =>
      Object.fromEntries(Array.from({ length: 70 }, (_, n) => [name(n), text]));
    const needed = {
      'z/last.c': '#include "queue.h"\nint main(void) { push(fopen("jobs.txt", "r")); }',
      'z/queue.h': '',
      'z/queue.c': 'void push(void *file) { hop(); }',
      'z/hop.S': 'hop: ret',
      'z/jobs.txt': '1',
    };
    const given = {
      'big.log': 'x'.repeat(MiB - 100),
      ...many((n) => `notes${n}.md`, ''),
      ...many((n) => `test${n}.c`, TEXT),
      ...needed,
    };
    const { project, skipped } = importFiles(entriesOf(given), 'z/last.c');
    const paths = project.files.map(({ path }) => path);
    expect(paths.filter((path) => !path.startsWith('test'))).toEqual(Object.keys(needed));
    expect(paths).toHaveLength(64);
    expect(skipped).toHaveLength(Object.keys(given).length - 64);
    expect(summarize(skipped, 1)).toEqual([
      { names: 'big.log and 81 more', reason: REASONS.noRoom },
    ]);
  });

  it('suggests the main that a plain make builds', () => {
    const given = { 'a.c': TEXT, 'b.c': TEXT, Makefile: 'all: b\ntest: a' };
    expect(importFiles(entriesOf(given)).project.entry).toBe('b.c');
  });

  it('does not unpack what it will not keep', () => {
    const zip = zipOf({ 'main.c': TEXT, 'video.mp4': new Uint8Array(5 * MiB) });
    expect(importFiles(entriesOf({ 'a.zip': zip })).project.files).toHaveLength(1);
  });

  it('reports a binary source and a guessed encoding', () => {
    const given = { '../x/a.c': Buffer.from(TEXT, 'latin1'), '../x/b.c': '\0\0\0' };
    expect(importFiles(entriesOf(given))).toMatchObject({
      project: { files: [{ path: 'a.c', text: TEXT }] },
      skipped: [{ reason: expect.stringContaining('binary') }],
      notes: [expect.stringContaining('Windows-1252')],
    });
  });

  it('restores an export, zipped or unpacked, and a project file', () => {
    const project = {
      ...newProject('Mine', [{ path: 'src/z.c', text: TEXT }, ...files], { seed: 9, stdin: 'x' }),
      entry: 'main.c',
      breakpoints: [{ file: 'main.c', line: 2 }],
    };
    const zip = exportZip(project, [{ path: 'utask.c', text: '' }]);
    for (const given of [entriesOf({ 'a.zip': zip }), readZip(zip).reverse()]) {
      expect(importFiles(given)).toMatchObject({ project, skipped: [], origin: 'export' });
    }
    const snapshot = { project, inputs: [], step: 4, panel: null };
    const saved = Buffer.from(`\ufeff${projectFile(snapshot)}`, 'utf16le');
    expect(importFiles(entriesOf({ 'a.json': saved }))).toMatchObject(snapshot);
  });

  it.each([
    [{}, 'no .c or .h file'],
    [{ 'a.c': '\0\0\0' }, 'binary'],
    [{ 'a.c': 'x'.repeat(MiB + 1) }, '1 MiB'],
    [{ 'lab.tar.gz': '' }, 'unpack it first'],
    [{ 'playground.json': writeManifest(newProject('Mine', files)) }, 'whole zip or folder'],
    [{ 'a.json': '{\n"a": 1,\n}' }, 'not valid JSON at line 3'],
    [{ 'a.json': '{}' }, 'not a playground file'],
    [{ 'a.json': packFile('exercise', {}) }, 'is an exercise'],
    [{ 'a.c': 'one', 'b.zip': zipOf({ 'a.c': 'two' }) }, 'Two files are named'],
  ])('refuses with the cause (%#)', (given, message) => {
    expect(() => importFiles(entriesOf(given))).toThrow(message);
  });
});
