/**
 * Expands the frequent hooks in place, so that what is left of each call is its slow path, and
 * turns the globals that the machine uses at every switch into its registers.
 *
 * Every statement reads the fuel and Asyncify's state, and only a call can change them. So a function
 * keeps both in locals, and reads them again after each call. Memory always has the true values.
 */
import {
  ASYNCIFY,
  GUARD_KEY,
  RECORD,
  REGISTER,
  SHADOW_START,
  SIGNATURES_START,
  UNWIND_START,
} from '../../abi';
import { asyncifyGlobals } from './asyncify';
import { unsigned } from './binary';
import { Body, OP, wat } from './code';
import { findGuardedCalls } from './guarded-calls';
import type { WasmModule } from './module';

/** The locals that are added to a function. */
interface Spare {
  first: number;
  second: number;
  wide: number;
  state: number;
  fuel: number;
  /** The code that reads the last two again. It is empty where they are not used. */
  refresh: string;
}

/** It is given the instruction's operand. */
type Expansion = (operand: number, spare: Spare) => number[];

const get = (register: number): string => `i32.const 0 i32.load ${register}`;
const set = (register: number, value: string): string =>
  `i32.const 0 ${value} i32.store ${register}`;
const add = (register: number, amount: number): string =>
  `${get(register)} i32.const ${amount} i32.add`;

const checkAccess =
  (narrowShadow: string): Expansion =>
  (hook, { first: address, second: size }) => wat`
    local.set ${size} local.tee ${address}
    i32.const 7 i32.and local.get ${size} i32.add
    local.get ${address} i32.const 3 i32.shr_u i32.load8_s ${SHADOW_START} ${narrowShadow}
    i32.gt_s if local.get ${address} local.get ${size} call ${hook} end`;

/** What stands between these two runs only when the fuel has run out. */
const beforeStep = ({ fuel }: Spare): string =>
  `local.get ${fuel} i32.const 1 i32.sub local.tee ${fuel} i32.const 0 i32.lt_s if`;
const afterStep = ({ fuel }: Spare): string =>
  `else ${set(REGISTER.FUEL, `local.get ${fuel}`)} end`;

