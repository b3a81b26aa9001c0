/**
 * Turns a wasm64 module into one with a 32-bit memory and table, which every engine can run.
 *
 * Pointers stay 64-bit values. Each is cut to its low half just where it is used as an address or
 * called, so the high half is free to look as it does on Linux:
 *
 *     local.get $p  i32.load   becomes   local.get $p  i32.wrap_i64  i32.load
 */
import { DATA_START } from '../../abi';
import { unexpected } from '../unexpected';
import {
  Reader,
  SECTION,
  VALUE_TYPES,
  concat,
  signed,
  sized,
  unsigned,
  vector,
  type Bytes,
} from './binary';
import { BULK, Body, OP, type Operation } from './code';
import { orderPointersInCode, orderPointersInData, type OrderOf } from './function-pointers';
import type { WasmModule } from './module';

const WRAP = OP['i32.wrap_i64'];
const EXTEND = OP['i64.extend_i32_u'];
/** The type of the value that each store takes, from i32.store on. */
const STORED_TYPES = 'iIfFiiIII';
/** The locals that hold operands while the address beneath them is cut. */
const SPARE_TYPES = 'iIfFI';
const LIMITS_FLAG = { hasMaximum: 1, is64: 4 };
const IMMUTABLE = 0;

/** The high halves of function pointers are filled in on the way, which saves reading the code again. */
export function lowerMemory64(module: WasmModule, orderOf: OrderOf): void {
  const { stackPointerGlobal } = module;
  module.bodies = module.bodies.map((bytes, position) => {
    const body = new Body(bytes, module.parameterCount(position), SPARE_TYPES);
    orderPointersInCode(body, orderOf);
    return lowerBody(body, stackPointerGlobal);
  });
  orderPointersInData(module, orderOf);
  module.rewriteItems(SECTION.memory, lowerLimits);
  module.rewriteItems(SECTION.table, (reader) => concat([[reader.byte()], lowerLimits(reader)]));
  module.rewriteItems(SECTION.global, lowerGlobal);
  module.rewriteItems(SECTION.element, (reader) =>
    concat([lowerSegmentStart(reader), vector(reader.vector(() => unsigned(reader.number())))]),
  );
  module.rewriteItems(SECTION.data, (reader) =>
    concat([lowerSegmentStart(reader), sized(reader.sized())]),
  );
}

function lowerLimits(reader: Reader): Bytes {
  const flags = reader.byte();
  if (!(flags & LIMITS_FLAG.is64)) unexpected('LLD', 'a memory or a table is not 64-bit');
  const limits =
    flags & LIMITS_FLAG.hasMaximum ? [reader.number(), reader.number()] : [reader.number()];
  return [flags & ~LIMITS_FLAG.is64, ...limits.flatMap(unsigned)];
}

function readAddress(reader: Reader): number[] {
  reader.expect(OP['i64.const'], 'a constant address');
  const address = signed(reader.number(true));
  reader.expect(OP.end, 'the end of a constant address');
  return address;
}

/** The constant ones only tell the machine where things are. The other is the stack pointer. */
function lowerGlobal(reader: Reader): Bytes {
  reader.expect(VALUE_TYPES.I!, 'a 64-bit global');
  const mutability = reader.byte();
  const [type, opcode] =
    mutability === IMMUTABLE
      ? [VALUE_TYPES.i!, OP['i32.const']]
      : [VALUE_TYPES.I!, OP['i64.const']];
  return [type, mutability, opcode, ...readAddress(reader), OP.end];
}

function lowerSegmentStart(reader: Reader): Bytes {
  reader.expect(0, 'an active segment');
  return [0, OP['i32.const'], ...readAddress(reader), OP.end];
}

const isLoad = (opcode: number): boolean => opcode >= OP['i32.load'] && opcode < OP['i32.store'];
const storedType = (opcode: number): string | undefined =>
  opcode >= OP['i32.store'] ? STORED_TYPES[opcode - OP['i32.store']] : undefined;

