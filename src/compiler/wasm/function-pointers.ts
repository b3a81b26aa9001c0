/**
 * On Linux, functions lie in memory in the order of the source, and programs compare their
 * addresses. Here a function pointer's low half is its index in the table, so its high half is
 * given that order, once the program is linked.
 *
 * LLD's --emit-relocs would say where the pointers are, but it crashes on a call of a weak function
 * that nothing defines. So those in data are marked before linking, and those in code are known by
 * their padding.
 */
import { DATA_START } from '../../abi';
import { unexpected } from '../unexpected';
import { SECTION, customSection, readSections } from './binary';
import { OP, type Body } from './code';
import type { WasmModule } from './module';

/** Types of relocation, in WebAssembly's tool conventions. */
const RELOCATION = { tableIndex32: 2, tableIndex64: 19, address32: 5, address64: 16 };
/** An arbitrary high half. With a valid index below it, other data will not match by chance. */
const MARK = 0x9d6b_c4f1;
/** The linker pads each number that it fills in, and the compiler writes the shortest form. */
const PADDED_BYTES = 10;

/** Zero for a number that is no pointer to a function. */
export type OrderOf = (pointer: number) => number;

/** Changes an object file in place, so that the linker fills in only the low half of each. */
export function markPointersInData(object: Uint8Array): Uint8Array {
  const sections = readSections(object);
  const reader = customSection(sections, 'reloc.DATA');
  if (!reader) return object;
  const data = viewOf(sections[reader.number()]!.bytes);
  reader.vector(() => {
    const [typeAt, type, offset] = [reader.offset, reader.byte(), reader.number(), reader.number()];
    if (type === RELOCATION.tableIndex64) {
      reader.bytes[typeAt] = RELOCATION.tableIndex32;
      data.setUint32(offset + 4, MARK, true);
    } else if (type === RELOCATION.address64 || type === RELOCATION.address32) reader.number();
    else unexpected('Clang', `a relocation in data has type ${type}`);
  });
  return object;
}

export function orderPointersInData(module: WasmModule, orderOf: OrderOf): void {
  const bytes = module.sectionBytes(SECTION.data);
  const data = viewOf(bytes);
  for (let at = 3; (at = bytes.indexOf(MARK & 0xff, at + 1)) >= 0 && at + 4 <= bytes.length;) {
    if (data.getUint32(at, true) !== MARK) continue;
    const pointer = data.getUint32(at - 4, true);
    if (pointer === 0 || orderOf(pointer)) data.setUint32(at, orderOf(pointer), true);
  }
}

/** Changes the body's bytes in place. */
export function orderPointersInCode(body: Body, orderOf: OrderOf): void {
  for (const operation of body.operations) {
    const { opcode, operand, start, end } = operation;
    if (opcode !== OP['i64.const'] || end - start !== 1 + PADDED_BYTES || operand >= DATA_START)
      continue;
    const place = body.bytesOf(operation).subarray(1);
    // A very large constant is as long, but is not padded with zeros.
    if (!place.subarray(4).every((byte) => (byte & 0x7f) === 0)) continue;
    let rest = (BigInt(orderOf(operand)) << 32n) | BigInt(operand);
    for (let index = 0; index < PADDED_BYTES - 1; index++, rest >>= 7n) {
      place[index] = Number(rest & 0x7fn) | 0x80;
    }
  }
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);
