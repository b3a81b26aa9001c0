/** Any JSON payload as a URL fragment: `kind=version.digits`. docs/formats.md has the layout. */

import { deflateSync } from 'fflate';
import { LIMITS } from '../../limits';
import { concat, crc32, inflateWithin, utf8, viewOf } from '../bytes';
import { tooLarge, tooNew } from '../errors';
import { NEWEST_FORMAT, type Format } from '../format';
import { fromBase62, toBase62 } from './base62';
import { damagedLink, type ENVELOPE_KINDS } from './fragment';

export type EnvelopeKind = (typeof ENVELOPE_KINDS)[number];

export interface Envelope {
  kind: EnvelopeKind;
  version: number;
  payload: unknown;
}

const CHECKSUM_BYTES = 4;
/** Longer than any payload within the limit can be, even one that does not compress at all. */
const MAX_DIGITS = 1.5 * LIMITS.unpackedBytes;

function header(kind: EnvelopeKind, version: number): string {
  return `${kind}=${version}.`;
}

/** Covers the header too, so that a submission cannot turn into an exercise by accident. */
function checksum(kind: EnvelopeKind, version: number, compressed: Uint8Array): number {
  return crc32(concat([utf8(header(kind, version)), compressed]));
}

/** The fragment for bytes that are already compressed. */
export function seal(kind: EnvelopeKind, compressed: Uint8Array, version: Format = 1): string {
  const body = concat([new Uint8Array(CHECKSUM_BYTES), compressed]);
  viewOf(body).setUint32(0, checksum(kind, version, compressed));
  return header(kind, version) + toBase62(body);
}

/** The fragment, without its `#`. Refuses a payload that `unpackValue` would refuse. */
export function pack(kind: EnvelopeKind, payload: unknown, version: Format = 1): string {
  const json = utf8(JSON.stringify(payload ?? null));
  if (json.length > LIMITS.unpackedBytes) throw tooLarge(`This ${kind}`, LIMITS.unpackedBytes);
  return seal(kind, deflateSync(json, { level: 9 }), version);
}

function unseal(kind: EnvelopeKind, value: string): { version: number; compressed: Uint8Array } {
  const [prefix, digits] = /^([1-9]\d{0,5})\./.exec(value) ?? [];
  if (prefix === undefined) throw damagedLink();
  const version = Number(digits);
  if (version > NEWEST_FORMAT) throw tooNew('This link', version);
  if (value.length > MAX_DIGITS) throw tooLarge('This link', LIMITS.unpackedBytes);
  const body = fromBase62(value.slice(prefix.length));
  if (!body || body.length <= CHECKSUM_BYTES) throw damagedLink();
  const compressed = body.subarray(CHECKSUM_BYTES);
  if (viewOf(body).getUint32(0) !== checksum(kind, version, compressed)) throw damagedLink();
  return { version, compressed };
}

/** Opens what follows `kind=` in a fragment. */
export function unpackValue(kind: EnvelopeKind, value: string): Envelope {
  const { version, compressed } = unseal(kind, value);
  try {
    const json = inflateWithin(compressed, LIMITS.unpackedBytes);
    if (json) {
      return {
        kind,
        version,
        payload: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(json)),
      };
    }
  } catch {
    throw damagedLink();
  }
  throw tooLarge('This link', LIMITS.unpackedBytes);
}