const HOOKS: Record<string, Expansion> = {
  step: (hook, spare) =>
    wat`${beforeStep(spare)} call ${hook} ${spare.refresh} ${afterStep(spare)}`,
  gap: (hook, { refresh }) => wat`${get(REGISTER.GAP)} if call ${hook} ${refresh} end`,
  update_gap: (hook, { first: address, second: size, wide: stored, refresh }) => wat`
    local.set ${stored} local.set ${size} local.set ${address} ${get(REGISTER.GAP)}
    if local.get ${address} local.get ${size} local.get ${stored} call ${hook} ${refresh} end`,

  enter: (_, { first: record, second: value }) => wat`
    local.tee ${record}
    local.get ${record} ${get(REGISTER.FRAME)} local.tee ${value} i32.store ${RECORD.caller}
    local.get ${value} local.get ${record} i32.xor i32.const ${GUARD_KEY} i32.xor
    ${set(REGISTER.SERIAL, `${add(REGISTER.SERIAL, 1)} local.tee ${value}`)}
    local.get ${value} i32.xor i32.store ${RECORD.guard}
    local.get ${record} local.get ${value} i32.store ${RECORD.serial}
    ${set(REGISTER.FRAME, `local.get ${record}`)}
    ${set(REGISTER.DEPTH, add(REGISTER.DEPTH, 1))}`,

  leave: (hook, { first: record, second: site }) => wat`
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

const ZERO: Record<string, string> = {
  i: 'i32.const 0',
  I: 'i64.const 0',
  f: 'i32.const 0 f32.convert_i32_s',
  F: 'i32.const 0 f64.convert_i32_s',
};

/** WebAssembly needs a call of its own for each type. */
const callRoot =
  ({ types }: WasmModule, rootTypes: Set<number>): Expansion =>
  (_, { first: pointer, second: signature }) => {
    const calls = [...rootTypes].map((type) => {
      const { parameters, results } = types[type]!;
      return `local.get ${signature} i32.const ${type + 1} i32.eq if
        ${[...parameters].map((letter) => ZERO[letter]).join(' ')}
        local.get ${pointer} call_indirect ${type} 0 ${results && 'drop'} end`;
    });
    return wat`local.tee ${pointer} i32.const 2 i32.shl i32.load ${SIGNATURES_START}
      local.set ${signature} ${calls.join(' ')}`;
  };

/** Only unwinding reaches the end of a function that Asyncify has rewritten. */
const AFTER_UNWINDING = wat`
  ${get(REGISTER.FRAMES_TO_DROP)} if
    ${set(REGISTER.FRAMES_TO_DROP, add(REGISTER.FRAMES_TO_DROP, -1))}
    ${get(REGISTER.FRAMES_TO_DROP)} i32.eqz
    if ${set(REGISTER.ASYNCIFY_STATE, `i32.const ${ASYNCIFY.RUNNING}`)} end
  end`;

/** By opcode, then by operand. */
function expansionsFor(
  module: WasmModule,
  rootTypes: Set<number>,
): Record<number, Record<number, Expansion | undefined>> {
  const { stackPointerGlobal } = module;
  const { state: stateGlobal, data: dataGlobal } = asyncifyGlobals(module);
  const hooks: typeof HOOKS = { ...HOOKS, call_root: callRoot(module, rootTypes) };
  return {
    [OP.call]: module.imports.map((name) => hooks[name]),
    [OP['global.get']]: {
      [stackPointerGlobal]: () => wat`i32.const 0 i64.load ${REGISTER.STACK_POINTER}`,
      [stateGlobal]: (_, { state }) => wat`local.get ${state}`,
      [dataGlobal]: () => wat`i32.const ${UNWIND_START}`,
    },
    [OP['global.set']]: {
      [stackPointerGlobal]: (_, { wide: value }) => wat`
        local.set ${value} i32.const 0 local.get ${value} i64.store ${REGISTER.STACK_POINTER}`,
    },
  };
}

/** While a function is rewound it has no fuel, so that it reaches the step at which it stopped. */
const onEntry = ({ state, fuel, refresh }: Spare): number[] =>
  wat`${refresh} local.get ${state} if i32.const 0 local.set ${fuel} end`;

/**
 * `originals` has the position of the function that each running copy stands for, and `rootTypes` the
 * types of the functions in the table.
 */
export function inlineHooks(
  module: WasmModule,
  originals: Map<number, number>,
  rootTypes: Set<number>,
): void {
  const stateGlobal = asyncifyGlobals(module).state;
  const expansions = expansionsFor(module, rootTypes);
  const [stackCheck, step] = [module.importedIndex('stack_check'), module.importedIndex('step')];
  const enter = module.imports.indexOf('enter');
  const assembled = new Map<string, number[]>();

  module.bodies = module.bodies.map((bytes, position) => {
    const body = new Body(bytes, module.parameterCount(position), 'iiIii');
    const { operations } = body;
    const has = (wanted: number, number: number): boolean =>
      operations.some(({ opcode, operand }) => opcode === wanted && operand === number);
    const unwinds = has(OP['global.get'], stateGlobal);
    const [first, second, wide, state, fuel] = body.scratch as [
      number,
      number,
      number,
      number,
      number,
    ];
    const readFuel = has(OP.call, step) ? `${get(REGISTER.FUEL)} local.set ${fuel}` : '';
    const refresh = `${unwinds ? `${get(REGISTER.ASYNCIFY_STATE)} local.set ${state}` : ''} ${readFuel}`;
    const spare: Spare = { first, second, wide, state, fuel, refresh };
    const code = (key: string, make: () => number[]): number[] => {
      const fullKey = `${key} ${first} ${refresh.length}`;
      if (!assembled.has(fullKey)) assembled.set(fullKey, make());
      return assembled.get(fullKey)!;
    };

    const isCopy = originals.has(position);
    if (unwinds)
      body.insertBefore(
        operations[0]!,
        isCopy ? code('copy', () => wat`${readFuel}`) : code('entry', () => onEntry(spare)),
      );
    const guards = findGuardedCalls(operations, step, stateGlobal);
    for (const operation of operations) {
      const { opcode, operand } = operation;
      const part = guards.get(operation);
      if (part === 'first')
        body.insertBefore(
          operation,
          code(part, () => wat`${beforeStep(spare)}`),
        );
      // FRESH becomes the position, and NOT_FRESH has every bit set already.
      if (opcode === OP.call && operand === stackCheck)
        body.insertBefore(operation, wat`i32.const ${originals.get(position) ?? position} i32.or`);

      const expand = part === 'call' ? undefined : expansions[opcode]?.[operand];
      if (expand)
        body.replace(
          operation,
          code(`${opcode} ${operand}`, () => expand(operand, spare)),
        );
      else if (part === 'branch') body.replace(operation, [opcode, ...unsigned(operand + 1)]);
      else if (part === 'last')
        body.insertAfter(
          operation,
          code(part, () => wat`${afterStep(spare)}`),
        );
      else if (unwinds && (opcode === OP.call || opcode === OP.call_indirect))
        body.insertAfter(
          operation,
          code('refresh', () => wat`${refresh}`),
        );
    }
    if (unwinds && has(OP.call, enter)) body.insertBefore(operations.at(-1)!, AFTER_UNWINDING);
    return body.toBytes();
  });
}
