/**
 * Patches every function of the linked program, libc's too, before Asyncify sees it:
 *
 * - A function that needs stack asks first, so an overflow is caught before a byte is written.
 * - A call that is too deep for the engine's own stack is handed to the machine, which runs it on
 *   a fresh one.
 * - A call through a pointer of the wrong type goes to an adapter instead of trapping.
 */
import { REGISTER, SIGNATURES_START } from '../../abi';
import { freshExport } from '../program';
import { Body, OP, wat, type Operation } from './code';
import type { WasmModule } from './module';

const FUNCTION_EXPORT = 0;
export const NOT_FRESH = -1;
/** Stands for the function's own position, which changes too often to be put in before Asyncify. */
const FRESH = 0;

export function guardCalls(module: WasmModule): void {
  const [enter, stackCheck, adaptCall] = ['enter', 'stack_check', 'adapt_call'].map((name) =>
    module.imports.indexOf(name),
  ) as [number, number, number];
  const stackPointer = module.stackPointerGlobal;

  module.bodies = module.bodies.map((bytes, position) => {
    const index = module.imports.length + position;
    const type = module.functionTypes[index]!;
    const { parameters } = module.types[type]!;
    const body = new Body(bytes, parameters.length);
    const [target] = body.scratch;
    const first = body.operations[0]!;

    const size = frameSize(body.operations, stackPointer);
    const bottom = `global.get ${stackPointer} i32.const ${size} i32.sub`;
    const isLow = `${bottom} i32.const 0 i32.load ${REGISTER.LOW_WATER} i32.lt_s`;
    if (body.operations.some(({ opcode, operand }) => opcode === OP.call && operand === enter)) {
      module.exports.push({ name: freshExport(position), kind: FUNCTION_EXPORT, index });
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

    for (const call of body.operations.filter(({ opcode }) => opcode === OP.call_indirect)) {
      const code = wat`
        local.tee ${target} i32.const 2 i32.shl i32.load ${SIGNATURES_START}
        i32.const ${call.operand + 1} i32.ne if
          local.get ${target} i32.const ${call.operand} call ${adaptCall} local.set ${target}
        end
        local.get ${target}`;
      body.insertBefore(call, code);
    }
    return body.toBytes();
  });
}

/** LLVM's prologue subtracts a constant from the stack pointer. A leaf may never store it back. */
function frameSize(operations: Operation[], stackPointer: number): number {
  const start = operations.findIndex(
    ({ opcode, operand }) => opcode === OP['global.get'] && operand === stackPointer,
  );
  let size = 0;
  for (const { opcode, operand } of start < 0 ? [] : operations.slice(start + 1, start + 9)) {
    if (opcode === OP['i32.const']) size = operand;
    else if (opcode === OP['i32.sub']) return size;
    else if (opcode < OP['local.get'] || opcode > OP['local.tee']) break;
  }
  return 0;
}
