/** Where stacks are, how deep they have been, and when they overflow. */
import {
  DATA_START,
  NOT_FRESH,
  RECORD,
  REGISTER,
  SHADOW,
  signalName,
  type HostCalls,
} from '../../abi';
import { count } from '../../format';
import {
  ABANDONED,
  isUserSite,
  recordsFrom,
  signalOfSite,
  siteOf,
  sizeOf,
  startingAt,
  type Engine,
  type Range,
} from '../engine';
import { checkAccess } from './access';
import type { Checks, Stack } from './checks';
import { crash, report, type Details } from './findings';
import { blockAround, noteStackIn } from './heap';
import { estimateHandler } from './linux-stack';
import { culpritOf } from './overflow-causes';

const LOW_FRACTION = 0.75;
const CALLS_NAMED = 6;

export const stackSize = (stack: Stack): number => stack.stackEnd - stack.stackStart;
export const stackPeak = (stack: Stack): number => stack.stackEnd - stack.lowWater;
export const isStackLow = (stack: Stack): boolean =>
  stackPeak(stack) > stackSize(stack) * LOW_FRACTION;

/** False between the instruction that loads another context's rsp and the end of that switch. */
export const isOnStack = (stack: Stack, stackPointer: number): boolean =>
  stackPointer >= Math.min(stack.lowWater, stack.stackStart) && stackPointer <= stack.stackEnd;

export function stackCalls(checks: Checks): HostCalls<'stacks'> {
  const { engine } = checks;
  return {
    stack_check(bottom, fresh) {
      const { memory, instance } = engine;
      const isTooDeep = memory.get(REGISTER.DEPTH) > memory.get(REGISTER.DEPTH_LIMIT);
      if (fresh === NOT_FRESH || !isTooDeep) {
        if (isOnStack(checks.stacks.running, instance.stackPointer))
          useFrame(checks, bottom, fresh);
        return 0;
      }
      return instance.freshStackFor(fresh, (root, caller) =>
        checks.stacks.continueAt(startingAt(root, caller.stackPointer, caller.frame)),
      );
    },
    stack_grew(bottom) {
      // A size so large that it wraps round leaves the pointer above the frame.
      const hasWrapped = bottom > checks.stacks.running.stackEnd;
      useStack(checks, hasWrapped ? bottom - 2 ** 32 : bottom, 'An array');
    },
    // Compiled code writes its own record, and calls `leave` only if it finds it changed on return.
    enter() {},
    leave(record, site) {
      const { running } = checks.stacks;
      if (running.deadReturn?.record === record) {
        checks.stacks.continueAt(running.deadReturn.then);
        running.deadReturn = null;
        throw ABANDONED;
      }
      const { name } = engine.source.place(site)!.function;
      const message = `The frame of ${name} was overwritten where its return address is kept, so it cannot return.`;
      crash(checks, 'smashed-frame', message, isUserSite(site) ? { site } : {});
    },
  };
}

/** The function at `position` is being entered. */
function useFrame(checks: Checks, bottom: number, position: number): void {
  const { engine } = checks;
  const stack = checks.stacks.running;
  const { what, ...details } =
    bottom < stack.stackStart ? culpritOf(engine, position, stackSize(stack)) : { what: '' };
  useStack(checks, bottom, what, details);
  const { signal } = engine.instance.root;
  if (signal && position !== NOT_FRESH) estimateHandler(checks, bottom, signal);
}

