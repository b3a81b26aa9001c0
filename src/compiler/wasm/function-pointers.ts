/**
 * On Linux, functions lie in memory in the order of the source, and programs compare their
 * addresses. Here a function pointer's low half is its index in the table, so its high half is
 * given that order. LLD's relocations say where each pointer is.
 */
import { unexpected } from '../unexpected';
import { Reader, SECTION } from './binary';
import type { WasmModule } from './module';

/** R_WASM_TABLE_INDEX_SLEB64 and R_WASM_TABLE_INDEX_I64, in WebAssembly's tool conventions. */
const [POINTER_IN_CODE, POINTER_IN_DATA] = [18, 19];
/** Of functions, types, globals and tables. */
const WITHOUT_ADDEND = [0, 6, 7, 20, POINTER_IN_CODE, POINTER_IN_DATA];
/** Of addresses in memory. */
const WITH_ADDEND = [3, 4, 5, 14, 15, 16];
const PADDED_BYTES = 10;

/** Changes the module's bytes in place. `orderOf` gives zero for a pointer to no function. */
export function orderFunctionPointers(
  module: WasmModule,
  orderOf: (pointer: number) => number,
): void {
  const code = module.sectionBytes(SECTION.code);
  for (const offset of relocations(module, 'reloc.CODE', POINTER_IN_CODE)) {
    const place = code.subarray(offset, offset + PADDED_BYTES);
    const pointer = new Reader(place).number();
    let rest = (BigInt(orderOf(pointer)) << 32n) | BigInt(pointer);
    for (let index = 0; index < PADDED_BYTES; index++, rest >>= 7n) {
      place[index] = Number(rest & 0x7fn) | (index < PADDED_BYTES - 1 ? 0x80 : 0);
    }
  }
  for (const offset of relocations(module, 'reloc.DATA', POINTER_IN_DATA)) {
    const { buffer, byteOffset } = module.sectionBytes(SECTION.data);
    const place = new DataView(buffer, byteOffset + offset, 8);
    place.setUint32(4, orderOf(place.getUint32(0, true)), true);
  }
}

/** The offsets, in their section, of the relocations of one type. */
function relocations(module: WasmModule, name: string, wanted: number): number[] {
  const reader = module.customSection(name);
  if (!reader) return name === 'reloc.CODE' ? unexpected('LLD', 'the code has no relocations') : [];
  reader.number(); // The section that they apply to.
  return reader
    .vector(() => {
      const [type, offset] = [reader.byte(), reader.number(), reader.number()];
      if (WITH_ADDEND.includes(type)) reader.number();
      else if (!WITHOUT_ADDEND.includes(type)) unexpected('LLD', `a relocation has type ${type}`);
      return type === wanted ? [offset] : [];
    })
    .flat();
}
