/** The user's C types in a form that is quick to walk: no typedefs, and one struct for all files. */
import { FIRST_LIBRARY_UNIT } from '../../abi';
import type { CType, Program, TypeId, UnitInfo } from '../../compiler';
import { sizeOf, underlying } from '../../machine';
import { wordsOf } from './vocabulary';

export interface Shape {
  /** A `scope` is the globals, or the locals of a call, taken as one struct. */
  kind:
    | 'integer'
    | 'char'
    | 'pointer'
    | 'function'
    | 'array'
    | 'struct'
    | 'scope'
    | 'ucontext'
    | 'jmp_buf'
    | 'other';
  name: string;
  size: number;
  /** What a pointer points to, or an array holds. Null is `void`. */
  target: Shape | null;
  /** A struct within a struct is replaced by its own fields. */
  fields: Field[];
  /** An enum's names. */
  values: Map<number, string> | null;
}

export interface Field {
  /** `waiters.head` */
  path: string;
  /** Of `head` alone, and of the whole path. */
  words: string[];
  pathWords: string[];
  offset: number;
  shape: Shape;
  /** The innermost struct around it: `waiters`. */
  parent: { path: string; offset: number; shape: Shape };
}

const SAVED_KINDS = new Map<string, Shape['kind']>([
  ['ucontext_t', 'ucontext'],
  ['jmp_buf', 'jmp_buf'],
  ['sigjmp_buf', 'jmp_buf'],
  ['__jmp_buf_tag', 'jmp_buf'],
]);

const newShape = (kind: Shape['kind'], name: string, size: number): Shape => ({
  kind,
  name,
  size,
  target: null,
  fields: [],
  values: null,
});

export const isSaved = (shape: Shape | null): boolean =>
  shape?.kind === 'ucontext' || shape?.kind === 'jmp_buf';

/** Computes a fact about a type, or a program, once. */
export function cached<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

type Struct = Extract<CType, { members: unknown }>;

class Shapes {
  readonly units: UnitInfo[];
  readonly structs: Shape[] = [];
  readonly #byType = new Map<CType, Shape>();
  readonly #byLayout = new Map<string, Shape>();
  /** Pointers get their targets last, so a struct is whole before another one takes its fields. */
  readonly #unfinished: (() => void)[] = [];

  constructor(program: Program) {
    this.units = program.units.filter(({ number }) => number < FIRST_LIBRARY_UNIT);
    for (const unit of this.units) {
      for (const { type } of unit.globals) this.of(unit, type);
      for (const { locals } of unit.functions) for (const { type } of locals) this.of(unit, type);
    }
  }

  of(unit: UnitInfo, id: TypeId): Shape | null {
    const shape = this.#convert(unit, id);
    while (this.#unfinished.length > 0) this.#unfinished.pop()!();
    return shape;
  }

  #convert(unit: UnitInfo, id: TypeId, alias = ''): Shape | null {
    const type = unit.types[id ?? -1];
    if (!type) return null;
    if (!this.#byType.has(type)) {
      const shape = this.#make(unit, id, type, alias);
      if (!shape) return null;
      this.#byType.set(type, shape);
    }
    return this.#byType.get(type)!;
  }

  #make(unit: UnitInfo, id: TypeId, type: CType, alias: string): Shape | null {
    const name = ('name' in type && type.name) || alias;
    const size = sizeOf({ unit, id });
    const saved = SAVED_KINDS.get(name);
    if (saved) return this.#shared(saved, () => newShape(saved, name, size));
    switch (type.kind) {
      case 'typedef':
      case 'qualified':
        return this.#convert(unit, type.target, name);
      case 'integer':
      case 'bool':
        return newShape('integer', name, size);
      case 'char':
        return newShape('char', name, size);
      case 'enum': {
        const values = new Map(
          type.values.map(([text, value]) => [value, text] as const).reverse(),
        );
        return { ...newShape('integer', name, size), values };
      }
      case 'pointer': {
        if (underlying({ unit, id: type.target })?.kind === 'function')
          return newShape('function', '', size);
        const pointer = newShape('pointer', '', size);
        this.#unfinished.push(() => (pointer.target = this.#convert(unit, type.target)));
        return pointer;
      }
      case 'array':
        return { ...newShape('array', '', size), target: this.#convert(unit, type.element) };
      case 'struct':
      case 'union':
        // libc's own types, such as pthread_mutex_t, have only reserved names in them.
        if (type.members?.every((member) => member.name.startsWith('__')))
          return newShape('other', name, size);
        return type.members ? this.#struct(unit, type, name) : this.#definitionOf(name);
      default:
        return newShape('other', name, size);
    }
  }

  #shared(layout: string, make: () => Shape): Shape {
    if (!this.#byLayout.has(layout)) this.#byLayout.set(layout, make());
    return this.#byLayout.get(layout)!;
  }

  /** A struct that this file only declares. */
  #definitionOf(name: string): Shape {
    for (const unit of this.units) {
      const id = unit.types.findIndex(
        (type) => 'members' in type && type.members && type.name === name,
      );
      if (id >= 0) return this.#convert(unit, id)!;
    }
    return newShape('other', name, 0);
  }

  #struct(unit: UnitInfo, { members, size }: Struct, name: string): Shape {
    const make = (): Shape => {
      const struct = newShape('struct', name, size);
      const parent = { path: '', offset: 0, shape: struct };
      for (const member of members!) {
        const shape = member.bits ? null : this.#convert(unit, member.type);
        if (!shape) continue;
        const field = newField(member.name, member.offsetBits / 8, shape, parent);
        if (shape.kind !== 'struct') struct.fields.push(field);
        else struct.fields.push(...shape.fields.map((inner) => nested(field, inner)));
      }
      this.structs.push(struct);
      return struct;
    };
    // Two structs with no name can differ in nothing but what their pointers point to.
    return name ? this.#shared(`${name} ${size} ${members!.map((m) => m.name)}`, make) : make();
  }
}

function newField(name: string, offset: number, shape: Shape, parent: Field['parent']): Field {
  const words = wordsOf(name);
  return { path: name, words, pathWords: words, offset, shape, parent };
}

function nested(outer: Field, inner: Field): Field {
  const within = (path: string): string => [outer.path, path].filter(Boolean).join('.');
  return {
    ...inner,
    path: within(inner.path),
    pathWords: [...outer.words, ...inner.pathWords],
    offset: outer.offset + inner.offset,
    parent: {
      path: within(inner.parent.path),
      offset: outer.offset + inner.parent.offset,
      shape: inner.parent.shape,
    },
  };
}

/** `name` is that of the function whose locals these are. */
export function scopeOf(
  name: string,
  variables: { name: string; offset: number; shape: Shape | null }[],
): Shape {
  const scope = newShape('scope', name, 0);
  const parent = { path: '', offset: 0, shape: scope };
  for (const { name, offset, shape } of variables)
    if (shape) scope.fields.push(newField(name, offset, shape, parent));
  return scope;
}

export const shapesOf = cached((program: Program) => new Shapes(program));
