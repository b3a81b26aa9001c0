/** Shifts and rotations. The carry flag gets the last bit that moved out. */
import type { Execution, Handler, Handlers } from './execution';
import { CARRY, OVERFLOW } from './flags';
import { RCX } from './registers';

/** Only the lowest bit of `carry` counts. */
type Shift = (cpu: Execution, value: bigint, count: bigint) => [result: bigint, carry: bigint];

function shiftCount(cpu: Execution): bigint {
  const { operation, operands } = cpu.instruction;
  const isDouble = operation === 'shld' || operation === 'shrd';
  if (operands.length === 1) return 1n;
  const count = isDouble && operands.length === 2 ? cpu.register(RCX, 1) : cpu.read(cpu.source, 1);
  return count & (cpu.size === 8 ? 63n : 31n);
}

const handler =
  (kind: 'shift' | 'rotate', move: Shift): Handler =>
  (cpu) => {
    const value = cpu.read(cpu.destination);
    const count = shiftCount(cpu);
    // A count of 0 changes no flag. The write still clears the upper half of a 32-bit register.
    if (count === 0n) return cpu.write(cpu.destination, value);
    const [result, carry] = move(cpu, value, count);
    cpu.write(cpu.destination, result);
    cpu.setFlag(CARRY, (carry & 1n) === 1n);
    cpu.setFlag(OVERFLOW, cpu.isNegative(result) !== cpu.isNegative(value));
    if (kind === 'shift') cpu.setResultFlags(result);
  };

/** A negative count rotates right. */
function rotateLeft(value: bigint, count: bigint, width: bigint): bigint {
  const left = ((count % width) + width) % width;
  return BigInt.asUintN(Number(width), (value << left) | (value >> (width - left)));
}

/** The carry flag takes part as one more bit, above the value. */
const rotateWithCarry: Shift = (cpu, value, count) => {
  const wide = (BigInt(cpu.hasFlag(CARRY)) << cpu.width) | value;
  const result = rotateLeft(wide, count, cpu.width + 1n);
  return [result, result >> cpu.width];
};

const shiftRight = (value: bigint, count: bigint): [bigint, bigint] => [
  value >> count,
  value >> (count - 1n),
];

export const SHIFTS = {
  shl: handler('shift', (cpu, value, count) => [value << count, (value << count) >> cpu.width]),
  shr: handler('shift', (_, value, count) => shiftRight(value, count)),
  sar: handler('shift', (cpu, value, count) => shiftRight(cpu.signed(value), count)),
  // These two fill the free bits from a second register.
  shld: handler('shift', (cpu, value, count) => {
    const both = ((value << cpu.width) | cpu.read(cpu.operand(-2))) << count;
    return [both >> cpu.width, both >> (2n * cpu.width)];
  }),
  shrd: handler('shift', (cpu, value, count) =>
    shiftRight((cpu.read(cpu.operand(-2)) << cpu.width) | value, count),
  ),
  rol: handler('rotate', (cpu, value, count) => {
    const result = rotateLeft(value, count, cpu.width);
    return [result, result];
  }),
  ror: handler('rotate', (cpu, value, count) => {
    const result = rotateLeft(value, -count, cpu.width);
    return [result, result >> (cpu.width - 1n)];
  }),
  rcl: handler('rotate', rotateWithCarry),
  rcr: handler('rotate', (cpu, value, count) => rotateWithCarry(cpu, value, -count)),
} satisfies Handlers;
