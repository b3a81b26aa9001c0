/** The console as it was at a moment: the last lines of what had been written by then. */
import type { ContextId, Stream } from '../../machine';
import { STREAMS, type Recording } from '../recording';

export interface ConsoleLine {
  /** Who began the line, and when. */
  context: ContextId;
  label: string;
  step: number;
  parts: { stream: Stream; text: string }[];
}

export interface ConsoleView {
  lines: ConsoleLine[];
  /** Bytes before the first line: those that can still be saved, and those past the limit. */
  earlierBytes: number;
  lostBytes: number;
}

const MAX_BYTES = 32_000;
const MAX_LINES = 400;
// eslint-disable-next-line no-control-regex -- terminal colour codes start with a control character
const ESCAPE_SEQUENCE = /\x1b\[[\d;?]*[A-Za-z]|\r/g;

export function consoleView(
  { output, writes }: Recording,
  end: number,
  labelOf: (id: ContextId) => string,
): ConsoleView {
  const lostBytes = Math.min(end, output.start);
  const start = startOfLastLines(output.bytes(Math.max(lostBytes, end - MAX_BYTES), end), end);
  const decoders = STREAMS.map(() => new TextDecoder());
  const lines: ConsoleLine[] = [];
  let isLineOpen = false;

  for (let index = writes.countUpToValue(start), at = start; at < end; index++) {
    const to = index < writes.length ? Math.min(end, writes.valueAt(index)) : end;
    const source = writes.contextAt(index);
    const [context, stream] = [
      Math.floor(source / STREAMS.length),
      STREAMS[source % STREAMS.length]!,
    ];
    const written = decoders[source % STREAMS.length]!.decode(output.bytes(at, to), {
      stream: true,
    });
    for (const [piece] of written.matchAll(/[^\n]*\n|[^\n]+/g)) {
      if (!isLineOpen)
        lines.push({ context, label: labelOf(context), step: writes.stepAt(index), parts: [] });
      isLineOpen = !piece.endsWith('\n');
      const { parts } = lines.at(-1)!;
      if (parts.at(-1)?.stream !== stream) parts.push({ stream, text: '' });
      parts.at(-1)!.text += isLineOpen ? piece : piece.slice(0, -1);
    }
    at = to;
  }
  for (const part of lines.flatMap(({ parts }) => parts))
    part.text = part.text.replace(ESCAPE_SEQUENCE, '');
  return { lines, earlierBytes: start - lostBytes, lostBytes };
}

function startOfLastLines(tail: Uint8Array, end: number): number {
  let lines = 0;
  for (let index = tail.length - 1; index >= 0; index--) {
    if (tail[index] === 10 && ++lines > MAX_LINES) return end - tail.length + index + 1;
  }
  return end - tail.length;
}
