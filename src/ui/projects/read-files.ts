/** Reads what was picked or dropped, without loading what the import would only skip. */
import { LIMITS } from '../../limits';
import type { LazyEntry } from '../../project';
import { formatLimit, quote, UserError } from '../../project/errors';
import { isZipToOpen } from '../../project/import/gather';
import { withinReadingLimit } from '../../project/import/read-sources';
import { reasonByName, REASONS } from '../../project/import/report';
import { isMacMetadata, toolFolderOf } from '../../project/paths';
import { walk, type Chosen, type FoundFile } from './walk';

/** A home folder dropped by mistake must not be walked to its end. */
const MAX_FILES = 5000;
/** Enough of a file for it to be refused as too large, even in UTF-16. */
const MAX_BYTES = 2 * LIMITS.unpackedBytes + 4;

/** Such as .git, whose thousands of files are not worth reading. The chosen folder may be hidden. */
function unwantedFolderOf(path: string): string | null {
  const top = path.slice(0, path.indexOf('/') + 1);
  const folder = toolFolderOf(path.slice(top.length));
  return folder && top + folder;
}

async function find(chosen: Chosen[]): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  const unwanted = new Set<string>();
  const isUnwanted = (path: string): boolean => {
    const folder = unwantedFolderOf(path);
    if (folder) unwanted.add(folder);
    return folder !== null;
  };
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
  // An empty file stands for each, so that the import can name the folder.
  for (const folder of unwanted) found.push({ path: `${folder}/.empty`, file: new File([], '') });
  // A folder is listed in no particular order.
  return found.sort((a, b) => (a.path < b.path ? -1 : 1));
}

function wholeZip({ path, file }: FoundFile): Blob {
  if (file.size <= LIMITS.classBytes) return file;
  throw new UserError(
    `${quote(path)} is larger than the limit of ${formatLimit(LIMITS.classBytes)}.`,
  );
}

export async function readFiles(chosen: Chosen[]): Promise<LazyEntry[]> {
  const found = await find(chosen);
  const paths = found.map(({ path }) => path);
  const readable = withinReadingLimit(
    found
      .filter(({ path }) => !reasonByName(path))
      .map(({ path, file }) => ({ path, size: file.size })),
  );
  const wanted = new Set([...readable].map(({ path }) => path));
  return Promise.all(
    found.map(async ({ path, file }) => {
      const isWanted = wanted.has(path) || found.length === 1;
      const part = isZipToOpen(path, paths)
        ? wholeZip({ path, file })
        : file.slice(0, isWanted ? MAX_BYTES : 0);
      const bytes = new Uint8Array(await part.arrayBuffer());
      const read = (): Uint8Array => {
        if (bytes.length === 0 && file.size > 0) throw new UserError(REASONS.noRoom);
        return bytes;
      };
      return { path, size: file.size, read };
    }),
  );
}
