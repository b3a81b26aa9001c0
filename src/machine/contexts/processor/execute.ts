import type { AssemblyInstruction, AssemblyOperation } from '../../../compiler';
import { ARITHMETIC } from './arithmetic';
import { BITS } from './bits';
import type { Bus, Transfer } from './bus';
import { EXCHANGES } from './exchanges';
import { Execution, type Handler } from './execution';
import { FLOATING_POINT_STATE } from './floating-point-state';
import { JUMPS } from './jumps';
import { MOVES } from './moves';
import type { Registers } from './registers';
import { SHIFTS } from './shifts';
import { STRINGS } from './strings';
import { SYSTEM } from './system';
import { VECTORS } from './vectors';

const OPERATIONS: Record<AssemblyOperation, Handler> = {
  ...MOVES,
  ...ARITHMETIC,
  ...EXCHANGES,
  ...SHIFTS,
  ...BITS,
  ...JUMPS,
  ...STRINGS,
  ...SYSTEM,
  ...FLOATING_POINT_STATE,
  ...VECTORS,
};

/** Carries out one x86-64 instruction, and says where the run goes on. */
export function execute(
  instruction: AssemblyInstruction,
  registers: Registers,
  bus: Bus,
): Transfer {
  registers.written = 0;
  const cpu = new Execution(instruction, registers, bus);
  const transfer = OPERATIONS[instruction.operation](cpu);
  registers.flags = cpu.flags;
  return transfer ?? { kind: 'next' };
}
