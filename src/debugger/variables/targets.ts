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
  type Context,
  type Machine,
  type Type,
} from '../../machine';
import { labelOf } from '../queues';
import { localsOf, valueOfGlobal, type Value } from './locals';

/** The outermost part that starts at the address, unless that is an array. */
const isNoArray = (type: Type): boolean => underlying(type)?.kind !== 'array';

/** `tasks[2].context`: the part of a variable that an address is in. */
export function pathTo(
  { name, type, address }: Value,
  target: number,
  isWanted = isNoArray,
): string {
  const { unit } = type;
  const found = underlying(type);
  if (target === address && isWanted(type)) return name;
  if (found?.kind === 'array') {
    const element = { unit, id: found.element };
    const index = Math.floor((target - address) / (sizeOf(element) || 1));
    return pathTo(
      { name: `${name}[${index}]`, type: element, address: address + index * sizeOf(element) },
      target,
      isWanted,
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
    isWanted,
  );
}

/** The newest first, since a task's stack may itself be an array on main's. */
const ownerOf = ({ contexts }: Machine, address: number): Context | undefined =>
  [...contexts.state.all.values()].findLast(
    ({ lowWater, stackEnd, freedAt }) =>
      address >= lowWater && address < stackEnd && freedAt === null,
  );

/** `function` is null for a global. */
type Variable = Value & { function: string | null; record?: number };

function localAt(machine: Machine, frame: number, address: number): Variable | null {
  const { memory, source } = machine;
  for (const record of recordsFrom(memory, frame)) {
    if (address >= record + RECORD.size) continue;
    const holds = (local: Value): boolean =>
      address >= local.address && address < local.address + Math.max(1, sizeOf(local.type));
    const local = localsOf(machine, record).find(holds);
    return local
      ? { ...local, record, function: source.place(siteOf(memory, record))!.function.name }
      : null;
  }
  return null;
}

export function variableAt(machine: Machine, address: number): Variable | null {
  const owner = ownerOf(machine, address);
  const local = owner && localAt(machine, machine.contexts.positionOf(owner)?.frame ?? 0, address);
  if (local) return local;
  const global = machine.source.globalAt(address);
  return global ? { ...valueOfGlobal(global), function: null } : null;
}

/** The record of the call whose local variable an address is in, or 0. */
export const frameHolding = (machine: Machine, address: number): number =>
  variableAt(machine, address)?.record ?? 0;

function describeOnStack(machine: Machine, address: number): string | null {
  const owner = ownerOf(machine, address);
  if (!owner) return null;
  const position = machine.contexts.positionOf(owner);
  if (!position || address < position.stackPointer)
    return `a frame that has returned, on the stack of ${labelOf(machine, owner.id)}`;
  const local = localAt(machine, position.frame, address);
  if (local)
    return `${pathTo(local, address)} in ${local.function}, on the stack of ${labelOf(machine, owner.id)}`;
  return `the stack of ${labelOf(machine, owner.id)}`;
}

export function describeTarget(machine: Machine, address: number, ignoresStacks = false): string {
  const { source, program, memory } = machine;
  const onStack = ignoresStacks ? null : describeOnStack(machine, address);
  if (onStack) return onStack;
  const global = source.globalAt(address);
  if (global) return `global ${pathTo(valueOfGlobal(global), address)}`;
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
