/**
 * Ways to write down what C's headers also say. Each keeps a note, from which c-code.ts makes the
 * static assertions that the build compiles.
 */

/** `opaque` is a member whose size the machine does not rely on, such as a struct. */
export type FieldKind = 'short' | 'int' | 'long' | 'pointer' | 'int64' | 'opaque';

/** The offset of a member. Its kind decides which of Memory's methods accept it. */
export type Offset<Kind extends FieldKind> = number & { readonly kind: Kind };

type Field = readonly [offset: number, kind: FieldKind, member: string];

export interface StructNote {
  type: string;
  size: number | null;
  fields: Field[];
}

const structNotes: StructNote[] = [];
const constantNotes: [name: string, value: number][] = [];

export const notes = { structs: structNotes, constants: constantNotes } as const;

/** The offsets of some members of a C type, and its size. A null size is not checked. */
export function struct<const Fields extends Record<string, Field>, Size extends number | null>(
  type: string,
  size: Size,
  fields: Fields,
): { readonly [Name in keyof Fields]: Offset<Fields[Name][1]> } & { readonly size: Size } {
  structNotes.push({ type, size, fields: Object.values(fields) });
  const offsets = Object.entries(fields).map(([name, [offset]]) => [name, offset]);
  return { ...Object.fromEntries(offsets), size };
}

/** Constants that C calls `prefix` followed by the key. */
export function constants<const Values extends Record<string, number>>(
  prefix: string,
  values: Values,
): Values {
  for (const [name, value] of Object.entries(values)) constantNotes.push([prefix + name, value]);
  return values;
}
