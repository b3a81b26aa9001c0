/** The variables that are in scope in a frame, and the program's globals. */
import { siteOf, withCounts, type Global, type Machine, type Type } from '../../machine';

/** A C object in the program's memory. */
export interface Value {
  name: string;
  type: Type;
  address: number;
  /** For a bit-field: its first bit counted from `address`, and its width. */
  bits?: [start: number, width: number];
}

export function localsOf(
  { memory, source }: Machine,
  record: number,
): (Value & { line: number })[] {
  const place = source.place(siteOf(memory, record));
  if (!place) return [];
  const { locals, scopeParents } = place.function;
  const scopes = new Set([0]);
  for (let scope = place.site.scope; scope !== 0; scope = scopeParents[scope]!) scopes.add(scope);

  // One that is declared on this very line has no value yet, unless it is a loop's counter.
  const isDeclared = (line: number, scope: number): boolean =>
    line < place.site.line || (line === place.site.line && scope !== place.site.scope);
  return locals
    .filter(
      ({ isArgument, scope, line }) => isArgument || (scopes.has(scope) && isDeclared(line, scope)),
    )
    .map(({ name, type, offset, isIndirect, countOffsets = [], line }) => ({
      name,
      line,
      type: withCounts(
        { unit: place.unit, id: type },
        countOffsets.map((at) => Math.max(0, memory.get(record + at))),
      ),
      address: isIndirect ? memory.pointer(record + offset) : record + offset,
    }));
}

export const valueOfGlobal = ({ name, unit, type, address }: Global): Value => ({
  name,
  type: { unit, id: type },
  address,
});

export function globalsOf(
  { source }: Machine,
  tlsOffset: number,
): (Value & { file: string; line: number; unit: number })[] {
  return source.globals.map(({ name, owner, unit, type, address, isThreadLocal, file, line }) => ({
    name: owner ? `${owner}::${name}` : name,
    type: { unit, id: type },
    address: address + (isThreadLocal ? tlsOffset : 0),
    file,
    line,
    unit: unit.number,
  }));
}
