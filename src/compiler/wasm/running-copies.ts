/**
 * Asyncify puts each stretch of a function under a test of its state, so that rewinding can skip it.
 * A call that starts while the program runs never rewinds. So it goes to a copy of the function in
 * which those tests are constants, and the engine drops them:
 *
 *     call $f   becomes   state == running ? call $copy_of_f : call $f
 *
 * Both unwind into the same data, and the original rewinds it.
 */
import { ASYNCIFY } from '../../abi';
import { asyncifyGlobals } from './asyncify';
import { signed, unsigned } from './binary';
import { Body, OP, wat, type Operation } from './code';
import type { WasmModule } from './module';

/** Returns the position of the original for each copy's position. */
export function addRunningCopies(module: WasmModule, positions: number[]): Map<number, number> {
  const { imports, functionTypes, bodies } = module;
  const { state } = asyncifyGlobals(module);
  const parsed = new Map(positions.map((position) => [position, new Body(bodies[position]!, 0)]));
  const copies = new Map<number, number>();
  for (const { operations } of parsed.values()) {
    for (const { opcode, operand } of operations) {
      if (opcode === OP.call && parsed.has(operand - imports.length) && !copies.has(operand))
        copies.set(operand, functionTypes.length + copies.size);
    }
  }
  const copyCalledBy = ({ opcode, operand }: Operation): number | undefined =>
    opcode === OP.call ? copies.get(operand) : undefined;

  const originals = new Map<number, number>();
  for (const index of copies.keys()) {
    const position = index - imports.length;
    const body = parsed.get(position)!;
    body.operations.forEach((operation, at) => {
      const copy = copyCalledBy(operation);
      if (copy) body.replace(operation, [OP.call, ...unsigned(copy)]);
      else if (asksIfRewinding(body.operations, at, state)) body.replace(operation, IS_RUNNING);
    });
    originals.set(module.addFunction(functionTypes[index]!, body.takeBytes()), position);
  }

  const choices = new Map(
    [...copies].map(([index, copy]) => [
      index,
      [
        ...wat`global.get ${state}`,
        ...[OP.if, ...signed(functionTypes[index]!)],
        ...wat`call ${index} else call ${copy} end`,
      ],
    ]),
  );
  for (const [position, body] of parsed) {
    for (const operation of body.operations) {
      if (copyCalledBy(operation)) body.replace(operation, choices.get(operation.operand)!);
    }
    bodies[position] = body.takeBytes();
  }
  return originals;
}

const IS_RUNNING = wat`i32.const ${ASYNCIFY.RUNNING}`;

/** `state == running` or `state == rewinding`. Neither is asked once unwinding has begun. */
function asksIfRewinding(operations: Operation[], at: number, state: number): boolean {
  const is = (offset: number, opcode: number, operand = 0): boolean =>
    operations[at + offset]?.opcode === opcode && operations[at + offset]!.operand === operand;
  return (
    is(0, OP['global.get'], state) &&
    (is(1, OP['i32.eqz']) || (is(1, OP['i32.const'], ASYNCIFY.REWINDING) && is(2, OP['i32.eq'])))
  );
}
