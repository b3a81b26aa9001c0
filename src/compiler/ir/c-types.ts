/** Rebuilds C types from debug metadata, for the Variables panel. */
import type { CType, Member, TypeId } from '../program';
import { unexpected } from '../unexpected';
import type { Metadata, MetadataNode } from './metadata';

const QUALIFIERS: Record<string, string> = {
  DW_TAG_const_type: 'const',
  DW_TAG_volatile_type: 'volatile',
  DW_TAG_restrict_type: 'restrict',
  DW_TAG_atomic_type: '_Atomic',
};

export class TypeTable {
  readonly types: CType[] = [];
  readonly #ids = new Map<string, number>();
  readonly #metadata: Metadata;

  constructor(metadata: Metadata) {
    this.#metadata = metadata;
  }

  idOf(node: string | undefined): TypeId {
    if (!node || node === 'null') return null;
    let id = this.#ids.get(node);
    if (id === undefined) {
      // The place is taken first, because a struct may point to itself.
      id = this.#add({ kind: 'pointer', target: null });
      this.#ids.set(node, id);
      this.types[id] = this.#convert(this.#metadata.node(node));
    }
    return id;
  }

  #add(type: CType): number {
    return this.types.push(type) - 1;
  }

  #convert({ kind, fields }: MetadataNode): CType {
    const { tag = '', name = '', baseType, elements, encoding = '' } = fields;
    const size = Number(fields.size ?? 0) / 8;
    const parts = (): MetadataNode[] =>
      this.#metadata.list(elements).map((id) => this.#metadata.node(id));

    if (kind === 'DIBasicType') {
      if (encoding.endsWith('float')) return { kind: 'float', name, size };
      if (encoding.endsWith('boolean')) return { kind: 'bool', name, size };
      const signed = !encoding.includes('unsigned');
      return { kind: encoding.endsWith('char') ? 'char' : 'integer', name, size, signed };
    }
    if (kind === 'DISubroutineType') {
      const [result = null, ...parameters] = this.#metadata
        .list(fields.types)
        .map((id) => this.idOf(id));
      return { kind: 'function', result, parameters };
    }
    switch (tag) {
      case 'DW_TAG_pointer_type':
        return { kind: 'pointer', target: this.idOf(baseType) };
      case 'DW_TAG_typedef':
        return { kind: 'typedef', name, target: this.idOf(baseType) };
      case 'DW_TAG_array_type':
        return this.#array(this.idOf(baseType), parts());
      case 'DW_TAG_enumeration_type': {
        const values = parts().map(({ fields: { name = '', value } }): [string, number] => [
          name,
          Number(value),
        ]);
        return { kind: 'enum', name, size, values };
      }
      case 'DW_TAG_structure_type':
      case 'DW_TAG_union_type': {
        const members = fields.flags?.includes('FwdDecl')
          ? null
          : parts()
              .filter((part) => part.fields.tag === 'DW_TAG_member')
              .map((part) => this.#member(part));
        return { kind: tag === 'DW_TAG_union_type' ? 'union' : 'struct', name, size, members };
      }
      default: {
        const qualifier = QUALIFIERS[tag] ?? unexpected('Clang', `a type is a ${kind} ${tag}`);
        return { kind: 'qualified', qualifier, target: this.idOf(baseType) };
      }
    }
  }

  #array(element: TypeId, [first, ...inner]: MetadataNode[]): CType {
    const count = Number(first?.fields.count);
    return {
      kind: 'array',
      element: inner.length ? this.#add(this.#array(element, inner)) : element,
      count: count >= 0 ? count : null,
    };
  }

  #member({ fields: { name = '', baseType, offset = '0', flags, size } }: MetadataNode): Member {
    const member = { name, type: this.idOf(baseType), offsetBits: Number(offset) };
    return flags?.includes('BitField') ? { ...member, bits: Number(size) } : member;
  }
}
