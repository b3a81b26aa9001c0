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
  UNSET,
  UNSET_WORDS,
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
    i32.gt_s unlikely if local.get ${address} local.get ${size} call ${hook} end`;

/** What stands between these two runs only when the fuel has run out. */
const beforeStep = ({ fuel }: Spare): string =>
  `local.get ${fuel} i32.const 1 i32.sub local.tee ${fuel} i32.const 0 i32.lt_s unlikely if`;
const afterStep = ({ fuel }: Spare): string =>
  `else ${set(REGISTER.FUEL, `local.get ${fuel}`)} end`;

const HOOKS: Record<string, Expansion> = {
  step: (hook, spare) =>
    wat`${beforeStep(spare)} call ${hook} ${spare.refresh} ${afterStep(spare)}`,
  gap: (hook, { refresh }) => wat`${get(REGISTER.GAP)} unlikely if call ${hook} ${refresh} end`,
  update_gap: (hook, { first: address, second: size, wide: stored, refresh }) => wat`
    local.set ${stored} local.set ${size} local.set ${address} ${get(REGISTER.GAP)}
    unlikely if local.get ${address} local.get ${size} local.get ${stored} call ${hook} ${refresh} end`,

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
    unlikely if local.get ${record} local.get ${site} call ${hook} end
    local.get ${record} i32.const 0 i32.store ${RECORD.guard}
    ${set(REGISTER.FRAME, `local.get ${record} i32.load ${RECORD.caller}`)}
    ${set(REGISTER.DEPTH, add(REGISTER.DEPTH, -1))}`,

  check_signal_set: (hook, { first: set, second: which }) => wat`
    local.set ${which} local.tee ${set} i32.load ${4 * UNSET_WORDS.signals.indexOf(UNSET)}
    i32.const ${UNSET} i32.eq unlikely if local.get ${set} local.get ${which} call ${hook} end`,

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

/** The code that is put into a function. It depends on the numbers of the added locals. */
interface Snippets {
  /** By the index of the callee. Undefined if it is no hook. */
  call(index: number): number[] | undefined;
  globalGets: Map<number, number[]>;
  setStackPointer: number[];
  onEntry: number[];
  onEntryOfCopy: number[];
  beforeStep: number[];
  afterStep: number[];
  refresh: number[];
}

function assemble(
  module: WasmModule,
  hooks: typeof HOOKS,
  scratch: number[],
  unwinds: boolean,
  hasSteps: boolean,
): Snippets {
  const [first = 0, second = 0, wide = 0, state = 0, fuel = 0] = scratch;
  const readFuel = hasSteps ? `${get(REGISTER.FUEL)} local.set ${fuel}` : '';
  const refresh = unwinds ? `${get(REGISTER.ASYNCIFY_STATE)} local.set ${state} ${readFuel}` : '';
  const spare: Spare = { first, second, wide, state, fuel, refresh };
  const globals = asyncifyGlobals(module);
  const calls: (number[] | undefined)[] = module.imports.map(() => undefined);
  return {
    call: (index) =>
      index < calls.length
        ? (calls[index] ??= hooks[module.imports[index]!]?.(index, spare))
        : undefined,
    globalGets: new Map([
      [module.stackPointerGlobal, wat`i32.const 0 i64.load ${REGISTER.STACK_POINTER}`],
      [globals.state, wat`local.get ${state}`],
      [globals.data, wat`i32.const ${UNWIND_START}`],
    ]),
    setStackPointer: wat`
      local.set ${wide} i32.const 0 local.get ${wide} i64.store ${REGISTER.STACK_POINTER}`,
    // While a function is rewound it has no fuel, so that it reaches the step at which it stopped.
    onEntry: wat`${refresh} local.get ${state} if i32.const 0 local.set ${fuel} end`,
    onEntryOfCopy: wat`${readFuel}`,
    beforeStep: wat`${beforeStep(spare)}`,
    afterStep: wat`${afterStep(spare)}`,
    refresh: wat`${refresh}`,
  };
}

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
  const hooks = { ...HOOKS, call_root: callRoot(module, rootTypes) };
  const [stackCheck, step] = [module.importedIndex('stack_check'), module.importedIndex('step')];
  const enter = module.imports.indexOf('enter');
  const assembled = new Map<string, Snippets>();
  const unlikely: number[][] = [];

  module.bodies = module.bodies.map((bytes, position) => {
    const body = new Body(bytes, module.parameterCount(position), 'iiIii');
    const { operations, scratch } = body;
    const has = (wanted: number, number: number): boolean =>
      operations.some(({ opcode, operand }) => opcode === wanted && operand === number);
    const unwinds = has(OP['global.get'], stateGlobal);
    const hasSteps = unwinds && has(OP.call, step);
    const key = `${scratch[0]} ${unwinds} ${hasSteps}`;
    if (!assembled.has(key))
      assembled.set(key, assemble(module, hooks, scratch, unwinds, hasSteps));
    const code = assembled.get(key)!;

    if (unwinds)
      body.insertBefore(
        operations[0]!,
        originals.has(position) ? code.onEntryOfCopy : code.onEntry,
      );
    const guards = hasSteps ? findGuardedCalls(operations, step, stateGlobal) : [];
    operations.forEach((operation, at) => {
      const { opcode, operand } = operation;
      const part = guards[at];
      if (part === 'first') body.insertBefore(operation, code.beforeStep);
      if (part === 'last') body.insertAfter(operation, code.afterStep);
      else if (part === 'branch') body.replace(operation, [opcode, ...unsigned(operand + 1)]);
      else if (opcode === OP['global.get']) body.replace(operation, code.globalGets.get(operand)!);
      else if (opcode === OP['global.set']) body.replace(operation, code.setStackPointer);
      else if (opcode === OP.call || opcode === OP.call_indirect) {
        // FRESH becomes the position, and NOT_FRESH has every bit set already.
        if (opcode === OP.call && operand === stackCheck)
          body.insertBefore(
            operation,
            wat`i32.const ${originals.get(position) ?? position} i32.or`,
          );
        const hook = opcode === OP.call && part !== 'call' && code.call(operand);
        if (hook) body.replace(operation, hook);
        else if (unwinds) body.insertAfter(operation, code.refresh);
      }
    });
    if (unwinds && has(OP.call, enter)) body.insertBefore(operations.at(-1)!, AFTER_UNWINDING);
    unlikely.push(body.unlikely);
    return body.toBytes();
  });
  module.hintBranches(unlikely);
}
