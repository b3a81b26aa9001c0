/** The envelope as a file, for when a link is too long. It is meant to be read, so no checksum. */

import * as v from 'valibot';
import { LIMITS } from '../../limits';
import { utf8 } from '../bytes';
import { tooLarge, tooNew, UserError } from '../errors';
import { NEWEST_FORMAT, type Format } from '../format';
import { decodeText } from '../import/decode';
import { parse } from '../parse';
import type { Envelope, EnvelopeKind } from './envelope';
import { ENVELOPE_KINDS } from './fragment';

const FILE_FORMAT = 'ucontext-playground';

const HeaderSchema = v.looseObject({
  format: v.literal(FILE_FORMAT),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

const EnvelopeSchema = v.object({
  kind: v.picklist(ENVELOPE_KINDS),
  version: v.number(),
  payload: v.unknown(),
});

export function writeDocument(kind: string, payload: unknown, version: Format): string {
  const file = { format: FILE_FORMAT, kind, version, payload: payload ?? null };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** A quick look, which a damaged or newer file passes too, so that its refusal can say why. */
export function looksLikeDocument(bytes: Uint8Array): boolean {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const text = new TextDecoder().decode(bytes.filter((byte) => byte !== 0));
  return new RegExp(`"format"\\s*:\\s*"${FILE_FORMAT}"`).test(text);
}

/** Where JSON.parse gave up, if its message says: each engine words that in its own way. */
function placeOf(error: unknown, text: string): string {
  const [, line, position] =
    /at line (\d+) column|JSON at position (\d+)/.exec(String(error)) ?? [];
  if (position) return ` at line ${text.slice(0, Number(position)).split('\n').length}`;
  return line ? ` at line ${line}` : '';
}

/** Reads one of our JSON files as far as its version. The caller checks the kind and payload. */
export function readDocument(content: string | Uint8Array, what: string): unknown {
  // An editor may have saved it again as UTF-16, at twice the size.
  if (content.length > 2 * LIMITS.unpackedBytes + 2) throw tooLarge(what, LIMITS.unpackedBytes);
  const text =
    typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeText(content, what);
  if (utf8(text).length > LIMITS.unpackedBytes) throw tooLarge(what, LIMITS.unpackedBytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const place = placeOf(error, text);
    throw new UserError(
      `${what} is damaged, or is not a playground file: it is not valid JSON${place}.`,
    );
  }
  if (!v.is(v.object({ format: v.literal(FILE_FORMAT) }), json)) {
    throw new UserError(`${what} is not a playground file: its "format" is not "${FILE_FORMAT}".`);
  }
  const { version } = parse(HeaderSchema, json, what);
  if (version > NEWEST_FORMAT) throw tooNew(what, version);
  return json;
}

/** The file's text. Refuses a payload that `unpackFile` would refuse. */
export function packFile(kind: EnvelopeKind, payload: unknown, version: Format = 1): string {
  const text = writeDocument(kind, payload, version);
  if (utf8(text).length > LIMITS.unpackedBytes) {
    throw tooLarge(`This ${kind}`, LIMITS.unpackedBytes);
  }
  return text;
}

export function unpackFile(content: string | Uint8Array, what = 'This file'): Envelope {
  const json = readDocument(content, what);
  if (v.is(v.object({ kind: v.literal('export') }), json)) {
    throw new UserError(`${what} holds only an export's settings. Open the whole zip or folder.`);
  }
  return parse(EnvelopeSchema, json, what);
}