/** The running context is about to use its stack down to `bottom`. */
export function useStack(
  checks: Checks,
  bottom: number,
  what: string,
  details: Details = {},
): void {
  const { running: stack, main } = checks.stacks;
  if (bottom >= stack.lowWater) return;
  const [size, needed] = [stackSize(stack), stack.stackEnd - bottom];
  if (needed > size) {
    const isFirst = stack.overflow === 0;
    stack.overflow = needed;
    // Below the program's data, and main's frames if the stack is in one, there is no neighbour.
    const isFatal = bottom < (stack.stackEnd < DATA_START ? main.lowWater : DATA_START);
    if (isFirst || isFatal) {
      const message = `${what} does not fit on the stack of ${stack.name}: it has ${count(size)} bytes and would need ${count(needed)}${callChain(checks.engine)}.`;
      (isFatal ? crash : report)(checks, 'stack-overflow', message, {
        ...details,
        related: [
          ['called here', details.at ? checks.engine.userSite : 0],
          ['stack given here', stack.createdAt],
        ],
      });
    }
  } else if (needed > size * LOW_FRACTION && !isStackLow(stack)) {
    const message = `${stack.name} has used more than ${100 * LOW_FRACTION} % of its stack: ${count(needed)} of ${count(size)} bytes.`;
    report(checks, 'stack-low', message, { related: [['stack given here', stack.createdAt]] });
  }
  stack.lowWater = bottom;
  checks.engine.memory.set(REGISTER.LOW_WATER, bottom);
}

/** `, in worker → walk ×212` */
function callChain({ memory, source }: Engine): string {
  const calls: { name: string; times: number }[] = [];
  for (const record of recordsFrom(memory, memory.get(REGISTER.FRAME))) {
    const site = siteOf(memory, record);
    const name = signalOfSite(site)
      ? signalName(-site)
      : (source.place(site)?.function.name ?? '?');
    const last = calls.at(-1);
    if (last?.name === name) last.times++;
    else calls.push({ name, times: 1 });
  }
  const names = calls
    .reverse()
    .map(({ name, times }) => (times > 1 ? `${name} ×${count(times)}` : name));
  if (names.length > CALLS_NAMED) names.splice(2, names.length - CALLS_NAMED + 1, '…');
  return names.length ? `, in ${names.join(' → ')}` : '';
}

/** Checks the memory that a new context was given. */
export function claimStack(checks: Checks, stack: Stack): void {
  const { memory } = checks.engine;
  // Guard pages are not part of the stack.
  while (memory.shadowAt(stack.stackStart) === SHADOW.PROTECTED && stackSize(stack) > 8)
    stack.stackStart += 8;
  const { stackStart, stackEnd } = stack;
  const block = blockAround(checks, stackStart);
  if (block?.isFreed) stack.freedAt = block.freedAt;
  else if (block) noteStackIn(checks, block, stack);

  const allocation = allocationAround(checks, stackStart);
  if (allocation && stackEnd > allocation[1]) {
    const message = `The stack of ${stack.name} is given as ${count(stackSize(stack))} bytes, but only ${count(allocation[1] - stackStart)} were allocated there.`;
    report(checks, block ? 'heap-overflow' : 'no-stack', message, {
      related: [['allocated here', block?.allocatedAt ?? 0]],
      fix: 'Set ss_sp to the start of the memory, not its end, and ss_size to its size.',
    });
  } else if (!block?.isFreed) checkAccess(checks, stackEnd - 1, 1, true);
}

/** The heap block, global variable or local variable that holds an address. */
export function allocationAround(checks: Checks, address: number): Range | null {
  const { engine, state, stacks } = checks;
  const outer = engine.source.globalAt(address) ?? blockAround(checks, address);
  const whole: Range | null = outer ? [outer.address, outer.address + outer.size] : null;
  if (outer && !state.stacksInBlock.has(outer.address)) return whole;
  for (const { id, stackStart, stackEnd } of [stacks.running, stacks.main]) {
    const local =
      address >= stackStart &&
      address < stackEnd &&
      localAround(engine, stacks.frameOf(id), address);
    if (local) return local;
  }
  return whole;
}

export function localAround(
  { memory, source }: Engine,
  frame: number,
  address: number,
): Range | null {
  for (const record of recordsFrom(memory, frame)) {
    const place = record + RECORD.size > address ? source.place(siteOf(memory, record)) : null;
    for (const { offset, type, isIndirect } of place?.function.locals ?? []) {
      const end = record + offset + sizeOf({ unit: place!.unit, id: type });
      if (!isIndirect && address >= record + offset && address < end) return [record + offset, end];
    }
  }
  return null;
}
