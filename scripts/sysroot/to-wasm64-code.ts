/** The part of to-wasm64.ts that rewrites one function's instructions. */
import { Reader, VALUE_TYPES, unsigned, vector } from '../../src/compiler/wasm/binary';
import { Body, OP } from '../../src/compiler/wasm/code';

const I64 = { const: 0x42, sub: 0x7d, and: 0x83, or: 0x84 };
const WRAP = 0xa7;
const EXTEND = 0xad;
const HIGH_HALF_MASK = [I64.const, 0x80, 0x80, 0x80, 0x80, 0x70];
const [FIRST_LOAD, FIRST_STORE] = [0x28, 0x36];
/** The type of the value that each store takes, from FIRST_STORE on. */
const STORED = 'iIfFiiIII';
const BULK = { prefix: 0xfc, copy: 10, fill: 11 };
/** The locals that are added: one of each type, another i32, and the stack pointer. */
const SPARE_TYPES = 'iIfFiI';

export interface WidenedBody {
  bytes: number[];
  /** Where an instruction's immediate has moved to. */
  newOffset(old: number): number;
}

export function widenBody(old: Uint8Array, parameterCount: number): WidenedBody {
  const reader = new Reader(old);
  const groups = reader.vector(() => [reader.number(), reader.byte()] as const);
  const firstSpare = groups.reduce((total, [count]) => total + count, parameterCount);
  const local = (opcode: number, spare: number): number[] => [
    opcode,
    ...unsigned(firstSpare + spare),
  ];
  const get = (spare: number): number[] => local(OP['local.get'], spare);
  const set = (spare: number): number[] => local(OP['local.set'], spare);
  const [second, stackPointer] = [4, 5];

  const bytes = [
    ...vector([
      ...groups.map(([count, type]) => [...unsigned(count), type]),
      ...[...SPARE_TYPES].map((letter) => [1, VALUE_TYPES[letter]!]),
    ]),
  ];
  const moves: { start: number; by: number }[] = [];
  const { operations } = new Body(old, parameterCount);
  operations.forEach(({ opcode, start, end }, index) => {
    const code = [...old.subarray(start, end)];
    const followsGlobal = (distance: number): boolean =>
      operations[index - distance]?.opcode === OP['global.get'];

    // The only global is the stack pointer. Making a frame becomes the same instructions as in
    // wasm64, which is how the stack check finds its size.
    if (followsGlobal(1)) {
      if (opcode !== OP['i32.const'] || operations[index + 1]?.opcode !== OP['i32.sub'])
        throw new Error('A function reads the stack pointer other than to make its frame.');
      code[0] = I64.const;
    } else if (followsGlobal(2)) {
      code.splice(0, 1, I64.sub, ...local(OP['local.tee'], stackPointer), WRAP);
    } else if (opcode === OP['global.set']) {
      bytes.push(EXTEND, ...get(stackPointer), ...HIGH_HALF_MASK, I64.and, I64.or);
    } else if (opcode >= FIRST_LOAD && opcode < FIRST_STORE) {
      bytes.push(EXTEND);
    } else if (STORED[opcode - FIRST_STORE]) {
      const value = SPARE_TYPES.indexOf(STORED[opcode - FIRST_STORE]!);
      bytes.push(...set(value), EXTEND, ...get(value));
    } else if (opcode === BULK.prefix && (code[1] === BULK.copy || code[1] === BULK.fill)) {
      const middle = code[1] === BULK.copy ? [...get(second), EXTEND] : get(second);
      bytes.push(...set(0), ...set(second), EXTEND, ...middle, ...get(0), EXTEND);
    } else if (opcode === OP.call_indirect) {
      throw new Error('A function calls through a pointer.');
    }
    moves.push({ start, by: bytes.length - start });
    bytes.push(...code);
  });
  return { bytes, newOffset: (old) => old + moves.findLast(({ start }) => start <= old)!.by };
}
