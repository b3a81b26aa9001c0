/** Files and folders that were picked or dropped, as the entries that the classroom reads. */
import { isArchive } from '../../classroom/class/archives';
import { LIMITS } from '../../limits';
import { UserError, type LazyEntry } from '../../project';
import { quote, tooLarge } from '../../project/errors';
import { baseName } from '../../project/paths';
import { walk, type Chosen, type FoundFile } from '../projects/walk';

const isHidden = (path: string): boolean => baseName(path).startsWith('.');

async function find(chosen: Chosen[]): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  for (const each of chosen) {
    for await (const item of walk(each, isHidden)) if (!isHidden(item.path)) found.push(item);
  }
  return found;
}

/** A file that is too large or unreadable fails only when it is used, and so costs only its row. */
async function entriesOf(chosen: Chosen[]): Promise<LazyEntry[]> {
  const entries: LazyEntry[] = [];
  let total = 0;
  for (const { path, file } of await find(chosen)) {
    const limit =
      isArchive(path) || path.endsWith('.yml') ? LIMITS.classBytes : LIMITS.unpackedBytes;
    const isTooLarge = file.size > limit;
    if (!isTooLarge) total += file.size;
    if (total > LIMITS.classBytes) throw tooLarge('All of this together', LIMITS.classBytes);
    const buffer = isTooLarge ? null : await file.arrayBuffer().catch(() => null);
    const read = (): Uint8Array => {
      if (buffer) return new Uint8Array(buffer);
      throw isTooLarge
        ? tooLarge(quote(path), limit)
        : new UserError(`${quote(path)} cannot be read.`);
    };
    entries.push({ path, size: file.size, read });
  }
  return entries;
}

/** Empty if the person cancels. */
export async function pickEntries(
  options: Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>>,
): Promise<LazyEntry[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return entriesOf([...(input.files ?? [])]);
}

export function droppedEntries({ items }: DataTransfer): Promise<LazyEntry[]> {
  // The items are gone after the first await.
  return entriesOf([...items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []));
}
