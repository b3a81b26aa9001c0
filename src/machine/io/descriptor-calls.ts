/** The calls of runtime/descriptors.c, which work on any descriptor. */
import { ERRNO, FCNTL, FD_CLOEXEC, IOCTL, OPEN, type HostCalls } from '../../abi';
import { report } from '../checks';
import type { Nanoseconds } from '../engine';
import { passCancellationPoint } from '../kernel';
import { continueCall, noteWrite, raiseBrokenPipe, readFrom, writeTo } from './blocking';
import { TRANSFER } from './driver';
import { BROKEN_PIPE, fail } from './failure';
import type { Io } from './io';
import { makePipe } from './pipes';
import { loadInt, oneBuffer, reach, storeInt, vector, type Buffers } from './pointers';
import type { OpenFile } from './state';
import { attach, closeDescriptor, fileAt, findFile, lowestFree, mayRead, mayWrite } from './table';

const isDescriptor = ({ state }: Io, fd: number): boolean => fd >= 0 && fd < state.descriptorLimit;

function checkOpenFor(file: OpenFile, allows: (flags: number) => boolean): void {
  if (!allows(file.flags)) fail(ERRNO.EBADF);
}

const read = (io: Io, fd: number, started: Nanoseconds, buffers: () => Buffers): number =>
  continueCall(io, { call: 'read', fd, flags: 0, started }, (call) => {
    const { file } = call;
    checkOpenFor(file, mayRead);
    return readFrom(io, call, buffers(), (into, flags) =>
      io.driverOf(file).read(io, file, into, flags),
    );
  });

const write = (io: Io, fd: number, started: Nanoseconds, buffers: () => Buffers): number =>
  continueCall(io, { call: 'write', fd, flags: 0, started }, (call) => {
    const { file } = call;
    checkOpenFor(file, mayWrite);
    return writeTo(io, call, buffers(), (from, flags) =>
      io.driverOf(file).write(io, file, from, flags),
    );
  });

function setFlags(file: OpenFile, which: number, values: number): void {
  file.flags = (file.flags & ~which) | (values & which);
}

function control(io: Io, fd: number, command: number, value: number): number {
  const file = fileAt(io, fd);
  switch (command) {
    case FCNTL.DUPFD:
    case FCNTL.DUPFD_CLOEXEC: {
      if (!isDescriptor(io, value)) fail(ERRNO.EINVAL);
      const flags = command === FCNTL.DUPFD_CLOEXEC ? OPEN.CLOEXEC : 0;
      return attach(io, lowestFree(io, value), file, flags);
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
      const file = fileAt(io, fd);
      checkOpenFor(file, mayWrite);
      const flags = file.flags & OPEN.NONBLOCK ? 0 : TRANSFER.OVERFILL;
      const result = io.driverOf(file).write(io, file, vector(io, parts, count), flags);
      if (result === BROKEN_PIPE) raiseBrokenPipe(io);
      passCancellationPoint(io.kernel);
      noteWrite(io, file);
      return result;
    },
    pointer_check: (address, size) => void reach(io, address, size, false),
    fd_close: (fd) => closeDescriptor(io, fd),
    fd_duplicate_to(fd, copy, flags) {
      const file = fileAt(io, fd);
      if (!isDescriptor(io, copy)) fail(ERRNO.EBADF);
      if (copy === fd) return copy;
      if (findFile(io, copy)) closeDescriptor(io, copy);
      return attach(io, copy, file, flags);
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
      flags & ~(OPEN.NONBLOCK | OPEN.CLOEXEC) ? fail(ERRNO.EINVAL) : makePipe(io, ends, flags),

    fd_set_limit: (limit) => void (io.state.descriptorLimit = limit),
    limit_refused() {
      const message = 'The playground cannot change this limit, so setrlimit fails with EPERM.';
      const fix = 'Only RLIMIT_NOFILE and RLIMIT_CORE can be set here.';
      report(io.checks, 'memory-limit', message, { fix });
    },

    fd_read: (fd, buffer, size, started) => read(io, fd, started, () => oneBuffer(buffer, size)),
    fd_read_parts: (fd, parts, count, started) =>
      read(io, fd, started, () => vector(io, parts, count)),
    fd_write: (fd, buffer, size, started) => write(io, fd, started, () => oneBuffer(buffer, size)),
  };
}
