/**
 * Clang works out a call's arguments from the first to the last, and gcc on x86-64 from the last to
 * the first. C allows both, but `printf("%d %d", next(), next())` shows which, so the instructions
 * of each argument are moved. A call is left alone if they branch or cannot be told apart.
 */
import type { Instruction, IrFunction } from '../ir/module';
import { NAME, parseCall, valueOf } from '../ir/syntax';

const VALUE = new RegExp(`%${NAME}`, 'g');
const DEFINED = /^(%\S+) = /;
const STAYS_PUT = /^%\S+ = (alloca|phi) /;
const HAS_EFFECT = /^(%\S+ = )?(call|store|atomicrmw|cmpxchg) /;
const LOADED_FROM = /^%\S+ = load \w+, ptr (%[^,]+),/;

export function orderArguments(fn: IrFunction): void {
  const isPlainLocal = plainLocalTest(fn);
  let hasMoved = false;
  for (const { instructions } of fn.blocks) {
    const made = new Map<string, Instruction>();
    for (let at = 0; at < instructions.length; at++) {
      const { text } = instructions[at]!;
      const results = parseCall(text)?.args.flatMap((each) => made.get(valueOf(each)) ?? []) ?? [];
      const name = STAYS_PUT.test(text) ? undefined : DEFINED.exec(text)?.[1];
      if (name) made.set(name, instructions[at]!);
      if (results.length < 2 || text.includes('@llvm.')) continue;

      const groups = argumentGroups(instructions, at, results, made);
      if (!groups?.flat().some((each) => HAS_EFFECT.test(each.text))) continue;
      // gcc reads a local whose address is never taken only as it makes the call.
      const late = groups.filter((group) => group.length === 1 && isPlainLocal(group[0]!));
      const ordered = [
        ...groups.filter((group) => !late.includes(group)).reverse(),
        ...late,
      ].flat();
      instructions.splice(at - ordered.length, ordered.length, ...ordered);
      hasMoved = true;
    }
  }
  if (hasMoved) nameTemporaries(fn);
}

/** The instructions just before the call at `end`, by the argument that they belong to. */
function argumentGroups(
  instructions: Instruction[],
  end: number,
  results: Instruction[],
  made: Map<string, Instruction>,
): Instruction[][] | null {
  const inputsOf = ({ text }: Instruction): Instruction[] =>
    (text.replace(DEFINED, '').match(VALUE) ?? []).flatMap((name) => made.get(name) ?? []);
  const owners = new Map<Instruction, number>();
  const claim = (first: Instruction, owner: number): boolean => {
    const found = [first];
    for (const each of found) {
      if ((owners.get(each) ?? owner) !== owner) return false;
      if (!owners.has(each)) found.push(...inputsOf(each));
      owners.set(each, owner);
    }
    return true;
  };
  if (!results.every(claim)) return null;

  let start = end;
  for (let left = owners.size; left > 0;) if (owners.has(instructions[--start]!)) left--;
  const run = instructions.slice(start, end);
  // What no argument needs, such as the store of `i++`, goes with the one whose value it uses.
  for (const each of run.filter((candidate) => !owners.has(candidate))) {
    const [owner, ...others] = inputsOf(each).map((input) => owners.get(input));
    if (owner === undefined || others.some((other) => other !== owner)) return null;
    owners.set(each, owner);
  }
  return results.map((_, owner) => run.filter((each) => owners.get(each) === owner));
}

function plainLocalTest({ blocks }: IrFunction): (load: Instruction) => boolean {
  let plain: Set<string> | undefined;
  const find = (): Set<string> => {
    const texts = blocks.flatMap(({ instructions }) => instructions.map(({ text }) => text));
    const locals = new Set(texts.flatMap((text) => /^(%\S+) = alloca /.exec(text)?.[1] ?? []));
    for (const text of texts.filter((each) => !/^(#dbg|%\S+ = (load|alloca) )/.test(each))) {
      const escaping = text.startsWith('store ') ? text.slice(0, text.indexOf(',')) : text;
      for (const name of escaping.match(VALUE) ?? []) locals.delete(name);
    }
    return locals;
  };
  return ({ text }) => (plain ??= find()).has(LOADED_FROM.exec(text)?.[1] ?? '');
}

/** LLVM wants numbered values in order, and named ones in any. */
function nameTemporaries({ blocks }: IrFunction): void {
  const all = blocks.flatMap(({ instructions }) => instructions);
  const numbered = new Set(all.flatMap(({ text }) => /^(%\d+) = /.exec(text)?.[1] ?? []));
  for (const each of all)
    each.text = each.text.replace(VALUE, (name) =>
      numbered.has(name) ? `%pg.value${name.slice(1)}` : name,
    );
}
