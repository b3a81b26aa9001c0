/** Finds the program's structs and arrays, by following typed pointers from its variables. */
import type { SiteInfo } from '../../compiler';
import { LIMITS } from '../../limits';
import { isUserSite, recordsFrom, siteOf, type Machine } from '../../machine';
import { localsOf } from '../variables/locals';
import { heapBlocks, isFreed, isReadable, spanAround, type Span } from './reading';
import { cached, isSaved, scopeOf, shapesOf, type Field, type Shape } from './shapes';
import { WORDS, has } from './vocabulary';

/** How something was reached: `holder.field[index]`. */
export interface Route {
  /** Null for a scope, and for a heap block that no typed pointer leads to. */
  holder: CObject | null;
  field: Field | null;
  subscripts: string;
}

/** A struct, a scope, or a ucontext_t or a jmp_buf that stands alone. */
export interface CObject extends Route {
  address: number;
  shape: Shape;
  /** Its route gives a pointer to it. */
  isPointee: boolean;
}

export interface CArray extends Route {
  holder: CObject;
  field: Field;
  address: number;
  element: Shape;
  length: number;
  /** Its index, if it is one row of an array of arrays. */
  row: number | null;
}

/** A thread often has three blocks: its record, its stack and a node. */
const MAX_BLOCKS = 4 * LIMITS.queueNodes;
/** Longer arrays are read last, so that they do not use up the limit on nodes. */
const LONG_ARRAY = 2048;
const MAX_FRAMES = 16;

/** Whether it could be, or lead to, a thread's record or a queue. */
function isOfInterest(shape: Shape | null): shape is Shape {
  if (shape?.kind === 'array' || shape?.kind === 'pointer')
    return shape.target ? shape.target.kind === 'integer' || isOfInterest(shape.target) : true;
  return shape?.kind === 'struct' || isSaved(shape);
}

const fieldsToFollow = cached(({ fields }: Shape) =>
  fields.filter(({ shape }) => isOfInterest(shape)),
);

const globalScopeOf = cached(({ source, program }: Machine) => {
  const shapes = shapesOf(program);
  const own = source.globals.filter(
    ({ unit, isThreadLocal }) => shapes.units.includes(unit) && !isThreadLocal,
  );
  const local = source.globals.filter(
    ({ unit, isThreadLocal }) => shapes.units.includes(unit) && isThreadLocal,
  );
  const scope = (globals: typeof own): Shape =>
    scopeOf(
      '',
      globals.map(({ name, address, unit, type }) => ({
        name,
        offset: address,
        shape: shapes.of(unit, type),
      })),
    );
  return { shared: scope(own), threadLocal: scope(local) };
});

const localScopes = new WeakMap<SiteInfo, Shape>();

