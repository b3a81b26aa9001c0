/**
 * Clang evaluates a call's arguments from the first to the last, and gcc on x86-64 from the last to
 * the first. C allows both, but `printf("%d %d", next(), next())` shows which, so the code of each
 * argument is moved. A call is left alone if its arguments cannot be told apart.
 */
import {
  calleeName,
  inputsOf,
  intrinsicName,
  localName,
  targetsOf,
  type Call,
  type Instruction,
} from '../ir/instructions';
import type { Metadata } from '../ir/metadata';
import {
  instructionsOf,
  temporariesOf,
  unaddressedLocalsOf,
  type Block,
  type IrFunction,
} from '../ir/module';

/** An instruction, or the label that starts a block. */
type Item = Instruction | string;
/** What moves as a whole: one item, or all the blocks of a `?:`, `&&` or `||`. */
type Piece = Item[];

const EFFECTS = new Set<Instruction['kind']>(['call', 'store', 'atomicrmw', 'cmpxchg']);

const codeOf = (piece: Piece): Instruction[] => piece.filter((item) => typeof item !== 'string');

export function orderArguments(fn: IrFunction, metadata: Metadata): IrFunction {
  const sorter = new ArgumentSorter(fn, metadata);
  const predecessors = predecessorsOf(fn.blocks);
  const pieces: Piece[] = [];
  let hasMoved = false;
  fn.blocks.forEach(({ label, instructions }, index) => {
    const phis = instructions.filter(({ kind }) => kind === 'phi');
    pieces.push([label, ...phis]);
    if (phis.length > 0) {
      const branch = fn.blocks[startOfChoice(index, predecessors)]!.instructions.at(-1);
      const start = pieces.findLastIndex(([first]) => first === branch);
      if (start >= 0) pieces.push(pieces.splice(start).flat());
    }
    for (const instruction of instructions.slice(phis.length)) {
      if (instruction.kind === 'call' && sorter.sortBefore(instruction, pieces)) hasMoved = true;
      pieces.push([instruction]);
    }
  });
  return hasMoved ? { ...fn, blocks: toBlocks(pieces.flat(), fn.blocks) } : fn;
}

function predecessorsOf(blocks: Block[]): number[][] {
  const found = new Map(blocks.map(({ label }): [string, number[]] => [label, []]));
  blocks.forEach(({ instructions }, index) => {
    for (const target of targetsOf(instructions.at(-1))) found.get(target)!.push(index);
  });
  return [...found.values()];
}

/** The block whose branch opens the choice that ends at `join`. Clang emits those between in order. */
function startOfChoice(join: number, predecessors: number[][]): number {
  let start = join;
  for (let index = join; index > start || index === join; index--) {
    start = Math.min(start, ...predecessors[index]!);
  }
  return start;
}

/** A branch may now end another block than before, and each `phi` has to name that one. */
function toBlocks(items: Item[], before: Block[]): Block[] {
  const blocks: Block[] = [];
  for (const item of items) {
    if (typeof item === 'string') blocks.push({ label: item, instructions: [] });
    else blocks.at(-1)!.instructions.push(item);
  }
  const labelOf = new Map(blocks.map(({ label, instructions }) => [instructions.at(-1), label]));
  const moved = new Map(
    before.map(({ label, instructions }) => [label, labelOf.get(instructions.at(-1))!]),
  );
  for (const block of blocks) {
    block.instructions = block.instructions.map((each) =>
      each.kind === 'phi'
        ? {
            ...each,
            incoming: each.incoming.map(({ value, label }) => ({
              value,
              label: moved.get(label)!,
            })),
          }
        : each,
    );
  }
  return blocks;
}

class ArgumentSorter {
  readonly #metadata: Metadata;
  /** The values that tie instructions to one expression: all but the addresses of variables. */
  readonly #links: Set<string | null | undefined>;
  readonly #unaddressed: Set<string | undefined>;

  constructor(fn: IrFunction, metadata: Metadata) {
    this.#metadata = metadata;
    const made = instructionsOf(fn).filter(
      ({ kind, result }) => kind !== 'alloca' && result !== null,
    );
    this.#links = new Set([...made.map(({ result }) => result), ...temporariesOf(fn)]);
    this.#unaddressed = unaddressedLocalsOf(fn);
  }

