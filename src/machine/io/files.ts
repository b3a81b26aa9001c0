/** The contents of files, kept in memory. */
import { ERRNO, FILE_MODE, OPEN } from '../../abi';
import { KiB, LIMITS } from '../../limits';
import { READABLE, WRITABLE, type Driver } from './driver';
import { fail } from './failure';
import type { Io } from './io';
import { releaseInode } from './names';
import { gather, scatter } from './pointers';
import type { Inode, OpenFile } from './state';

export const FILE_PAGE = 4 * KiB;

export const inodeOf = ({ state }: Io, { target }: OpenFile): Inode => state.inodes.get(target)!;

/** Calls `visit` for each page that `size` bytes at `offset` touch. */
function eachPage(
  offset: number,
  size: number,
  visit: (page: number, within: number, done: number, length: number) => void,
): void {
  for (let done = 0; done < size;) {
    const within = (offset + done) % FILE_PAGE;
    const length = Math.min(FILE_PAGE - within, size - done);
    visit(Math.floor((offset + done) / FILE_PAGE), within, done, length);
    done += length;
  }
}

/** The largest that this file may become. */
const largestSize = ({ state }: Io, inode: Inode): number =>
  inode.size + LIMITS.fileBytes - state.fileBytes;

export function resize(io: Io, inode: Inode, size: number): void {
  if (size > largestSize(io, inode)) fail(ERRNO.ENOSPC);
  eachPage(size, inode.size - size, (page, within) => {
    const old = inode.pages.get(page);
    if (old && within > 0) inode.pages.set(page, old.slice().fill(0, within));
    else inode.pages.delete(page);
  });
  io.state.fileBytes += size - inode.size;
  inode.size = size;
  inode.modifiedAt = io.engine.now;
}

const bytesLeft = (io: Io, file: OpenFile): number =>
  Math.max(0, inodeOf(io, file).size - file.offset);

export const fileDriver: Driver = {
  fileType: FILE_MODE.IFREG,
  events: () => READABLE | WRITABLE,
  read(io, file, into) {
    const { kind, pages } = inodeOf(io, file);
    if (kind === 'directory') fail(ERRNO.EISDIR);
    const bytes = new Uint8Array(Math.min(into.size, bytesLeft(io, file)));
    eachPage(file.offset, bytes.length, (page, within, done, length) => {
      bytes.set(pages.get(page)?.subarray(within, within + length) ?? [], done);
    });
    file.offset += scatter(io, into, bytes);
    return bytes.length;
  },
  write(io, file, from) {
    if (from.size === 0) return 0;
    const inode = inodeOf(io, file);
    const offset = file.flags & OPEN.APPEND ? inode.size : file.offset;
    const size = Math.min(from.size, largestSize(io, inode) - offset);
    if (size <= 0) fail(ERRNO.ENOSPC);
    const bytes = gather(io, from, size);
    resize(io, inode, Math.max(inode.size, offset + size));
    eachPage(offset, size, (page, within, done, length) => {
      const copy = inode.pages.get(page)?.slice() ?? new Uint8Array(FILE_PAGE);
      copy.set(bytes.subarray(done, done + length), within);
      inode.pages.set(page, copy);
    });
    file.offset = offset + size;
    return size;
  },
  unread: bytesLeft,
  close(io, file) {
    const inode = inodeOf(io, file);
    inode.opens--;
    releaseInode(io, inode);
  },
};
