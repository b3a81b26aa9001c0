/** The variable whose history is wanted, and how long its memory belongs to it. */
import { REGISTER } from '../../abi';
import {
  blockAround,
  blockAt,
  hasReturned,
  serialOf,
  sizeOf,
  underlying,
  type Machine,
} from '../../machine';
import type { Value } from '../variables/locals';
import { frameHolding } from '../variables/targets';

export interface Subject extends Value {
  size: number;
  /** A number or a pointer, and no bit-field. Only for these does a read concern every write. */
  isScalar: boolean;
  /** False before its call or its malloc, and after the return or the free. */
  exists(machine: Machine): boolean;
}

function lifetimeOf(machine: Machine, address: number): Subject['exists'] {
  const record = frameHolding(machine, address);
  if (record) {
    const serial = serialOf(machine.memory, record) >>> 0;
    return ({ memory }) =>
      memory.get(REGISTER.SERIAL) >>> 0 >= serial && !hasReturned(memory, record, serial);
  }
  const block = blockAround(machine.checks, address);
  return block ? ({ engine }) => blockAt(engine, block.address)?.isFreed === false : () => true;
}

export function subjectOf(machine: Machine, value: Value): Subject {
  const { address, bits, type } = value;
  return {
    ...value,
    size: Math.max(1, bits ? Math.ceil((bits[0] + bits[1]) / 8) : sizeOf(type)),
    isScalar: !bits && !['array', 'struct', 'union'].includes(underlying(type)?.kind ?? ''),
    exists: lifetimeOf(machine, address),
  };
}
