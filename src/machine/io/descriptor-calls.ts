/** The calls of runtime/descriptors.c, which work on any descriptor. */
import { LIMITS } from '../../limits';
import { passCancellationPoint } from '../kernel/cancellation';
import type { HostCall, HostCalls } from '../engine/instance';
import { ERRNO } from '../errno';
import type { Machine } from '../machine';
import { finishRead, finishWrite, raiseBrokenPipe } from './blocking';
import { MSG, OPEN } from './constants';
import { driverOf } from './drivers';
import { noteWrite } from './epoll';
import { BROKEN_PIPE, fail } from './failure';
import { makePipe } from './pipes';
import { loadInt, oneBuffer, reach, storeInt, vector } from './pointers';
import type { OpenFile } from './state';
import { attach, detach, fileAt, findFile, lowestFree } from './table';

const FCNTL = { DUPFD: 0, GETFD: 1, SETFD: 2, GETFL: 3, SETFL: 4, DUPFD_CLOEXEC: 1030 };
const IOCTL = { FIONREAD: 1, FIONBIO: 2 };
const FD_CLOEXEC = 1;

const isDescriptor = (fd: number): boolean => fd >= 0 && fd < LIMITS.descriptors;

function openFor({ state }: Machine, fd: number, access: number): OpenFile {
  const file = fileAt(state.io, fd);
  return file.flags & access ? file : fail(ERRNO.EBADF);
}

function close(machine: Machine, fd: number): void {
  const file = detach(machine.state.io, fd);
  if (file) driverOf(file).close?.(machine, file);
}

function setFlags(file: OpenFile, which: number, values: number): void {
  file.flags = (file.flags & ~which) | (values & which);
}

function control({ state: { io } }: Machine, fd: number, command: number, value: number): number {
  const file = fileAt(io, fd);
  switch (command) {
    case FCNTL.DUPFD:
    case FCNTL.DUPFD_CLOEXEC: {
      if (!isDescriptor(value)) fail(ERRNO.EINVAL);
      const copy = attach(io, lowestFree(io, value), file);
      if (command === FCNTL.DUPFD_CLOEXEC) io.closeOnExec.add(copy);
      return copy;
    }
    case FCNTL.GETFD:
      return io.closeOnExec.has(fd) ? FD_CLOEXEC : 0;
    case FCNTL.SETFD:
      if (value & FD_CLOEXEC) io.closeOnExec.add(fd);
      else io.closeOnExec.delete(fd);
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

function immediateCalls(machine: Machine): Record<string, HostCall> {
  return {
    fd_write_now(fd, parts, count) {
      const file = openFor(machine, fd, OPEN.WRITE);
      const flags = file.flags & OPEN.NONBLOCK ? 0 : MSG.OVERFILL;
      const result = driverOf(file).write(machine, file, vector(machine, parts, count), flags);
      if (result === BROKEN_PIPE) raiseBrokenPipe(machine);
      passCancellationPoint(machine);
      noteWrite(machine, fd);
      return result;
    },
    pointer_check: (address, size) => void reach(machine, address, size, false),
    fd_close: (fd) => close(machine, fd),
    fd_duplicate_to(fd, copy) {
      const { io } = machine.state;
      const file = fileAt(io, fd);
      if (!isDescriptor(copy)) fail(ERRNO.EBADF);
      if (copy === fd) return copy;
      if (findFile(io, copy)) close(machine, copy);
      return attach(io, copy, file);
    },
    fd_control: (fd, command, value) => control(machine, fd, command, value),
    fd_ioctl(fd, request, address) {
      const file = fileAt(machine.state.io, fd);
      if (request === IOCTL.FIONREAD)
        storeInt(machine, address, driverOf(file).unread(machine, file));
      else if (request === IOCTL.FIONBIO)
        setFlags(file, OPEN.NONBLOCK, loadInt(machine, address) ? OPEN.NONBLOCK : 0);
      else fail(ERRNO.ENOTTY);
    },
    fd_check_terminal: (fd) =>
      fileAt(machine.state.io, fd).kind === 'terminal' ? 0 : -ERRNO.ENOTTY,
    fd_pipe: (ends, flags) =>
      flags & ~OPEN.NONBLOCK ? fail(ERRNO.EINVAL) : makePipe(machine, ends, flags),
  };
}

export function descriptorCalls(machine: Machine): Required<HostCalls> {
  return {
    machine: immediateCalls(machine),
    suspend: {
      fd_read(fd, buffer, size, started) {
        const file = openFor(machine, fd, OPEN.READ);
        const result = driverOf(file).read(machine, file, oneBuffer(buffer, size), 0);
        return finishRead(machine, { call: 'read', fd, flags: 0, started }, result);
      },
      fd_read_parts(fd, parts, count, started) {
        const file = openFor(machine, fd, OPEN.READ);
        const result = driverOf(file).read(machine, file, vector(machine, parts, count), 0);
        return finishRead(machine, { call: 'read', fd, flags: 0, started }, result);
      },
      fd_write(fd, buffer, size, flags, started) {
        const file = openFor(machine, fd, OPEN.WRITE);
        const result = driverOf(file).write(machine, file, oneBuffer(buffer, size), flags);
        return finishWrite(machine, { call: 'write', fd, flags, started }, result);
      },
    },
  };
}