function lowerBody(body: Body, stackPointer: number): Uint8Array {
  const { operations } = body;
  const get = (spare: number): number[] => [OP['local.get'], ...unsigned(body.scratch[spare]!)];
  const set = (spare: number): number[] => [OP['local.set'], ...unsigned(body.scratch[spare]!)];
  const [middle, last] = [SPARE_TYPES.indexOf('I'), SPARE_TYPES.lastIndexOf('I')];
  /** By the index of a value's first instruction, the store that takes it. */
  const storeAfter = new Array<Operation | undefined>(operations.length);
  const isCutEarly = operations.map((operation, at) => {
    const start = storedType(operation.opcode) ? startOfValue(operations, at) : -1;
    if (start >= 0) storeAfter[start] = operation;
    return start >= 0;
  });

  operations.forEach((operation, at) => {
    const { opcode, operand } = operation;
    const stored = storedType(opcode);
    const isGlobal = opcode === OP['global.get'] || opcode === OP['global.set'];
    // The later passes rely on this.
    if (isGlobal && operand !== stackPointer) unexpected('LLD', `code uses the global ${operand}`);
    const store = storeAfter[at];
    if (store) body.insertBefore(operation, lowerAccess(body, store).cut);
    else if (opcode === OP.call_indirect) body.insertBefore(operation, [WRAP]);
    else if (isLoad(opcode)) {
      const { cut, access } = lowerAccess(body, operation);
      body.replace(operation, [...cut, ...access]);
    } else if (stored) {
      const { cut, access } = lowerAccess(body, operation);
      const spare = SPARE_TYPES.indexOf(stored);
      const before = isCutEarly[at] ? [] : [...set(spare), ...cut, ...get(spare)];
      body.replace(operation, [...before, ...access]);
    } else if (opcode === OP['memory.size']) body.replace(operation, [opcode, 0, EXTEND]);
    else if (opcode === OP['memory.grow'])
      body.replace(operation, [WRAP, opcode, 0, OP['i64.extend_i32_s']]);
    else if (opcode === BULK.prefix && operand === BULK.copy) {
      body.insertBefore(operation, [
        ...set(last),
        ...set(middle),
        WRAP,
        ...get(middle),
        WRAP,
        ...get(last),
        WRAP,
      ]);
    } else if (opcode === BULK.prefix && operand === BULK.fill) {
      body.insertBefore(operation, [...set(last), ...set(0), WRAP, ...get(0), ...get(last), WRAP]);
    } else if (opcode === BULK.prefix && operand >= BULK.first) {
      unexpected('LLD', `the bulk instruction ${operand} is not known`);
    }
  });
  return body.toBytes();
}

/**
 * The linker pads an offset to ten bytes, which is too long for a 32-bit one. An offset that is a
 * variable's address becomes a constant, so that template.ts leaves it out.
 */
function lowerAccess(body: Body, operation: Operation): { cut: number[]; access: number[] } {
  const reader = body.immediatesOf(operation);
  const [alignment, offset] = [reader.number(), reader.number()];
  const isAddress = offset >= DATA_START;
  return {
    cut: isAddress ? [WRAP, OP['i32.const'], ...signed(offset), OP['i32.add']] : [WRAP],
    access: [operation.opcode, alignment, ...unsigned(isAddress ? 0 : offset >>> 0)],
  };
}

/** The ranges of the opcodes that take two numbers and give one. The other numeric ones take one. */
const BINARY_RANGES = [
  [0x46, 0x4f],
  [0x51, 0x66],
  [0x6a, 0x78],
  [0x7c, 0x8a],
  [0x92, 0x98],
  [0xa0, 0xa6],
] as const;
const LAST_NUMERIC = 0xc4;

/**
 * The first instruction of the value that a store takes, or -1 if that is not plain arithmetic.
 * Cutting the address there needs no local, which would make more work for Asyncify.
 */
function startOfValue(operations: Operation[], store: number): number {
  for (let at = store - 1, missing = 1; at >= 0; at--) {
    const { opcode } = operations[at]!;
    const isConstant = opcode >= OP['i32.const'] && opcode < OP['i32.eqz'];
    if (isConstant || opcode === OP['local.get'] || opcode === OP['global.get']) missing--;
    else if (opcode >= OP['i32.eqz'] && opcode <= LAST_NUMERIC) {
      if (BINARY_RANGES.some(([first, end]) => opcode >= first && opcode <= end)) missing++;
    } else if (!isLoad(opcode) && opcode !== OP['local.tee']) break;
    if (missing === 0) return at;
  }
  return -1;
}
