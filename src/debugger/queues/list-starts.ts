/** Finds the pointers that may be the starts of linked lists. */
import { LIMITS } from '../../limits';
import type { CObject } from './objects';
import type { Entry, Search } from './queue';
import { isFreed } from './reading';
import { cached, type Field, type Shape } from './shapes';
import { WORDS, has, without } from './vocabulary';

/** What its name says that a pointer to a node is. */
type Role = 'head' | 'tail' | 'single' | 'unknown';

/** A pointer that may be the start of a list. */
export interface Start {
  holder: CObject;
  field: Field;
  /** The path in the holder that names the list. */
  path: string;
  address: number;
  node: Shape;
  role: Role;
  /** A circular list may come back to the struct that holds its head. */
  sentinel: number;
}

function roleOf(words: string[]): Role {
  if (has(words, WORDS.tail)) return 'tail';
  if (has(words, WORDS.head) || has(words, WORDS.queue)) return 'head';
  if (has(words, WORDS.single)) return 'single';
  return has(words, WORDS.purpose) ? 'head' : 'unknown';
}

/** The fields that may lead from a node to the next one. */
export const linksIn = cached((node: Shape): Field[] => {
  const pointers = node.fields.filter(
    ({ shape, words }) => shape.kind === 'pointer' && !has(words, WORDS.previous),
  );
  const named = pointers.filter(
    ({ shape, words }) => (shape.target ?? node) === node && has(words, WORDS.next),
  );
  if (named.length > 0) return named;
  return pointers.filter(
    ({ shape, words }) => shape.target === node && roleOf(words) === 'unknown',
  );
});

/** The fields of a node that may say which thread it stands for. */
export const payloadsIn = cached((node: Shape) => {
  const fields = node.fields.filter(({ words }) => !has(words, WORDS.single));
  return {
    pointers: fields.filter(
      (field) =>
        field.shape.kind === 'pointer' &&
        field.shape.target !== node &&
        !linksIn(node).includes(field),
    ),
    number: fields.find(
      ({ shape, words }) =>
        shape.kind === 'integer' &&
        words.length > 0 &&
        without(words, WORDS.id, WORDS.index, WORDS.thread).length === 0,
    ),
  };
});

const startFieldsIn = cached((holder: Shape) =>
  holder.fields.flatMap((field) => {
    const { shape, words, parent } = field;
    if (shape.kind !== 'pointer') return [];
    const isLink =
      shape.target === parent.shape &&
      linksIn(parent.shape)[0]?.offset === field.offset - parent.offset;
    if (isLink) return [{ field, role: 'head' as Role, isSentinel: true }];
    const role = roleOf(words);
    const leadsToNodes = shape.target ? linksIn(shape.target).length > 0 : role === 'head';
    const isOwnLink = linksIn(holder).includes(field) || has(words, WORDS.previous);
    return leadsToNodes && !isOwnLink ? [{ field, role, isSentinel: false }] : [];
  }),
);

/** `ready.head` is called `ready`, but `ready_head` has no shorter name. */
function pathOfList({ shape }: CObject, { words, path, parent }: Field): string {
  const isPlain =
    has(words, WORDS.head) &&
    without(words, WORDS.head).every((word) =>
      /^(q|queue|list|p|ptr|tqh|stqh|sqh|cqh|s?lh)$/.test(word),
    );
  return isPlain && shape.kind !== 'scope' ? parent.path : path;
}

function startsIn(search: Search, holder: CObject): Start[] {
  const { records, machine } = search;
  const isRecord =
    records.shapes.has(holder.shape) && records.at(holder.address)?.context?.kind !== 'main';
  const isInThread =
    isRecord || (records.shapes.has(holder.shape) && linksIn(holder.shape).length > 0);
  const starts: Start[] = [];
  for (const { field, role: fieldRole, isSentinel } of startFieldsIn(holder.shape)) {
    let role = fieldRole;
    const address = holder.address + field.offset;
    const sentinel = holder.address + field.parent.offset;
    const first = machine.memory.pointer(address);
    if (isSentinel && field.parent.shape === holder.shape) {
      // A node is a list's dummy head only if it is a variable that stands for no thread.
      if (
        holder.isPointee ||
        search.pointedAt(holder.address) ||
        payloadOf(search, holder.address, holder.shape)
      )
        continue;
      if (roleOf(holder.field!.words) !== 'head') role = 'unknown';
    } else if (isSentinel && isInThread) {
      // A link that chains records leads to the same field of the next one.
      const next = records.around(first);
      if (!next || first - next.address === field.parent.offset) continue;
    } else if (isInThread) {
      if (
        !first ||
        role !== 'head' ||
        !(has(field.pathWords, WORDS.queue) || has(field.words, WORDS.head))
      )
        continue;
    } else if (holder.shape.kind === 'scope' && holder.shape.name) {
      // Other calls keep pointers into a list only while they work on it.
      if (holder.shape.name !== 'main' || role !== 'head') continue;
    }
    const node = field.shape.target ?? records.at(first)?.shape;
    if (!node || linksIn(node).length === 0) continue;
    const path = isSentinel ? field.parent.path : pathOfList(holder, field);
    starts.push({
      holder,
      field,
      path,
      address,
      node,
      role,
      sentinel: holder.shape.kind === 'scope' ? 0 : sentinel,
    });
  }
  return starts;
}

/** `struct task *level[3]`, unless another reader has taken the array for one queue. */
function startsInArrays(search: Search, taken: Set<number>): Start[] {
  return search.objects.arrays.flatMap(
    ({ holder, field, subscripts, address, element, length }) => {
      const node = element.kind === 'pointer' && element.target;
      if (
        !node ||
        linksIn(node).length === 0 ||
        taken.has(address) ||
        roleOf(field.words) !== 'head'
      )
        return [];
      return Array.from({ length: Math.min(length, LIMITS.queueNodes) }, (_, index) => ({
        holder,
        field,
        path: `${field.path}${subscripts}[${index}]`,
        address: address + index * element.size,
        node,
        role: 'head' as const,
        sentinel: 0,
      }));
    },
  );
}

export function payloadOf(search: Search, address: number, node: Shape): Entry['record'] {
  for (const { offset } of payloadsIn(node).pointers) {
    const record = search.pointedAt(search.machine.memory.pointer(address + offset));
    if (record) return record;
  }
  return null;
}

/** `taken` has the addresses of the arrays that are queues themselves. */
export function findStarts(search: Search, taken: Set<number>): Start[] {
  const { machine, objects } = search;
  const starts = new Map<number, Start>();
  const inObjects = objects.all.flatMap((holder) =>
    startFieldsIn(holder.shape).length === 0 || isFreed(machine, holder.address)
      ? []
      : startsIn(search, holder),
  );
  for (const start of [...inObjects, ...startsInArrays(search, taken)])
    if (!starts.has(start.address)) starts.set(start.address, start);
  return [...starts.values()];
}