export class Objects {
  readonly all: CObject[] = [];
  readonly arrays: CArray[] = [];
  readonly blocks: Span[];
  readonly #machine: Machine;
  readonly #seen = new Map<Shape, Set<number>>();
  readonly #seenArrays = new Set<number>();
  readonly #longArrays: CArray[] = [];
  #visited = 0;
  #nodesLeft: number = LIMITS.queueNodes;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.blocks = heapBlocks(machine, MAX_BLOCKS);
    // Globals first, and callers before callees, so that each thing gets its most lasting name.
    const { shared, threadLocal } = globalScopeOf(machine);
    this.#addScope(0, shared);
    for (const { tlsOffset, hasEnded } of machine.kernel.state.threads)
      if (!hasEnded) this.#addScope(tlsOffset, threadLocal);
    this.#follow();
    for (const context of machine.contexts.state.all.values())
      if (context.freedAt === null) this.#addFrames(machine.contexts.positionOf(context)?.frame);
  }

  /** The limit on nodes was reached, so there may be more than was found. */
  get isCutShort(): boolean {
    return this.#nodesLeft <= 0;
  }

  /** Gives types to heap blocks that no typed pointer leads to, and follows those too. */
  adopt(found: { address: number; shape: Shape }[]): void {
    for (const { address, shape } of found) {
      // No pointer was followed to find it, so the limit on nodes does not apply.
      const object = { address, shape, holder: null, field: null, subscripts: '', isPointee: true };
      if (this.#isNew(object)) this.all.push(object);
    }
    this.#follow();
  }

  #addScope(address: number, shape: Shape): void {
    if (fieldsToFollow(shape).length > 0)
      this.all.push({
        address,
        shape,
        holder: null,
        field: null,
        subscripts: '',
        isPointee: false,
      });
  }

  #addFrames(innermost = 0): void {
    const { memory, source, program } = this.#machine;
    const records: number[] = [];
    for (const record of recordsFrom(memory, innermost))
      if (records.push(record) === LIMITS.queueNodes) break;
    for (const record of records.slice(-MAX_FRAMES).reverse()) {
      const site = siteOf(memory, record);
      const place = isUserSite(site) && source.place(site);
      if (!place) continue;
      if (!localScopes.has(place.site)) {
        const inScope = localsOf(this.#machine, record);
        const locals = place.function.locals
          .filter(({ offset }) => inScope.some(({ address }) => address === record + offset))
          .map((local) => ({ ...local, shape: shapesOf(program).of(place.unit, local.type) }));
        localScopes.set(place.site, scopeOf(place.function.name, locals));
      }
      this.#addScope(record, localScopes.get(place.site)!);
      this.#follow();
    }
  }

  #isNew({ address, shape }: CObject): boolean {
    let seen = this.#seen.get(shape);
    if (!seen) this.#seen.set(shape, (seen = new Set()));
    if (seen.has(address) || !isReadable(this.#machine, address, shape.size)) return false;
    seen.add(address);
    return true;
  }

  #add(object: CObject): void {
    if (this.isCutShort || !this.#isNew(object)) return;
    this.#nodesLeft--;
    this.all.push(object);
  }

  #follow(): void {
    for (;;) {
      const holder = this.all[this.#visited];
      if (holder) {
        this.#visited++;
        // What a variable holds comes before what a variable points to.
        for (const wantsPointers of [false, true])
          for (const field of fieldsToFollow(holder.shape))
            if ((field.shape.kind === 'pointer') === wantsPointers)
              this.#visit(holder, field, '', holder.address + field.offset, field.shape, null);
      } else if (this.#longArrays.length > 0) this.#visitElements(this.#longArrays.pop()!);
      else return;
    }
  }

  #visit(
    holder: CObject,
    field: Field,
    subscripts: string,
    at: number,
    shape: Shape,
    row: number | null,
  ): void {
    if (shape.kind !== 'pointer' && shape.kind !== 'array') {
      // A ucontext_t in a struct is a part of that record, and not a record of its own.
      if (holder.shape.kind === 'scope' || subscripts)
        this.#add({ address: at, shape, holder, field, subscripts, isPointee: false });
      return;
    }
    const isPointee = shape.kind === 'pointer';
    const address = isPointee ? this.#machine.memory.pointer(at) : at;
    if (address === 0) return;
    const element = shape.target ?? this.#queueBehind(field, address);
    if (!element?.size) return;
    const length = this.#lengthOf(address, element, isPointee ? null : shape.size);
    if (length > 1 || !isPointee)
      this.#addArray({ holder, field, subscripts, address, element, length, row });
    else if (element.kind === 'struct' || isSaved(element))
      this.#add({ address, shape: element, holder, field, subscripts, isPointee });
  }

  /** `bytes` is null behind a pointer, and 0 for a flexible array member. */
  #lengthOf(address: number, element: Shape, bytes: number | null): number {
    if (bytes) return bytes / element.size;
    const block = spanAround(this.blocks, address);
    if (!block) return bytes ?? 1;
    const length = (block.address + block.size - address) / element.size;
    if (bytes === 0) return Math.floor(length);
    // A node at the start of a larger block is the first member of something else.
    const isLink = element.fields.every(({ shape }) => shape.target === element);
    const isArray = block.address === address && Number.isInteger(length);
    return isArray && !(element.kind === 'struct' && isLink) ? length : 1;
  }

  /** `void *waiters` hides a queue's type. It is guessed from the size of its block. */
  #queueBehind({ words }: Field, address: number): Shape | undefined {
    if (!has(words, WORDS.queue)) return undefined;
    const block = spanAround(this.blocks, address);
    if (block?.address !== address) return undefined;
    return shapesOf(this.#machine.program).structs.find(
      ({ size, fields }) =>
        size === block.size &&
        fields.some((each) => each.shape.target && has(each.words, WORDS.head)),
    );
  }

  #addArray(array: CArray): void {
    const { address, element, length } = array;
    if (!isReadable(this.#machine, address, element.size * length)) return;
    if (element.kind !== 'array') {
      if (this.#seenArrays.has(address) && array.field.shape.kind === 'pointer') return;
      this.#seenArrays.add(address);
      if (!isFreed(this.#machine, address)) this.arrays.push(array);
    }
    if (!isOfInterest(element)) return;
    if (length > LONG_ARRAY) this.#longArrays.push(array);
    else this.#visitElements(array);
  }

  #visitElements({ holder, field, subscripts, address, element, length }: CArray): void {
    const { memory } = this.#machine;
    for (let index = 0; index < length && !this.isCutShort; index++) {
      const at = address + index * element.size;
      if (element.kind === 'pointer' && memory.pointer(at) === 0) continue;
      if (element.kind === 'array') this.#nodesLeft--;
      this.#visit(holder, field, `${subscripts}[${index}]`, at, element, index);
    }
  }
}
