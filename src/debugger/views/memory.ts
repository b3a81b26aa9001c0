/** Stacks by address, with the heap blocks and the globals that lie next to them. */
import { BLOCK_HEADER, DATA_START, FIRST_LIBRARY_UNIT, REGISTER, SHADOW } from '../../abi';
import { hex } from '../../format';
import { blockAt, type Context, type ContextId, type Machine } from '../../machine';
import { labelOf } from '../queues';
import { savedPoints } from './saved-contexts';
import { pointersInto, usersOfStacks, type StackPointerView } from './stack-pointers';
import { usedOf } from './stacks';

export interface RegionView {
  /** A `gap` stands for memory that is not drawn. */
  kind: 'stack' | 'block' | 'freed' | 'global' | 'gap';
  /** The lowest. */
  address: string;
  size: number;
  /** For a stack, the block or the variable that it is in. */
  name: string;
  stack: {
    /** The one that ran there last is first. */
    users: { id: ContextId; name: string }[];
    used: number;
    peak: number;
    /** The bytes that it needed beyond its end. */
    excess: number;
    pointers: StackPointerView[];
  } | null;
  /** How far the overflow of a stack above reaches into it. */
  overrun: { by: string; bytes: number; wasStopped: boolean } | null;
}

export interface MemoryView {
  /** Areas, and the regions in each, go from high addresses to low. */
  areas: { name: string; regions: RegionView[] }[];
  stacksOmitted: number;
}

interface Region {
  kind: RegionView['kind'];
  start: number;
  end: number;
  name: string;
  users?: Context[];
}

const MAX_STACKS = 24;
/** On each side of a stack. */
const NEIGHBOURS = 2;
/** An area with no more than this shows them all. It is also the most that one overflow shows. */
const FEW_REGIONS = 8;
/** A block's header, or padding. */
const MAX_UNDRAWN_GAP = 128;

/** The lowest address that a context has used, or was stopped from using. */
const reachOf = ({ lowWater, stackEnd, overflow }: Context): number =>
  Math.min(lowWater, stackEnd - overflow);

/** The context whose overflow reaches into the region that has this end. */
const intruderAt = (overflowed: Context[], end: number): Context | undefined =>
  overflowed.find((each) => each.stackStart >= end && reachOf(each) < end);

export function memoryView(machine: Machine): MemoryView {
  const { memory, contexts, source } = machine;
  const { stacks, stacksOmitted } = stacksToDraw(machine);
  const globals = source.globals
    .filter(
      ({ isThreadLocal, size, unit }) =>
        !isThreadLocal && size > 0 && unit.number < FIRST_LIBRARY_UNIT,
    )
    .map(({ name, address, size }): Region => ({
      kind: 'global',
      start: address,
      end: address + size,
      name,
    }));
  const tops = [memory.get(REGISTER.BREAK), ...stacks.map(({ end }) => end)];
  const blocks = new Map(
    tops.flatMap((top) => blocksBelow(machine, top)).map((block) => [block.start, block]),
  );
  const regions = cutAroundStacks([...blocks.values(), ...globals], stacks);

  const overflowed = stacks.flatMap(({ users }) => users!).filter(({ overflow }) => overflow > 0);
  const points = savedPoints(machine);
  const view = ({ kind, start, end, name, users }: Region): RegionView => {
    const intruder = intruderAt(overflowed, end);
    return {
      kind,
      address: hex(memory.widen(start)),
      size: end - start,
      name,
      stack: !users
        ? null
        : {
            users: users.map(({ id }) => ({ id, name: labelOf(machine, id) })),
            used: usedOf(machine, users[0]!),
            peak: Math.max(...users.map((user) => user.stackEnd - reachOf(user))),
            excess: Math.max(0, ...users.map((user) => user.stackStart - reachOf(user))),
            pointers: users.flatMap((user) =>
              pointersInto(machine, user, points.get(user.id) ?? [], true),
            ),
          },
      overrun: intruder
        ? {
            by: labelOf(machine, intruder.id),
            bytes: end - Math.max(start, reachOf(intruder)),
            wasStopped: intruder.lowWater >= end,
          }
        : null,
    };
  };

  const bounds: [name: string, start: number, end: number][] = [
    ['Process stack', contexts.main.stackStart, DATA_START],
    ['Heap', memory.heapStart, Infinity],
    ['Globals', DATA_START, memory.heapStart],
  ];
  const areas = bounds.map(([name, low, high]) => {
    const inside = regions.filter(({ start }) => start >= low && start < high);
    return { name, regions: foldGaps(inside, overflowed).map(view) };
  });
  // With no stack but main's, the other areas are all that there is to see.
  const isShown = ({ regions }: MemoryView['areas'][number]): boolean =>
    regions.some(({ stack }) => stack || stacks.length === 1);
  return { areas: areas.filter(isShown), stacksOmitted };
}

