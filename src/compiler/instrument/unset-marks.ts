/** Marks the fields in abi/unset-fields.ts, in a new local variable and in a block from malloc. */
import {
  SIGACTION,
  STACK_T,
  TIMEVAL,
  UCONTEXT,
  UNSET_FIELDS,
  UNSET_WORDS,
  type MarkedType,
  type UnsetField,
} from '../../abi';
import type { Builder } from '../ir/builder';
import {
  calleeName,
  integer,
  localName,
  pointerOperand,
  type Instruction,
  type Store,
  type Value,
} from '../ir/instructions';
import type { CType, TypeId } from '../program';

/** Each mark is a few stores, so only the start of a large array gets them. */
const MAX_FIELDS = 16;

const SIZES: Record<MarkedType, number> = {
  sigaction: SIGACTION.size,
  itimerval: 2 * TIMEVAL.size,
  itimerspec: 2 * TIMEVAL.size,
  stack_t: STACK_T.size,
  sigset_t: SIGACTION.flags - SIGACTION.mask,
  ucontext_t: UCONTEXT.size,
};

function resolved(types: CType[], id: TypeId): CType | undefined {
  const type = types[id ?? -1];
  const isAlias = type?.kind === 'typedef' || type?.kind === 'qualified';
  return isAlias ? resolved(types, type.target) : type;
}

function fieldsIn(types: CType[], id: TypeId, start = 0): UnsetField[] {
  const type = types[id ?? -1];
  if (!type) return [];
  if ('name' in type && Object.hasOwn(UNSET_FIELDS, type.name)) {
    const fields: UnsetField[] = UNSET_FIELDS[type.name as MarkedType];
    // A program may have a smaller type of its own with such a name.
    const layout = resolved(types, id);
    const isLibc = layout?.kind === 'struct' && layout.size === SIZES[type.name as MarkedType];
    if (isLibc) return fields.map(([name, offset, kind]) => [name, start + offset, kind]);
  }
  if (type.kind === 'typedef') return fieldsIn(types, type.target, start);
  if (type.kind === 'struct')
    return (type.members ?? []).flatMap((each) =>
      fieldsIn(types, each.type, start + each.offsetBits / 8),
    );
  const element = type.kind === 'array' && resolved(types, type.element);
  if (!element || element.kind !== 'struct') return [];
  return Array.from({ length: Math.min(type.count ?? 0, MAX_FIELDS) }, (_, index) =>
    fieldsIn(types, type.element, start + index * element.size),
  ).flat();
}

const wordsIn = (types: CType[], id: TypeId): [offset: number, word: number][] =>
  fieldsIn(types, id)
    .slice(0, MAX_FIELDS)
    .flatMap(([, offset, kind]) =>
      UNSET_WORDS[kind].map((word, index): [number, number] => [offset + 4 * index, word]),
    );

export class UnsetMarks {
  readonly #code: Builder;
  readonly #types: CType[];
  readonly #variables = new Map<string | undefined, TypeId>();
  /** The values that came from malloc, with their constant sizes. */
  readonly #blocks = new Map<string | null | undefined, number>();

  constructor(code: Builder, types: CType[]) {
    this.#code = code;
    this.#types = types;
  }

  /** An initializer comes after this, and writes over the marks. */
  declare(pointer: Value, type: TypeId): void {
    this.#variables.set(localName(pointer), type);
    for (const [offset, word] of wordsIn(this.#types, type))
      this.#code.store(integer('i32', word), this.#at(pointer, offset));
  }

  /** Finds `T *name = malloc(sizeof(T))`, where only the variable says what the block is for. */
  note(instruction: Instruction): void {
    if (instruction.kind === 'store') return this.#markBlock(instruction);
    const isMalloc = instruction.kind === 'call' && calleeName(instruction) === 'malloc';
    const size = isMalloc ? instruction.args[0]?.value : undefined;
    if (size?.kind === 'integer') this.#blocks.set(instruction.result, Number(size.value));
  }

  #markBlock({ stored, pointer }: Store): void {
    const [code, types] = [this.#code, this.#types];
    const size = this.#blocks.get(localName(stored.value));
    if (size === undefined) return;
    const variable = resolved(types, this.#variables.get(localName(pointer)) ?? null);
    const target = variable?.kind === 'pointer' ? variable.target : null;
    const layout = resolved(types, target);
    if (stored.type !== 'ptr' || layout?.kind !== 'struct' || layout.size > size) return;
    const block = pointerOperand(stored.value);
    for (const [offset, word] of wordsIn(types, target)) {
      // If malloc has failed, the mark goes to address 0, which nothing reads.
      const hasFailed = code.compare('eq', code.cast('ptrtoint', block, 'i64'), 0);
      const at = code.select(hasFailed, block, pointerOperand(this.#at(block.value, offset)));
      code.store(integer('i32', word), at.value);
    }
  }

  #at(pointer: Value, offset: number): Value {
    return this.#code.offset(pointer, integer('i64', offset), []);
  }
}
