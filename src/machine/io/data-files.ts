/** The project's data files, which a run finds in its working directory. */
import type { SourceFile } from '../../project';
import { foldersAbove } from '../../project/paths';
import { DEVICES } from './devices';
import { FILE_PAGE } from './files';
import type { Io } from './io';
import { absolutePath, create, findInode } from './names';

export function addDataFile(io: Io, { path, text }: SourceFile): void {
  const name = absolutePath(path);
  const folders = foldersAbove(name).map(absolutePath);
  // Only a path that climbs out with `..` can meet a name that is taken, such as /tmp.
  const isFile = (other: string): boolean =>
    DEVICES.includes(other) || findInode(io, other)?.kind === 'file';
  if (findInode(io, name) || [name, ...folders].some(isFile)) return;
  for (const folder of folders)
    if (!findInode(io, folder)) create(io, folder, 'directory', 0o755, 0);

  const inode = create(io, name, 'file', 0o644, 0);
  const bytes = new TextEncoder().encode(text);
  inode.size = bytes.length;
  io.state.fileBytes += bytes.length;
  for (let at = 0; at < bytes.length; at += FILE_PAGE) {
    const page = new Uint8Array(FILE_PAGE);
    page.set(bytes.subarray(at, at + FILE_PAGE));
    inode.pages.set(at / FILE_PAGE, page);
  }
}
