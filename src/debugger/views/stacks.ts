/** A context's stack: how full it is, and its frames with recursion folded. */
import { RECORD, signalName } from '../../abi';
import {
  hasStarted,
  isIntact,
  isOnStack,
  isStackLow,
  isUserSite,
  linuxStackPeak,
  recordsFrom,
  signalOfSite,
  siteOf,
  stackPeak,
  stackSize,
  type Context,
  type Continuation,
  type Machine,
} from '../../machine';
import type { SourceLine } from '../../project';
import { labelOf } from '../queues';
import { localsOf } from '../variables/locals';
import { summaryOf } from '../variables/values';

export interface FrameView {
  kind: 'user' | 'library' | 'signal' | 'damaged' | 'elided';
  name: string;
  /** Of the innermost of the calls that it stands for. */
  at: SourceLine | null;
  /** How many calls in a row it stands for. */
  calls: number;
  bytes: number;
  /** `round = 2`, for a few small arguments and locals. Folded calls give a range, `n = 9 … 4`. */
  locals: string[];
}

export interface StackView {
  size: number;
  used: number;
  peak: number;
  /** An estimate of the peak with gcc and glibc. */
  linuxPeak: number;
  fullness: 'fine' | 'low' | 'overflowed';
  /** The bytes that it needed when it overflowed, or 0. */
  overflow: number;
  /** The contexts whose stacks an overflow has run into. */
  overran: string[];
  isFreed: boolean;
  /** Outermost first, as they lie in memory from the top down. */
  frames: FrameView[];
}

const MAX_ROWS = 24;
/** A recursion of more calls than this is folded, except for a few at each end. */
const MAX_UNFOLDED = 8;
const UNFOLDED = { innermost: 2, outermost: 1 };
const MAX_LOCALS = 4;
const MAX_LOCAL_LENGTH = 22;

export function stackView(machine: Machine, context: Context, withLocals: boolean): StackView {
  const position = positionOnOwnStack(machine, context);
  const isOver = context.lowWater < context.stackStart;
  const neighbours = isOver ? [...machine.contexts.state.all.values()] : [];
  return {
    size: stackSize(context),
    used: usedOf(machine, context),
    peak: stackPeak(context),
    linuxPeak: linuxStackPeak(context),
    fullness: context.overflow > 0 ? 'overflowed' : isStackLow(context) ? 'low' : 'fine',
    overflow: context.overflow,
    overran: neighbours
      .filter(
        ({ stackStart, stackEnd }) =>
          stackEnd > context.lowWater && stackStart < context.stackStart,
      )
      .filter(({ freedAt }) => freedAt === null)
      .map(({ id }) => labelOf(machine, id)),
    isFreed: context.freedAt !== null,
    frames: position
      ? [
          ...frameViews(machine, position.frame, bottomOfC(context, position), withLocals),
          ...assemblyFrame(machine, context, position),
        ]
      : [],
  };
}

export function usedOf(machine: Machine, context: Context): number {
  const position = positionOnOwnStack(machine, context);
  const isInUse = position && (hasStarted(position) || position.frame);
  return isInUse ? context.stackEnd - position.stackPointer : 0;
}

/** In the middle of a switch in assembly, rsp is already on the next context's stack. */
function positionOnOwnStack(machine: Machine, context: Context): Continuation | null {
  const position = machine.contexts.positionOf(context);
  if (!position?.assembly || isOnStack(context, position.stackPointer)) return position;
  return context.lastSave?.continuation ?? null;
}

/** Where the frames of C end, and what assembly has pushed begins. */
function bottomOfC(context: Context, { assembly, frame, stackPointer }: Continuation): number {
  if (!assembly) return stackPointer;
  const called = context.lastSave?.continuation;
  return Math.max(
    stackPointer,
    frame ? (called?.frame === frame ? called.stackPointer : stackPointer) : context.stackEnd,
  );
}

function assemblyFrame({ source }: Machine, context: Context, position: Continuation): FrameView[] {
  if (!position.assembly) return [];
  const { site } = position.assembly;
  const name = `${source.place(site)?.function.name}, in assembly`;
  const bytes = bottomOfC(context, position) - position.stackPointer;
  return [{ kind: 'user', name, at: source.line(site), calls: 1, bytes, locals: [] }];
}

