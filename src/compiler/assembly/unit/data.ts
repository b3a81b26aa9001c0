/** The assembler's data sections as IR globals. */
import { POINTER_BYTES } from '../../../abi';
import { addedName } from '../../instrument/hooks';
import { escapeBytes } from '../../ir/escapes';
import { constant, globalValue, type Operand, type Value } from '../../ir/instructions';
import { variable, type IrGlobal } from '../../ir/module';
import type { DataSection } from '../code';

const sectionName = (index: number): string => addedName(`section${index}`);

const offsetFrom = (base: Value, bytes: number): Value =>
  bytes === 0 ? base : constant('getelementptr', ' (i8, ptr ', base, `, i64 ${bytes})`);

/** A packed struct of these constants. */
export function packed(
  name: string,
  keywords: string[],
  members: Operand[],
  alignment: number,
): IrGlobal {
  const type = `<{ ${members.map((each) => each.type).join(', ')} }>`;
  const parts = members.flatMap((each, at) => [`${at > 0 ? ', ' : ''}${each.type} `, each.value]);
  const initializer = constant('', '<{ ', ...parts, ' }>');
  return { ...variable(name, keywords, type, initializer), suffix: `, align ${alignment}` };
}

export function sectionGlobal(
  { writable, alignment, size, bytes, relocations }: DataSection,
  index: number,
  addressOf: (symbol: string) => Value,
): IrGlobal {
  const members: Operand[] = [];
  let filled = 0;
  const fillTo = (end: number): void => {
    const known = bytes.slice(filled, end).map((byte) => String.fromCharCode(byte));
    const zeros = end - filled - known.length;
    const text: Value = { kind: 'string', escaped: escapeBytes(known.join('')) };
    if (known.length > 0) members.push({ type: `[${known.length} x i8]`, value: text });
    if (zeros > 0) members.push({ type: `[${zeros} x i8]`, value: constant('zeroinitializer') });
  };
  for (const { offset, symbol, addend } of relocations) {
    fillTo(offset);
    members.push({ type: 'ptr', value: offsetFrom(addressOf(symbol), addend) });
    filled = offset + POINTER_BYTES;
  }
  // A label at the end must still be inside.
  fillTo(size + 1);
  const keywords = ['private', writable ? 'global' : 'constant'];
  return packed(sectionName(index), keywords, members, alignment);
}

export const labelAddress = (section: number, offset: number): Value =>
  offsetFrom(globalValue(sectionName(section)), offset);
