/** Reads what was picked or dropped, without loading what the import would only skip. */
import { LIMITS } from '../../limits';
import type { FileEntry } from '../../project';
import { formatLimit, quote, UserError } from '../../project/errors';
import { LAYOUT } from '../../project/export/manifest';
import { isIncludable, isSource, isZipToOpen } from '../../project/import/gather';
import { baseName, isInToolFolder, isMacMetadata } from '../../project/paths';
import { checkFileCount } from '../../project/sources';
import { walk, type Chosen, type FoundFile } from './walk';

/** A home folder dropped by mistake must not be walked to its end. */
const MAX_FILES = 5000;
/** Enough of a file for it to be refused as too large, even in UTF-16. */
const MAX_BYTES = 2 * LIMITS.unpackedBytes + 4;

/** Such as .git, whose thousands of files are not worth reading. The chosen folder may be hidden. */
const isUnwanted = (path: string): boolean => isInToolFolder(path.slice(path.indexOf('/') + 1));

async function find(chosen: Chosen[]): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  for (const each of chosen) {
    for await (const item of walk(each, (folder) => isUnwanted(`${folder}/`))) {
      if (!isUnwanted(item.path) && !isMacMetadata(item.path)) found.push(item);
      if (found.length > MAX_FILES) {
        throw new UserError(
          `There are more than ${MAX_FILES} files here. Choose the folder that holds the sources.`,
        );
      }
    }
  }
  // A folder is listed in no particular order.
  return found.sort((a, b) => (a.path < b.path ? -1 : 1));
}

function wholeZip({ path, file }: FoundFile): Blob {
  if (file.size <= LIMITS.classBytes) return file;
  throw new UserError(
    `${quote(path)} is larger than the limit of ${formatLimit(LIMITS.classBytes)}.`,
  );
}

export async function readFiles(chosen: Chosen[]): Promise<FileEntry[]> {
  const found = await find(chosen);
  const paths = found.map(({ path }) => path);
  // An export may name any file as the project's own, and has the library's sources besides.
  const isExport = paths.some((path) => baseName(path) === LAYOUT.manifest);
  if (!isExport) checkFileCount(paths.filter(isSource).length);
  return Promise.all(
    found.map(async ({ path, file }) => {
      const isWanted = isExport || isIncludable(path) || /\.json$/i.test(path);
      const part = isZipToOpen(path, paths)
        ? wholeZip({ path, file })
        : file.slice(0, isWanted ? MAX_BYTES : 0);
      return { path, bytes: new Uint8Array(await part.arrayBuffer()) };
    }),
  );
}
