/**
 * Lets one instance of LLVM serve many commands: exports its stack pointer, and gives it an sbrk
 * that keeps the end of the heap in a word of memory.
 *
 * Its own sbrk takes the memory's size for the end of the heap. A reused instance would then grow
 * for every command, and each growth costs the engine a full garbage collection.
 */
import { EXTERNAL, VALUE_TYPES, concat } from '../../src/compiler/wasm/binary';
import { wat } from '../../src/compiler/wasm/code';
import { WasmModule } from '../../src/compiler/wasm/module';

/** At the far end of an 8 MiB stack, and put back to zero with the rest of memory. */
const BREAK = 16;
/** 32 MiB, so that a few growths are enough. */
const SPARE_PAGES = 512;
const LONGEST_SBRK = 100;

export function makeReusable(llvm: Uint8Array): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(llvm);
  const growsByPages = Buffer.from(wat`i32.const 16 i32.shr_u memory.grow 0`);
  const isSbrk = (body: Uint8Array): boolean =>
    body.length < LONGEST_SBRK && Buffer.from(body).includes(growsByPages);
  if (module.bodies.filter(isSbrk).length !== 1)
    throw new Error("LLVM's sbrk is not as this patch expects.");

  const [size, old, end, missing] = [0, 1, 2, 3];
  const code = wat`
    i32.const 0 i32.load ${BREAK} local.tee ${old} i32.eqz if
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
    i32.const 0 local.get ${end} i32.store ${BREAK}
    local.get ${old} end`;
  module.bodies[module.bodies.findIndex(isSbrk)] = concat([[1, 3, VALUE_TYPES.i!], code]);
  module.exports.push({ name: 'stackPointer', kind: EXTERNAL.global, index: 0 });
  return module.toBytes();
}
