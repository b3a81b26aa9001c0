/**
 * Binaryen's Asyncify: lets the machine unwind a call stack into data, and rewind it.
 *
 * It is the slowest stage of a build. So it is shown one function at a time, as a template, and only
 * a function that can unwind and whose template it has not seen lately.
 */
import type binaryen from 'binaryen';
import { MiB } from '../../limits';
import { unexpected } from '../unexpected';
import { Body, OP } from './code';
import { WasmModule } from './module';
import { Template } from './template';
import { findUnwinding } from './unwinding';

export type Binaryen = typeof binaryen;

/** The globals that Asyncify's code uses. They are not declared, since inline-hooks.ts replaces them. */
export const asyncifyGlobals = ({ globalCount }: WasmModule): { state: number; data: number } => ({
  state: globalCount,
  data: globalCount + 1,
});

/** Past this length of all keys, the results that were used longest ago are dropped. */
const MAX_KEPT_LENGTH = 4 * MiB;

export class Asyncifier {
  readonly #tools: { binaryen: Binaryen };
  /** By the template's key, in the order of their last use. */
  readonly #kept = new Map<string, WasmModule>();
  #keptLength = 0;

  constructor(tools: { binaryen: Binaryen }) {
    this.#tools = tools;
  }

  /** By index, `never` has the functions that are known not to unwind, and `byHand` those that need no help. */
  run(module: WasmModule, never: Set<number>, byHand: Set<number>): void {
    const parsed = module.bodies.map((bytes) => new Body(bytes, 0));
    const unwinds = findUnwinding(module, parsed, never);
    parsed.forEach((body, position) => {
      const index = module.imports.length + position;
      if (!unwinds[index] || byHand.has(index)) return;
      const template = new Template(module, position, body, unwinds);
      module.bodies[position] = template.fill(this.#resultFor(template));
    });
    for (const key of this.#kept.keys()) {
      if (this.#keptLength <= MAX_KEPT_LENGTH) break;
      this.#kept.delete(key);
      this.#keptLength -= key.length;
    }
  }

  #resultFor(template: Template): WasmModule {
    const { key } = template;
    const result = this.#kept.get(key) ?? this.#transform(template);
    if (!this.#kept.delete(key)) this.#keptLength += key.length;
    this.#kept.set(key, result);
    return result;
  }

  #transform(template: Template): WasmModule {
    const tool = this.#tools.binaryen;
    const { Features } = tool;
    const module = tool.readBinary(template.toModule());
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
    const result = new WasmModule(module.emitBinary());
    // Not after an exception: an instance that has thrown is never entered again.
    module.dispose();
    checkNumbering(result, template.globalCount);
    return result;
  }
}

/** The holes are filled by number. Asyncify starts an unwind by setting its state and then its data. */
export function checkNumbering(result: WasmModule, firstAddedGlobal: number): void {
  const { imports, bodies } = result;
  const position = result.exportedIndex('asyncify_start_unwind') - imports.length;
  const globalsSet = new Body(bodies[position]!, 0).operations
    .filter(({ opcode }) => opcode === OP['global.set'])
    .map(({ operand }) => operand - firstAddedGlobal);
  if (globalsSet.join() !== '0,1')
    unexpected('Binaryen', 'Asyncify does not keep its state and its data in two new globals');
  if (position === 0 || imports.some((name, number) => name !== String(number)))
    unexpected('Binaryen', 'Asyncify has numbered the functions differently');
}
