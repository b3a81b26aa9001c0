/** Questions about the C types in a program's debug information. */
import { POINTER_BYTES } from '../../abi';
import type { CType, TypeId, UnitInfo } from '../../compiler';

export interface Type {
  unit: UnitInfo;
  id: TypeId;
}

/** The type behind any typedefs and qualifiers. Null is `void`. */
export function underlying({ unit, id }: Type): CType | null {
  const type = unit.types[id ?? -1];
  if (!type) return null;
  const isAlias = type.kind === 'typedef' || type.kind === 'qualified';
  return isAlias ? underlying({ unit, id: type.target }) : type;
}

export function sizeOf(of: Type): number {
  const type = underlying(of);
  if (type?.kind === 'pointer') return POINTER_BYTES;
  if (type?.kind === 'array')
    return (type.count ?? 0) * sizeOf({ unit: of.unit, id: type.element });
  return type && 'size' in type ? type.size : 0;
}

/** A variable-length array's type, with the lengths that it has in one call. */
export function withCounts(of: Type, counts: number[]): Type {
  const type = of.unit.types[of.id ?? -1];
  if (counts.length === 0 || type?.kind !== 'array') return of;
  const inner = type.count === null ? counts.slice(1) : counts;
  const { unit, id } = withCounts({ unit: of.unit, id: type.element }, inner);
  const sized: CType = { kind: 'array', element: id, count: type.count ?? counts[0]! };
  return { unit: { ...unit, types: [...unit.types, sized] }, id: unit.types.length };
}

/** As C spells it. `inner` is the part of the declarator that is already known. */
export function typeName({ unit, id }: Type, inner = ''): string {
  const type = unit.types[id ?? -1];
  const named = (name: string): string =>
    inner && inner[0] !== '[' ? `${name} ${inner}` : name + inner;
  const bound = inner.startsWith('*') ? `(${inner})` : inner;
  if (!type) return named('void');
  switch (type.kind) {
    case 'pointer':
      return typeName({ unit, id: type.target }, `*${inner}`);
    case 'array':
      return typeName({ unit, id: type.element }, `${bound}[${type.count ?? ''}]`);
    case 'function': {
      const parameters = type.parameters.map((id) =>
        id === null ? '...' : typeName({ unit, id }),
      );
      return typeName({ unit, id: type.result }, `${bound}(${parameters.join(', ') || 'void'})`);
    }
    case 'qualified':
      return unit.types[type.target ?? -1]?.kind === 'pointer'
        ? typeName({ unit, id: type.target }, `${type.qualifier} ${inner}`.trimEnd())
        : `${type.qualifier} ${typeName({ unit, id: type.target }, inner)}`;
    case 'struct':
    case 'union':
    case 'enum':
      return named(`${type.kind} ${type.name || '{…}'}`);
    default:
      return named(type.name);
  }
}
