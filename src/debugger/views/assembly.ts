/** The processor while it runs assembly: its registers, and the words around rsp. */
import { hex } from '../../format';
import {
  RBP,
  REGISTER_NAMES,
  RSP,
  blockAround,
  isOnStack,
  isPlaceholder,
  lowHalf,
  readPlaceholder,
  type Context,
  type ContextId,
  type Machine,
  type Site,
} from '../../machine';
import type { SourceLine } from '../../project';
import { labelOf } from '../queues';
import { describeTarget } from '../variables/targets';
import { functionAt, siteOfCode, stackAround } from './registers';

export interface WordView {
  /** A register, or a place such as `rsp+8`. */
  name: string;
  /** Empty where C would have a value of its own, which the machine does not know. */
  value: string;
  meaning: string;
}

export interface AssemblyView {
  /** The one that runs next. */
  instruction: string;
  at: SourceLine | null;
  registers: (WordView & { isChanged: boolean })[];
  /** Null while rsp is in memory that no context has run on. */
  stack: { id: ContextId; name: string } | null;
  /** From the highest address down. */
  words: (WordView & { offset: number })[];
}

const WORDS_ABOVE = 8;
const WORDS_BELOW = 1;

const stackHolding = (machine: Machine, address: number): Context | undefined =>
  isOnStack(machine.contexts.running, address)
    ? machine.contexts.running
    : stackAround(machine, address);

/** The context whose stack rsp points into. */
export const stackUnderAssembly = (machine: Machine): Context | undefined =>
  stackHolding(machine, lowHalf(machine.contexts.registers.general[RSP]!));

/** A stack that no context has run on ends with its array or its heap block. */
function endOfMemoryAt({ source, checks }: Machine, address: number): number {
  const holder = source.globalAt(address) ?? blockAround(checks, address);
  return holder ? holder.address + holder.size : Infinity;
}

function describeWord(
  machine: Machine,
  word: bigint,
  isOnTheStack: boolean,
): Omit<WordView, 'name'> {
  const { memory, source } = machine;
  if (isPlaceholder(word)) {
    const { context, register } = readPlaceholder(word);
    return { value: '', meaning: `${labelOf(machine, context)}'s ${REGISTER_NAMES[register]}` };
  }
  const value = hex(word);
  const entry = functionAt(machine, word);
  if (entry) return { value, meaning: `start of ${entry}` };
  const site = siteOfCode(machine, word);
  if (site) {
    const place = `${source.place(site)?.function.name}, ${source.describe(site)}`;
    return { value, meaning: isOnTheStack ? `return to ${place}` : place };
  }
  const address = lowHalf(word);
  if (memory.widen(address) !== word) return { value, meaning: '' };
  const stack = stackHolding(machine, address);
  // The address just past a stack is also that of the next global.
  const isNextGlobal = address === stack?.stackEnd && source.globalAt(address);
  if (stack && !isNextGlobal) return { value, meaning: `in ${labelOf(machine, stack.id)}'s stack` };
  return {
    value,
    meaning: memory.isUsable(address, 1, false) ? describeTarget(machine, address) : '',
  };
}

export function assemblyView(machine: Machine, site: Site): AssemblyView {
  const { memory, source, contexts } = machine;
  const { general, written } = contexts.registers;
  const { unit, index } = contexts.assembly.positionOf(site);
  const pointer = lowHalf(general[RSP]!);
  const stack = stackHolding(machine, pointer);
  const end = stack?.stackEnd ?? endOfMemoryAt(machine, pointer - 1);

  const numbers = new Set([RSP, RBP, ...general.keys()]);
  const registers = [...numbers].flatMap((number) => {
    const [value, isChanged] = [general[number]!, (written & (1 << number)) !== 0];
    if (!isChanged && (value === 0n || isPlaceholder(value))) return [];
    return { name: REGISTER_NAMES[number]!, ...describeWord(machine, value, false), isChanged };
  });

  const words: AssemblyView['words'] = [];
  for (let offset = 8 * WORDS_ABOVE; offset >= -8 * WORDS_BELOW; offset -= 8) {
    const address = pointer + offset;
    if (address >= end || !memory.isUsable(address, 8, false)) continue;
    const name = offset === 0 ? 'rsp' : `rsp${offset > 0 ? '+' : ''}${offset}`;
    words.push({ name, offset, ...describeWord(machine, memory.int64(address), true) });
  }
  return {
    instruction: unit.instructions[index]!.text,
    at: source.line(site),
    registers,
    stack: stack ? { id: stack.id, name: labelOf(machine, stack.id) } : null,
    words,
  };
}
