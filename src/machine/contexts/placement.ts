/**
 * Which context a stack pointer belongs to. A program that sets rsp itself never says that it makes
 * a context, so one is made when C code is first run on memory that is no context's stack.
 */
import { REGISTER } from '../../abi';
import { hex } from '../../format';
import {
  allocationAround,
  blockAround,
  claimStack,
  crash,
  localAround,
  stackSize,
} from '../checks';
import {
  isIntact,
  recordsFrom,
  sizeOf,
  underlying,
  type Engine,
  type Memory,
  type Range,
  type Site,
} from '../engine';
import type { Contexts } from './contexts';
import { createContext, finishContext } from './lifecycle';
import type { Context } from './state';

export interface Placement {
  context: Context;
  /** The innermost frame that is above the stack pointer, or 0. */
  frame: number;
}

/** Room for the registers and return addresses that a program puts at the top of a new stack. */
const MAX_FIRST_FRAME_BYTES = 512;

/** `name` and `createdAt` are for a new context. */
export function placeOnStack(
  contexts: Contexts,
  stackPointer: number,
  name: string,
  createdAt: Site = 0,
): Placement {
  const { engine, checks } = contexts;
  const owner = ownerOf(contexts, stackPointer);
  const innermost = owner ? contexts.frameOf(owner.id) : 0;
  const local = localAround(engine, innermost, stackPointer - 1);
  if (owner && !local) {
    const frame = firstFrameAbove(engine.memory, innermost, stackPointer);
    const startsAgain =
      owner.kind === 'task' && !frame && (innermost !== 0 || owner !== contexts.running);
    if (!startsAgain) return { context: owner, frame };
    finishContext(contexts, owner);
  }

  const allocation = local ?? allocationAround(checks, stackPointer - 1);
  if (!allocation) {
    const message = `The stack pointer is ${hex(engine.memory.widen(stackPointer))}, which is in no heap block and no array.`;
    crash(checks, 'no-stack', message, {
      fix: 'Point rsp at the high end of the memory for the stack.',
    });
  }
  const site = createdAt || blockAround(checks, stackPointer - 1)?.allocatedAt || engine.userSite;
  const bounds = boundsIn(
    contexts,
    arrayAround(engine, allocation, stackPointer - 1),
    stackPointer,
  );
  const context = createContext(contexts, 'task', name, bounds, site);
  claimStack(checks, context);
  return { context, frame: 0 };
}

/** The smallest stack that holds the address, since a task's stack may be an array on main's. */
function ownerOf(contexts: Contexts, stackPointer: number): Context | undefined {
  const { running, engine } = contexts;
  const holds = (context: Context): boolean =>
    stackPointer > context.stackStart && stackPointer <= context.stackEnd;
  if (
    holds(running) &&
    stackPointer <= engine.memory.get(REGISTER.FRAME) &&
    !localAround(engine, contexts.frameOf(running.id), stackPointer - 1)
  )
    return running;
  let owner: Context | undefined;
  for (const context of contexts.state.all.values()) {
    const isCandidate = context === running || context.state === 'suspended';
    if (isCandidate && holds(context) && (!owner || stackSize(context) <= stackSize(owner)))
      owner = context;
  }
  return owner;
}

function firstFrameAbove(memory: Memory, innermost: number, stackPointer: number): number {
  for (const record of recordsFrom(memory, innermost))
    if (record >= stackPointer && isIntact(memory, record)) return record;
  return 0;
}

/** Of a global such as `tasks[8]`, only the innermost array that holds the address. */
function arrayAround({ source }: Engine, whole: Range, address: number): Range {
  const global = source.globalAt(address);
  if (global?.address !== whole[0]) return whole;
  const { unit } = global;
  let [range, start, id] = [whole, global.address, global.type];
  for (;;) {
    const type = underlying({ unit, id });
    if (type?.kind === 'array') {
      const [size, elementSize] = [sizeOf({ unit, id }), sizeOf({ unit, id: type.element }) || 1];
      if (address >= start + size) return range;
      range = [start, start + size];
      start += Math.floor((address - start) / elementSize) * elementSize;
      id = type.element;
    } else {
      const member =
        type?.kind === 'struct' &&
        type.members?.findLast(({ offsetBits }) => start + (offsetBits >> 3) <= address);
      if (!member) return range;
      start += member.offsetBits >> 3;
      id = member.type;
    }
  }
}

/** Several stacks may be cut from one block. Each ends where the next one down begins. */
function boundsIn(contexts: Contexts, [first, last]: Range, stackPointer: number): Range {
  const end =
    last - stackPointer <= MAX_FIRST_FRAME_BYTES ? last : Math.min(last, stackPointer + 16);
  let start = first;
  for (const other of contexts.state.all.values()) {
    if (other.state === 'finished' || other.stackStart < first || other.stackEnd > last) continue;
    if (other.stackEnd < stackPointer) start = Math.max(start, other.stackEnd);
    else if (other.lowWater > end) other.stackStart = Math.max(other.stackStart, end);
  }
  return [start, end];
}
