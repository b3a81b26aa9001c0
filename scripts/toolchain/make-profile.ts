/** npm run profile: builds our own programs with tools that report each function they enter. */
import { toolchainIn } from '../../src/cli/toolchain';
import { loadToolchain } from '../../src/compiler';
import type { Instantiate } from '../../src/compiler/pieces';
import { SPLIT, type Tool } from '../../src/compiler/split-format';
import {
  MUTABLE,
  Reader,
  SECTION,
  VALUE_TYPES,
  concat,
  readSections,
  unsigned,
  writeSections,
} from '../../src/compiler/wasm/binary';
import { wat } from '../../src/compiler/wasm/code';
import { WasmModule } from '../../src/compiler/wasm/module';
import { PROFILE, describe, writeProfile } from './profile';
import { Splitter } from './split';
import { wholeModule } from './tools';
import { WORKLOADS } from './workloads';

/** Each function gets a global as a flag, and calls `missing` with its position when first entered. */
function withReports(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const positions = [...new WasmModule(wasm).bodies.keys()];
  const module = new WasmModule(new Splitter(wasm, { main: positions, pieces: [] }).main());
  const { bodies, globalCount } = module;
  const [first, missing] = [bodies.length - positions.length, module.importedIndex('missing')];
  for (const position of positions) {
    const body = new Reader(bodies[first + position]!);
    body.vector(() => [body.number(), body.byte()]);
    const flag = globalCount + position;
    const report = wat`global.get ${flag} i32.eqz if
      i32.const 1 global.set ${flag} i32.const ${position} call ${missing} end`;
    const { bytes, offset } = body;
    bodies[first + position] = concat([bytes.subarray(0, offset), report, bytes.subarray(offset)]);
  }
  const sections = readSections(module.toBytes());
  const globals = sections.find(({ id }) => id === SECTION.global)!;
  const flag = [VALUE_TYPES.i!, MUTABLE, ...wat`i32.const 0 end`];
  globals.bytes = concat([
    unsigned(globalCount + positions.length),
    globals.bytes.subarray(unsigned(globalCount).length),
    ...positions.map(() => flag),
  ]);
  return writeSections(sections);
}

const modules = { llvm: wholeModule('llvm'), binaryen: wholeModule('binaryen') };
/** The workload that first reached each function. */
const reached = { llvm: new Map<number, string>(), binaryen: new Map<number, string>() };
let current = Object.keys(WORKLOADS)[0]!;

async function openTool(tool: Tool): Promise<Instantiate> {
  const module = await WebAssembly.compile(withReports(modules[tool]));
  const missing = (position: number): unknown =>
    reached[tool].has(position) || reached[tool].set(position, current);
  return (imports) => new WebAssembly.Instance(module, { ...imports, [SPLIT.module]: { missing } });
}

const toolchain = await loadToolchain({ ...toolchainIn('.generated/toolchain'), openTool });
for (const [name, workload] of Object.entries(WORKLOADS)) {
  console.error(`Profiling ${(current = name)}`);
  workload(toolchain);
}

function profileOf(tool: Tool): ReturnType<typeof describe> {
  const groups = Object.keys(WORKLOADS).map((name) => {
    const positions = [...reached[tool]].flatMap(([position, by]) => (by === name ? position : []));
    console.error(`${tool}, ${name}: ${positions.length} functions`);
    return [name, positions] as const;
  });
  return describe(modules[tool], Object.fromEntries(groups));
}
writeProfile({ llvm: profileOf('llvm'), binaryen: profileOf('binaryen') });
console.error(`Wrote ${PROFILE}`);