function stacksToDraw(machine: Machine): { stacks: Region[]; stacksOmitted: number } {
  const { contexts } = machine;
  const byTop = usersOfStacks(machine);
  for (const context of [...contexts.state.all.values()].reverse())
    if (context.freedAt === null && !byTop.has(context.stackEnd))
      byTop.set(context.stackEnd, [context]);
  const all = [...byTop.values()].filter(([user]) => user!.freedAt === null);
  const focus = all.flat().find(({ overflow }) => overflow > 0) ?? contexts.running;
  const distance = ([user]: Context[]): number =>
    user === contexts.main || user === contexts.running
      ? 0
      : Math.abs(user!.stackEnd - focus.stackEnd);
  const stacks = all
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_STACKS)
    .map((users): Region => {
      const { stackStart: start, stackEnd: end } = users[0]!;
      return { kind: 'stack', start, end, name: '', users: users.slice(0, FEW_REGIONS) };
    });
  return { stacks, stacksOmitted: all.length - stacks.length };
}

/** The shadow still marks a block whose header an overflow has written over. */
function blocksBelow({ engine, memory, source }: Machine, top: number): Region[] {
  const blocks: Region[] = [];
  for (let end = top; end > memory.heapStart && blocks.length <= FEW_REGIONS;) {
    const mark = memory.findShadowBelow(end - 8, SHADOW.HEADER, memory.heapStart);
    if (mark < 0) break;
    const start = mark + 8;
    const block = blockAt(engine, start);
    if (!block) {
      const unusable = memory.firstUnusable(start, memory.get(REGISTER.BREAK) - start, false);
      blocks.push({
        kind: 'block',
        start,
        end: Math.max(start, unusable),
        name: 'block with a damaged header',
      });
    } else {
      const origin = block.allocatedAt
        ? `from ${source.describe(block.allocatedAt)}`
        : 'of the C library';
      const [kind, noun] = block.isFreed
        ? (['freed', 'freed block'] as const)
        : (['block', 'block'] as const);
      blocks.push({ kind, start, end: start + block.size, name: `${noun} ${origin}` });
    }
    end = start - BLOCK_HEADER.size;
  }
  return blocks;
}

/** A stack takes the place of the part of a block or a variable that it is in. */
function cutAroundStacks(holders: Region[], stacks: Region[]): Region[] {
  const ascending = stacks.toSorted((a, b) => a.start - b.start);
  const parts = holders.flatMap((holder) => {
    const inside = ascending.filter(({ start, end }) => start < holder.end && end > holder.start);
    if (inside.length === 0) return holder;
    for (const stack of inside) stack.name = holder.name;
    const starts = [holder.start, ...inside.map(({ end }) => end)];
    return starts
      .map((start, index) => ({
        ...holder,
        start,
        end: inside[index]?.start ?? holder.end,
        name: `part of ${holder.name}`,
      }))
      .filter(({ start, end }) => end > start);
  });
  return [...parts, ...stacks].sort((a, b) => b.end - a.end);
}

function foldGaps(regions: Region[], overflowed: Context[]): Region[] {
  const isNearStack = (index: number, above: number): boolean =>
    regions.slice(Math.max(0, index - above), index + NEIGHBOURS + 1).some(({ users }) => users);
  const hasStack = regions.some(({ users }) => users);
  const kept = regions.filter((region, index) =>
    hasStack && regions.length > FEW_REGIONS
      ? isNearStack(index, intruderAt(overflowed, region.end) ? FEW_REGIONS : NEIGHBOURS)
      : index < FEW_REGIONS,
  );
  return kept.flatMap((region, index) => {
    const start = kept[index + 1]?.end ?? regions.at(-1)!.start;
    const gap: Region = { kind: 'gap', start, end: region.start, name: '' };
    const isFolded = regions[regions.indexOf(region) + 1] !== kept[index + 1];
    return isFolded || gap.end - gap.start > MAX_UNDRAWN_GAP ? [region, gap] : [region];
  });
}
