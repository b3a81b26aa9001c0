/** The archives that work comes in. */
import { LIMITS } from '../../limits';
import { listZip, type LazyEntry } from '../../project';
import { quote, tooLarge } from '../../project/errors';
import { isZip } from '../../project/import/gather';
import { listTar } from '../../project/import/tar';
import { baseName, isMacMetadata } from '../../project/paths';

/** A browser names a second download `lab.tar (1).gz`, and Canvas once named it `lab.tar-1.gz`. */
export const isArchive = (path: string): boolean => /\.(zip|tar|tgz|tar[^./]*\.gz)$/i.test(path);

export const isHidden = (path: string): boolean => /(^|\/)\./.test(path) || isMacMetadata(path);

/** Its bytes decide what it is, since people rename archives. */
export function listArchive(archive: LazyEntry, limit: number): LazyEntry[] {
  if (archive.size > limit) throw tooLarge(quote(baseName(archive.path)), limit);
  const bytes = archive.read();
  const start = String.fromCharCode(...bytes.subarray(0, 2));
  const isZipped = start === 'PK' || (isZip(archive.path) && start !== '\x1f\x8b');
  const entries = isZipped ? listZip(bytes, LIMITS.archiveBytes) : listTar(bytes, limit);
  return entries.filter(({ path }) => !isHidden(path));
}
