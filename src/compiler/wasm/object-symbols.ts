/** The names that an object file defines and needs, from its symbol table. */
import { unexpected } from '../unexpected';
import { EXTERNAL, Reader, SECTION, customSection, readSections } from './binary';

// These numbers are from WebAssembly's tool conventions.
export const SYMBOL_TABLE = 8;
export const SYMBOL = { function: 0, data: 1, section: 3 };
export const SYMBOL_FLAG = { weak: 0x1, local: 0x2, undefined: 0x10, hasName: 0x40 };
const HAS_MAXIMUM = 1;

export interface ObjectSymbols {
  defined: string[];
  /** Those of `defined` that no other object may define. */
  strong: string[];
  /** Functions and variables. */
  needed: string[];
  /** Weak references, which may stay undefined. */
  optional: string[];
}

/** An undefined function is named by its import. */
function importedFunctions(reader: Reader): string[] {
  const imports = reader.vector(() => {
    const [, name, kind] = [reader.sized(), reader.name(), reader.byte()];
    if (kind === EXTERNAL.table || kind === EXTERNAL.global) reader.byte();
    // A function's type, a global's mutability, or the flags of the limits that follow.
    const last = reader.number();
    if (kind === EXTERNAL.table || kind === EXTERNAL.memory) {
      reader.number();
      if (last & HAS_MAXIMUM) reader.number();
    }
    return kind === EXTERNAL.function ? [name] : [];
  });
  return imports.flat();
}

export function objectSymbols(object: Uint8Array): ObjectSymbols {
  const sections = readSections(object);
  const imports = sections.find(({ id }) => id === SECTION.import);
  const imported = imports ? importedFunctions(new Reader(imports.bytes)) : [];
  const symbols: ObjectSymbols = { defined: [], strong: [], needed: [], optional: [] };

  function readSymbol(reader: Reader): void {
    const [kind, flags] = [reader.byte(), reader.number()];
    const isDefined = !(flags & SYMBOL_FLAG.undefined);
    const index = kind === SYMBOL.data ? 0 : reader.number();
    if (kind === SYMBOL.section) return;
    const hasName = kind === SYMBOL.data || isDefined || flags & SYMBOL_FLAG.hasName;
    const name = hasName ? reader.name() : imported[index]!;
    // Its segment, its offset and its size.
    if (kind === SYMBOL.data && isDefined) for (let left = 3; left > 0; left--) reader.number();
    if (flags & SYMBOL_FLAG.local || (kind !== SYMBOL.data && kind !== SYMBOL.function)) return;
    const isWeak = flags & SYMBOL_FLAG.weak;
    (isDefined ? symbols.defined : isWeak ? symbols.optional : symbols.needed).push(name);
    if (isDefined && !isWeak) symbols.strong.push(name);
  }

  const linking =
    customSection(sections, 'linking') ?? unexpected('Clang', 'an object has no symbols');
  linking.expect(2, "the version of an object's format");
  while (!linking.isDone) {
    const [kind, part] = [linking.byte(), new Reader(linking.sized())];
    if (kind === SYMBOL_TABLE) part.vector(() => readSymbol(part));
  }
  return symbols;
}
