import { UserError } from '../errors';
import { toWritten } from '../format';
import { parse } from '../parse';
import type { Project } from '../project';
import { NAME_LENGTH } from '../schemas';
import { Database, type Records } from './database';
import { versionListKey, storeVersion, readVersionList, versionKey } from './versions';
import { KeptProjectSchema, ProjectRecordSchema, STORAGE_FORMAT, ValueSchema } from './records';
import { newId, readOrNull, readProjectRecord } from './records';
import type { ProjectRecord, Revision, Stamp, StoredProject, Version } from './records';

export interface ProjectSummary extends Revision {
  name: string;
  savedAt: number;
  /** Why it cannot be opened, if so. It can still be removed. */
  problem: string | null;
}

export interface SaveOptions {
  /** Keep the state that this save replaces as a version, however recent the last one is. */
  keepPrevious?: boolean;
  stamp?: Stamp;
}

export interface SaveResult extends StoredProject {
  /** The project had changed or gone elsewhere, so this is a copy, with a new id and name. */
  forked: boolean;
}

const PROJECTS = 'project/';
const VALUES = 'value/';

function stored({ id, revision, savedAt, project }: ProjectRecord): StoredProject {
  return { id, revision, savedAt, project };
}

function summarize([id, value]: [string, unknown]): ProjectSummary {
  try {
    const { revision, savedAt, project } = readProjectRecord(value);
    return { id, revision, savedAt, name: project.name, problem: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { id, revision: 0, savedAt: 0, name: 'Unreadable project', problem: error.message };
  }
}

/** Both have been through the schema, which puts their keys in one order. */
function same(a: Project, b: Project): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function isLastWriter(record: ProjectRecord | null, stamp?: Stamp): boolean {
  return stamp !== undefined && record?.stamp?.writer === stamp.writer;
}

/** Saved projects, their earlier versions, and small values. Any call may throw a StorageError. */
export class ProjectStore {
  readonly #database: Database;
  readonly #now: () => number;

  constructor({ name = 'ucontext-playground', now = Date.now } = {}) {
    this.#database = new Database(name);
    this.#now = now;
  }

  /** Most recently saved first. */
  async list(): Promise<ProjectSummary[]> {
    const entries = await this.#database.transact('readonly', (r) => r.entries(PROJECTS));
    return entries.map(summarize).sort((a, b) => b.savedAt - a.savedAt);
  }

  load(id: string): Promise<StoredProject | null> {
    return this.#load(PROJECTS + id);
  }

  /** Saves on top of `base`, or as a new project without one. Never overwrites unseen work. */
  async save(
    edited: Project,
    base: Revision | null,
    options: SaveOptions = {},
  ): Promise<SaveResult> {
    // Also makes a plain copy: IndexedDB cannot store the page's reactive proxies.
    const project = parse(KeptProjectSchema, edited, 'The project');
    return this.#database.transact('readwrite', async (records) => {
      const found = base && (await records.get(PROJECTS + base.id));
      const old = readOrNull(ProjectRecordSchema, found);
      const isCurrent = old?.revision === base?.revision || isLastWriter(old, options.stamp);
      if (old && (isCurrent || same(old.project, project))) {
        return { ...(await this.#replace(records, old, project, options)), forked: false };
      }
      const forked = base !== null;
      const name = forked ? `${project.name.slice(0, NAME_LENGTH - 7)} (copy)` : project.name;
      return { ...(await this.#create(records, { ...project, name }, options)), forked };
    });
  }

  /** Makes a new revision, so an editor that has the project open should rename it by saving. */
  rename(id: string, name: string): Promise<StoredProject> {
    return this.#database.transact('readwrite', async (records) => {
      const found = await records.get(PROJECTS + id);
      if (found === undefined) throw new UserError('This project has been deleted.');
      const old = readProjectRecord(found);
      return this.#replace(records, old, { ...old.project, name: name.slice(0, NAME_LENGTH) }, {});
    });
  }

  remove(id: string): Promise<void> {
    return this.#database.transact('readwrite', async (records) => {
      records.delete(PROJECTS + id);
      records.delete(versionListKey(id));
      records.deleteUnder(versionKey(id, ''));
    });
  }

  /** Earlier versions, newest first. To go back to one, save it with `keepPrevious`. */
  async versions(id: string): Promise<Version[]> {
    const history = await this.#database.transact('readonly', (r) => readVersionList(r, id));
    return history?.versions ?? [];
  }

  async loadVersion(id: string, revision: number): Promise<Project | null> {
    return (await this.#load(versionKey(id, revision)))?.project ?? null;
  }

  /** The values whose keys begin with `prefix`. One that a newer version wrote is undefined. */
  async values(prefix: string): Promise<[key: string, value: unknown][]> {
    const found = await this.#database.transact('readonly', (r) => r.entries(VALUES + prefix));
    return found.map(([rest, record]) => [prefix + rest, readOrNull(ValueSchema, record)?.value]);
  }

  /**
   * Stores what `change` makes of the value, with no other tab writing in between. Undefined stands
   * for none, and the rest must be what JSON can hold. If `change` throws, the value stays.
   */
  updateValue<T>(key: string, change: (stored: unknown) => T): Promise<T> {
    return this.#database.transact('readwrite', async (records) => {
      const found = await records.get(VALUES + key);
      const value = change(found && parse(ValueSchema, found, 'What is stored').value);
      records.put(VALUES + key, {
        format: STORAGE_FORMAT,
        value: JSON.parse(JSON.stringify(value)),
      });
      return value;
    });
  }

  removeValue(key: string): Promise<void> {
    return this.#database.transact('readwrite', async (records) => records.delete(VALUES + key));
  }

  /** Every record as it is, even one that cannot be read, for a backup. */
  async records(): Promise<Record<string, unknown>> {
    return Object.fromEntries(await this.#database.transact('readonly', (r) => r.entries('')));
  }

  /**
   * Adds a backup's projects and replaces none: one that differs from the stored project becomes a
   * copy. Gives how many were added.
   */
  restoreProjects(backup: Record<string, unknown>): Promise<number> {
    return this.#database.transact('readwrite', async (records) => {
      const stored = new Map(await records.entries(PROJECTS));
      const known = [...stored.values()].map((each) => readOrNull(ProjectRecordSchema, each));
      let added = 0;
      for (const [key, value] of Object.entries(backup)) {
        if (!key.startsWith(PROJECTS)) continue;
        const id = key.slice(PROJECTS.length);
        const old = readOrNull(ProjectRecordSchema, value)?.project;
        const copy = old && { ...old, name: `${old.name.slice(0, NAME_LENGTH - 11)} (restored)` };
        const isHere = (wanted: Project): boolean =>
          known.some((k) => k && same(k.project, wanted));
        if (copy ? isHere(old) || isHere(copy) : stored.has(id)) continue;
        if (copy && stored.has(id)) {
          await this.#create(records, copy, {});
        } else {
          const isOwn = (other: string): boolean =>
            [key, versionListKey(id)].includes(other) || other.startsWith(versionKey(id, ''));
          for (const own of Object.keys(backup).filter(isOwn)) records.put(own, backup[own]);
        }
        added++;
      }
      return added;
    });
  }

  async #load(key: string): Promise<StoredProject | null> {
    const found = await this.#database.transact('readonly', (records) => records.get(key));
    return found === undefined ? null : stored(readProjectRecord(found));
  }

  /** Takes the writer's id, so that a draft replayed after a reload finds its project again. */
  async #create(records: Records, project: Project, options: SaveOptions): Promise<StoredProject> {
    const wanted = options.stamp?.writer ?? newId();
    const found = await records.get(PROJECTS + wanted);
    const own = readOrNull(ProjectRecordSchema, found);
    if (own && isLastWriter(own, options.stamp)) {
      return this.#replace(records, own, project, options);
    }
    const record = this.#record(found === undefined ? wanted : newId(), 1, project, options);
    records.put(PROJECTS + record.id, record);
    return stored(record);
  }

  async #replace(
    records: Records,
    old: ProjectRecord,
    project: Project,
    options: SaveOptions,
  ): Promise<StoredProject> {
    const { stamp, keepPrevious = false } = options;
    const overtaken = isLastWriter(old, stamp) && stamp!.sequence <= old.stamp!.sequence;
    if (overtaken || same(old.project, project)) return stored(old);
    const record = this.#record(old.id, old.revision + 1, project, options);
    await storeVersion(records, old, record, keepPrevious);
    records.put(PROJECTS + old.id, record);
    return stored(record);
  }

  #record(id: string, revision: number, project: Project, { stamp }: SaveOptions): ProjectRecord {
    const savedAt = this.#now();
    return {
      format: toWritten(project).format,
      id,
      revision,
      savedAt,
      stamp: stamp ?? null,
      project,
    };
  }
}
