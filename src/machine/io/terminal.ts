/** The console: standard input, output and error. */
import { FILE_MODE } from '../../abi';
import type { Stream } from '../engine';
import { READABLE, WRITABLE, type Driver } from './driver';
import { WOULD_BLOCK } from './failure';
import type { Io } from './io';
import { bytesAt, scatter } from './pointers';
import { append, discard, peek } from './queue';
import type { IoState } from './state';

/** An open terminal's `target` is an index into this. */
export const STREAMS: Stream[] = ['stdin', 'stdout', 'stderr'];
const STDIN = 0;
const NEWLINE = 10;

function show(io: Io, stream: Stream, bytes: Uint8Array): void {
  io.state.outputBytes += bytes.length;
  io.engine.observerIfNew()?.wrote(stream, bytes, io.kernel.thread.context, io.engine.steps);
}

export function typeText(io: Io, text: string): void {
  if (io.state.stdin.hasEnded || !text) return;
  const bytes = new TextEncoder().encode(text);
  append(io, io.state.stdin.queue, bytes);
  show(io, 'stdin', bytes);
}

export function endInput({ state }: Io): void {
  state.stdin.hasEnded = true;
}

function isReadable({ stdin }: IoState): boolean {
  const hasNews = stdin.hasEnded || stdin.queue.size > 0;
  stdin.isWanted = stdin.isPiped && !hasNews;
  return hasNews;
}

export const terminalDriver: Driver = {
  fileType: FILE_MODE.IFCHR,
  events({ state }, { target }) {
    if (target !== STDIN) return WRITABLE;
    return isReadable(state) ? READABLE : 0;
  },
  read(io, _file, into) {
    const { queue, isGiven, isPiped } = io.state.stdin;
    if (queue.size === 0) return isReadable(io.state) || into.size === 0 ? 0 : WOULD_BLOCK;
    const bytes = peek(queue, into.size);
    // What a person types comes a line at a time. Input given beforehand comes as from a file.
    const lineEnd = !isGiven && !isPiped ? bytes.indexOf(NEWLINE) + 1 : 0;
    const size = scatter(io, into, lineEnd ? bytes.subarray(0, lineEnd) : bytes);
    discard(io, queue, size);
    return size;
  },
  write(io, { target }, from) {
    for (const [address, size] of from.parts) {
      if (size > 0) show(io, STREAMS[target]!, bytesAt(io, address, size, false));
    }
    return from.size;
  },
  unread: ({ state }, { target }) => (target === STDIN ? state.stdin.queue.size : 0),
  wakeUps: ({ state: { stdin } }, { target }) =>
    target === STDIN ? stdin.queue.arrivals + Number(stdin.hasEnded) : 0,
  awaitedPerson: ({ state }, { target }) =>
    target === STDIN && !state.stdin.hasEnded ? 'stdin' : null,
};
