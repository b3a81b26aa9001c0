/** Testing, finding and counting bits. */
import { countOnes, type Execution, type Handler, type Handlers } from './execution';
import { CARRY, STATUS_FLAGS, ZERO } from './flags';

/** Copies one bit to the carry flag, and then changes it if `change` is given. */
const testBit =
  (change?: (value: bigint, bit: bigint) => bigint): Handler =>
  (cpu) => {
    const { source, destination, size, width, bus } = cpu;
    const number = cpu.signed(cpu.read(source));
    const position = number & (width - 1n);
    // A bit number in a register can reach memory before or after the operand.
    const skipped = source.kind === 'register' ? (number - position) / 8n : 0n;
    const address =
      destination.kind === 'memory'
        ? cpu.unsigned(cpu.address(destination) + skipped, 8)
        : undefined;

    const value = address === undefined ? cpu.read(destination) : bus.load(address, size);
    const bit = 1n << position;
    cpu.setFlag(CARRY, (value & bit) !== 0n);
    if (!change) return;
    if (address === undefined) cpu.write(destination, change(value, bit));
    else bus.store(address, size, change(value, bit));
  };

const highestBit = (value: bigint): bigint => BigInt(value.toString(2).length - 1);
const lowestBit = (value: bigint): bigint => highestBit(value & -value);

/** For 0 there is no such bit, and the destination keeps its value. */
const scan =
  (find: (value: bigint) => bigint): Handler =>
  (cpu) => {
    const value = cpu.read(cpu.source);
    cpu.setFlag(ZERO, value === 0n);
    if (value !== 0n) cpu.write(cpu.destination, find(value));
  };

const countZeros =
  (count: (cpu: Execution, value: bigint) => bigint): Handler =>
  (cpu) => {
    const value = cpu.read(cpu.source);
    const zeros = value === 0n ? cpu.width : count(cpu, value);
    cpu.setFlag(CARRY, value === 0n);
    cpu.setFlag(ZERO, zeros === 0n);
    cpu.write(cpu.destination, zeros);
  };

export const BITS = {
  bt: testBit(),
  bts: testBit((value, bit) => value | bit),
  btr: testBit((value, bit) => value & ~bit),
  btc: testBit((value, bit) => value ^ bit),
  bsf: scan(lowestBit),
  bsr: scan(highestBit),
  tzcnt: countZeros((_, value) => lowestBit(value)),
  lzcnt: countZeros((cpu, value) => cpu.width - 1n - highestBit(value)),
  popcnt(cpu) {
    const value = cpu.read(cpu.source);
    cpu.setFlag(STATUS_FLAGS, false);
    cpu.setFlag(ZERO, value === 0n);
    cpu.write(cpu.destination, BigInt(countOnes(value)));
  },
} satisfies Handlers;
