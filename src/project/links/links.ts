import { quote, UserError } from '../errors';
import { migrate, toWritten, type Format } from '../format';
import { parse } from '../parse';
import { SnapshotSchema, type Snapshot } from '../schemas';
import { pack, unpackValue, type Envelope, type EnvelopeKind } from './envelope';
import { packFile, unpackFile } from './envelope-file';
import { damagedLink, readFragment, type Fragment } from './fragment';

/** Past this many characters some chat and mail programs cut a link: offer a file instead. */
export const LONG_LINK = 2000;

/** What an envelope holds. The classroom layer has the schemas for the last two. */
export type Shared =
  | { kind: 'project'; snapshot: Snapshot }
  | { kind: 'exercise'; payload: unknown }
  | { kind: 'submission'; payload: unknown };

export type Link = { embed: boolean } & (
  | { kind: 'none' }
  | { kind: 'example'; id: string; step: number | null; panel: string | null }
  | { kind: 'lesson'; id: string }
  | Shared
);

export interface ShareOptions {
  /** Asks for the compact layout, for an iframe. */
  embed?: boolean;
}

export interface ExampleOptions extends ShareOptions {
  step?: number | null;
  panel?: string | null;
}

/** Ends in a letter or digit, so that punctuation after a link is never part of it. */
const NAME = /^[a-z0-9]([\w./-]{0,98}[a-z0-9])?$/i;
const STEP = /^\d{1,15}$/;

function linkTo(base: string, fields: string[], { embed }: ShareOptions): string {
  return `${base.split('#', 1)[0]}#${embed ? 'embed&' : ''}${fields.join('&')}`;
}

function field(key: string, value: string | number, pattern: RegExp): string {
  const text = String(value);
  if (!pattern.test(text)) throw new UserError(`A link cannot name the ${key} ${quote(text)}.`);
  return `${key}=${text}`;
}

export function envelopeLink(
  base: string,
  kind: EnvelopeKind,
  payload: unknown,
  format: Format = 1,
  options: ShareOptions = {},
): string {
  return linkTo(base, [pack(kind, payload, format)], options);
}

function written(given: Snapshot): [payload: Snapshot, format: Format] {
  const snapshot = parse(SnapshotSchema, given, 'The project');
  const { format, project } = toWritten(snapshot.project);
  return [{ ...snapshot, project }, format];
}

export function projectLink(base: string, snapshot: Snapshot, options: ShareOptions = {}): string {
  return envelopeLink(base, 'project', ...written(snapshot), options);
}

/** The text of a `.json` file that holds what `projectLink` would. */
export function projectFile(snapshot: Snapshot): string {
  return packFile('project', ...written(snapshot));
}

export function exampleLink(base: string, id: string, options: ExampleOptions = {}): string {
  const { step = null, panel = null } = options;
  const fields = [
    ...(step === null ? [] : [field('step', step, STEP)]),
    ...(panel === null ? [] : [field('panel', panel, NAME)]),
    field('example', id, NAME),
  ];
  return linkTo(base, fields, options);
}

export function lessonLink(base: string, id: string): string {
  return linkTo(base, [field('lesson', id, NAME)], {});
}

function open({ kind, version, payload }: Envelope, what: string): Shared {
  if (kind !== 'project') return { kind, payload };
  const snapshot = parse(SnapshotSchema, payload, what);
  return { kind, snapshot: { ...snapshot, project: migrate(snapshot.project, version) } };
}

function matching(pattern: RegExp, text: string): string {
  if (!pattern.test(text)) throw damagedLink();
  return text;
}

function readExample({ value, options: { step, panel } }: Fragment, embed: boolean): Link {
  return {
    kind: 'example',
    id: matching(NAME, value),
    step: step === undefined ? null : Number(matching(STEP, step)),
    panel: panel === undefined ? null : matching(NAME, panel),
    embed,
  };
}

/** Reads a URL, a fragment or a pasted line. A link that cannot be opened throws a UserError. */
export function readLink(textOrUrl: string): Link {
  const fragment = readFragment(textOrUrl);
  if (!fragment) return { kind: 'none', embed: false };
  const { subject, value, options } = fragment;
  const embed = options.embed !== undefined;
  if (subject === 'example') return readExample(fragment, embed);
  if (subject === 'lesson') return { kind: 'lesson', id: matching(NAME, value), embed };
  return { ...open(unpackValue(subject, value), 'The project in this link'), embed };
}

/** Like `readLink`, for a file written by `projectFile` or `packFile`. */
export function readSharedFile(content: string | Uint8Array, what = 'This file'): Shared {
  return open(unpackFile(content, what), what);
}

/** Whether a link to this address opens only on the computer that serves it. */
export const isLocalAddress = (address: string): boolean =>
  /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(new URL(address).hostname);
