/** The calls of runtime/descriptors.c, which work on any descriptor. */
import { ERRNO, FCNTL, FD_CLOEXEC, IOCTL, OPEN, TRANSFER, type HostCalls } from '../../abi';
import { LIMITS } from '../../limits';
import { passCancellationPoint } from '../kernel';
import { finishRead, finishWrite, raiseBrokenPipe } from './blocking';
import { noteWrite } from './epoll';
import { BROKEN_PIPE, fail } from './failure';
import type { Io } from './io';
import { makePipe } from './pipes';
import { loadInt, oneBuffer, reach, storeInt, vector } from './pointers';
import type { OpenFile } from './state';
import { attach, detach, fileAt, findFile, lowestFree, mayRead, mayWrite } from './table';

const isDescriptor = (fd: number): boolean => fd >= 0 && fd < LIMITS.descriptors;

function openFor(io: Io, fd: number, allows: (flags: number) => boolean): OpenFile {
  const file = fileAt(io, fd);
  return allows(file.flags) ? file : fail(ERRNO.EBADF);
}

function close(io: Io, fd: number): void {
  const file = detach(io, fd);
  if (file) io.driverOf(file).close?.(io, file);
}

function setFlags(file: OpenFile, which: number, values: number): void {
  file.flags = (file.flags & ~which) | (values & which);
}

function control(io: Io, fd: number, command: number, value: number): number {
  const file = fileAt(io, fd);
  switch (command) {
    case FCNTL.DUPFD:
    case FCNTL.DUPFD_CLOEXEC: {
      if (!isDescriptor(value)) fail(ERRNO.EINVAL);
      const copy = attach(io, lowestFree(io, value), file);
      if (command === FCNTL.DUPFD_CLOEXEC) io.state.closeOnExec.add(copy);
      return copy;
    }
    case FCNTL.GETFD:
      return io.state.closeOnExec.has(fd) ? FD_CLOEXEC : 0;
    case FCNTL.SETFD:
      if (value & FD_CLOEXEC) io.state.closeOnExec.add(fd);
      else io.state.closeOnExec.delete(fd);
      return 0;
    case FCNTL.GETFL:
      return file.flags;
    case FCNTL.SETFL:
      setFlags(file, OPEN.APPEND | OPEN.NONBLOCK, value);
      return 0;
    default:
      return fail(ERRNO.EINVAL);
  }
}

export function descriptorCalls(io: Io): HostCalls<'descriptors'> {
  return {
    fd_write_now(fd, parts, count) {
      const file = openFor(io, fd, mayWrite);
      const flags = file.flags & OPEN.NONBLOCK ? 0 : TRANSFER.OVERFILL;
      const result = io.driverOf(file).write(io, file, vector(io, parts, count), flags);
      if (result === BROKEN_PIPE) raiseBrokenPipe(io);
      passCancellationPoint(io.kernel);
      noteWrite(io, fd);
      return result;
    },
    pointer_check: (address, size) => void reach(io, address, size, false),
    fd_close: (fd) => close(io, fd),
    fd_duplicate_to(fd, copy) {
      const file = fileAt(io, fd);
      if (!isDescriptor(copy)) fail(ERRNO.EBADF);
      if (copy === fd) return copy;
      if (findFile(io, copy)) close(io, copy);
      return attach(io, copy, file);
    },
    fd_control: (fd, command, value) => control(io, fd, command, value),
    fd_ioctl(fd, request, address) {
      const file = fileAt(io, fd);
      if (request === IOCTL.FIONREAD) storeInt(io, address, io.driverOf(file).unread(io, file));
      else if (request === IOCTL.FIONBIO)
        setFlags(file, OPEN.NONBLOCK, loadInt(io, address) ? OPEN.NONBLOCK : 0);
      else fail(ERRNO.ENOTTY);
    },
    fd_check_terminal: (fd) => (fileAt(io, fd).kind === 'terminal' ? 0 : -ERRNO.ENOTTY),
    fd_pipe: (ends, flags) =>
      flags & ~(OPEN.NONBLOCK | OPEN.CLOEXEC)
        ? fail(ERRNO.EINVAL)
        : makePipe(io, ends, flags & OPEN.NONBLOCK),

    fd_read(fd, buffer, size, started) {
      const file = openFor(io, fd, mayRead);
      const result = io.driverOf(file).read(io, file, oneBuffer(buffer, size), 0);
      return finishRead(io, { call: 'read', fd, flags: 0, started }, result);
    },
    fd_read_parts(fd, parts, count, started) {
      const file = openFor(io, fd, mayRead);
      const result = io.driverOf(file).read(io, file, vector(io, parts, count), 0);
      return finishRead(io, { call: 'read', fd, flags: 0, started }, result);
    },
    fd_write(fd, buffer, size, flags, started) {
      const file = openFor(io, fd, mayWrite);
      const result = io.driverOf(file).write(io, file, oneBuffer(buffer, size), flags);
      return finishWrite(io, { call: 'write', fd, flags, started }, result);
    },
  };
}
