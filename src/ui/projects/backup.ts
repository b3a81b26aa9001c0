/** One file with all that this browser keeps. Restoring it adds to what is here, and replaces nothing. */
import * as v from 'valibot';
import { readClass } from '../../classroom/gradebook/saved-class';
import { LIMITS } from '../../limits';
import { UserError, decodeText, parse } from '../../project';
import { quote, tooLarge, tooNew } from '../../project/errors';
import { NEWEST_FORMAT } from '../../project/format';
import { writeDocument } from '../../project/links/envelope-file';
import { KeptProjectSchema, ValueSchema, newId } from '../../project/storage/records';
import { CLASSES, shelve } from '../classroom/grade/class-shelf';
import { RECORDS_PREFIX, StoredRecord } from '../classroom/stored-record.svelte';
import { flushEdits, store } from './storage';

const SITE_PREFIX = 'ucontext-playground/';
/** Edits on their way to the database. */
const JOURNAL_PREFIX = `${SITE_PREFIX}draft/`;
const DRAFTS_PREFIX = `${RECORDS_PREFIX}draft/`;

const HeaderSchema = v.object({ kind: v.literal('backup'), version: v.number() });
const BackupSchema = v.object({
  payload: v.object({
    database: v.record(v.string(), v.unknown()),
    localStorage: v.record(v.string(), v.string()),
  }),
});

export interface Restored {
  projects: number;
  classes: number;
  /** Lessons, exercises and drafts. */
  records: number;
  /** Why some part could not be restored. */
  problems: string[];
}

const isKept = (key: string): boolean =>
  key.startsWith(SITE_PREFIX) && !key.startsWith(JOURNAL_PREFIX);

export async function backupFile(): Promise<string> {
  await flushEdits();
  const local = Object.entries(localStorage).filter(([key]) => isKept(key));
  const payload = { database: await store.records(), localStorage: Object.fromEntries(local) };
  return writeDocument('backup', payload, NEWEST_FORMAT);
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Work on an exercise has one place, so where this browser has other work it becomes a project. */
async function restoreWork(key: string, text: string, restored: Restored): Promise<void> {
  const [old, current] = [text, localStorage.getItem(key)!].map((each) => {
    const record = v.safeParse(v.object({ work: v.looseObject({}) }), jsonOf(each));
    return record.success ? record.output.work : null;
  });
  if (!old || JSON.stringify(old) === JSON.stringify(current)) return;
  if (!current) {
    localStorage.setItem(key, text);
    restored.records++;
    return;
  }
  const name = `${key.slice(RECORDS_PREFIX.length).split('/')[1]} (restored)`;
  const project = parse(KeptProjectSchema, { ...old, name }, 'Work on an exercise');
  const id = newId();
  const record = {
    format: NEWEST_FORMAT,
    id,
    revision: 1,
    savedAt: Date.now(),
    stamp: null,
    project,
  };
  restored.projects += await store.restoreProjects({ [`project/${id}`]: record });
}

async function restoreRecord(key: string, text: string, restored: Restored): Promise<void> {
  const isDraft = key.startsWith(DRAFTS_PREFIX);
  if (isDraft && Object.values(localStorage).includes(text)) return;
  const isTaken = localStorage.getItem(key) !== null;
  if (isTaken && !isDraft) return restoreWork(key, text, restored);
  localStorage.setItem(isTaken ? DRAFTS_PREFIX + newId() : key, text);
  if (key.startsWith(RECORDS_PREFIX)) restored.records++;
}

/** Throws a UserError if the file is not a backup. Otherwise restores every part that it can. */
export async function restoreBackup(file: File): Promise<Restored> {
  const what = quote(file.name);
  if (file.size > LIMITS.classBytes) throw tooLarge(what, LIMITS.classBytes);
  const json = jsonOf(decodeText(new Uint8Array(await file.arrayBuffer()), what));
  if (!v.is(HeaderSchema, json)) throw new UserError(`${what} is damaged, or is not a backup.`);
  if (json.version > NEWEST_FORMAT) throw tooNew(what, json.version);
  const { database, localStorage: local } = parse(BackupSchema, json, what).payload;

  await flushEdits();
  const projects = await store.restoreProjects(database);
  const restored: Restored = { projects, classes: 0, records: 0, problems: [] };
  const note = (error: Error): void => void restored.problems.push(error.message);
  const restoreClass = async (key: string, record: unknown): Promise<void> => {
    await shelve(key, readClass(parse(ValueSchema, record, 'A class').value));
    await (await import('../classroom/grade/gradebook.svelte')).gradebook.follow(key);
    restored.classes++;
  };
  for (const [key, record] of Object.entries(database))
    if (key.startsWith(`value/${CLASSES}`))
      await restoreClass(key.slice('value/'.length), record).catch(note);
  for (const [key, text] of Object.entries(local))
    if (isKept(key)) await restoreRecord(key, text, restored).catch(note);
  StoredRecord.refreshAll();
  return restored;
}
