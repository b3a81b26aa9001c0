/** Puts the sections of a finished pass one after another, and gives each label its place. */
import type { AssemblyCode, AssemblyInstruction, CodeLabel, DataSection } from './code';
import type { Position, Sections } from './sections';
import type { Statement } from './statements';
import type { Symbols } from './symbols';

/** No program reads these. */
const NOT_LOADED = /^\.(note|debug|comment|eh_frame)/;

/** The labels, and the names that `.set` gives to a label. */
function* namedPositions(symbols: Symbols): Generator<[string, Position]> {
  yield* symbols.labels;
  for (const [name, { symbol, number }] of symbols.constants) {
    const position = symbols.labels.get(symbol ?? '');
    if (position) yield [name, { ...position, offset: position.offset + Number(number) }];
  }
}

export function layOut(
  sections: Sections,
  symbols: Symbols,
  uses: Map<string, Statement>,
): AssemblyCode {
  const instructions: AssemblyInstruction[] = [];
  const starts = new Map<string, number>();
  for (const section of sections.all.values()) {
    starts.set(section.name, instructions.length);
    for (const instruction of section.instructions) instructions.push(instruction);
  }

  const labels: CodeLabel[] = [];
  for (const [name, { section, instruction, offset, isCode }] of namedPositions(symbols)) {
    const binding = symbols.bindings.get(name) ?? 'local';
    if (isCode && binding !== 'common') {
      labels.push({ name, binding, instruction: (starts.get(section) ?? 0) + instruction });
    } else {
      sections.all.get(section)?.labels.push({ name, binding, offset });
    }
  }

  const data: DataSection[] = [];
  for (const {
    name,
    writable,
    alignment,
    size,
    bytes,
    relocations,
    labels,
  } of sections.all.values()) {
    if (NOT_LOADED.test(name) || (size === 0 && labels.length === 0)) continue;
    const used = bytes.slice(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
    data.push({ name, writable, alignment, size, bytes: used, relocations, labels });
  }

  const undefinedSymbols = [...uses]
    .filter(([name]) => !symbols.labels.has(name))
    .map(([name, { file, line }]) => ({
      name,
      weak: symbols.bindings.get(name) === 'weak',
      file,
      line,
    }));
  return { instructions, labels, data, undefinedSymbols };
}
