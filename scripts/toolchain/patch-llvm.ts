/**
 * Lets one instance of LLVM serve many commands: exports its stack pointer and where its variables
 * start, and gives it an sbrk that keeps the end of the heap in a global.
 *
 * Its own sbrk takes the memory's size for the end of the heap. A reused instance would then grow
 * for every command, and each growth costs the engine a full garbage collection.
 */
import { EXTERNAL, Reader, SECTION, VALUE_TYPES, concat } from '../../src/compiler/wasm/binary';
import { OP, wat } from '../../src/compiler/wasm/code';
import { WasmModule } from '../../src/compiler/wasm/module';

/** 32 MiB, so that a few growths are enough. */
const SPARE_PAGES = 512;
const LONGEST_SBRK = 100;

/** Memory holds the stack, the constants and the variables, in this order. The last two are its segments. */
function variablesStart(module: WasmModule): number {
  const data = new Reader(module.sectionBytes(SECTION.data));
  const starts = data.vector(() => {
    for (const byte of [0, OP['i32.const']]) data.expect(byte, 'an active segment');
    const start = data.number(true);
    data.expect(OP.end, "the end of a segment's offset");
    data.sized();
    return start;
  });
  if (starts.length !== 2) throw new Error("LLVM's data is not as this patch expects.");
  return starts[1]!;
}

export function makeReusable(llvm: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(llvm);
  const growsByPages = Buffer.from(wat`i32.const 16 i32.shr_u memory.grow 0`);
  const isSbrk = (body: Uint8Array): boolean =>
    body.length < LONGEST_SBRK && Buffer.from(body).includes(growsByPages);
  if (module.bodies.filter(isSbrk).length !== 1)
    throw new Error("LLVM's sbrk is not as this patch expects.");

  const heapEnd = module.addGlobal(0);
  const [size, old, end, missing] = [0, 1, 2, 3];
  const code = wat`
    global.get ${heapEnd} local.tee ${old} i32.eqz if
      i32.const ${module.memorySize()} local.set ${old}
    end
    local.get ${old} local.get ${size} i32.add local.tee ${end} local.get ${old} i32.lt_u if
      i32.const -1 return
    end
    local.get ${end} i32.const 16 i32.shr_u memory.size 0 i32.sub local.tee ${missing}
    i32.const 0 i32.gt_s if
      local.get ${missing} i32.const ${SPARE_PAGES} i32.add memory.grow 0 i32.const 0 i32.lt_s if
        i32.const -1 return
      end
    end
    local.get ${end} global.set ${heapEnd}
    local.get ${old} end`;
  module.bodies[module.bodies.findIndex(isSbrk)] = concat([[1, 3, VALUE_TYPES.i!], code]);
  const globals = {
    stackPointer: 0,
    heapEnd,
    variablesStart: module.addGlobal(variablesStart(module)),
  };
  for (const [name, index] of Object.entries(globals))
    module.exports.push({ name, kind: EXTERNAL.global, index });
  return module.toBytes();
}