/** Calls in a row that share a line of the drawing. */
interface Row {
  /** Their frame records, innermost first. */
  records: number[];
  /** Where the innermost one's frame ends. */
  bottom: number;
}

/** One row for each run of calls of one function. */
function runsOf({ memory, source }: Machine, innermost: number, stackPointer: number): Row[] {
  const runs: Row[] = [];
  let [bottom, lastSite] = [stackPointer, 0];
  for (const record of recordsFrom(memory, innermost)) {
    const site = isIntact(memory, record) ? siteOf(memory, record) : 0;
    const caller = site === lastSite ? null : source.place(site)?.function;
    const isRecursion =
      site !== 0 && (site === lastSite || (caller && caller === source.place(lastSite)?.function));
    if (isRecursion) runs.at(-1)!.records.push(record);
    else runs.push({ records: [record], bottom });
    [bottom, lastSite] = [record + RECORD.size, site];
  }
  return runs;
}

function unfold({ records, bottom }: Row): Row[] {
  const part = (from: number, to = from + 1): Row => ({
    records: records.slice(from, to),
    bottom: from === 0 ? bottom : records[from - 1]! + RECORD.size,
  });
  const singly = (from: number, to: number): Row[] =>
    Array.from({ length: to - from }, (_, index) => part(from + index));
  const { length } = records;
  if (length <= MAX_UNFOLDED) return singly(0, length);
  const [from, to] = [UNFOLDED.innermost, length - UNFOLDED.outermost];
  return [...singly(0, from), part(from, to), ...singly(to, length)];
}

const bytesOf = ({ records, bottom }: Row): number =>
  Math.max(0, records.at(-1)! + RECORD.size - bottom);

function frameView(machine: Machine, row: Row, withLocals: boolean): FrameView {
  const { memory, source } = machine;
  const [inner, outer] = [row.records[0]!, row.records.at(-1)!];
  const site = siteOf(memory, inner);
  const signal = signalOfSite(site);
  const whose = signal ? 'signal' : isUserSite(site) ? 'user' : 'library';
  const kind = isIntact(memory, inner) ? whose : 'damaged';
  return {
    kind,
    name: signal ? signalName(signal) : (source.place(site)?.function.name ?? 'overwritten'),
    at: source.line(site),
    calls: row.records.length,
    bytes: bytesOf(row),
    locals: withLocals && kind === 'user' ? shortLocals(machine, outer, inner) : [],
  };
}

export function frameViews(
  machine: Machine,
  innermost: number,
  stackPointer: number,
  withLocals: boolean,
): FrameView[] {
  const rows = runsOf(machine, innermost, stackPointer).flatMap(unfold);
  const hidden =
    rows.length > MAX_ROWS ? rows.splice(MAX_ROWS / 2, rows.length - MAX_ROWS + 1) : [];
  const frames = rows.map((row) => frameView(machine, row, withLocals));
  if (hidden.length > 0) {
    const elided: FrameView = {
      kind: 'elided',
      name: 'more',
      at: null,
      calls: hidden.reduce((sum, { records }) => sum + records.length, 0),
      bytes: hidden.reduce((sum, row) => sum + bytesOf(row), 0),
      locals: [],
    };
    frames.splice(MAX_ROWS / 2, 0, elided);
  }
  return frames.reverse();
}

/** Arguments come first. A value that differs between the two calls is given as a range. */
function shortLocals(machine: Machine, outer: number, inner: number): string[] {
  const first = outer === inner ? [] : localsOf(machine, outer);
  return localsOf(machine, inner)
    .flatMap((value) => {
      const ends = [first.find(({ name }) => name === value.name) ?? value, value];
      const texts = [...new Set(ends.map((end) => summaryOf(machine, end)))];
      const isShort = texts.every(
        (text) => `${value.name} = ${text}`.length <= MAX_LOCAL_LENGTH && !text.includes('0x'),
      );
      return isShort ? `${value.name} = ${texts.join(' … ')}` : [];
    })
    .slice(0, MAX_LOCALS);
}
