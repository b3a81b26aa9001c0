/**
 * Patches every function of the linked program, libc's too, before Asyncify sees it:
 *
 * - A function that needs stack asks first, so an overflow is caught before a byte is written.
 * - A call that is too deep for the engine's own stack is handed to the machine, which runs it on
 *   a fresh one.
 * - A call through a pointer of the wrong type goes to an adapter instead of trapping.
 */
import { MEMORY_END, NOT_FRESH, RECORD, REGISTER, SIGNATURES_START } from '../../abi';
import { freshExport } from '../program';
import { unexpected } from '../unexpected';
import { EXTERNAL } from './binary';
import { Body, OP, wat, type Operation } from './code';
import type { WasmModule } from './module';

/** Stands for the function's own position, which changes too often to be put in before Asyncify. */
const FRESH = 0;

/** Returns the positions of the instrumented functions. */
export function guardCalls(module: WasmModule): number[] {
  const [enter, stackCheck, adaptCall] = ['enter', 'stack_check', 'adapt_call'].map((name) =>
    module.importedIndex(name),
  ) as [number, number, number];
  const stackPointer = module.stackPointerGlobal;
  const instrumented: number[] = [];

  module.bodies = module.bodies.map((bytes, position) => {
    const index = module.imports.length + position;
    const type = module.functionTypes[index]!;
    const { parameters } = module.types[type]!;
    const body = new Body(bytes, parameters.length, 'iI');
    const [target, wide] = body.scratch as [number, number];
    const first = body.operations[0]!;

    const isInstrumented = body.operations.some(
      ({ opcode, operand }) => opcode === OP.call && operand === enter,
    );
    const { size, laterMoves } = stackUse(body.operations, stackPointer);
    if (isInstrumented ? size < RECORD.size : size < 0) {
      unexpected('LLD', `the prologue of ${module.functionNames().get(index)} is not recognised`);
    }
    const bottom = `global.get ${stackPointer} i32.wrap_i64 i32.const ${size} i32.sub`;
    const isLow = `${bottom} i32.const 0 i32.load ${REGISTER.LOW_WATER} i32.lt_s`;
    if (isInstrumented) {
      instrumented.push(position);
      module.exports.push({ name: freshExport(position), kind: EXTERNAL.function, index });
      const args = [...parameters].map((_, local) => `local.get ${local}`).join(' ');
      const code = wat`
        ${isLow}
        i32.const 0 i32.load ${REGISTER.DEPTH} i32.const 0 i32.load ${REGISTER.DEPTH_LIMIT} i32.gt_s
        i32.or if
          ${bottom} i32.const ${FRESH} call ${stackCheck} local.tee ${target} if
            ${args} local.get ${target} call_indirect ${type} 0 return
          end
        end`;
      body.insertBefore(first, code);
    } else if (size > 0) {
      const code = wat`
        ${isLow} if ${bottom} i32.const ${NOT_FRESH} call ${stackCheck} local.set ${target} end`;
      body.insertBefore(first, code);
    }

    for (const operation of body.operations) {
      if (operation.opcode === OP.call_indirect) {
        const code = wat`
          local.tee ${target} i32.const 2 i32.shl i32.load ${SIGNATURES_START}
          i32.const ${operation.operand + 1} i32.ne if
            local.get ${target} i32.const ${operation.operand} call ${adaptCall} local.set ${target}
          end
          local.get ${target}`;
        body.insertBefore(operation, code);
      } else if (!isInstrumented && laterMoves.has(operation)) {
        // Instrumented code has the `stack_grew` hook for this.
        const code = wat`
          local.tee ${wide} local.get ${wide} i32.wrap_i64 local.tee ${target}
          i32.const 0 i32.load ${REGISTER.LOW_WATER} i32.lt_s
          if local.get ${target} i32.const ${NOT_FRESH} call ${stackCheck} local.set ${target} end`;
        body.insertBefore(operation, code);
      }
    }
    return body.toBytes();
  });
  return instrumented;
}

interface StackUse {
  /** What the prologue takes. Negative if the function takes stack in a way that is not known. */
  size: number;
  /** Writes of the stack pointer that may lower it further, as for a variable-length array. */
  laterMoves: Set<Operation>;
}

/** LLVM's prologue subtracts a constant from the stack pointer. A leaf may never store it back. */
function stackUse(operations: Operation[], stackPointer: number): StackUse {
  const code = operations.filter(
    ({ opcode }) => opcode < OP['local.get'] || opcode > OP['local.tee'],
  );
  const is = (at: number, opcode: number): boolean => code[at]?.opcode === opcode;
  const touches = (at: number, opcode: number): boolean =>
    is(at, opcode) && code[at]!.operand === stackPointer;

  const start = code.findIndex((_, at) => touches(at, OP['global.get']));
  const hasPrologue = start >= 0 && is(start + 1, OP['i64.const']) && is(start + 2, OP['i64.sub']);
  const isEpilogue = (at: number): boolean =>
    is(at - 2, OP['i64.const']) && is(at - 1, OP['i64.add']);
  const laterMoves = new Set(
    code.filter(
      (_, at) =>
        touches(at, OP['global.set']) && !isEpilogue(at) && !(hasPrologue && at === start + 3),
    ),
  );
  if (hasPrologue) {
    // A constant of five bytes or more is larger than any stack, and its operand may have lost bits.
    const { operand, start: from, end } = code[start + 1]!;
    return { size: end - from > 5 ? MEMORY_END : operand, laterMoves };
  }
  const mayTakeStack = start >= 0 && code.some((_, at) => is(at, OP['i64.sub']));
  return { size: mayTakeStack && laterMoves.size === 0 ? -1 : 0, laterMoves };
}
