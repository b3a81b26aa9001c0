/** The calls of runtime/files.c. */
import { ERRNO, FILE_MODE, OPEN, SEEK, STAT, type HostCalls } from '../../abi';
import { DEVICES, fillRandom } from './devices';
import { fail } from './failure';
import { FILE_PAGE, inodeOf, resize } from './files';
import type { Io } from './io';
import { addInode, create, findInode, inodeAt, pathAt, remove, rename } from './names';
import { reach } from './pointers';
import type { Inode } from './state';
import { attach, fileAt, lowestFree, mayRead, mayWrite, openAt } from './table';
import { STREAMS } from './terminal';

const FILE_TYPES = { file: FILE_MODE.IFREG, directory: FILE_MODE.IFDIR, socket: FILE_MODE.IFSOCK };
const DEVICE_PERMISSIONS = 0o666;
const KEPT_FLAGS = OPEN.WRONLY | OPEN.RDWR | OPEN.APPEND | OPEN.NONBLOCK | OPEN.CLOEXEC;

const permissionsIn = (mode: number): number => mode & 0o777;

function openInode(io: Io, fd: number, inode: Inode, flags: number): number {
  inode.opens++;
  return openAt(io, fd, 'file', inode.id, flags & KEPT_FLAGS);
}

function open(io: Io, path: string, flags: number, mode: number): number {
  const fd = lowestFree(io);
  const stream = STREAMS.findIndex((name) => path === `/dev/${name}`);
  if (stream >= 0) return attach(io, fd, fileAt(io, stream), flags);
  const device = DEVICES.indexOf(path);
  if (device >= 0) return openAt(io, fd, 'device', device, flags & KEPT_FLAGS);
  if (flags & OPEN.CREAT && (flags & OPEN.EXCL || !findInode(io, path)))
    return openInode(io, fd, create(io, path, 'file', permissionsIn(mode), io.engine.now), flags);

  const inode = inodeAt(io, path);
  const needed = (mayRead(flags) ? FILE_MODE.IRUSR : 0) | (mayWrite(flags) ? FILE_MODE.IWUSR : 0);
  if (inode.kind === 'socket') fail(ERRNO.ENXIO);
  if (inode.kind === 'directory' && (mayWrite(flags) || flags & OPEN.CREAT)) fail(ERRNO.EISDIR);
  if (inode.kind === 'file' && flags & OPEN.DIRECTORY) fail(ERRNO.ENOTDIR);
  if (needed & ~inode.permissions) fail(ERRNO.EACCES);
  if (flags & OPEN.TRUNC && mayWrite(flags)) resize(io, inode, 0);
  return openInode(io, fd, inode, flags);
}

/** What has no inode has just a type. */
function storeStatus(io: Io, address: number, subject: Inode | number): void {
  const { memory } = io.engine;
  memory.clear(reach(io, address, STAT.size, true), STAT.size);
  memory.setLong(address, STAT.blockBytes, FILE_PAGE);
  memory.setInt64(address, STAT.links, 1n);
  if (typeof subject === 'number')
    return memory.setInt(address, STAT.mode, subject | DEVICE_PERMISSIONS);
  memory.setInt(address, STAT.mode, FILE_TYPES[subject.kind] | subject.permissions);
  memory.setInt64(address, STAT.inode, BigInt(subject.id));
  memory.setInt64(address, STAT.links, BigInt(subject.isLinked));
  memory.setInt64(address, STAT.bytes, BigInt(subject.size));
  memory.setInt64(address, STAT.blocks, BigInt((subject.pages.size * FILE_PAGE) / 512));
  memory.setInt64(address, STAT.accessedAt, BigInt(Math.floor(subject.accessedAt / 1e9)));
  memory.setInt64(address, STAT.modifiedAt, BigInt(Math.floor(subject.modifiedAt / 1e9)));
}

function seek(io: Io, fd: number, offset: number, whence: number): number {
  const file = fileAt(io, fd);
  if (whence < SEEK.SET || whence > SEEK.END) fail(ERRNO.EINVAL);
  if (file.kind === 'device') return 0;
  if (file.kind !== 'file') fail(ERRNO.ESPIPE);
  const position = [0, file.offset, inodeOf(io, file).size][whence]! + offset;
  if (position < 0 || !Number.isSafeInteger(position)) fail(ERRNO.EINVAL);
  return (file.offset = position);
}

export function fileCalls(io: Io): HostCalls<'files'> {
  return {
    file_open: (path, flags, mode) => open(io, pathAt(io, path), flags, mode),
    random_fill: (address, size) => fillRandom(io, address, size),
    file_temporary() {
      const fd = lowestFree(io);
      const inode = addInode(io, 'file', FILE_MODE.IRUSR | FILE_MODE.IWUSR, io.engine.now);
      return openInode(io, fd, inode, OPEN.RDWR);
    },
    file_seek: (fd, offset, whence) => seek(io, fd, offset, whence),
    file_resize(fd, size) {
      const file = fileAt(io, fd);
      if (size < 0 || file.kind !== 'file' || !mayWrite(file.flags)) fail(ERRNO.EINVAL);
      resize(io, inodeOf(io, file), size);
    },
    file_status(fd, status) {
      const file = fileAt(io, fd);
      const subject = file.kind === 'file' ? inodeOf(io, file) : io.driverOf(file).fileType;
      storeStatus(io, status, subject);
    },
    file_set_times(fd, path, accessed, modified) {
      if (!path && fileAt(io, fd).kind !== 'file') fail(ERRNO.EPERM);
      const inode = path ? inodeAt(io, pathAt(io, path)) : inodeOf(io, fileAt(io, fd));
      if (!Number.isNaN(accessed)) inode.accessedAt = accessed;
      if (!Number.isNaN(modified)) inode.modifiedAt = modified;
    },
    path_status(address, status) {
      const path = pathAt(io, address);
      const subject = DEVICES.includes(path) ? FILE_MODE.IFCHR : inodeAt(io, path);
      storeStatus(io, status, subject);
    },
    path_access(address, wanted) {
      const path = pathAt(io, address);
      if (wanted & ~0o7) fail(ERRNO.EINVAL);
      const permissions = DEVICES.includes(path)
        ? DEVICE_PERMISSIONS
        : inodeAt(io, path).permissions;
      if (wanted & ~(permissions >> 6)) fail(ERRNO.EACCES);
    },
    path_set_mode(path, mode) {
      inodeAt(io, pathAt(io, path)).permissions = permissionsIn(mode);
    },
    path_make_directory(path, mode) {
      create(io, pathAt(io, path), 'directory', permissionsIn(mode), io.engine.now);
    },
    path_remove: (path, isDirectory) => remove(io, pathAt(io, path), isDirectory !== 0),
    path_rename: (from, to) => rename(io, pathAt(io, from), pathAt(io, to)),
  };
}
