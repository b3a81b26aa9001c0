/**
 * Binaryen's Asyncify: lets the machine unwind a call stack into data, and rewind it.
 *
 * It is the slowest stage of a build. So it is shown one function at a time, as a template, and only
 * a function that can unwind and whose template it has not seen lately.
 */
import type binaryen from 'binaryen';
import { MiB } from '../../limits';
import { unexpected } from '../unexpected';
import { SECTION, readSections, writeSections } from './binary';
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
    const result = this.#kept.get(key) ?? transformTemplate(this.#tools.binaryen, template);
    if (!this.#kept.delete(key)) this.#keptLength += key.length;
    this.#kept.set(key, result);
    return result;
  }
}

function transform(tool: Binaryen, wasm: Uint8Array, otherFeatures = 0): Uint8Array {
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
      Features.Multivalue |
      otherFeatures,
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

function transformTemplate(tool: Binaryen, template: Template): WasmModule {
  const result = new WasmModule(transform(tool, template.toModule()));
  checkNumbering(result, template.globalCount);
  return result;
}

/** An engine compiles each of Binaryen's functions at its first call. Any object file reaches most of them. */
export function warmUp(tool: Binaryen, object: Uint8Array): void {
  const code = readSections(object).filter(({ id }) => id !== SECTION.custom);
  transform(tool, writeSections(code), tool.Features.Memory64);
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
