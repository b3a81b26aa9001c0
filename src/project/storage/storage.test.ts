import 'fake-indexeddb/auto';
import { createStore, get, keys, set } from 'idb-keyval';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { MiB } from '../../limits';
import { Autosaver, DraftJournal, newProject, ProjectStore } from '../index';
import type { Project, Revision, Version } from '../index';
import { thin } from './versions';
import { memoryStorage } from './memory-storage';
import { newId } from './records';

const MINUTE = 60_000;
const withText = (text: string): Project => ({
  ...newProject('Lab', []),
  files: [{ path: 'main.c', text }],
});

let name: string;
let clock: number;
let store: ProjectStore;
let journal: DraftJournal;

beforeEach(() => {
  name = newId();
  clock = 0;
  store = new ProjectStore({ name, now: () => clock });
  journal = new DraftJournal(memoryStorage());
});
afterEach(() => vi.restoreAllMocks());

const textOf = async (id: string) => (await store.load(id))?.project.files[0]?.text;
const fillDisk = () =>
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });

describe('ProjectStore', () => {
  it('saves, lists, renames and removes', async () => {
    const first = await store.save(withText('a'), null);
    clock++;
    const second = await store.save(withText('b'), null);
    clock++;
    await store.rename(first.id, 'Renamed');
    expect(await store.list()).toMatchObject([{ name: 'Renamed' }, { id: second.id }]);
    await store.remove(first.id);
    expect(await keys(createStore(name, 'records'))).toEqual([`project/${second.id}`]);
  });

  it('forks when two tabs save from one revision at once', async () => {
    const base = await store.save(withText('base'), null);
    const tabs = [store, new ProjectStore({ name })];
    const saves = await Promise.all(tabs.map((tab, i) => tab.save(withText(`tab ${i}`), base)));
    expect(saves.filter((save) => save.forked)).toMatchObject([
      { project: { name: 'Lab (copy)' } },
    ]);
    expect(await Promise.all(saves.map(({ id }) => textOf(id)))).toEqual(['tab 0', 'tab 1']);
  });

  it('does not fork for identical work, and does after a removal', async () => {
    const base = await store.save(withText('a'), null);
    await store.save(withText('b'), base);
    expect(await store.save(withText('b'), base)).toMatchObject({ revision: 2, forked: false });
    await store.remove(base.id);
    expect(await store.save(withText('c'), base)).toMatchObject({ forked: true });
  });

  it('keeps work that is over a limit or has a wrong setting', async () => {
    const project = withText('x'.repeat(2 * MiB));
    Object.assign(project.settings, { seed: NaN, os: 'darwin' });
    const loaded = await store.load((await store.save(project, null)).id);
    expect(loaded?.project.files[0]?.text).toHaveLength(2 * MiB);
    expect(loaded?.project.settings).toMatchObject({ seed: 0, os: 'darwin' });
  });

  it('leaves a record from a newer version untouched', async () => {
    const raw = createStore(name, 'records');
    await set('project/x', { format: 3 }, raw);
    await expect(store.load('x')).rejects.toThrow('newer version');
    expect(await store.list()).toMatchObject([{ problem: expect.stringContaining('newer') }]);
    expect((await store.save(withText('a'), { id: 'x', revision: 1 })).forked).toBe(true);
    expect(await get('project/x', raw)).toEqual({ format: 3 });
  });

  it('keeps versions at intervals and before a large deletion', async () => {
    let saved = await store.save(withText('x'.repeat(100)), null);
    for (let edit = 1; edit <= 6; edit++) {
      clock += MINUTE / 2;
      saved = await store.save(withText('x'.repeat(100 + edit)), saved);
    }
    await store.save(withText(''), saved);
    expect((await store.versions(saved.id)).map(({ revision }) => revision)).toEqual([7, 5, 1]);
    expect(await store.loadVersion(saved.id, 7)).toEqual(saved.project);
  });

  it('keeps a version before a file is pasted over, and not before a paste into it', async () => {
    const own = 'mine\n'.repeat(20);
    let saved = await store.save(withText(''), null);
    for (const text of [own, own + own + own, 'other\n'.repeat(99)]) {
      saved = await store.save(withText(text), saved);
    }
    expect((await store.versions(saved.id)).map(({ revision }) => revision)).toEqual([3, 1]);
  });

  it('thins versions without losing the distant past', () => {
    const month = 30 * 24 * 60 * MINUTE;
    let versions: Version[] = [];
    for (let now = 0; now < month; now += 4 * MINUTE) {
      versions = thin([{ revision: now, savedAt: now }, ...versions], now);
    }
    expect(versions.length).toBeLessThan(60);
    expect(versions.at(-1)!.savedAt).toBeLessThan(month / 4);
  });

  it('tells full storage from blocked storage', async () => {
    fillDisk();
    await expect(store.save(withText('a'), null)).rejects.toMatchObject({ reason: 'full' });
    vi.spyOn(indexedDB, 'open').mockImplementation(() => {
      throw new DOMException('', 'SecurityError');
    });
    await expect(new ProjectStore({ name }).list()).rejects.toMatchObject({ reason: 'blocked' });
  });

  it('restores a backup beside what is stored, and only once', async () => {
    const kept = await store.save(withText('old'), null);
    const gone = await store.save(withText('first'), null);
    await store.save(withText('second'), gone, { keepPrevious: true });
    const backup = JSON.parse(JSON.stringify(await store.records()));
    await store.remove(gone.id);
    await store.save(withText('new'), kept);

    expect([await store.restoreProjects(backup), await store.restoreProjects(backup)]).toEqual([
      2, 0,
    ]);
    const texts = await Promise.all((await store.list()).map(({ id }) => textOf(id)));
    expect(texts.sort()).toEqual(['new', 'old', 'second']);
    expect(await store.loadVersion(gone.id, 1)).toEqual(withText('first'));
  });

  it('keeps values apart from projects', async () => {
    await store.updateValue('lesson/b', () => 1);
    await store.removeValue('lesson/b');
    const add = (n: number) =>
      store.updateValue('lesson/a', (list = []) => [...(list as number[]), n]);
    await Promise.all([add(1), add(2)]);
    await expect(store.updateValue('lesson/a', () => JSON.parse('{'))).rejects.toThrow();
    expect(await store.values('lesson/')).toEqual([['lesson/a', [1, 2]]]);
  });
});

