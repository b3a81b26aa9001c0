/**
 * Expands the frequent hooks in place, so that what is left of each call is its slow path, and
 * turns the globals that the machine uses at every switch into its registers.
 */
import { ASYNCIFY, GUARD_KEY, RECORD, REGISTER, SHADOW_START, UNWIND_START } from '../../abi';
import { unexpected } from '../unexpected';
import { Body, OP, wat } from './code';
import type { WasmModule } from './module';

/** Given the instruction's operand and three spare locals: two i32 and an i64. */
type Expansion = (operand: number, first: number, second: number, wide: number) => number[];

const get = (register: number): string => `i32.const 0 i32.load ${register}`;
const set = (register: number, value: string): string =>
  `i32.const 0 ${value} i32.store ${register}`;
const add = (register: number, amount: number): string =>
  `${get(register)} i32.const ${amount} i32.add`;

const checkAccess =
  (narrowShadow: string): Expansion =>
  (hook, address, size) => wat`
    local.set ${size} local.tee ${address}
    i32.const 7 i32.and local.get ${size} i32.add
    local.get ${address} i32.const 3 i32.shr_u i32.load8_s ${SHADOW_START} ${narrowShadow}
    i32.gt_s if local.get ${address} local.get ${size} call ${hook} end`;

const HOOKS: Record<string, Expansion> = {
  // The machine leaves no fuel when it unwinds from here, so that rewinding reaches it again.
  step: (hook, fuel) => wat`
    ${set(REGISTER.FUEL, `${add(REGISTER.FUEL, -1)} local.tee ${fuel}`)}
    local.get ${fuel} i32.const 0 i32.lt_s if call ${hook} end`,

  gap: (hook) => wat`${get(REGISTER.GAP)} if call ${hook} end`,
  update_gap: (hook, address, size, stored) => wat`
    local.set ${stored} local.set ${size} local.set ${address} ${get(REGISTER.GAP)}
    if local.get ${address} local.get ${size} local.get ${stored} call ${hook} end`,

  enter: (_, record, value) => wat`
    local.tee ${record}
    local.get ${record} ${get(REGISTER.FRAME)} local.tee ${value} i32.store ${RECORD.caller}
    local.get ${value} local.get ${record} i32.xor i32.const ${GUARD_KEY} i32.xor
    ${set(REGISTER.SERIAL, `${add(REGISTER.SERIAL, 1)} local.tee ${value}`)}
    local.get ${value} i32.xor i32.store ${RECORD.guard}
    local.get ${record} local.get ${value} i32.store ${RECORD.serial}
    ${set(REGISTER.FRAME, `local.get ${record}`)}
    ${set(REGISTER.DEPTH, add(REGISTER.DEPTH, 1))}`,

  leave: (hook, record, site) => wat`
    local.set ${site} local.tee ${record} i32.load ${RECORD.caller}
    local.get ${record} i32.load ${RECORD.serial} i32.xor
    local.get ${record} i32.xor i32.const ${GUARD_KEY} i32.xor
    local.get ${record} i32.load ${RECORD.guard} i32.ne
    if local.get ${record} local.get ${site} call ${hook} end
    local.get ${record} i32.const 0 i32.store ${RECORD.guard}
    ${set(REGISTER.FRAME, `local.get ${record} i32.load ${RECORD.caller}`)}
    ${set(REGISTER.DEPTH, add(REGISTER.DEPTH, -1))}`,

  load: checkAccess(''),
  store: checkAccess('i32.const 27 i32.shl i32.const 27 i32.shr_s'),
};

/** Only unwinding reaches the end of a function that Asyncify has rewritten. */
const AFTER_UNWINDING = wat`
  ${get(REGISTER.FRAMES_TO_DROP)} if
    ${set(REGISTER.FRAMES_TO_DROP, add(REGISTER.FRAMES_TO_DROP, -1))}
    ${get(REGISTER.FRAMES_TO_DROP)} i32.eqz
    if ${set(REGISTER.ASYNCIFY_STATE, `i32.const ${ASYNCIFY.RUNNING}`)} end
  end`;

/** Asyncify's function that starts an unwind sets its state, and then where its data goes. */
function asyncifyGlobals(module: WasmModule): [state: number, data: number] {
  const globalsOf = (name: string, wanted: number): number[] =>
    new Body(module.bodies[module.exportedIndex(name) - module.imports.length]!, 0).operations
      .filter(({ opcode }) => opcode === wanted)
      .map(({ operand }) => operand);
  const [state, data, ...others] = globalsOf('asyncify_start_unwind', OP['global.set']);
  const isState = globalsOf('asyncify_get_state', OP['global.get']).join() === `${state}`;
  if (!isState || data === undefined || others.length > 0) {
    unexpected('Binaryen', 'Asyncify does not keep its state and its data in two globals');
  }
  return [state!, data];
}

/** By opcode, then by operand. */
function expansionsFor(
  module: WasmModule,
  [stateGlobal, dataGlobal]: [number, number],
): Record<number, Record<number, Expansion | undefined>> {
  const { stackPointerGlobal } = module;
  return {
    [OP.call]: module.imports.map((name) => HOOKS[name]),
    [OP['global.get']]: {
      [stackPointerGlobal]: () => wat`i32.const 0 i64.load ${REGISTER.STACK_POINTER}`,
      [stateGlobal]: () => wat`${get(REGISTER.ASYNCIFY_STATE)}`,
      [dataGlobal]: () => wat`i32.const ${UNWIND_START}`,
    },
    [OP['global.set']]: {
      [stackPointerGlobal]: (_global, _first, _second, value) => wat`
        local.set ${value} i32.const 0 local.get ${value} i64.store ${REGISTER.STACK_POINTER}`,
    },
  };
}

/** Returns a function from a body of this module, and its position, to the expanded body. */
export function hookInliner(
  module: WasmModule,
): (bytes: Uint8Array, position: number) => Uint8Array {
  const globals = asyncifyGlobals(module);
  const expansions = expansionsFor(module, globals);
  const stackCheck = module.importedIndex('stack_check');
  const enter = module.imports.indexOf('enter');
  const assembled = new Map<string, number[]>();

  return (bytes, position) => {
    const body = new Body(bytes, module.parameterCount(position), 'iiI');
    const [first, second, wide] = body.scratch as [number, number, number];
    for (const operation of body.operations) {
      const { opcode, operand } = operation;
      // FRESH becomes the position, and NOT_FRESH has every bit set already.
      if (opcode === OP.call && operand === stackCheck)
        body.insertBefore(operation, wat`i32.const ${position} i32.or`);
      const expand = expansions[opcode]?.[operand];
      if (!expand) continue;
      const key = `${opcode} ${operand} ${first}`;
      if (!assembled.has(key)) assembled.set(key, expand(operand, first, second, wide));
      body.replace(operation, assembled.get(key)!);
    }
    const has = (wanted: number, number: number): boolean =>
      body.operations.some(({ opcode, operand }) => opcode === wanted && operand === number);
    if (has(OP.call, enter) && has(OP['global.get'], globals[1]))
      body.insertBefore(body.operations.at(-1)!, AFTER_UNWINDING);
    return body.toBytes();
  };
}
