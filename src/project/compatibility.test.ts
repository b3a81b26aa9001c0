// People keep links, files and browsers for years. Add fixtures for a new format; never edit these.

import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { createStore, set, setMany } from 'idb-keyval';
import { describe, expect, it } from 'vitest';
import { DraftJournal, importFiles, ProjectStore, readLink, readSharedFile } from './index';
import { exportZip, filesToBuild, listZip, packFile, projectFile, projectLink } from './index';
import { memoryStorage } from './storage/memory-storage';

function fixturesOf(format: number) {
  const read = (name: string) =>
    readFileSync(new URL(`fixtures/format-${format}/${name}`, import.meta.url));
  return { read, json: (name: string) => JSON.parse(read(name).toString()) };
}

describe('format 1', () => {
  const { read, json } = fixturesOf(1);
  const snapshot = json('snapshot.json');
  const links = json('links.json');

  it.each([
    ['project', { kind: 'project', snapshot, embed: false }],
    ['embedded', { kind: 'project', snapshot, embed: true }],
    ['example', { kind: 'example', id: 'round-robin', step: 41, panel: 'stacks', embed: true }],
    ['lesson', { kind: 'lesson', id: 'getcontext-twice' }],
    ['exercise', { kind: 'exercise', payload: { any: 'payload' } }],
    ['submission', { kind: 'submission', payload: { any: 'payload' } }],
  ])('opens the %s link', (name, expected) => {
    expect(readLink(links[name])).toMatchObject(expected);
  });

  it('opens a project file', () => {
    expect(readSharedFile(read('project.json'))).toMatchObject({ kind: 'project', snapshot });
  });

  it('imports an exported zip', () => {
    const { project } = importFiles([{ path: 'export.zip', bytes: read('export.zip') }]);
    expect(project).toMatchObject(snapshot.project);
  });

  it('opens stored projects, versions, values and drafts', async () => {
    const records = Object.entries(json('records.json'));
    await setMany(records, createStore('ucontext-playground', 'records'));
    const store = new ProjectStore();
    expect(await store.load('a1')).toMatchObject({ revision: 2, project: snapshot.project });
    expect(await store.versions('a1')).toMatchObject([{ revision: 1 }]);
    expect(await store.loadVersion('a1', 1)).toMatchObject({ name: 'First draft' });
    expect(await store.values('lesson/')).toEqual([['lesson/getcontext-twice', { passed: true }]]);

    await new DraftJournal(memoryStorage(json('drafts.json'))).recover(store);
    expect(await store.list()).toMatchObject([{ id: 'a1', revision: 3, name: 'Unsaved' }]);
  });

  it('is still written, byte for byte, for a project that needs nothing new', () => {
    expect(projectLink(links.project, snapshot)).toBe(links.project);
    expect(projectFile(snapshot)).toBe(read('project.json').toString());
    const manifestIn = (zip: Uint8Array) =>
      listZip(zip)
        .find(({ path }) => path.endsWith('.json'))!
        .read();
    expect(manifestIn(exportZip(snapshot.project, []))).toEqual(manifestIn(read('export.zip')));
  });

  it('does not start to use the other files that it could hold', async () => {
    const texts = {
      'main.c': '#include "table.txt"',
      'table.txt': '',
      'in.txt': '',
      'a.S': '',
      Makefile: '',
    };
    const project = {
      ...snapshot.project,
      files: Object.entries(texts).map(([path, text]) => ({ path, text })),
    };
    const file = packFile('project', { ...snapshot, project }, 1);
    await set(
      'project/old',
      { ...json('records.json')['project/a1'], project },
      createStore('old', 'records'),
    );
    const opened = importFiles([{ path: 'a.json', bytes: Buffer.from(file) }]);
    const stored = await new ProjectStore({ name: 'old' }).load('old');
    const exported = importFiles([{ path: 'a.zip', bytes: exportZip(opened.project, []) }]);
    for (const each of [opened.project, stored!.project, exported.project]) {
      expect(each.files).toEqual(project.files);
      expect(filesToBuild(each).map(({ path }) => path)).toEqual(['main.c', 'table.txt']);
    }
    expect(projectFile(opened)).toBe(file);
  });
});

describe('format 2', () => {
  const { read, json } = fixturesOf(2);
  const snapshot = json('project.json').payload;

  it('opens a link, a file and an exported zip', () => {
    expect(readLink(json('links.json').project)).toEqual({
      kind: 'project',
      snapshot,
      embed: false,
    });
    expect(readSharedFile(read('project.json'))).toEqual({ kind: 'project', snapshot });
    expect(importFiles([{ path: 'a.zip', bytes: read('export.zip') }]).project).toEqual(
      snapshot.project,
    );
  });

  it('opens a stored project and a draft', async () => {
    await setMany(Object.entries(json('records.json')), createStore('second', 'records'));
    const store = new ProjectStore({ name: 'second' });
    expect((await store.load('b2'))!.project).toEqual(snapshot.project);
    expect(new DraftJournal(memoryStorage(json('drafts.json'))).drafts()).toMatchObject([
      { project: snapshot.project },
    ]);
  });

  it('is written for the speed alone, and for one data file alone', () => {
    const { files, settings } = snapshot.project;
    const plain = {
      ...snapshot.project,
      files: [files[0]],
      settings: { ...settings, speed: undefined },
    };
    const versionOf = (changes: object) =>
      JSON.parse(projectFile({ ...snapshot, project: { ...plain, ...changes } })).version;
    expect([{}, { settings }, { files: [files[0], files.at(-1)] }].map(versionOf)).toEqual([
      1, 2, 2,
    ]);
  });
});
