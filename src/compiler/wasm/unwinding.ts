/** Which functions can be on the stack when the machine suspends the program. */
import { OP, type Body } from './code';
import type { WasmModule } from './module';

/**
 * By function index. As in Asyncify, any call through a pointer is assumed to unwind, except in the
 * functions that are known never to.
 */
export function findUnwinding(module: WasmModule, bodies: Body[], never: Set<number>): boolean[] {
  const unwinds = module.functionTypes.map(() => false);
  const callers = module.functionTypes.map((): number[] => []);
  const found = module.importModules.flatMap((name, index) => (name === 'suspend' ? index : []));
  bodies.forEach(({ operations }, position) => {
    const index = module.imports.length + position;
    for (const { opcode, operand } of operations) {
      if (opcode === OP.call) callers[operand]!.push(index);
      else if (opcode === OP.call_indirect) found.push(index);
    }
  });
  for (const index of found) {
    if (unwinds[index] || never.has(index)) continue;
    unwinds[index] = true;
    for (const caller of callers[index]!) found.push(caller);
  }
  return unwinds;
}
