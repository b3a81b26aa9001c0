/**
 * Marks the statements that may be part of a loop that only waits: those that write nothing but
 * small local variables. The machine's kernel/busy-wait.ts checks the rest while the program runs.
 */
import { MAX_WATCHED_LOCAL_BYTES } from '../../abi';
import {
  MEMORY_INTRINSICS,
  calleeName,
  intrinsicName,
  isEmptyAssembly,
  isPassedInMemory,
  localName,
  targetsOf,
  type Call,
  type Instruction,
  type Value,
} from '../ir/instructions';
import type { Block, IrFunction } from '../ir/module';
import type { PureStatement } from '../program';
import type { FrameLayout } from './frame-layout';
import type { Unit } from './unit';

const PURE_INTRINSICS = new Set(['threadlocal', 'expect', 'fmuladd', 'fabs', 'floor', 'ceil']);

export class PureStatements {
  readonly #blocks: Block[];
  readonly #steps: ReadonlyMap<Instruction, unknown>;
  readonly #frame: FrameLayout;
  readonly #unit: Unit;
  readonly #blocksByLabel: Map<string, Block>;
  readonly #definitions = new Map<string | null | undefined, Instruction>();
  /** The pointers that it may write through without a check. */
  readonly #locals = new Set<string | undefined>();

  constructor(
    fn: IrFunction,
    blocks: Block[],
    steps: ReadonlyMap<Instruction, unknown>,
    frame: FrameLayout,
    unit: Unit,
  ) {
    this.#blocks = blocks;
    this.#steps = steps;
    this.#frame = frame;
    this.#unit = unit;
    this.#blocksByLabel = new Map(blocks.map((block) => [block.label, block]));
    for (const { instructions } of blocks)
      for (const each of instructions) if (each.result) this.#definitions.set(each.result, each);
    for (const { result, type } of frame.allocas)
      if (unit.module.layouts.of(type).size <= MAX_WATCHED_LOCAL_BYTES) this.#locals.add(result);
    // A struct that is passed or returned lies in the caller's frame, where a loop could count unseen.
    if (this.#hasLoop()) return;
    for (const { value } of fn.parameters.filter(isPassedInMemory))
      this.#locals.add(localName(value));
  }

  /** Of all that can run from the step before this instruction up to the next step. */
  from(block: Block, position: number): PureStatement | undefined {
    const found = { calls: new Set<string>(), pointers: new Set<number>() };
    const written = new Set<number | undefined>();
    const writes = (pointer: Value): boolean => {
      const base = this.#baseOf(pointer);
      written.add(this.#frame.offsetOf(base));
      if (this.#locals.has(base)) return true;
      const load = this.#definitions.get(base);
      const slot = load?.kind === 'load' && this.#frame.offsetOf(localName(load.pointer));
      if (slot) found.pointers.add(slot);
      return !!slot;
    };

    const reached = new Set<Block>();
    const follow = ({ instructions }: Block, start: number, isFirst: boolean): boolean => {
      for (let at = start; at < instructions.length; at++) {
        const instruction = instructions[at]!;
        if (this.#steps.has(instruction) && !(isFirst && at === start)) return true;
        if (!this.#isPure(instruction, writes, found.calls)) return false;
      }
      for (const label of targetsOf(instructions.at(-1)))
        reached.add(this.#blocksByLabel.get(label)!);
      return true;
    };
    if (!follow(block, position, true)) return undefined;
    for (const next of reached) if (!follow(next, 0, false)) return undefined;
    // The machine reads each pointer before the statement runs.
    if ([...found.pointers].some((slot) => written.has(slot))) return undefined;
    return {
      ...(found.calls.size > 0 && { calls: [...found.calls] }),
      ...(found.pointers.size > 0 && { writesThrough: [...found.pointers] }),
    };
  }

  #isPure(each: Instruction, writes: (pointer: Value) => boolean, calls: Set<string>): boolean {
    switch (each.kind) {
      case 'store':
        return writes(each.pointer);
      case 'call':
        return this.#isPureCall(each, writes, calls);
      case 'asm':
        return isEmptyAssembly(each);
      default:
        return each.kind !== 'alloca' && each.kind !== 'atomicrmw' && each.kind !== 'cmpxchg';
    }
  }

  #isPureCall(call: Call, writes: (pointer: Value) => boolean, calls: Set<string>): boolean {
    const name = calleeName(call);
    const intrinsic = intrinsicName(name);
    if (!intrinsic) {
      calls.add(this.#unit.linkNameOf(name));
      return name !== '';
    }
    return MEMORY_INTRINSICS.includes(intrinsic)
      ? writes(call.args[0]!.value)
      : PURE_INTRINSICS.has(intrinsic);
  }

  /** The pointer that this one is a member of, or a fixed element of. */
  #baseOf(pointer: Value): string | undefined {
    const made = this.#definitions.get(localName(pointer));
    const isMember =
      made?.kind === 'getelementptr' &&
      made.indices.every(
        ({ value }, index) => value.kind === 'integer' && (index > 0 || value.value === 0n),
      );
    return isMember ? this.#baseOf(made.base.value) : localName(pointer);
  }

  #hasLoop(): boolean {
    const earlier = new Set<string>();
    return this.#blocks.some(({ label, instructions }) => {
      earlier.add(label);
      return targetsOf(instructions.at(-1)).some((target) => earlier.has(target));
    });
  }
}
