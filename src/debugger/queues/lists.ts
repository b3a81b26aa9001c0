/** Queues that are linked lists: of records, of nodes that lead to records, or of links in records. */
import { LIMITS } from '../../limits';
import { findStarts, linksIn, payloadOf, payloadsIn, type Start } from './list-starts';
import type { Entry, Queue, Search } from './queue';
import { isFreed, isReadable, readInteger, spanAround } from './reading';
import { shapesOf, type Field, type Shape } from './shapes';
import { WORDS, has, without, wordsOf } from './vocabulary';

interface Chain {
  link: Field;
  nodes: number[];
  /** What the last node's link holds. */
  end: number;
}

/** Of several pointers into one ring, the likeliest to be its front. */
const claimOf = ({ role, field }: Start): number =>
  role === 'unknown' ? 2 : Number(has(field.words, WORDS.current));

/** For a link in a node of its own, as in `struct item { void *data; struct list_head link; }`. */
function payloadAround(search: Search, address: number, link: Shape): Entry['record'] {
  const block = spanAround(search.objects.blocks, address);
  for (const node of shapesOf(search.machine.program).structs) {
    const holdsLink =
      node !== link &&
      node.size === block?.size &&
      node.fields.some(
        ({ parent }) => parent.shape === link && block.address + parent.offset === address,
      );
    const record = holdsLink && payloadOf(search, block.address, node);
    if (record) return record;
  }
  return null;
}

const MIN_PAIRS_IN_REVERSE = 3;

/** Some libraries add at the head of a doubly linked list, and take from its other end. */
function directionDoubt(node: Shape, entries: Entry[]): string | null {
  if (!node.fields.some(({ words }) => has(words, WORDS.previous))) return null;
  let pairs = 0;
  for (let index = 1; index < entries.length; index++) {
    const [a, b] = [entries[index - 1]!.record?.context, entries[index]!.record?.context];
    if (!a || !b || a.state !== b.state || a.state === 'running') continue;
    // Both numbers grow with time.
    if ((a.stoppedAt?.frameSerial ?? a.id) <= (b.stoppedAt?.frameSerial ?? b.id)) return null;
    pairs++;
  }
  return pairs < MIN_PAIRS_IN_REVERSE
    ? null
    : 'The thread that has waited longest is last. The program may take them from that end.';
}

class ListReader {
  readonly #search: Search;
  /** The addresses of the links that the lists found so far go through. */
  readonly #linksUsed = new Set<number>();
  readonly #nodeShapes = new Set<Shape>();
  #nodesLeft: number = LIMITS.queueNodes;

  constructor(search: Search) {
    this.#search = search;
  }

