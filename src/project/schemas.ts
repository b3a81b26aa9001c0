import * as v from 'valibot';
import { KiB, LIMITS } from '../limits';
import { parse, passes } from './parse';
import { validatePath } from './paths';
import {
  CHECK_MODES,
  DEFAULT_SETTINGS,
  OPERATING_SYSTEMS,
  OVERFLOW_MODES,
  SPEEDS,
} from './project';
import type { Input, Project, ScriptedClient, Settings, SourceFile } from './project';
import { checkPaths, checkSourceLimits } from './sources';

/** A project together with a moment of one of its runs: what a share link holds. */
export interface Snapshot {
  project: Project;
  inputs: Input[];
  step: number | null;
  panel: string | null;
}

export const NAME_LENGTH = 200;
const YEAR_IN_SECONDS = 365 * 24 * 3600;

type Schema<T> = v.GenericSchema<unknown, T>;

function between(min: number, max: number): Schema<number> {
  const message = `It must be a number from ${min} to ${max}.`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

function whole(min: number, max = Number.MAX_SAFE_INTEGER): Schema<number> {
  return v.pipe(between(min, max), v.integer('It must be a whole number.'));
}

function text(max: number): Schema<string> {
  return v.pipe(v.string(), v.maxLength(max, `It is longer than the limit of ${max} characters.`));
}

function list<T>(item: Schema<T>, max: number): Schema<T[]> {
  return v.pipe(v.array(item), v.maxLength(max, `It has more than the limit of ${max} items.`));
}

const Port = whole(0, 65_535);
const Seconds = between(0, YEAR_IN_SECONDS);
const Data = text(LIMITS.unpackedBytes);
const Argument = v.pipe(text(64 * KiB), v.excludes('\0', 'It contains a NUL character.'));

const ScriptedClientSchema: Schema<ScriptedClient> = v.strictObject({
  port: Port,
  connectAt: v.optional(Seconds, 0.1), // At 0 nothing listens yet.
  sends: v.optional(list(v.strictObject({ at: Seconds, text: Data }), 10_000), []),
  closeAt: v.optional(v.nullable(Seconds), null),
});

/** Strict, because people write settings by hand and a misspelt one must not pass unnoticed. */
export const SettingsSchema = v.strictObject({
  os: v.optional(v.picklist(OPERATING_SYSTEMS), DEFAULT_SETTINGS.os),
  overflow: v.optional(v.nullable(v.picklist(OVERFLOW_MODES)), DEFAULT_SETTINGS.overflow),
  seed: v.optional(whole(0, 2 ** 32 - 1), DEFAULT_SETTINGS.seed),
  checks: v.optional(v.picklist(CHECK_MODES), DEFAULT_SETTINGS.checks),
  stepNs: v.optional(whole(1, 1e9), DEFAULT_SETTINGS.stepNs),
  args: v.optional(list(Argument, 1024), DEFAULT_SETTINGS.args),
  stdin: v.optional(v.nullable(Data), DEFAULT_SETTINGS.stdin),
  clients: v.optional(list(ScriptedClientSchema, LIMITS.descriptors), DEFAULT_SETTINGS.clients),
  speed: v.optional(v.picklist(SPEEDS)),
}) satisfies Schema<Settings>;

export const PathSchema: Schema<string> = v.pipe(v.string(), passes<string>(validatePath));

export const FilesSchema: Schema<SourceFile[]> = v.pipe(
  v.array(v.object({ path: PathSchema, text: v.string() })),
  passes<SourceFile[]>(checkSourceLimits),
  passes<SourceFile[]>(checkPaths),
);

export const ProjectSchema = v.object({
  name: text(NAME_LENGTH),
  files: FilesSchema,
  entry: v.optional(v.nullable(PathSchema), null),
  settings: v.optional(SettingsSchema, {}),
  breakpoints: v.optional(list(v.object({ file: text(1024), line: whole(1) }), 10_000), []),
  usesOnlyC: v.optional(v.literal(true)),
}) satisfies Schema<Project>;

const InputSchema: Schema<Input> = v.object({
  step: whole(0),
  // A program that sleeps for four months takes the clock past the safe integers.
  time: between(0, 2 ** 64),
  event: v.variant('kind', [
    v.object({ kind: v.literal('stdin'), text: Data }),
    v.object({ kind: v.literal('stdin-end') }),
    v.object({ kind: v.literal('connect'), port: Port }),
    v.object({ kind: v.literal('burst'), port: Port, count: whole(1, LIMITS.descriptors) }),
    v.object({ kind: v.literal('send'), client: whole(0), text: Data }),
    v.object({ kind: v.literal('close'), client: whole(0) }),
  ]),
});

export const SnapshotSchema: Schema<Snapshot> = v.object({
  project: ProjectSchema,
  inputs: v.optional(list(InputSchema, 100_000), []),
  step: v.optional(v.nullable(whole(0)), null),
  panel: v.optional(v.nullable(text(64)), null),
});

/** A checked project that shares nothing with its arguments or with the default settings. */
export function newProject(
  name: string,
  files: readonly SourceFile[],
  settings: Partial<Settings> = {},
): Project {
  checkSourceLimits(files);
  checkPaths(files);
  return parse(ProjectSchema, { name: name.slice(0, NAME_LENGTH), files, settings }, 'The project');
}
