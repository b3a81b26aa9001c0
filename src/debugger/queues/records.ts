/** Ties the program's own thread records to the machine's contexts. */
import { POINTER_BYTES, STACK_T, UCONTEXT } from '../../abi';
import type { Context, Machine, SavedPoint } from '../../machine';
import type { CObject, Objects } from './objects';
import { isFreed, isReadable, isSetByHand, savedAt, spanAround, type Span } from './reading';
import { cached, isSaved, shapesOf, type Field, type Shape } from './shapes';
import { WORDS, has } from './vocabulary';

/** A thread control block, or whatever else the program keeps for one thread. */
export interface ThreadRecord extends Span {
  shape: Shape;
  /** Null if the machine has yet to see it run, as with a stack that was prepared by hand. */
  context: Context | null;
  /** Nothing has been put in it: an unused slot, or the dummy node of a list. */
  isBlank: boolean;
  isFreed: boolean;
}

/** How sure a sign is. The signs for one context add up. */
const SCORE = { ownStack: 5, resumesHere: 4, resumedHere: 3, savedOnce: 2 };
const MIN_STACK_BYTES = 1024;
const MAX_REGISTERS = 32;
/** A saved stack pointer lies below the live frames, or at most this far into them. */
const SLACK_BYTES = 16;

const isWord = ({ kind, size, target }: Shape): boolean =>
  kind === 'pointer' ? target?.kind !== 'struct' : kind === 'integer' && size >= POINTER_BYTES;

const namesStack = ({ pathWords }: Field): boolean =>
  has(pathWords, WORDS.stack) && !has(pathWords, WORDS.count) && !has(pathWords, WORDS.id);

/** The places in a struct that can show whose record it is. */
const signsIn = cached((struct: Shape) => {
  const { fields } = struct;
  const words = fields.flatMap((field) => {
    const { shape, offset } = field;
    const isStack =
      namesStack(field) || (has(field.words, WORDS.stack) && field.words.includes('top'));
    const sign = { offset, isStack, isTop: has(field.words, WORDS.stackTop) };
    if (isWord(shape) || (shape.kind === 'pointer' && shape.target !== struct)) return [sign];
    const length =
      shape.kind === 'array' && isWord(shape.target!) ? shape.size / shape.target!.size : 0;
    return Array.from({ length: length <= MAX_REGISTERS ? length : 0 }, (_, index) => ({
      ...sign,
      offset: offset + index * shape.target!.size,
    }));
  });
  return {
    saved: isSaved(struct)
      ? [{ offset: 0, shape: struct }]
      : fields.filter(({ shape }) => isSaved(shape.kind === 'pointer' ? shape.target : shape)),
    words,
    entries: fields.filter(({ shape }) => shape.kind === 'function'),
    stacks: fields.filter(
      ({ shape: { kind, size, target } }) =>
        kind === 'array' &&
        target!.fields.length === 0 &&
        (size === 0 || size >= MIN_STACK_BYTES) &&
        (target!.kind === 'char' || target!.kind === 'integer'),
    ),
  };
});

/** By its type alone, it is meant to hold a context. */
function looksLikeRecord(shape: Shape): boolean {
  const { saved, words, stacks } = signsIn(shape);
  return saved.length > 0 || stacks.some(namesStack) || words.some(({ isStack }) => isStack);
}

interface Claim {
  record: ThreadRecord;
  score: number;
  /** It has a stack, whether or not a context runs on that yet. */
  hasStack: boolean;
}

export class Records {
  /** By address. */
  readonly all: ThreadRecord[];
  readonly shapes = new Set<Shape>();
  /** Without a scheduler's struct that only holds main's context. */
  readonly taskShapes: Set<Shape>;
  readonly #machine: Machine;
  readonly #stacks: (Span & { context: Context })[];
  readonly #byAddress = new Map<number, ThreadRecord>();
  readonly #byContext = new Map<Context, ThreadRecord[]>();

