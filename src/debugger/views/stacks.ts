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
  /** `round = 2`, for a few small locals. */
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
const MAX_LOCALS = 3;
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
          ...framesOf(machine, position.frame, bottomOfC(context, position), withLocals),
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

export function framesOf(
  machine: Machine,
  innermost: number,
  stackPointer: number,
  withLocals: boolean,
): FrameView[] {
  const { memory, source } = machine;
  const rows: (FrameView & { record: number })[] = [];
  let bottom = stackPointer;
  let lastSite = 0;
  for (const record of recordsFrom(memory, innermost)) {
    const site = siteOf(memory, record);
    const bytes = Math.max(0, record + RECORD.size - bottom);
    bottom = record + RECORD.size;
    const isSound = isIntact(memory, record);
    const last = rows.at(-1);
    const place = site === lastSite && isSound ? null : source.place(site);
    const signal = signalOfSite(site);
    // The innermost call keeps its own row, unless it is at the same line as its callers.
    const isRecursion =
      site === lastSite ||
      (place?.function.name === last?.name && (rows.length > 1 || last?.calls !== 1));
    if (last && isSound && isRecursion) {
      last.calls++;
      last.bytes += bytes;
    } else {
      const kind = !isSound ? 'damaged' : signal ? 'signal' : isUserSite(site) ? 'user' : 'library';
      const name = signal ? signalName(signal) : (place?.function.name ?? 'overwritten');
      rows.push({ kind, name, at: source.line(site), calls: 1, bytes, locals: [], record });
    }
    lastSite = site;
  }

  const hidden =
    rows.length > MAX_ROWS ? rows.splice(MAX_ROWS / 2, rows.length - MAX_ROWS + 1) : [];
  const frames = rows.map(({ record, ...row }): FrameView => ({
    ...row,
    locals: withLocals && row.kind === 'user' ? shortLocals(machine, record) : [],
  }));
  if (hidden.length > 0) {
    const total = (field: 'calls' | 'bytes'): number =>
      hidden.reduce((sum, row) => sum + row[field], 0);
    const elided: FrameView = {
      kind: 'elided',
      name: 'more',
      at: null,
      calls: total('calls'),
      bytes: total('bytes'),
      locals: [],
    };
    frames.splice(MAX_ROWS / 2, 0, elided);
  }
  return frames.reverse();
}

function shortLocals(machine: Machine, record: number): string[] {
  return localsOf(machine, record)
    .map((value) => `${value.name} = ${summaryOf(machine, value)}`)
    .filter((text) => text.length <= MAX_LOCAL_LENGTH && !text.includes('0x'))
    .slice(-MAX_LOCALS);
}
