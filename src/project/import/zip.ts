import { LIMITS } from '../../limits';
import { crc32, inflateWithin } from '../bytes';
import { quote, tooLarge, UserError } from '../errors';
import { isMacMetadata, normalizePath } from '../paths';
import { readZipDirectory, type ZipRecord } from './zip-directory';

export interface FileEntry {
  path: string;
  bytes: Uint8Array;
}

/** A file that is unpacked only when asked for. */
export interface LazyEntry {
  path: string;
  /** `read` never gives more than this many bytes, so a caller can check it first. */
  size: number;
  read(): Uint8Array;
}

const STORED = 0;
const DEFLATED = 8;

function inflate({ data, size }: ZipRecord): Uint8Array | null {
  try {
    return inflateWithin(data, size);
  } catch {
    return null;
  }
}

function extract(record: ZipRecord, limit: number): Uint8Array {
  const what = `${quote(record.name)} in the zip`;
  if (record.size > limit) throw tooLarge(what, limit);
  if (record.encrypted) throw new UserError(`${what} is protected by a password.`);
  if (record.method !== STORED && record.method !== DEFLATED) {
    throw new UserError(
      `${what} uses compression method ${record.method}. Zip it again with Deflate.`,
    );
  }
  const bytes = record.method === STORED ? new Uint8Array(record.data) : inflate(record);
  if (bytes?.length !== record.size || crc32(bytes) !== record.crc) {
    throw new UserError(`${what} is damaged: it does not match its stated size and checksum.`);
  }
  return bytes;
}

/**
 * The files of a zip, not yet unpacked. Here `limit` holds for each file by itself, so that one bad
 * submission in a class's zip does not stop the others.
 */
export function listZip(bytes: Uint8Array, limit: number = LIMITS.unpackedBytes): LazyEntry[] {
  const records = readZipDirectory(bytes);
  if (!records) throw new UserError('This zip is damaged or incomplete, or is not a zip at all.');
  return records.flatMap((record) => {
    const path = normalizePath(record.name);
    if (/[\\/]$/.test(record.name) || record.isSymlink || isMacMetadata(path)) return [];
    if (path.split('/').includes('..')) {
      throw new UserError(`${quote(record.name)} in the zip leaves its folder with "..".`);
    }
    return [{ path, size: record.size, read: () => extract(record, limit) }];
  });
}

export function totalSize(entries: readonly LazyEntry[]): number {
  return entries.reduce((sum, entry) => sum + entry.size, 0);
}
