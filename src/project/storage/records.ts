/** What is kept in the browser. docs/formats.md describes each record. */

import * as v from 'valibot';
import { tooNew } from '../errors';
import { migrate, NEWEST_FORMAT } from '../format';
import { parse } from '../parse';
import type { Project, Settings } from '../project';
import { SettingsSchema } from '../schemas';

/** Of the records that hold no project. One that does has the format that its project needs. */
export const STORAGE_FORMAT = 1;

/** The stored state that an edit began from. */
export interface Revision {
  id: string;
  revision: number;
}

export interface StoredProject extends Revision {
  /** Milliseconds since 1970. */
  savedAt: number;
  project: Project;
}

/** Which edit of which editor. It tells a late save by the same editor from a second tab's. */
export interface Stamp {
  writer: string;
  sequence: number;
}

export interface ProjectRecord extends StoredProject {
  format: number;
  stamp: Stamp | null;
}

export interface Version {
  revision: number;
  savedAt: number;
}

export interface VersionList {
  format: number;
  /** When the newest version was stored. */
  keptAt: number;
  /** Newest first. */
  versions: Version[];
}

export interface UnsavedEdit {
  format: number;
  base: Revision | null;
  stamp: Stamp;
  writtenAt: number;
  project: Project;
}

function usableSettings(settings: Record<string, unknown>): Settings {
  const usable = Object.entries(settings).filter(([key, value]) =>
    v.is(SettingsSchema, { [key]: value }),
  );
  return v.parse(SettingsSchema, Object.fromEntries(usable));
}

/** Shape only. Work that is over a limit, or has a wrong setting, must still be kept. */
export const KeptProjectSchema: v.GenericSchema<unknown, Project> = v.object({
  name: v.string(),
  files: v.array(v.object({ path: v.string(), text: v.string() })),
  entry: v.nullable(v.string()),
  settings: v.pipe(v.record(v.string(), v.unknown()), v.transform(usableSettings)),
  breakpoints: v.fallback(v.array(v.object({ file: v.string(), line: v.number() })), () => []),
  usesOnlyC: v.optional(v.literal(true)),
});

const format = v.picklist([1, NEWEST_FORMAT]);
const migrated = <T extends { format: number; project: Project }>(record: T): T => ({
  ...record,
  project: migrate(record.project, record.format),
});
const RevisionSchema = v.object({ id: v.string(), revision: v.number() });
const StampSchema = v.object({ writer: v.string(), sequence: v.number() });

export const ProjectRecordSchema: v.GenericSchema<unknown, ProjectRecord> = v.pipe(
  v.object({
    format,
    ...RevisionSchema.entries,
    savedAt: v.number(),
    stamp: v.nullable(StampSchema),
    project: KeptProjectSchema,
  }),
  v.transform((record) => migrated(record)),
);

export const VersionListSchema: v.GenericSchema<unknown, VersionList> = v.object({
  format,
  keptAt: v.number(),
  versions: v.array(v.object({ revision: v.number(), savedAt: v.number() })),
});

export const UnsavedEditSchema: v.GenericSchema<unknown, UnsavedEdit> = v.pipe(
  v.object({
    format,
    base: v.nullable(RevisionSchema),
    stamp: StampSchema,
    writtenAt: v.number(),
    project: KeptProjectSchema,
  }),
  v.transform((record) => migrated(record)),
);

export const ValueSchema = v.object({ format, value: v.unknown() });

/** Throws a UserError for a record that is damaged or from a newer version. */
export function readProjectRecord(value: unknown): ProjectRecord {
  if (v.is(v.object({ format: v.number() }), value) && value.format > NEWEST_FORMAT) {
    throw tooNew('This saved project', value.format);
  }
  return parse(ProjectRecordSchema, value, 'This saved project');
}

export function readOrNull<T>(schema: v.GenericSchema<unknown, T>, value: unknown): T | null {
  const result = v.safeParse(schema, value);
  return result.success ? result.output : null;
}

/** Not `randomUUID`, which plain HTTP lacks. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
