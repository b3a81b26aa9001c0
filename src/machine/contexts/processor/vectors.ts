/** Moves and logic on the 128-bit xmm registers. */
import type { AssemblyOperand } from '../../../compiler';
import type { Execution, Handler, Handlers } from './execution';

type Vector = [low: bigint, high: bigint];

function readVector(cpu: Execution, operand: AssemblyOperand, alignment = 16): Vector {
  if (operand.kind === 'xmm') {
    const { xmm } = cpu.registers;
    return [xmm[2 * operand.register] ?? 0n, xmm[2 * operand.register + 1] ?? 0n];
  }
  const address = cpu.address(operand, alignment);
  return [cpu.bus.load(address, 8), cpu.bus.load(address + 8n, 8)];
}

function writeVector(cpu: Execution, vector: Vector, alignment = 16): void {
  const { destination } = cpu;
  if (destination.kind === 'xmm') return cpu.registers.xmm.set(vector, 2 * destination.register);
  const address = cpu.address(destination, alignment);
  cpu.bus.store(address, 8, vector[0]);
  cpu.bus.store(address + 8n, 8, vector[1]);
}

const combine =
  (operate: (destination: Vector, source: Vector) => Vector): Handler =>
  (cpu) =>
    writeVector(cpu, operate(readVector(cpu, cpu.destination), readVector(cpu, cpu.source)));

/** Moves 4 or 8 bytes. Into an xmm register, `merge` says what becomes of the other bytes. */
const moveLow =
  (merge: (cpu: Execution, value: bigint, old: Vector) => Vector): Handler =>
  (cpu) => {
    const value = cpu.read(cpu.source);
    if (cpu.destination.kind !== 'xmm') cpu.write(cpu.destination, value);
    else writeVector(cpu, merge(cpu, value, readVector(cpu, cpu.destination)));
  };

export const VECTORS = {
  movaps: (cpu) => writeVector(cpu, readVector(cpu, cpu.source)),
  movups: (cpu) => writeVector(cpu, readVector(cpu, cpu.source, 1), 1),
  movd: moveLow((_, value) => [value, 0n]),
  movlps: moveLow((_, value, [, high]) => [value, high]),
  movss: moveLow((cpu, value, [low, high]) =>
    cpu.source.kind === 'memory' ? [value, 0n] : [low - cpu.unsigned(low) + value, high],
  ),
  movhps(cpu) {
    const { source, destination } = cpu;
    if (source.kind === 'xmm') cpu.write(destination, readVector(cpu, source)[1]);
    else writeVector(cpu, [cpu.read(destination), cpu.read(source)]);
  },
  movhlps: combine((a, b) => [b[1], a[1]]),
  punpcklqdq: combine((a, b) => [a[0], b[0]]),
  punpckhqdq: combine((a, b) => [a[1], b[1]]),
  pxor: combine((a, b) => [a[0] ^ b[0], a[1] ^ b[1]]),
  por: combine((a, b) => [a[0] | b[0], a[1] | b[1]]),
  pand: combine((a, b) => [a[0] & b[0], a[1] & b[1]]),
} satisfies Handlers;
