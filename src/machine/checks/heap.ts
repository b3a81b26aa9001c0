/** Heap blocks, read from the headers that runtime/heap.c writes. */
import { BLOCK_HEADER, BLOCK_STATE, REGISTER, SHADOW, SIGNAL, type HostCalls } from '../../abi';
import { byteSize, hex, plural } from '../../format';
import { LIMITS } from '../../limits';
import type { Engine, Site } from '../engine';
import type { Checks, Stack } from './checks';
import { crash, hasFinding, report } from './findings';

export interface Block {
  address: number;
  size: number;
  isFreed: boolean;
  allocatedAt: Site;
  freedAt: Site;
}

export function blockAt({ memory }: Engine, address: number): Block | null {
  if (memory.shadowAt(address - 8) !== SHADOW.HEADER || address % 16 !== 0) return null;
  const header = address - BLOCK_HEADER.size;
  const state = memory.int(header, BLOCK_HEADER.state);
  if (state !== BLOCK_STATE.LIVE && state !== BLOCK_STATE.FREED) return null;
  return {
    address,
    size: memory.int(header, BLOCK_HEADER.bytes),
    isFreed: state === BLOCK_STATE.FREED,
    allocatedAt: memory.int(header, BLOCK_HEADER.allocatedAt),
    freedAt: memory.int(header, BLOCK_HEADER.freedAt),
  };
}

/** The nearest block that starts at or below an address. */
export function blockBelow(engine: Engine, address: number): Block | null {
  const { memory } = engine;
  const { heapStart } = memory;
  if (address < heapStart || address > memory.get(REGISTER.BREAK)) return null;
  return blockAt(engine, memory.findShadowBelow(address - 8, SHADOW.HEADER, heapStart) + 8);
}

export function blockAround(checks: Checks, address: number): Block | null {
  // Stacks are often cut from one large block, which would be a long search each time.
  const recent = blockAt(checks.engine, checks.recentBlock);
  const holds = (block: Block | null): block is Block =>
    block !== null && address >= block.address && address < block.address + block.size;
  const block = holds(recent) && !recent.isFreed ? recent : blockBelow(checks.engine, address);
  if (!holds(block)) return null;
  checks.recentBlock = block.address;
  return block;
}

export function noteStackIn({ engine, state, stacks }: Checks, block: Block, stack: Stack): void {
  engine.memory.setInt(block.address - BLOCK_HEADER.size, BLOCK_HEADER.holdsStack, 1);
  let ids = state.stacksInBlock.get(block.address) ?? [];
  // A block that is reused without being freed must not gather ids for ever.
  if (ids.length % 1024 === 1023) ids = ids.filter((id) => stacks.find(id));
  ids.push(stack.id);
  state.stacksInBlock.set(block.address, ids);
}

export function heapCalls(checks: Checks): HostCalls<'heap'> {
  return {
    bad_free: (address) => badFree(checks, address >>> 0),
    stack_freed: (address) => stackFreed(checks, address),
    out_of_memory(size) {
      const wanted = size < 0 ? 'more than 2 GiB' : plural(size, 'more byte');
      const message = `There is no room for ${wanted} within the limit of ${byteSize(LIMITS.programMemory)} of program memory, so the allocation fails.`;
      if (!hasFinding(checks, 'memory-limit')) report(checks, 'memory-limit', message);
    },
  };
}

function badFree(checks: Checks, address: number): never {
  const signal = SIGNAL.ABRT;
  const block = blockAt(checks.engine, address);
  if (block?.isFreed) {
    const message = `This block of ${plural(block.size, 'byte')} has already been freed.`;
    crash(checks, 'double-free', message, {
      signal,
      related: [
        ['allocated here', block.allocatedAt],
        ['first freed here', block.freedAt],
      ],
    });
  }
  const around = blockAround(checks, address);
  const cause =
    checks.engine.memory.shadowAt(address - 8) === SHADOW.HEADER
      ? "the block's header, just before it, has been overwritten"
      : around
        ? `it is ${plural(address - around.address, 'byte')} inside a block, not the start of one`
        : 'it did not come from malloc';
  crash(checks, 'abort', `${hex(checks.engine.memory.widen(address))} cannot be freed: ${cause}.`, {
    signal,
    related: [['allocated here', around?.allocatedAt ?? 0]],
    fix: 'Free exactly the pointer that malloc returned.',
  });
}

function stackFreed(checks: Checks, address: number): void {
  const { state, stacks } = checks;
  for (const id of state.stacksInBlock.get(address) ?? []) {
    const stack = stacks.find(id);
    if (!stack) continue;
    stack.freedAt = checks.engine.userSite;
    if (stack === stacks.running) {
      const message = `${stack.name} frees the stack that it is still running on. The next malloc could reuse that memory.`;
      report(checks, 'frees-own-stack', message, { related: [['made here', stack.createdAt]] });
    } else stacks.abandon(id);
  }
  state.stacksInBlock.delete(address);
}