describe('autosaving', () => {
  const open = (base: Revision | null, more = {}) =>
    new Autosaver({ store, journal, base, delayMs: 1e9, ...more });

  it('saves soon after an edit and empties the journal', async () => {
    const saver = open(null, { delayMs: 1 });
    saver.change(withText('a'));
    await vi.waitFor(() => expect(saver.unsaved).toBe(false));
    expect(await textOf(saver.id)).toBe('a');
    expect(journal.drafts()).toEqual([]);
  });

  it('recovers typing that never reached the store', async () => {
    const saver = open(null);
    saver.change(withText('typed'));
    expect(await journal.recover(store)).toMatchObject([{ editedId: saver.id, forked: false }]);
    expect(await textOf(saver.id)).toBe('typed');
    expect(journal.drafts()).toEqual([]);
  });

  it.each([
    [3, 'draft'],
    [1, 'landed'],
  ])('orders draft %i against a save that landed unheard', async (sequence, winner) => {
    const base = await store.save(withText('base'), null);
    await store.save(withText('landed'), base, { stamp: { writer: 'w', sequence: 2 } });
    journal.write(withText('draft'), base, { writer: 'w', sequence });
    await journal.recover(store);
    expect(await store.list()).toHaveLength(1);
    expect(await textOf(base.id)).toBe(winner);
  });

  it('forks a second tab once, however its saves overlap', async () => {
    const base = await store.save(withText('base'), null);
    const [first, second] = [open(base), open(base)];
    first.change(withText('first'));
    await first.flush();
    second.change(withText('second'));
    void second.flush();
    second.change(withText('second, more'));
    await second.flush();
    expect((await store.list()).map(({ name }) => name).sort()).toEqual(['Lab', 'Lab (copy)']);
    expect([await textOf(first.id), await textOf(second.id)]).toEqual(['first', 'second, more']);
  });

  it('keeps one draft of work that is reopened while the store fails', async () => {
    open(null).change(withText('typed'));
    for (let reload = 0; reload < 3; reload++) {
      const draft = journal.drafts()[0]!;
      open(draft.base).change(draft.project);
      journal.handOver(draft);
    }
    expect(await journal.recover(store)).toMatchObject([{ project: withText('typed') }]);
  });

  it('keeps a reopened draft that could not be written again', () => {
    open(null).change(withText('typed'));
    journal.handOver(journal.drafts()[0]!);
    expect(journal.drafts()).toHaveLength(1);
  });

  it('holds on to an edit while the storage is full', async () => {
    const onError = vi.fn();
    const saver = open(null, { onError });
    const disk = fillDisk();
    saver.change(withText('a'));
    expect(await saver.flush()).toBe(false);
    expect(onError).toHaveBeenCalledWith(expect.objectContaining({ reason: 'full' }));
    expect(journal.drafts()).toHaveLength(1);
    disk.mockRestore();
    expect(await saver.flush()).toBe(true);
  });

  it('works without a journal', async () => {
    const saver = open(null, { journal: new DraftJournal(null) });
    saver.change(withText('a'));
    await vi.waitFor(async () => expect(await textOf(saver.id)).toBe('a'));
  });
});
