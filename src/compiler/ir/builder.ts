/** Appends instructions to a function's blocks, and names the values that they make. */
import {
  integer,
  localValue,
  pointerOperand,
  type Call,
  type Instruction,
  type IrType,
  type Operand,
  type Store,
  type Value,
} from './instructions';
import type { Block } from './module';

const PLAIN = { result: null, location: null, flags: [], suffix: '' };

export const storeInstruction = (stored: Operand, pointer: Value): Store => ({
  kind: 'store',
  ...PLAIN,
  stored,
  pointer,
});

export const callInstruction = (type: IrType, callee: Value, args: Operand[]): Call => ({
  kind: 'call',
  ...PLAIN,
  type,
  fixedTypes: null,
  callee,
  args,
});

export class Builder {
  readonly blocks: Block[] = [];
  #temporaries = 0;

  startBlock(label: string): void {
    this.blocks.push({ label, instructions: [] });
  }

  add(instruction: Instruction): void {
    this.blocks.at(-1)!.instructions.push(instruction);
  }

  load(type: IrType, pointer: Value, flags: string[] = []): Operand {
    return this.#make(type, { kind: 'load', ...PLAIN, flags, type, pointer });
  }

  store(stored: Operand, pointer: Value): void {
    this.add(storeInstruction(stored, pointer));
  }

  call(type: IrType, callee: Value, args: Operand[]): Operand {
    return this.#make(type, callInstruction(type, callee, args));
  }

  cast(opcode: string, source: Operand, type: IrType, result?: string | null): Operand {
    return this.#make(type, { kind: 'cast', ...PLAIN, opcode, source, type }, result);
  }

  /** The bits of a number or a pointer as an i64. Those above a narrow value are zero. */
  bitsOf({ type, value }: Operand): Operand {
    const plain = { type, value };
    if (type === 'i64') return plain;
    if (type === 'ptr') return this.cast('ptrtoint', plain, 'i64');
    if (type === 'double') return this.cast('bitcast', plain, 'i64');
    return this.cast('zext', type === 'float' ? this.cast('bitcast', plain, 'i32') : plain, 'i64');
  }

  compare(predicate: string, { type, value: left }: Operand, number: number): Operand {
    const operands = { type, left, right: integer(type, number).value };
    return this.#make('i1', {
      kind: 'binary',
      ...PLAIN,
      opcode: 'icmp',
      flags: [predicate],
      ...operands,
    });
  }

  select(condition: Operand, chosen: Operand, otherwise: Operand): Operand {
    const operands = [condition, chosen, otherwise];
    return this.#make(chosen.type, { kind: 'computation', ...PLAIN, opcode: 'select', operands });
  }

  /** `pointer` plus a number of bytes. */
  offset(pointer: Value, bytes: Operand, flags: string[], result?: string | null): Value {
    const operands = { type: 'i8', base: pointerOperand(pointer), indices: [bytes] };
    return this.#make('ptr', { kind: 'getelementptr', ...PLAIN, flags, ...operands }, result).value;
  }

  #make(type: IrType, instruction: Instruction, name?: string | null): Operand {
    const result = name ?? `t${this.#temporaries++}`;
    instruction.result = result;
    this.add(instruction);
    return { type, value: localValue(result) };
  }
}