  constructor(machine: Machine, objects: Objects) {
    this.#machine = machine;
    this.#stacks = stacksOf(machine);
    const claims: Claim[] = [];
    const examine = (found: CObject[]): void => {
      for (const { address, shape } of found)
        if (shape.kind !== 'scope') claims.push(this.#examine(address, shape));
      for (const { record, hasStack } of claims)
        if (record.context || (hasStack && looksLikeRecord(record.shape)))
          this.shapes.add(record.shape);
    };
    examine(objects.all);
    const typed = objects.all.length;
    objects.adopt(this.#untypedRecords(objects));
    examine(objects.all.slice(typed));

    const kept = claims.filter(({ record }) => this.shapes.has(record.shape));
    this.#settle(kept);
    // Where two start at one address, the larger holds the smaller, and wins.
    for (const { record } of kept.toSorted((a, b) => a.record.size - b.record.size))
      if (record.context || !this.#byAddress.get(record.address)?.context)
        this.#byAddress.set(record.address, record);
    this.all = outermost([...this.#byAddress.values()]);
    this.#tieCurrent(objects, kept);
    const ofTasks = this.all.filter(
      ({ context, shape }) => context?.kind !== 'main' && looksLikeRecord(shape),
    );
    this.taskShapes = new Set(ofTasks.map(({ shape }) => shape));
  }

  /** The record that starts at an address. */
  at(address: number): ThreadRecord | undefined {
    return this.#byAddress.get(address);
  }

  around(address: number): ThreadRecord | undefined {
    return spanAround(this.all, address);
  }

  /** The surest first. */
  of(context: Context): ThreadRecord[] {
    return this.#byContext.get(context) ?? [];
  }

  /** Records behind a `void *` or an embedded link, and those that were lost or freed. */
  #untypedRecords({ all, blocks }: Objects): { address: number; shape: Shape }[] {
    const { structs } = shapesOf(this.#machine.program);
    const candidates = [...new Set([...this.shapes, ...structs.filter(looksLikeRecord)])];
    const typed = new Map<number, number>();
    for (const { address, shape } of all)
      typed.set(address, Math.max(shape.size, typed.get(address) ?? 0));
    return blocks.flatMap(({ address, size }) => {
      const shape = candidates.find((each) => {
        if (each.size > size || each.size <= (typed.get(address) ?? 0)) return false;
        if (each.size < size) {
          // Its stack may follow it in the same block.
          const stack = spanAround(this.#stacks, address + size - SLACK_BYTES - 1);
          if (!stack || stack.address < address + each.size - SLACK_BYTES) return false;
          return this.#examine(address, each).record.context === stack.context;
        }
        const { record, hasStack } = this.#examine(address, each);
        return record.context !== null || (hasStack && this.shapes.has(each));
      });
      return shape ? [{ address, shape }] : [];
    });
  }

  #examine(address: number, shape: Shape): Claim {
    const machine = this.#machine;
    const { memory, contexts } = machine;
    const signs = signsIn(shape);
    let [best, score, hasStack, isFilled] = [null as Context | null, 0, false, false];
    let stackOwner: Context | undefined;

    for (const field of signs.stacks) {
      const stack = spanAround(this.#stacks, address + field.offset + (field.shape.size >> 1));
      if (stack && stack.address >= address) stackOwner ??= stack.context;
    }
    for (const { offset, isStack, isTop } of signs.words) {
      const value = memory.pointer(address + offset) - (isTop ? 1 : 0);
      if (value <= 0) continue;
      hasStack ||= isStack && isReadable(machine, value, 1);
      const owner = stackOwner ? undefined : this.#stackOwner(value, isStack);
      if (owner?.kind === 'task') stackOwner = owner;
      else if (owner)
        [best, score] = [owner, owner.state === 'running' ? SCORE.savedOnce : SCORE.resumesHere];
    }
    if (stackOwner) [best, score] = [stackOwner, SCORE.ownStack];

    for (const field of signs.saved) {
      const isPointer = field.shape.kind === 'pointer';
      const type = isPointer ? field.shape.target! : field.shape;
      const at = isPointer ? memory.pointer(address + field.offset) : address + field.offset;
      if (!isReadable(machine, at, type.size)) continue;
      const saved = savedAt(machine, at, type);
      hasStack ||= !saved && type.kind === 'jmp_buf' && isSetByHand(machine, at);
      const context = saved && contexts.find(saved.context);
      if (!context || context.kind === 'signal-stack') continue;
      isFilled = true;
      const isOnItsStack =
        context === stackOwner ||
        (type.kind === 'ucontext' &&
          memory.pointer(at + UCONTEXT.stack, STACK_T.start) === context.stackStart);
      let points = this.#scoreOf(saved, context);
      if (isOnItsStack) points += SCORE.ownStack;
      // A new thread's record holds a save of its creator until it is given its own stack.
      else if (points === SCORE.savedOnce && (hasStack || signs.stacks.some(namesStack))) continue;
      if (points > score) [best, score] = [context, points];
    }
    isFilled ||= signs.entries.some(({ offset }) =>
      machine.source.functionName(memory.pointer(address + offset)),
    );
    const isBlank = !best && !hasStack && !isFilled;
    const record = {
      address,
      size: shape.size,
      shape,
      context: best,
      isBlank,
      isFreed: isFreed(machine, address),
    };
    return { record, score, hasStack };
  }

  #scoreOf(saved: SavedPoint, context: Context): number {
    if (context.state !== 'running') {
      // After setjmp, a library may leave through an asm statement that never comes back.
      const { lastSave, earlierSave } = context;
      const resumes = lastSave === saved || (lastSave?.call && earlierSave === saved);
      return resumes ? SCORE.resumesHere : SCORE.savedOnce;
    }
    const { lastSwitch } = this.#machine.contexts.state;
    const wasEntered = lastSwitch?.to === context.id && lastSwitch.resumesAt === saved.site;
    return wasEntered ? SCORE.resumedHere : SCORE.savedOnce;
  }

  /** A pointer to a live local, such as a thread's argument, says nothing about whose record it is in. */
  #stackOwner(value: number, isNamedStack: boolean): Context | undefined {
    const { contexts } = this.#machine;
    const { main } = contexts;
    const context =
      spanAround(this.#stacks, value)?.context ??
      (value >= main.stackStart && value < main.stackEnd ? main : undefined);
    if (!context) return undefined;
    if (isNamedStack && (context !== main || main.state === 'running')) return context;
    if (value === context.stackStart) return context;
    const position = context.state === 'running' ? null : contexts.positionOf(context);
    const reach = isNamedStack ? SLACK_BYTES : 0;
    return position &&
      value < position.stackPointer + reach &&
      value >= context.lowWater - MIN_STACK_BYTES
      ? context
      : undefined;
  }

  /** A doubtful claim gives way to a better one by a record of the same type. */
  #settle(claims: Claim[]): void {
    const rank = ({ record, score }: Claim): number => 2 * score - Number(record.isFreed);
    const tied = claims.filter(({ record }) => record.context);
    for (const { record, score } of tied.sort(
      (a, b) => rank(b) - rank(a) || b.record.size - a.record.size,
    )) {
      const others = this.of(record.context!);
      if (score < SCORE.resumedHere && others.some(({ shape }) => shape === record.shape))
        record.context = null;
      else this.#byContext.set(record.context!, [...others, record]);
    }
  }

  /** Until main first switches, nothing is saved in its record. `current` points to it, though. */
  #tieCurrent({ all: [globals] }: Objects, claims: Claim[]): void {
    const { memory, contexts } = this.#machine;
    for (const { words, offset, shape } of globals?.shape.fields ?? []) {
      if (shape.kind !== 'pointer' || !has(words, WORDS.current)) continue;
      const record = this.at(memory.pointer(globals!.address + offset));
      const others = this.of(contexts.running);
      if (!record || record.context || others.some(({ shape }) => shape === record.shape)) continue;
      if (claims.find((claim) => claim.record === record)!.hasStack) continue;
      Object.assign(record, { context: contexts.running, isBlank: false });
      this.#byContext.set(contexts.running, [...others, record]);
    }
  }
}

/** The stacks of tasks, by address. Of those that start at one address, the newest. */
function stacksOf(machine: Machine): (Span & { context: Context })[] {
  const byStart = new Map<number, Span & { context: Context }>();
  for (const context of machine.contexts.state.all.values()) {
    const { kind, stackStart, stackEnd, freedAt } = context;
    if (kind === 'task' && (freedAt === null || isFreed(machine, stackStart)))
      byStart.set(stackStart, { address: stackStart, size: stackEnd - stackStart, context });
  }
  return [...byStart.values()].sort((a, b) => a.address - b.address);
}

/** Leaves out a ucontext_t that lies in another record. */
function outermost(records: ThreadRecord[]): ThreadRecord[] {
  let end = 0;
  return records
    .sort((a, b) => a.address - b.address)
    .filter(({ address, size, shape }) => {
      if (address < end && isSaved(shape)) return false;
      end = address + size;
      return true;
    });
}
