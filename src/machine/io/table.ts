/** The descriptor table. */
import { ERRNO, OPEN } from '../../abi';
import { fail } from './failure';
import type { Io } from './io';
import type { OpenFile } from './state';

const ACCESS_MODE = 3;
export const mayRead = (flags: number): boolean => (flags & ACCESS_MODE) !== OPEN.WRONLY;
export const mayWrite = (flags: number): boolean => (flags & ACCESS_MODE) !== OPEN.RDONLY;

export function findFile(io: Io, fd: number): OpenFile | undefined {
  return io.state.openFiles.get(io.state.descriptors[fd] ?? 0);
}

export function fileAt(io: Io, fd: number): OpenFile {
  return findFile(io, fd) ?? fail(ERRNO.EBADF);
}

/** The lowest free descriptor from `least` up. It stays free. */
export function lowestFree({ state: { inUse, descriptorLimit } }: Io, least = 0): number {
  let word = least >>> 5;
  let free = ~(inUse[word] ?? 0) & (-1 << (least & 31));
  while (free === 0) free = ~(inUse[++word] ?? 0);
  const fd = word * 32 + 31 - Math.clz32(free & -free);
  return fd < descriptorLimit ? fd : fail(ERRNO.EMFILE);
}

export function lowestFreePair(io: Io): [number, number] {
  const first = lowestFree(io);
  return [first, lowestFree(io, first + 1)];
}

/** Makes a free descriptor lead to `file`. Of `flags`, only O_CLOEXEC belongs to a descriptor. */
export function attach(io: Io, fd: number, file: OpenFile, flags: number): number {
  if (flags & OPEN.CLOEXEC) io.state.closeOnExec.add(fd);
  while (io.state.descriptors.length <= fd) io.state.descriptors.push(0);
  while (io.state.inUse.length <= fd >>> 5) io.state.inUse.push(0);
  io.state.descriptors[fd] = file.id;
  io.state.inUse[fd >>> 5]! |= 1 << fd;
  file.references++;
  return fd;
}

export function closeIfUnused(io: Io, file: OpenFile): void {
  if (file.references > 0 || file.waiters > 0) return;
  io.state.openFiles.delete(file.id);
  io.driverOf(file).close?.(io, file);
}

export function closeDescriptor(io: Io, fd: number): void {
  const file = fileAt(io, fd);
  io.state.descriptors[fd] = 0;
  io.state.inUse[fd >>> 5]! &= ~(1 << fd);
  io.state.closeOnExec.delete(fd);
  file.references--;
  closeIfUnused(io, file);
}

export function openAt(
  io: Io,
  fd: number,
  kind: OpenFile['kind'],
  target: number,
  flags: number,
): number {
  const file = {
    id: io.newId(),
    kind,
    target,
    flags: flags & ~OPEN.CLOEXEC,
    offset: 0,
    references: 0,
    waiters: 0,
  };
  io.state.openFiles.set(file.id, file);
  return attach(io, fd, file, flags);
}
