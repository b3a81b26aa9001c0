/** Pipes: one bounded queue, with an open file at each end. */
import { FILE_MODE, OPEN, PIPE_BUF, POLL } from '../../abi';
import { KiB } from '../../limits';
import { READABLE, WRITABLE, type Driver } from './driver';
import { BROKEN_PIPE, WOULD_BLOCK } from './failure';
import type { Io } from './io';
import { gather, reach, scatter } from './pointers';
import { append, discard, emptyQueue, peek, portion, roomIn } from './queue';
import type { OpenFile, Pipe } from './state';
import { lowestFreePair, mayRead, openAt } from './table';

const CAPACITY = 64 * KiB;

const pipeOf = ({ state }: Io, { target }: OpenFile): Pipe => state.pipes.get(target)!;

/** Stores the two descriptors at `ends`. */
export function makePipe(io: Io, ends: number, flags: number): void {
  const address = reach(io, ends, 8, true);
  const [reader, writer] = lowestFreePair(io);
  const id = io.newId();
  io.state.pipes.set(id, { queue: emptyQueue(), hasReader: true, hasWriter: true });
  io.engine.memory.setInt(address, 0, openAt(io, reader, 'pipe', id, flags | OPEN.RDONLY));
  io.engine.memory.setInt(address + 4, 0, openAt(io, writer, 'pipe', id, flags | OPEN.WRONLY));
}

export const pipeDriver: Driver = {
  fileType: FILE_MODE.IFIFO,
  events(io, file) {
    const { queue, hasReader, hasWriter } = pipeOf(io, file);
    if (mayRead(file.flags)) return (queue.size ? READABLE : 0) | (hasWriter ? 0 : POLL.HUP);
    const hasRoom = roomIn(io, queue, CAPACITY) >= PIPE_BUF;
    return (hasRoom ? WRITABLE : 0) | (hasReader ? 0 : POLL.ERR);
  },
  read(io, file, into) {
    const { queue, hasWriter } = pipeOf(io, file);
    if (queue.size === 0) return hasWriter && into.size > 0 ? WOULD_BLOCK : 0;
    const size = scatter(io, into, peek(queue, into.size));
    discard(io, queue, size);
    return size;
  },
  write(io, file, from, flags) {
    const { queue, hasReader } = pipeOf(io, file);
    if (from.size === 0) return 0;
    if (!hasReader) return BROKEN_PIPE;
    const size = portion(io, from.size, roomIn(io, queue, CAPACITY), flags);
    // A write of up to PIPE_BUF bytes is never split.
    if (size === 0 || (size < from.size && from.size <= PIPE_BUF)) return WOULD_BLOCK;
    append(io, queue, gather(io, from, size));
    return size;
  },
  unread: (io, file) => pipeOf(io, file).queue.size,
  wakeUps: (io, file) => (file.flags & OPEN.WRONLY ? 0 : pipeOf(io, file).queue.arrivals),
  close(io, file) {
    const pipe = pipeOf(io, file);
    if (mayRead(file.flags)) pipe.hasReader = false;
    else pipe.hasWriter = false;
    if (pipe.hasReader || pipe.hasWriter) return;
    discard(io, pipe.queue, pipe.queue.size);
    io.state.pipes.delete(file.target);
  },
};
