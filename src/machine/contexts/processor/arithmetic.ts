/** Arithmetic and logic. A flag that x86 leaves undefined keeps its value. */
import type { Execution, Handler, Handlers } from './execution';
import { ADJUST, CARRY, OVERFLOW } from './flags';
import { RAX, RDX } from './registers';

/** Sets the flags. `exact` is the true result for unsigned inputs, and `signedExact` for signed. */
function finish(cpu: Execution, a: bigint, b: bigint, exact: bigint, signedExact: bigint): bigint {
  cpu.setResultFlags(exact);
  cpu.setFlag(CARRY, exact !== cpu.unsigned(exact));
  cpu.setFlag(OVERFLOW, signedExact !== cpu.signed(exact));
  cpu.setFlag(ADJUST, ((a ^ b ^ exact) & 0x10n) !== 0n);
  return cpu.unsigned(exact);
}

export function add(cpu: Execution, a: bigint, b: bigint, carry = 0n): bigint {
  return finish(cpu, a, b, a + b + carry, cpu.signed(a) + cpu.signed(b) + carry);
}

export function subtract(cpu: Execution, a: bigint, b: bigint, borrow = 0n): bigint {
  return finish(cpu, a, b, a - b - borrow, cpu.signed(a) - cpu.signed(b) - borrow);
}

function logical(cpu: Execution, result: bigint): bigint {
  cpu.setResultFlags(result);
  cpu.setFlag(CARRY | OVERFLOW | ADJUST, false);
  return result;
}

const carry = (cpu: Execution): bigint => BigInt(cpu.hasFlag(CARRY));

/** destination = destination OP source */
const binary =
  (operate: (cpu: Execution, destination: bigint, source: bigint) => bigint): Handler =>
  (cpu) =>
    cpu.write(cpu.destination, operate(cpu, cpu.read(cpu.destination), cpu.read(cpu.source)));

/** `inc` and `dec` do not change the carry flag. */
const byOne =
  (operate: typeof add): Handler =>
  (cpu) => {
    const hadCarry = cpu.hasFlag(CARRY);
    cpu.write(cpu.destination, operate(cpu, cpu.read(cpu.destination), 1n));
    cpu.setFlag(CARRY, hadCarry);
  };

/** A value of twice the size lies in rdx and rax, or for bytes in ah and al. */
function readDouble(cpu: Execution): bigint {
  if (cpu.size === 1) return cpu.register(RAX, 2);
  return (cpu.register(RDX) << cpu.width) | cpu.register(RAX);
}

function writeDouble(cpu: Execution, high: bigint, low: bigint): void {
  if (cpu.size === 1) return cpu.setRegister(RAX, (high << 8n) | cpu.unsigned(low), 2);
  cpu.setRegister(RAX, low);
  cpu.setRegister(RDX, high);
}

type Signedness = 'signed' | 'unsigned';

function multiply(cpu: Execution, as: Signedness): void {
  const hasOneOperand = cpu.instruction.operands.length === 1;
  const factor = hasOneOperand ? cpu.register(RAX) : cpu.read(cpu.operand(1));
  const product = cpu[as](factor) * cpu[as](cpu.read(cpu.source));
  cpu.setFlag(CARRY | OVERFLOW, product !== cpu[as](product));
  if (hasOneOperand) writeDouble(cpu, product >> cpu.width, product);
  else cpu.write(cpu.destination, product);
}

function divide(cpu: Execution, as: Signedness): void {
  const dividend = cpu[as](readDouble(cpu), 2 * cpu.size);
  const divisor = cpu[as](cpu.read(cpu.source));
  if (divisor === 0n) cpu.bus.fault({ kind: 'divide-error', cause: 'zero' });
  const quotient = dividend / divisor;
  if (quotient !== cpu[as](quotient)) cpu.bus.fault({ kind: 'divide-error', cause: 'overflow' });
  writeDouble(cpu, dividend % divisor, quotient);
}

export const ARITHMETIC = {
  add: binary(add),
  sub: binary(subtract),
  adc: binary((cpu, a, b) => add(cpu, a, b, carry(cpu))),
  sbb: binary((cpu, a, b) => subtract(cpu, a, b, carry(cpu))),
  and: binary((cpu, a, b) => logical(cpu, a & b)),
  or: binary((cpu, a, b) => logical(cpu, a | b)),
  xor: binary((cpu, a, b) => logical(cpu, a ^ b)),
  cmp: (cpu) => void subtract(cpu, cpu.read(cpu.destination), cpu.read(cpu.source)),
  test: (cpu) => void logical(cpu, cpu.read(cpu.destination) & cpu.read(cpu.source)),
  neg: (cpu) => cpu.write(cpu.destination, subtract(cpu, 0n, cpu.read(cpu.destination))),
  not: (cpu) => cpu.write(cpu.destination, ~cpu.read(cpu.destination)),
  inc: byOne(add),
  dec: byOne(subtract),
  mul: (cpu) => multiply(cpu, 'unsigned'),
  imul: (cpu) => multiply(cpu, 'signed'),
  div: (cpu) => divide(cpu, 'unsigned'),
  idiv: (cpu) => divide(cpu, 'signed'),
  'extend-rax': (cpu) => cpu.setRegister(RAX, cpu.signed(cpu.register(RAX), cpu.size / 2)),
  'extend-into-rdx': (cpu) => cpu.setRegister(RDX, cpu.isNegative(cpu.register(RAX)) ? -1n : 0n),
} satisfies Handlers;