  /** Reorders the end of `pieces`, which `call` is about to follow. Returns whether it did. */
  sortBefore(call: Call, pieces: Piece[]): boolean {
    const names = inputsOf(call).map(localName);
    if (intrinsicName(calleeName(call)) || call.args.length < 2) return false;
    // The function is found first, with gcc too.
    const [, ...byArgument] = this.#groups(call, names, this.#candidates(call, pieces));
    const groups = byArgument.filter(({ length }) => length > 0);
    const hasEffect = (piece: Piece): boolean =>
      codeOf(piece).some(({ kind }) => EFFECTS.has(kind));
    if (groups.length < 2 || !groups.flat().some(hasEffect)) return false;

    // gcc reads a local whose address is never taken only as it makes the call.
    const late = groups.filter((group) => this.#isPlainRead(group.flat()));
    const ordered = [...groups.filter((group) => !late.includes(group)).reverse(), ...late].flat();
    const tail = new Set(ordered);
    if (!pieces.slice(-tail.size).every((piece) => tail.has(piece))) return false;
    pieces.length -= ordered.length;
    for (const piece of ordered) pieces.push(piece);
    return true;
  }

  /** The pieces before the call, back to a label, an alloca or code from further up in the source. */
  #candidates(call: Call, pieces: Piece[]): Piece[] {
    const outside = pieces.findLastIndex(
      ([first]) =>
        typeof first === 'string' || first!.kind === 'alloca' || this.#compare(first!, call) < 0,
    );
    return pieces.slice(outside + 1);
  }

  /** The last of `candidates`, by the input of the call that they belong to. None if that cannot be told. */
  #groups(call: Call, names: (string | undefined)[], candidates: Piece[]): Piece[][] {
    const owners = this.#owners(names, candidates);
    if (!owners?.size) return [];
    const owned = [...owners.keys()].flatMap(codeOf);
    // Such as the left side of a comma. Within a macro all places are equal, so nothing is sure.
    const isInParentheses = (piece: Piece): boolean =>
      codeOf(piece).some((each) => this.#compare(each, call) > 0);
    const isBeforeAnArgument = (piece: Piece): boolean =>
      isInParentheses(piece) && owned.some((each) => this.#compare(codeOf(piece)[0]!, each) <= 0);

    let start = candidates.findIndex((piece) => owners.has(piece));
    while (start > 0 && isBeforeAnArgument(candidates[start - 1]!)) start--;
    const groups = [...names, 'trailing'].map((): Piece[] => []);
    let owner = names.length;
    for (const piece of candidates.slice(start).reverse()) {
      if (!owners.has(piece) && !isInParentheses(piece)) return [];
      owner = owners.get(piece) ?? owner;
      groups[owner]!.push(piece);
    }
    return groups.map((group) => group.reverse());
  }

  /** A piece belongs to the argument that it shares a value with. Null if two arguments share one. */
  #owners(names: (string | undefined)[], candidates: Piece[]): Map<Piece, number> | null {
    const linksOf = (piece: Piece): string[] =>
      codeOf(piece)
        .flatMap((each) => [each.result, ...inputsOf(each).map(localName)])
        .filter((name): name is string => this.#links.has(name));
    const users = new Map<string | undefined, Piece[]>();
    for (const piece of candidates) {
      for (const name of linksOf(piece)) {
        if (!users.has(name)) users.set(name, []);
        users.get(name)!.push(piece);
      }
    }
    const owners = new Map<Piece, number>();
    for (const [owner, first] of names.entries()) {
      const reached = new Set([first]);
      for (const name of reached) {
        for (const piece of users.get(name) ?? []) {
          if (owners.get(piece) === owner) continue;
          if (owners.has(piece)) return null;
          owners.set(piece, owner);
          for (const link of linksOf(piece)) reached.add(link);
        }
      }
    }
    return owners;
  }

  #isPlainRead([item, ...others]: Item[]): boolean {
    const isLoad = typeof item === 'object' && item.kind === 'load' && others.length === 0;
    return isLoad && this.#unaddressed.has(localName(item.pointer));
  }

  /** Negative if `first` is further up in the source. Zero also if that is not known. */
  #compare(first: Instruction, second: Instruction): number {
    const [a, b] = [
      this.#metadata.location(first.location),
      this.#metadata.location(second.location),
    ];
    return a && b && a.file === b.file ? a.line - b.line || a.column - b.column : 0;
  }
}
