/** Reads a tar, plain or gzipped, as it is inflated, so that no limit is passed before it is noticed. */
import { Gunzip } from 'fflate';
import { LIMITS } from '../../limits';
import { concat } from '../bytes';
import { quote, tooLarge, UserError } from '../errors';
import { isMacMetadata, normalizePath } from '../paths';
import { decodeUnicode, decodeWindows1252 } from './code-pages';
import type { LazyEntry } from './zip';

const BLOCK = 512;
/** Inflated, a slice has 16 MiB at most. */
const SLICE = 16_384;

const damaged = (): UserError =>
  new UserError('This tar is damaged or incomplete, or is not a tar at all.');

function textAt(bytes: Uint8Array, start = 0, length = bytes.length): string {
  const field = bytes.subarray(start, start + length);
  const text = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
  return decodeUnicode('utf-8', text) ?? decodeWindows1252(text);
}

interface Member {
  type: string;
  name: string;
  size: number;
}

function readHeader(block: Uint8Array): Member {
  const numberAt = (start: number, length: number): number =>
    parseInt(textAt(block, start, length), 8);
  // The checksum counts its own field as spaces.
  const sum = block.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  const size = numberAt(124, 12);
  if (sum !== numberAt(148, 8) || !(size >= 0)) throw damaged();
  const folder = textAt(block, 257, 6) === 'ustar' ? textAt(block, 345, 155) : '';
  return { type: textAt(block, 156, 1) || '0', name: `${folder}/${textAt(block, 0, 100)}`, size };
}

class TarReader {
  readonly entries: LazyEntry[] = [];
  hasEnded = false;
  /** Null while a header is being read. */
  #member: Member | null = null;
  #parts: Uint8Array[] = [];
  #missing = BLOCK;
  #longName: string | undefined;

  get isBetweenFiles(): boolean {
    return !this.#member && this.#missing === BLOCK;
  }

  push(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && !this.hasEnded;) {
      const part = bytes.subarray(at, at + this.#missing);
      if ((this.#member?.size ?? 0) <= LIMITS.unpackedBytes) this.#parts.push(part.slice());
      at += part.length;
      this.#missing -= part.length;
      while (this.#missing === 0 && !this.hasEnded) this.#finishPart();
    }
  }

  #finishPart(): void {
    const bytes = concat(this.#parts.splice(0));
    if (this.#member) {
      this.#add(this.#member, bytes.subarray(0, this.#member.size));
      [this.#member, this.#missing] = [null, BLOCK];
    } else if (bytes.every((byte) => byte === 0)) this.hasEnded = true;
    else {
      this.#member = readHeader(bytes);
      this.#missing = Math.ceil(this.#member.size / BLOCK) * BLOCK;
    }
  }

  #add({ type, name, size }: Member, data: Uint8Array): void {
    const path = normalizePath(this.#longName ?? name);
    // GNU tar and POSIX each put a long name in a member before its file.
    if (type === 'L') this.#longName = textAt(data);
    else this.#longName = type === 'x' ? /^\d+ path=(.*)$/m.exec(textAt(data))?.[1] : undefined;
    if (type !== '0' || isMacMetadata(path)) return;
    if (path.split('/').includes('..'))
      throw new UserError(`${quote(path)} in the tar leaves its folder with "..".`);
    const read = (): Uint8Array => {
      if (size > data.length) throw tooLarge(`${quote(path)} in the tar`, LIMITS.unpackedBytes);
      return data;
    };
    this.entries.push({ path, size, read });
  }
}

/** `limit` is for all that it unpacks to. A single file that is too large fails only when it is read. */
export function listTar(bytes: Uint8Array, limit: number): LazyEntry[] {
  const reader = new TarReader();
  let total = 0;
  const take = (part: Uint8Array): void => {
    if ((total += part.length) > limit) throw tooLarge('This archive', limit);
    reader.push(part);
  };
  const gunzip = bytes[0] === 0x1f && bytes[1] === 0x8b ? new Gunzip(take) : null;
  try {
    for (let at = 0; at < bytes.length && !reader.hasEnded; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      if (gunzip) gunzip.push(slice, at + SLICE >= bytes.length);
      else take(slice);
    }
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
  if (total === 0 || !(reader.hasEnded || reader.isBetweenFiles)) throw damaged();
  return reader.entries;
}