  read(starts: Start[]): Queue[] {
    const { memory } = this.#search.machine;
    const heads = starts.filter(({ role }) => role === 'head');
    const isEmpty = ({ address, sentinel }: Start): boolean =>
      [0, sentinel].includes(memory.pointer(address));
    const found = new Map<Start, Queue | null>();
    for (const start of heads) if (!isEmpty(start)) found.set(start, this.#named(start));
    const hasNamedLists = heads.some(({ node }) => this.#holdsThreads(node));

    // The longest first, so that a pointer into the middle of a list is seen to be one.
    const others = starts
      .filter((start) => start.role !== 'head' && !isEmpty(start))
      .filter(({ address, node }) =>
        linksIn(node).some(({ offset }) => !this.#linksUsed.has(memory.pointer(address) + offset)),
      )
      .map((start) => ({ start, ...this.#bestChain(start) }))
      .sort(
        (a, b) =>
          b.chain.nodes.length - a.chain.nodes.length || claimOf(b.start) - claimOf(a.start),
      );
    for (const { start, chain, doubt } of others)
      found.set(start, this.#unnamed(start, chain, doubt, hasNamedLists));

    return starts.flatMap(
      (start) => found.get(start) ?? (start.role === 'head' ? this.#empty(start) : []),
    );
  }

  #holdsThreads(node: Shape): boolean {
    const { shapes } = this.#search.records;
    return (
      this.#nodeShapes.has(node) ||
      shapes.has(node) ||
      payloadsIn(node).pointers.some(({ shape }) => shape.target && shapes.has(shape.target))
    );
  }

  #named(start: Start): Queue | null {
    const { chain, doubt } = this.#bestChain(start);
    let variable = start.holder;
    while (variable.holder) variable = variable.holder;
    const isCopy =
      variable.shape.kind === 'scope' && variable.shape.name && !start.holder.isPointee;
    if (isCopy && this.#linksUsed.has(chain.nodes[0]! + chain.link.offset)) return null;
    return this.#queue(start, chain, doubt);
  }

  /** Its name says nothing, so it counts only if no other list has its nodes. */
  #unnamed(start: Start, chain: Chain, doubt: string | null, hasNamedLists: boolean): Queue | null {
    const { nodes, link, end } = chain;
    if (nodes.length === 0 || nodes.some((node) => this.#linksUsed.has(node + link.offset)))
      return null;
    const isRing = end === nodes[0];
    if (start.role === 'tail' && isRing) {
      const fromFront = { link, nodes: [...nodes.slice(1), end], end: nodes[1] ?? end };
      return this.#queue({ ...start, path: `${start.path}->${link.path}` }, fromFront, doubt);
    }
    if (isRing)
      return hasNamedLists && nodes.length === 1 ? null : this.#queue(start, chain, doubt);
    if (start.role !== 'unknown' || (hasNamedLists && nodes.length === 1)) return null;
    const context = this.#entries(start, chain).entries[0]?.record?.context;
    const isWaiting = context?.state !== 'running' && context?.state !== 'finished';
    return isWaiting || has(start.field.words, WORDS.threads)
      ? this.#queue(start, chain, doubt)
      : null;
  }

  /** An empty list is shown if its type or its name says that it is for threads. */
  #empty(start: Start): Queue[] {
    const { machine } = this.#search;
    const queue = this.#describe(start);
    const words = wordsOf(queue.name);
    const isForThreads =
      has(words, WORDS.purpose) ||
      (this.#holdsThreads(start.node) &&
        (has(words, WORDS.queue) || has(start.field.words, WORDS.head)));
    if (!isForThreads) return [];
    const first = machine.memory.pointer(start.address);
    if (first === 0 || first === start.sentinel) return [queue];
    if (!isReadable(machine, first, start.node.size))
      return [{ ...queue, fault: 'Its head points to no valid memory.' }];
    // It has nodes, but none stands for a thread: they are dummies, or other data.
    const { chain } = this.#bestChain(start);
    const isDummy =
      !this.#linksUsed.has(first + chain.link.offset) &&
      this.#entries(start, chain).entries.length === 0;
    return isDummy && chain.nodes.length <= 2 ? [queue] : [];
  }

  #describe({ holder, path, address }: Start): Queue {
    const name = this.#search.expression(holder, path);
    return {
      name,
      address,
      entries: [],
      omitted: 0,
      loopsTo: null,
      fault: null,
      doubt: null,
      holder,
      path,
    };
  }

  #walk({ address, node, sentinel }: Start, link: Field): Chain {
    const { machine } = this.#search;
    const nodes = new Set<number>();
    let at = machine.memory.pointer(address);
    while (
      at !== sentinel &&
      !nodes.has(at) &&
      nodes.size < this.#nodesLeft &&
      isReadable(machine, at, node.size)
    ) {
      nodes.add(at);
      at = machine.memory.pointer(at + link.offset);
    }
    return { link, nodes: [...nodes], end: at };
  }

  /** A record can be in several lists at once, through a link for each. */
  #bestChain(start: Start): { chain: Chain; doubt: string | null } {
    const links = linksIn(start.node);
    if (links.length === 1) return { chain: this.#walk(start, links[0]!), doubt: null };
    const words = wordsOf(this.#search.expression(start.holder, start.path));
    const tail = this.#tailOf(start)?.node;
    const [best, second] = links
      .map((link) => {
        const chain = this.#walk(start, link);
        const own = without(
          link.pathWords,
          WORDS.next,
          WORDS.queue,
          /^(tqe|stqe|sqe|cqe|s?le|entry|entries|node)$/,
        );
        const isNamesake = own.some((word) => words.some((other) => other.startsWith(word)));
        const score =
          4 * +(chain.nodes.at(-1) === tail) +
          (isNamesake ? 2 : own.length === 0 ? 1 : has(own, WORDS.roster) ? -1 : 0);
        return { chain, score };
      })
      .sort((a, b) => b.score - a.score || b.chain.nodes.length - a.chain.nodes.length);
    const { chain } = best!;
    const isClear =
      best!.score > second!.score ||
      second!.chain.nodes.length <= 1 ||
      `${chain.nodes}` === `${second!.chain.nodes}`;
    return {
      chain,
      doubt: isClear
        ? null
        : `It is read along ${chain.link.path}, but it could follow ${second!.chain.link.path}.`,
    };
  }

  #tailOf({ holder, field, address }: Start): { name: string; node: number } | null {
    const rest = ({ words }: Field): string => `${without(words, WORDS.head, WORDS.tail)}`;
    const tail = holder.shape.fields.find(
      (other) =>
        other.shape.kind === field.shape.kind &&
        other.shape.target === field.shape.target &&
        other.parent.path === field.parent.path &&
        has(other.words, WORDS.tail) &&
        other !== field &&
        rest(other) === rest(field),
    );
    if (!tail || field.shape.kind !== 'pointer') return null;
    return {
      name: tail.path.split('.').at(-1)!,
      node: this.#search.machine.memory.pointer(address - field.offset + tail.offset),
    };
  }

  #tailFault(start: Start, nodes: number[]): string | null {
    const tail = this.#tailOf(start);
    if (!tail || tail.node === nodes.at(-1)) return null;
    const record = tail.node ? this.#recordOf(tail.node, start.node) : null;
    const target = record ? this.#search.labelOf(record) : tail.node ? 'another address' : 'NULL';
    return `${tail.name} is ${target}, which is not the last node.`;
  }

  #recordOf(address: number, node: Shape): Entry['record'] {
    const search = this.#search;
    if (search.records.shapes.has(node)) return search.pointedAt(address);
    const around = search.records.around(address);
    const isEmbedded = around?.shape.fields.some(
      ({ parent }) => parent.shape === node && around.address + parent.offset === address,
    );
    return (
      (isEmbedded ? around : null) ??
      payloadOf(search, address, node) ??
      payloadAround(search, address, node) ??
      search.pointedAt(address)
    );
  }

  /** Dummy nodes are left out. */
  #entries(
    { node, holder, path }: Start,
    { nodes }: Chain,
  ): { entries: (Entry & { node: number })[]; doubt: string | null } {
    const search = this.#search;
    const { machine } = search;
    const { pointers, number } = payloadsIn(node);
    let records = nodes.map((address) => this.#recordOf(address, node));
    let doubt: string | null = null;
    const isNumbered =
      number &&
      !search.records.shapes.has(node) &&
      !records.some(Boolean) &&
      // Messages and jobs have ids too.
      (!number.words.every((word) => word === 'id') ||
        has(wordsOf(search.expression(holder, path)), WORDS.purpose));
    if (isNumbered) {
      const numbers = nodes.map((address) =>
        readInteger(machine, address + number.offset, number.shape),
      );
      ({ records, doubt } = search.numbered(numbers, number.path));
    }
    const entries = nodes.flatMap((address, index) => {
      const record = records[index]!;
      const isDummy =
        !record &&
        !isNumbered &&
        (search.records.shapes.has(node) ||
          pointers.every(({ offset }) => !machine.memory.pointer(address + offset)));
      return isDummy
        ? []
        : { record, node: address, isFreed: isFreed(machine, address) || !!record?.isFreed };
    });
    return { entries, doubt };
  }

  #queue(start: Start, chain: Chain, linkDoubt: string | null): Queue | null {
    const { nodes, link, end } = chain;
    const { entries, doubt } = this.#entries(start, chain);
    if (!entries.some(({ record }) => record)) return null;
    this.#nodesLeft -= nodes.length;
    this.#nodeShapes.add(start.node);
    for (const node of nodes) this.#linksUsed.add(node + link.offset);

    const queue = {
      ...this.#describe(start),
      entries,
      doubt: linkDoubt ?? doubt ?? directionDoubt(start.node, entries),
    };
    if (end === 0 || end === start.sentinel)
      return { ...queue, fault: this.#tailFault(start, nodes) };
    if (nodes.includes(end))
      return { ...queue, loopsTo: entries.find(({ node }) => node === end) ?? null };
    if (!isReadable(this.#search.machine, end, start.node.size))
      return { ...queue, fault: `The last ${link.path} points to no valid memory.` };
    const known = entries.findLastIndex(({ record }) => record) + 1;
    return {
      ...queue,
      entries: entries.slice(0, known),
      omitted: nodes.length - known + this.#countFrom(end, start, link),
    };
  }

  /** Keeps no nodes, and finds a cycle by Brent's method. */
  #countFrom(first: number, { node, sentinel, address }: Start, link: Field): number {
    const { machine } = this.#search;
    const head = machine.memory.pointer(address);
    let count = 0;
    for (
      let at = first, mark = 0;
      at !== sentinel && at !== head && at !== mark && isReadable(machine, at, node.size);
    ) {
      if ((++count & (count - 1)) === 0) mark = at;
      at = machine.memory.pointer(at + link.offset);
    }
    return count;
  }
}

/** `taken` has the addresses of the arrays that are queues themselves. */
export const findLists = (search: Search, taken: Set<number>): Queue[] =>
  new ListReader(search).read(findStarts(search, taken));
