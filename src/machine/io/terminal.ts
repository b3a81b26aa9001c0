/** The console: standard input, output and error. */
import type { Machine } from '../machine';
import type { Stream } from '../engine/observer';
import { READABLE, WRITABLE } from './constants';
import { FILE_TYPE, type Driver } from './driver';
import { WOULD_BLOCK } from './failure';
import { bytesAt, scatter } from './pointers';
import { append, discard, peek } from './queue';
import type { IoState } from './state';

/** An open terminal's `target` is an index into this. */
export const STREAMS: Stream[] = ['stdin', 'stdout', 'stderr'];
const STDIN = 0;
const NEWLINE = 10;

function show(machine: Machine, stream: Stream, bytes: Uint8Array): void {
  machine.state.outputBytes += bytes.length;
  machine.announce()?.wrote(stream, bytes, machine.context.id, machine.steps);
}

export function typeText(machine: Machine, text: string): void {
  const { io } = machine.state;
  if (io.stdin.hasEnded || !text) return;
  const bytes = new TextEncoder().encode(text);
  append(io, io.stdin.queue, bytes);
  show(machine, 'stdin', bytes);
}

function isReadable({ stdin }: IoState): boolean {
  const hasNews = stdin.hasEnded || stdin.queue.size > 0;
  stdin.isWanted = stdin.isPiped && !hasNews;
  return hasNews;
}

export const terminalDriver: Driver = {
  fileType: FILE_TYPE.device,
  events({ state }, { target }) {
    if (target !== STDIN) return WRITABLE;
    return isReadable(state.io) ? READABLE : 0;
  },
  read(machine, _file, into) {
    const { io } = machine.state;
    const { queue, isPiped } = io.stdin;
    if (queue.size === 0) return isReadable(io) || into.size === 0 ? 0 : WOULD_BLOCK;
    const bytes = peek(queue, into.size);
    // What a person types comes a line at a time. Input given beforehand comes as from a file.
    const lineEnd = machine.settings.stdin === null && !isPiped ? bytes.indexOf(NEWLINE) + 1 : 0;
    const size = scatter(machine, into, lineEnd ? bytes.subarray(0, lineEnd) : bytes);
    discard(io, queue, size);
    return size;
  },
  write(machine, { target }, from) {
    for (const [address, size] of from.parts) {
      if (size > 0) show(machine, STREAMS[target]!, bytesAt(machine, address, size, false));
    }
    return from.size;
  },
  unread: ({ state }, { target }) => (target === STDIN ? state.io.stdin.queue.size : 0),
  arrivals: ({ state }) => state.io.stdin.queue.arrivals + Number(state.io.stdin.hasEnded),
  awaitedPerson: ({ state }, { target }) =>
    target === STDIN && !state.io.stdin.hasEnded ? 'stdin' : null,
};
