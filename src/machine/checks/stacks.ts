/** Where stacks are, how deep they have been, and when they overflow. */
import { DATA_START, RECORD, REGISTER, SHADOW } from '../../abi';
import { NOT_FRESH } from '../../compiler/wasm/guard-calls';
import { checkAccess } from './access';
import { sizeOf } from '../engine/c-types';
import { positionOf } from '../contexts/lifecycle';
import { startingAt, type HostCalls } from '../engine/instance';
import { crash, report } from './findings';
import { recordsFrom, signalOfSite, siteOf } from '../engine/frames';
import { blockAround, noteStackIn } from './heap';
import type { Machine } from '../machine';
import type { Range } from '../engine/memory';
import { signalName } from '../../abi/signals';
import { isUserSite } from '../engine/source-map';
import type { Context } from '../state';
import { count } from '../../format';

const LOW_FRACTION = 0.75;
const CALLS_NAMED = 6;

export const stackSize = (context: Context): number => context.stackEnd - context.stackStart;
export const stackPeak = (context: Context): number => context.stackEnd - context.lowWater;
export const isStackLow = (context: Context): boolean =>
  stackPeak(context) > stackSize(context) * LOW_FRACTION;

export function stackCalls(machine: Machine): HostCalls {
  return {
    machine: {
      stack_check(bottom, fresh) {
        const { memory, engine } = machine;
        const isTooDeep = memory.get(REGISTER.DEPTH) > memory.get(REGISTER.DEPTH_LIMIT);
        if (fresh === NOT_FRESH || !isTooDeep) {
          useStack(
            machine,
            bottom,
            fresh === NOT_FRESH ? 'A call in the C library' : 'The next call',
          );
          return 0;
        }
        return engine.freshStackFor(fresh, (root, caller) => {
          machine.thread.continuation = startingAt(root, caller.stackPointer, caller.frame);
        });
      },
      // A size so large that it wraps round leaves the pointer above the frame.
      stack_grew: (bottom) =>
        useStack(
          machine,
          bottom > machine.context.stackEnd ? bottom - 2 ** 32 : bottom,
          'An array',
        ),
      // Compiled code writes its own record, and calls this only if it finds it changed on return.
      enter() {},
      leave(_record, site) {
        const { name } = machine.source.place(site)!.function;
        const message = `The frame of ${name} was overwritten where its return address is kept, so it cannot return.`;
        crash(machine, 'smashed-frame', message, isUserSite(site) ? { site } : {});
      },
    },
  };
}

/** The running context is about to use its stack down to `bottom`. */
export function useStack(machine: Machine, bottom: number, what: string): void {
  const { context } = machine;
  if (bottom >= context.lowWater) return;
  const [size, needed] = [stackSize(context), context.stackEnd - bottom];

  if (needed > size) {
    const isFirst = context.overflow === 0;
    context.overflow = needed;
    // Below the program's data, and main's frames if the stack is in one, there is no neighbour.
    const isFatal =
      bottom < (context.stackEnd < DATA_START ? machine.mainContext.lowWater : DATA_START);
    if (isFirst || isFatal) {
      const message = `${what} does not fit on the stack of ${context.name}: it has ${count(size)} bytes and would need ${count(needed)}${callChain(machine)}.`;
      (isFatal ? crash : report)(machine, 'stack-overflow', message, {
        related: [['stack given here', context.createdAt]],
      });
    }
  } else if (needed > size * LOW_FRACTION && !isStackLow(context)) {
    const message = `${context.name} has used more than ${100 * LOW_FRACTION} % of its stack: ${count(needed)} of ${count(size)} bytes.`;
    report(machine, 'stack-low', message, { related: [['stack given here', context.createdAt]] });
  }
  context.lowWater = bottom;
  machine.memory.set(REGISTER.LOW_WATER, bottom);
}

/** `, in worker → walk ×212` */
function callChain({ memory, source }: Machine): string {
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

/** Checks the memory that a new context was given, and returns its first stack pointer. */
export function claimStack(machine: Machine, context: Context): number {
  const { memory } = machine;
  // Guard pages are not part of the stack.
  while (memory.shadowAt(context.stackStart) === SHADOW.PROTECTED && stackSize(context) > 8) {
    context.stackStart += 8;
  }
  const { stackStart, stackEnd } = context;
  const block = blockAround(machine, stackStart);
  if (block?.isFreed) context.freedAt = block.freedAt;
  else if (block) noteStackIn(machine, block, context);

  const allocation = allocationAround(machine, stackStart);
  if (allocation && stackEnd > allocation[1]) {
    const message = `The stack of ${context.name} is said to have ${count(stackSize(context))} bytes, but only ${count(allocation[1] - stackStart)} were allocated there.`;
    report(machine, block ? 'heap-overflow' : 'no-stack', message, {
      related: [['allocated here', block?.allocatedAt ?? 0]],
      fix: 'Set ss_sp to the start of the memory, not its end, and ss_size to its size.',
    });
  } else if (!block?.isFreed) checkAccess(machine, stackEnd - 1, 1, true);
  return stackEnd & ~15;
}

/** The heap block, global variable or local variable that holds an address. */
export function allocationAround(machine: Machine, address: number): Range | null {
  const { memory, source, state } = machine;
  const global = source.globalAt(address);
  const block = global ? null : blockAround(machine, address);
  const outer = global ?? block;
  if (outer && !state.stacksInBlock.has(outer.address))
    return [outer.address, outer.address + outer.size];

  for (const context of [machine.context, machine.mainContext]) {
    if (address < context.stackStart || address >= context.stackEnd) continue;
    const frame =
      context === machine.context
        ? memory.get(REGISTER.FRAME)
        : positionOf(machine, context)?.frame;
    for (const record of recordsFrom(memory, frame ?? 0)) {
      const place = record + RECORD.size > address ? source.place(siteOf(memory, record)) : null;
      for (const { offset, type, isIndirect } of place?.function.locals ?? []) {
        const end = record + offset + sizeOf({ unit: place!.unit, id: type });
        if (!isIndirect && address >= record + offset && address < end)
          return [record + offset, end];
      }
    }
  }
  return outer ? [outer.address, outer.address + outer.size] : null;
}
