/**
 * Makes a copy of a finished program in which every load and store, libc's too, first compares its
 * address with a watched range, and calls the machine if they overlap. Only a replay runs this copy.
 * Its calls unwind as the original's do, so it can go on from the original's checkpoints.
 */
import {
  QUICK_SWITCH_EXPORT,
  REGISTER,
  REGISTERS_START,
  SHADOW_START,
  UNWIND_END,
  WATCH_EVENT,
  WATCH_HOOK_TYPE,
} from '../../abi';
import { BULK, Body, OP, wat } from './code';
import { WasmModule } from './module';

/** The bytes that each instruction moves, from i32.load to i64.store32. */
const SIZES = [4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4];
/** The type of the value that each store takes, from i32.store on. */
const STORED_TYPES = 'iIfFiiIII';
/** A stored value of each type, and then the three operands of memory.copy. */
const SPARE_TYPES = 'iIfFiii';

const get = (register: number): string => `i32.const 0 i32.load ${register}`;

/** The hooks reach the shadow and the machine's registers by these offsets. */
const isMachinesOwn = (opcode: number, offset: number): boolean =>
  (offset >= REGISTERS_START && offset < UNWIND_END) ||
  (offset === SHADOW_START && opcode === OP['i32.load8_s']);

export function watchAccesses(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(wasm);
  module.dropCustomSections(); // The hints name branches by their offsets.
  const hookType = module.typeNumber(WATCH_HOOK_TYPE);

  const tell = (event: number): string =>
    `i32.const ${event} ${get(REGISTER.WATCH_HOOK)} call_indirect ${hookType} 0`;

  /** The first byte is at `address + offset`, and the last at `address + reach`. */
  const check = (
    address: string,
    offset: number,
    size: string,
    reach: string,
    isWrite: boolean,
    then = '',
  ): string => `
    ${address} ${reach} i32.add ${get(isWrite ? REGISTER.WATCHED_WRITES : REGISTER.WATCHED_READS)} i32.sub
    ${get(REGISTER.WATCHED_LAST)} ${size} i32.add i32.lt_u unlikely if
      ${address} i32.const ${offset} i32.add ${size} ${tell(isWrite ? WATCH_EVENT.STORE : WATCH_EVENT.LOAD)} ${then}
    end`;

  const checkAccess = (scratch: number[], opcode: number, offset: number): number[] => {
    const size = SIZES[opcode - OP['i32.load']]!;
    const type = STORED_TYPES[opcode - OP['i32.store']];
    const [address, value] = [scratch[4]!, type && scratch[SPARE_TYPES.indexOf(type)]];
    const reach = `i32.const ${(offset + size - 1) | 0}`;
    // A pointer is described by what it leads to, which may soon change. So it is stored early, to be seen.
    const early =
      opcode === OP['i64.store']
        ? `local.get ${address} local.get ${value!} i64.store ${offset} i32.const 0 i32.const 0 ${tell(WATCH_EVENT.STORED)}`
        : '';
    const test = check(
      `local.get ${address}`,
      offset | 0,
      `i32.const ${size}`,
      reach,
      !!type,
      early,
    );
    return type
      ? wat`local.set ${value!} local.tee ${address} ${test} local.get ${value!}`
      : wat`local.tee ${address} ${test}`;
  };

  const checkBulk = (scratch: number[], isCopy: boolean): number[] => {
    const [to, from, length] = scratch.slice(4).map((local) => `local.get ${local}`);
    const reach = `${length} i32.const 1 i32.sub`;
    return wat`
      local.set ${scratch[6]!} local.set ${scratch[5]!} local.set ${scratch[4]!}
      ${length!} if
        ${isCopy ? check(from!, 0, length!, reach, false) : ''}
        ${check(to!, 0, length!, reach, true)}
      end
      ${to!} ${from!} ${length!}`;
  };

  const unlikely: number[][] = [];
  const assembled = new Map<string, number[]>();
  // It switches only among structs that are not watched.
  const quickSwitch = module.exports.find(({ name }) => name === QUICK_SWITCH_EXPORT)?.index;
  module.bodies = module.bodies.map((bytes, position) => {
    if (module.imports.length + position === quickSwitch) return bytes;
    const body = new Body(bytes, module.parameterCount(position), SPARE_TYPES);
    for (const operation of body.operations) {
      const { opcode, operand } = operation;
      if (opcode === BULK.prefix && (operand === BULK.copy || operand === BULK.fill))
        body.insertBefore(operation, checkBulk(body.scratch, operand === BULK.copy));
      if (!SIZES[opcode - OP['i32.load']]) continue;
      const immediates = body.immediatesOf(operation);
      const [, offset] = [immediates.number(), immediates.number()];
      if (isMachinesOwn(opcode, offset)) continue;
      const key = `${opcode} ${offset} ${body.scratch[0]}`;
      if (!assembled.has(key)) assembled.set(key, checkAccess(body.scratch, opcode, offset));
      body.insertBefore(operation, assembled.get(key)!);
    }
    unlikely[position] = body.unlikely;
    return body.toBytes();
  });
  module.hintBranches(unlikely);
  return module.toBytes();
}
