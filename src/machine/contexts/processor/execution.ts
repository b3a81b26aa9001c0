/** One instruction while it is carried out: its operands, the stack and the flags. */
import type {
  AssemblyConstant,
  AssemblyInstruction,
  AssemblyOperand,
  AssemblyOperation,
  OperandSize,
} from '../../../compiler';
import type { Bus, Transfer } from './bus';
import { conditionHolds, PARITY, SIGN, ZERO } from './flags';
import { RSP, type Registers } from './registers';

/** Without a result, the run goes on with the next instruction. */
export type Handler = (cpu: Execution) => Transfer | void;
export type Handlers = Partial<Record<AssemblyOperation, Handler>>;

export function countOnes(value: bigint): number {
  let count = 0;
  for (; value !== 0n; value &= value - 1n) count++;
  return count;
}

export class Execution {
  readonly size: OperandSize;
  /** The size in bits. */
  readonly width: bigint;
  /** A copy, which becomes the register only if the instruction does not fault. */
  flags: number;

  constructor(
    readonly instruction: AssemblyInstruction,
    readonly registers: Registers,
    readonly bus: Bus,
  ) {
    this.size = instruction.size;
    this.width = BigInt(this.size * 8);
    this.flags = registers.flags;
  }

  /** A negative index counts from the end. */
  operand(index: number): AssemblyOperand {
    const operand = this.instruction.operands.at(index);
    if (!operand) throw new Error(`"${this.instruction.text}" has too few operands.`);
    return operand;
  }
  get source(): AssemblyOperand {
    return this.operand(0);
  }
  get destination(): AssemblyOperand {
    return this.operand(-1);
  }

  unsigned(value: bigint, size: number = this.size): bigint {
    return BigInt.asUintN(size * 8, value);
  }
  signed(value: bigint, size: number = this.size): bigint {
    return BigInt.asIntN(size * 8, value);
  }
  isNegative(value: bigint): boolean {
    return this.signed(value) < 0n;
  }

  register(number: number, size = this.size): bigint {
    return this.unsigned(this.registers.general[number] ?? 0n, size);
  }

  /** Writing 32 bits clears the upper half of the register. Writing 8 or 16 keeps the rest. */
  setRegister(number: number, value: bigint, size = this.size): void {
    const kept = size >= 4 ? 0n : this.register(number, 8) - this.register(number, size);
    this.registers.general[number] = kept | this.unsigned(value, size);
    this.registers.written |= 1 << number;
  }

  /** The address without its segment, which is what `lea` gives. */
  offset(operand: AssemblyOperand): bigint {
    if (operand.kind !== 'memory') throw new Error(`"${this.instruction.text}" needs memory.`);
    const { displacement, base, index, scale = 1, cOperand, shortAddress } = operand;
    let offset = this.constant(displacement);
    if (base !== undefined) offset += this.register(base, 8);
    if (index !== undefined) offset += this.register(index, 8) * BigInt(scale);
    if (cOperand !== undefined) offset += this.bus.operandAddress(cOperand);
    return this.unsigned(offset, shortAddress ? 4 : 8);
  }

  address(operand: AssemblyOperand, alignment = 1): bigint {
    const segment = operand.kind === 'memory' && operand.segment ? this.bus.fsBase() : 0n;
    const address = this.unsigned(segment + this.offset(operand), 8);
    if (address % BigInt(alignment) !== 0n)
      this.bus.fault({ kind: 'misaligned', address, alignment });
    return address;
  }

  read(operand: AssemblyOperand, size = this.size): bigint {
    switch (operand.kind) {
      case 'register':
        if (operand.highByte) return this.register(operand.register, 2) >> 8n;
        return this.register(operand.register, size);
      case 'xmm':
        return this.unsigned(this.registers.xmm[2 * operand.register] ?? 0n, size);
      case 'memory':
        return this.bus.load(this.address(operand), size);
      case 'immediate':
        return this.unsigned(this.constant(operand.value), size);
      case 'target':
        return this.bus.addressOfSymbol(operand.symbol);
    }
  }

  write(operand: AssemblyOperand, value: bigint, size = this.size): void {
    if (operand.kind !== 'register') {
      this.bus.store(this.address(operand), size, this.unsigned(value, size));
    } else if (operand.highByte) {
      this.setRegister(operand.register, (value << 8n) | this.register(operand.register, 1), 2);
    } else {
      this.setRegister(operand.register, value, size);
    }
  }

  push(value: bigint): void {
    const top = this.unsigned(this.register(RSP, 8) - BigInt(this.size), 8);
    this.bus.store(top, this.size, this.unsigned(value));
    this.setRegister(RSP, top, 8);
  }

  pop(): bigint {
    const top = this.register(RSP, 8);
    const value = this.bus.load(top, this.size);
    this.setRegister(RSP, top + BigInt(this.size), 8);
    return value;
  }

  hasFlag(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  setFlag(flag: number, isSet: boolean): void {
    this.flags = isSet ? this.flags | flag : this.flags & ~flag;
  }

  /** The three flags that depend only on the result. Parity looks at its low byte. */
  setResultFlags(result: bigint): void {
    this.setFlag(ZERO, this.unsigned(result) === 0n);
    this.setFlag(SIGN, this.isNegative(result));
    this.setFlag(PARITY, countOnes(result & 0xffn) % 2 === 0);
  }

  /** True for an instruction that has no condition. */
  conditionHolds(): boolean {
    const { condition } = this.instruction;
    return condition === undefined || conditionHolds(condition, this.flags);
  }

  private constant({ low, high, symbol }: AssemblyConstant): bigint {
    const number = (BigInt(high) << 32n) | BigInt(low >>> 0);
    return symbol === undefined ? number : number + this.bus.addressOfSymbol(symbol);
  }
}
