/** What is kept in the browser. docs/formats.md describes each record. */

import * as v from 'valibot';
import { tooNew } from '../errors';
import { parse } from '../parse';
import type { Project, Settings } from '../project';
import { SettingsSchema } from '../schemas';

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
  /** When the newest version was set aside. */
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
});

const format = v.literal(STORAGE_FORMAT);
const RevisionSchema = v.object({ id: v.string(), revision: v.number() });
const StampSchema = v.object({ writer: v.string(), sequence: v.number() });

export const ProjectRecordSchema: v.GenericSchema<unknown, ProjectRecord> = v.object({
  format,
  ...RevisionSchema.entries,
  savedAt: v.number(),
  stamp: v.nullable(StampSchema),
  project: KeptProjectSchema,
});

export const VersionListSchema: v.GenericSchema<unknown, VersionList> = v.object({
  format,
  keptAt: v.number(),
  versions: v.array(v.object({ revision: v.number(), savedAt: v.number() })),
});

export const UnsavedEditSchema: v.GenericSchema<unknown, UnsavedEdit> = v.object({
  format,
  base: v.nullable(RevisionSchema),
  stamp: StampSchema,
  writtenAt: v.number(),
  project: KeptProjectSchema,
});

export const ValueSchema = v.object({ format, value: v.unknown() });

/** Throws a UserError for a record that is damaged or from a newer version. */
export function readProjectRecord(value: unknown): ProjectRecord {
  if (v.is(v.object({ format: v.number() }), value) && value.format > STORAGE_FORMAT) {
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
