/** The calls of runtime/files.c. */
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import { OPEN } from './constants';
import { DEVICES, fillRandom } from './devices';
import { FILE_TYPE } from './driver';
import { driverOf } from './drivers';
import { fail } from './failure';
import { FILE_PAGE, inodeOf, resize } from './files';
import { addInode, create, findInode, inodeAt, pathAt, remove, rename } from './names';
import { bytesAt } from './pointers';
import type { Inode } from './state';
import { attach, fileAt, lowestFree, openAt } from './table';
import { STREAMS } from './terminal';

const STAT = {
  inode: 8,
  links: 16,
  mode: 24,
  size: 48,
  block: 56,
  blocks: 64,
  mtime: 88,
  end: 144,
};
const SEEK = { SET: 0, CURRENT: 1, END: 2 };
const OWNER = { READ: 0o400, WRITE: 0o200 };
const DEVICE_PERMISSIONS = 0o666;
const KEPT_FLAGS = OPEN.READ | OPEN.WRITE | OPEN.APPEND | OPEN.NONBLOCK;

const masked = (mode: number): number => mode & 0o777;

function openInode({ state }: Machine, fd: number, inode: Inode, flags: number): number {
  inode.opens++;
  return openAt(state.io, fd, 'file', inode.id, flags & KEPT_FLAGS);
}

function open(machine: Machine, path: string, flags: number, mode: number): number {
  const { io } = machine.state;
  const fd = lowestFree(io);
  const stream = STREAMS.findIndex((name) => path === `/dev/${name}`);
  if (stream >= 0) return attach(io, fd, fileAt(io, stream));
  const device = DEVICES.indexOf(path);
  if (device >= 0) return openAt(io, fd, 'device', device, flags & KEPT_FLAGS);
  if (flags & OPEN.CREATE && (flags & OPEN.EXCLUSIVE || !findInode(io, path)))
    return openInode(machine, fd, create(io, path, 'file', masked(mode), machine.now), flags);

  const inode = inodeAt(io, path);
  const needed = (flags & OPEN.READ ? OWNER.READ : 0) | (flags & OPEN.WRITE ? OWNER.WRITE : 0);
  if (inode.kind === 'socket') fail(ERRNO.ENXIO);
  if (inode.kind === 'directory' && flags & (OPEN.WRITE | OPEN.CREATE)) fail(ERRNO.EISDIR);
  if (inode.kind === 'file' && flags & OPEN.DIRECTORY) fail(ERRNO.ENOTDIR);
  if (needed & ~inode.permissions) fail(ERRNO.EACCES);
  if (flags & OPEN.TRUNCATE && flags & OPEN.WRITE) resize(machine, inode, 0);
  return openInode(machine, fd, inode, flags);
}

/** What has no inode has just a type. */
function storeStatus(machine: Machine, address: number, subject: Inode | number): void {
  const bytes = bytesAt(machine, address, STAT.end, true).fill(0);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const put = (offset: number, value: number): void => view.setUint32(offset, value, true);
  put(STAT.block, FILE_PAGE);
  put(STAT.links, 1);
  if (typeof subject === 'number') return put(STAT.mode, subject | DEVICE_PERMISSIONS);
  put(STAT.inode, subject.id);
  put(STAT.links, Number(subject.isLinked));
  put(STAT.mode, FILE_TYPE[subject.kind] | subject.permissions);
  put(STAT.size, subject.size);
  put(STAT.blocks, (subject.pages.size * FILE_PAGE) / 512);
  put(STAT.mtime, subject.modifiedAt / 1e9);
}

function seek(machine: Machine, fd: number, offset: number, whence: number): number {
  const file = fileAt(machine.state.io, fd);
  if (whence < SEEK.SET || whence > SEEK.END) fail(ERRNO.EINVAL);
  if (file.kind === 'device') return 0;
  if (file.kind !== 'file') fail(ERRNO.ESPIPE);
  const position = [0, file.offset, inodeOf(machine, file).size][whence]! + offset;
  if (position < 0 || !Number.isSafeInteger(position)) fail(ERRNO.EINVAL);
  return (file.offset = position);
}

export function fileCalls(machine: Machine): Record<string, HostCall> {
  return {
    // On Linux O_RDONLY is 0, and programs rely on it.
    file_open: (path, flags, mode) =>
      open(machine, pathAt(machine, path), flags & OPEN.WRITE ? flags : flags | OPEN.READ, mode),
    random_fill: (address, size) => fillRandom(machine, address, size),
    file_temporary() {
      const { io } = machine.state;
      const fd = lowestFree(io);
      const inode = addInode(io, 'file', OWNER.READ | OWNER.WRITE, machine.now);
      return openInode(machine, fd, inode, OPEN.READ | OPEN.WRITE);
    },
    file_seek: (fd, offset, whence) => seek(machine, fd, offset, whence),
    file_resize(fd, size) {
      const file = fileAt(machine.state.io, fd);
      if (size < 0 || file.kind !== 'file' || !(file.flags & OPEN.WRITE)) fail(ERRNO.EINVAL);
      resize(machine, inodeOf(machine, file), size);
    },
    file_status(fd, status) {
      const file = fileAt(machine.state.io, fd);
      const subject = file.kind === 'file' ? inodeOf(machine, file) : driverOf(file).fileType;
      storeStatus(machine, status, subject);
    },
    path_status(address, status) {
      const path = pathAt(machine, address);
      const subject = DEVICES.includes(path) ? FILE_TYPE.device : inodeAt(machine.state.io, path);
      storeStatus(machine, status, subject);
    },
    path_access(address, wanted) {
      const path = pathAt(machine, address);
      if (wanted & ~0o7) fail(ERRNO.EINVAL);
      const permissions = DEVICES.includes(path)
        ? DEVICE_PERMISSIONS
        : inodeAt(machine.state.io, path).permissions;
      if (wanted & ~(permissions >> 6)) fail(ERRNO.EACCES);
    },
    path_set_mode(path, mode) {
      inodeAt(machine.state.io, pathAt(machine, path)).permissions = mode & 0o777;
    },
    path_make_directory(path, mode) {
      create(machine.state.io, pathAt(machine, path), 'directory', masked(mode), machine.now);
    },
    path_remove: (path, isDirectory) =>
      remove(machine.state.io, pathAt(machine, path), isDirectory !== 0),
    path_rename: (from, to) => rename(machine.state.io, pathAt(machine, from), pathAt(machine, to)),
  };
}
