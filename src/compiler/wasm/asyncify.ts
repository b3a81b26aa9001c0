/**
 * Binaryen's Asyncify: lets the machine unwind a call stack into data, and rewind it.
 *
 * It is the slowest stage of a build, so it is shown only the functions that can unwind and have
 * changed since the last one. The rest are stubs while it runs, and are put back afterwards.
 */
import type binaryen from 'binaryen';
import type { ValueTypes } from '../program';
import { unexpected } from '../unexpected';
import { unsigned } from './binary';
import { Body, OP, wat, type Operation } from './code';
import { hookInliner } from './inline-hooks';
import { WasmModule } from './module';
import { findUnwinding } from './unwinding';

export type Binaryen = typeof binaryen;

/** A function's code, with what its numbers for types and for other functions stood for. */
interface Code {
  bytes: Uint8Array;
  types: ValueTypes[];
  /** The module's own functions that it calls, in order of first mention. */
  callees: number[];
}

const NO_LOCALS = 0;

export class Asyncifier {
  readonly #tools: { binaryen: Binaryen };
  #last = new Map<string, Code>();

  constructor(tools: { binaryen: Binaryen }) {
    this.#tools = tools;
  }

  /** `never` has the functions that are known not to unwind. The result has its hooks inlined. */
  run(module: WasmModule, never: Set<number>): Uint8Array<ArrayBuffer> {
    const { imports, types, bodies } = module;
    const parsed = bodies.map((bytes) => new Body(bytes, 0));
    const calls = parsed.map(callsIn);
    const unwinds = findUnwinding(module, calls, never);
    const callees = calls.map((operations) => ownCallees(module, operations));
    const shared = `${imports.join()} ${module.globalCount}`;
    const keys = parsed.map((body, position) =>
      unwinds[imports.length + position]
        ? `${shared} ${keyOf(module, unwinds, position, body, callees[position]!)}`
        : null,
    );

    const plainStub = Uint8Array.of(NO_LOCALS, ...wat`unreachable end`);
    const unwindingStub = Uint8Array.of(
      NO_LOCALS,
      ...wat`call ${module.importedIndex('step')} unreachable end`,
    );
    module.bodies = keys.map((key, position) =>
      key === null ? plainStub : this.#last.has(key) ? unwindingStub : bodies[position]!,
    );
    const result = new WasmModule(this.#transform(module.toBytes()));
    // The stubs are replaced by position, and the code that replaces them calls by number.
    if (result.imports.join() !== imports.join() || result.bodies.length < bodies.length) {
      unexpected('Binaryen', 'Asyncify has numbered the functions differently');
    }

    const inlineHooks = hookInliner(result);
    const kept = new Map<string, Code>();
    keys.forEach((key, position) => {
      const now = { bytes: bodies[position]!, types, callees: callees[position]! };
      const code =
        key === null
          ? now
          : (this.#last.get(key) ?? {
              ...now,
              bytes: result.bodies[position]!,
              types: result.types,
            });
      if (key !== null) kept.set(key, code);
      result.bodies[position] = inlineHooks(renumbered(code, now.callees, result), position);
    });
    this.#last = kept;
    return result.toBytes();
  }

  #transform(wasm: Uint8Array): Uint8Array {
    const tool = this.#tools.binaryen;
    const { Features } = tool;
    const module = tool.readBinary(wasm);
    module.setFeatures(
      Features.MutableGlobals |
        Features.NontrappingFPToInt |
        Features.BulkMemory |
        Features.BulkMemoryOpt |
        Features.SignExt |
        Features.CallIndirectOverlong |
        Features.ReferenceTypes |
        Features.Multivalue,
    );
    tool.setOptimizeLevel(1);
    tool.setShrinkLevel(0);
    tool.setPassArgument('asyncify-imports', 'suspend.*');
    module.runPasses(['asyncify']);
    const transformed = module.emitBinary();
    // Not after an exception: an instance that has thrown is never entered again.
    module.dispose();
    return transformed;
  }
}

const callsIn = ({ operations }: Body): Operation[] =>
  operations.filter(({ opcode }) => opcode === OP.call || opcode === OP.call_indirect);

function ownCallees({ imports }: WasmModule, calls: Operation[]): number[] {
  const direct = calls.filter(
    ({ opcode, operand }) => opcode === OP.call && operand >= imports.length,
  );
  return [...new Set(direct.map(({ operand }) => operand))];
}

/**
 * What Asyncify's work depends on in one function. Its callees' numbers are left out, because
 * adding one function changes those of all that follow.
 */
function keyOf(
  module: WasmModule,
  unwinds: boolean[],
  position: number,
  body: Body,
  callees: number[],
): string {
  const { imports, types, functionTypes } = module;
  const signature = (type: number): string => `${types[type]!.parameters}>${types[type]!.results}`;
  const described = callsIn(body).map((call) => {
    if (call.opcode !== OP.call) return signature(call.operand);
    const order = callees.indexOf(call.operand);
    if (order >= 0) body.replace(call, [OP.call]);
    return `${order}${signature(functionTypes[call.operand]!)}${unwinds[call.operand] ? '!' : ''}`;
  });
  const own = signature(functionTypes[imports.length + position]!);
  return `${own} ${described.join()} ${body.toBytes().join()}`;
}

/** Binaryen sorts the types afresh, and code that is reused may call functions that have moved. */
function renumbered(code: Code, callees: number[], into: WasmModule): Uint8Array {
  if (code.types === into.types) return code.bytes;
  const moved = new Map(code.callees.map((old, order) => [old, callees[order]!]));
  const body = new Body(code.bytes, 0);
  for (const call of callsIn(body)) {
    const { opcode, operand } = call;
    if (opcode === OP.call_indirect)
      body.replace(call, [opcode, ...unsigned(into.typeNumber(code.types[operand]!)), 0]);
    else if ((moved.get(operand) ?? operand) !== operand)
      body.replace(call, [opcode, ...unsigned(moved.get(operand)!)]);
  }
  return body.toBytes();
}
