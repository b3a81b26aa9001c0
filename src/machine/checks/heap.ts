/** Heap blocks, read from the headers that runtime/heap.c writes. */
import { BLOCK_STATE, REGISTER, SHADOW } from '../../abi';
import { LIMITS } from '../../limits';
import { finishContext } from '../contexts/lifecycle';
import type { HostCalls } from '../engine/instance';
import { crash, report } from './findings';
import type { Machine } from '../machine';
import { SIGNAL } from '../../abi/signals';
import type { Context, Site } from '../state';
import { byteSize, hex, plural } from '../../format';

/** Offsets from the block's first usable byte. */
const HEADER = { holdsStack: -24, size: -16, allocatedAt: -12, freedAt: -8, state: -4 };
export const HEADER_BYTES = 32;

export interface Block {
  address: number;
  size: number;
  isFreed: boolean;
  allocatedAt: Site;
  freedAt: Site;
}

export function blockAt({ memory }: Machine, address: number): Block | null {
  if (memory.shadowAt(address - 8) !== SHADOW.HEADER || address % 16 !== 0) return null;
  const state = memory.get(address + HEADER.state);
  if (state !== BLOCK_STATE.LIVE && state !== BLOCK_STATE.FREED) return null;
  return {
    address,
    size: memory.get(address + HEADER.size),
    isFreed: state === BLOCK_STATE.FREED,
    allocatedAt: memory.get(address + HEADER.allocatedAt),
    freedAt: memory.get(address + HEADER.freedAt),
  };
}

/** The nearest block that starts at or below an address. */
export function blockBelow(machine: Machine, address: number): Block | null {
  const { memory, heapStart } = machine;
  if (address < heapStart || address > memory.get(REGISTER.BREAK)) return null;
  return blockAt(machine, memory.findShadowBelow(address - 8, SHADOW.HEADER, heapStart) + 8);
}

export function blockAround(machine: Machine, address: number): Block | null {
  // Stacks are often cut from one large block, which would be a long search each time.
  const recent = blockAt(machine, machine.recentBlock);
  const holds = (block: Block | null): block is Block =>
    block !== null && address >= block.address && address < block.address + block.size;
  const block = holds(recent) && !recent.isFreed ? recent : blockBelow(machine, address);
  if (!holds(block)) return null;
  machine.recentBlock = block.address;
  return block;
}

export function noteStackIn({ memory, state }: Machine, block: Block, context: Context): void {
  memory.set(block.address + HEADER.holdsStack, 1);
  let ids = state.stacksInBlock.get(block.address) ?? [];
  // A block that is reused without being freed must not gather ids for ever.
  if (ids.length % 1024 === 1023) ids = ids.filter((id) => state.contexts.has(id));
  ids.push(context.id);
  state.stacksInBlock.set(block.address, ids);
}

export function heapCalls(machine: Machine): HostCalls {
  return {
    machine: {
      bad_free: (address) => badFree(machine, address >>> 0),
      stack_freed: (address) => stackFreed(machine, address),
      out_of_memory(size) {
        const message = `There is no room for ${plural(size >>> 0, 'more byte')} within the limit of ${byteSize(LIMITS.programMemory)} of program memory, so the allocation fails.`;
        if (!machine.state.findings.some(({ code }) => code === 'memory-limit')) {
          report(machine, 'memory-limit', message);
        }
      },
    },
  };
}

function badFree(machine: Machine, address: number): never {
  const signal = SIGNAL.ABRT;
  const block = blockAt(machine, address);
  if (block?.isFreed) {
    crash(
      machine,
      'double-free',
      `This block of ${plural(block.size, 'byte')} has already been freed.`,
      {
        signal,
        related: [
          ['allocated here', block.allocatedAt],
          ['first freed here', block.freedAt],
        ],
      },
    );
  }
  const around = blockAround(machine, address);
  const cause =
    machine.memory.shadowAt(address - 8) === SHADOW.HEADER
      ? "malloc's notes just before it have been overwritten"
      : around
        ? `it is ${plural(address - around.address, 'byte')} inside a block, not the start of one`
        : 'it did not come from malloc';
  crash(machine, 'abort', `${hex(address)} cannot be freed: ${cause}.`, {
    signal,
    related: [['allocated here', around?.allocatedAt ?? 0]],
    fix: 'Free exactly the pointer that malloc returned.',
  });
}

function stackFreed(machine: Machine, address: number): void {
  const { state, userSite } = machine;
  for (const id of state.stacksInBlock.get(address) ?? []) {
    const context = state.contexts.get(id);
    if (!context) continue;
    context.freedAt = userSite;
    if (context === machine.context) {
      const message = `${context.name} frees the stack that it is still running on: the next malloc could hand it out.`;
      report(machine, 'frees-own-stack', message, { related: [['made here', context.createdAt]] });
    } else if (context.state !== 'running') finishContext(machine, context);
  }
  state.stacksInBlock.delete(address);
}
