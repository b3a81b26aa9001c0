/** Where a pointer points, in words. */
import { DATA_START, RECORD } from '../../abi';
import { byteSize } from '../../format';
import {
  blockAround,
  blockAt,
  recordsFrom,
  siteOf,
  sizeOf,
  underlying,
  type Machine,
} from '../../machine';
import { labelOf } from '../queues';
import { localsOf, type Value } from './locals';

/** `tasks[2].context`: the part of a variable that an address is in. */
function pathTo({ name, type, address }: Value, target: number): string {
  const { unit } = type;
  const found = underlying(type);
  if (target === address && found?.kind !== 'array') return name;
  if (found?.kind === 'array') {
    const element = { unit, id: found.element };
    const index = Math.floor((target - address) / (sizeOf(element) || 1));
    return pathTo(
      { name: `${name}[${index}]`, type: element, address: address + index * sizeOf(element) },
      target,
    );
  }
  const member =
    found?.kind === 'struct' &&
    found.members?.findLast(({ offsetBits }) => address + (offsetBits >> 3) <= target);
  if (!member) return name;
  return pathTo(
    {
      name: `${name}.${member.name}`,
      type: { unit, id: member.type },
      address: address + (member.offsetBits >> 3),
    },
    target,
  );
}

function describeOnStack(machine: Machine, address: number): string | null {
  const { memory, source } = machine;
  // The newest first, since a task's stack may itself be an array on main's.
  const owner = [...machine.contexts.state.all.values()].findLast(
    ({ lowWater, stackEnd, freedAt }) =>
      address >= lowWater && address < stackEnd && freedAt === null,
  );
  if (!owner) return null;
  const position = machine.contexts.positionOf(owner);
  if (!position || address < position.stackPointer)
    return `a frame that has returned, on the stack of ${labelOf(machine, owner.id)}`;
  for (const record of recordsFrom(memory, position.frame)) {
    if (address >= record + RECORD.size) continue;
    const holds = (local: Value): boolean =>
      address >= local.address && address < local.address + Math.max(1, sizeOf(local.type));
    const local = localsOf(machine, record).find(holds);
    const name = source.place(siteOf(memory, record))?.function.name;
    if (local)
      return `${pathTo(local, address)} in ${name}, on the stack of ${labelOf(machine, owner.id)}`;
    break;
  }
  return `the stack of ${labelOf(machine, owner.id)}`;
}

export function describeTarget(machine: Machine, address: number, ignoresStacks = false): string {
  const { source, program, memory } = machine;
  const onStack = ignoresStacks ? null : describeOnStack(machine, address);
  if (onStack) return onStack;
  const global = source.globalAt(address);
  if (global)
    return `global ${pathTo({ ...global, type: { unit: global.unit, id: global.type } }, address)}`;
  if (address >= DATA_START && address < program.constantsEnd) return 'a string literal';

  const block = blockAt(machine.engine, address) ?? blockAround(machine.checks, address);
  if (!block)
    return memory.isUsable(address, 1, false)
      ? address < DATA_START
        ? "main's stack"
        : "the C library's memory"
      : 'no valid memory';
  const within = address > block.address ? `byte ${address - block.address} of ` : '';
  const from = block.allocatedAt ? ` from ${source.describe(block.allocatedAt)}` : '';
  const freed = block.isFreed ? `, freed at ${source.describe(block.freedAt)}` : '';
  return `${within}a heap block of ${byteSize(block.size)}${from}${freed}`;
}
