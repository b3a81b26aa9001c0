/** Registers and words of memory, each with what its value means. */
import { GREG, JMP_BUF, JMP_WORD, UCONTEXT, describeSignals, type SignalSet } from '../../abi';
import { hex } from '../../format';
import {
  GREG_OF,
  JMP_WORD_OF,
  REGISTER_NAMES,
  basePointerOf,
  isPlaceholder,
  lowHalf,
  pointerInJump,
  register,
  shownSite,
  siteOfInstruction,
  ticketAt,
  type Context,
  type Continuation,
  type Machine,
  type Site,
} from '../../machine';
import type { SourceLine } from '../../project';
import type { StructType } from './saved-contexts';

export interface RegisterView {
  name: string;
  value: string;
  /** Set if the value is a place in the source. */
  at?: SourceLine | null;
}

/** The statement or instruction that an address of code leads to, or 0. */
export function siteOfCode({ contexts }: Machine, address: bigint): Site {
  const instruction = contexts.assembly.instructionAt(address);
  return instruction ? siteOfInstruction(instruction) : (ticketAt(contexts, address)?.site ?? 0);
}

/** Null unless all 64 bits are a pointer to a function. */
export function functionAt({ source }: Machine, address: bigint): string | null {
  const index = lowHalf(address);
  return source.functionPointer(index) === address ? source.functionName(index) : null;
}

/** Whose stack a stack pointer is in. Of two that hold it, the one that was made last. */
export const stackAround = ({ contexts }: Machine, pointer: number): Context | undefined =>
  [...contexts.state.all.values()].findLast(
    ({ stackStart, stackEnd, state }) =>
      pointer > stackStart && pointer <= stackEnd && state !== 'finished',
  );

const ripAt = ({ source }: Machine, site: Site): RegisterView => ({
  name: 'rip',
  value: site ? source.describe(site) : 'in the C library',
  at: source.line(site),
});

function ripOf(machine: Machine, address: bigint): RegisterView {
  const site = siteOfCode(machine, address);
  if (site) return ripAt(machine, site);
  const entry = functionAt(machine, address);
  return { name: 'rip', value: entry ? `start of ${entry}` : hex(address) };
}

const ifSet = (name: string, value: bigint): RegisterView[] =>
  value === 0n || isPlaceholder(value) ? [] : [{ name, value: hex(value) }];

const maskOf = (mask: SignalSet): RegisterView => ({
  name: 'mask',
  value: describeSignals(mask) || 'none',
});

/** C keeps nothing in the other registers. `site` is given where its frames may have moved on. */
export function registersAt(
  machine: Machine,
  continuation: Continuation,
  mask: SignalSet | null,
  site: Site = shownSite(machine.memory, continuation),
): RegisterView[] {
  const { memory } = machine;
  return [
    ripAt(machine, site),
    ...ifSet('rsp', memory.widen(continuation.stackPointer)),
    ...ifSet('rbp', memory.widen(basePointerOf(continuation))),
    ...(mask === null ? [] : [maskOf(mask)]),
  ];
}

/** rip, rsp and rbp, as they are in memory now. */
export function pointersIn({ memory }: Machine, address: number, type: StructType): bigint[] {
  return type === 'jmp_buf'
    ? [JMP_WORD.RIP, JMP_WORD.RSP, JMP_WORD.RBP].map((word) => pointerInJump(memory, address, word))
    : [GREG.RIP, GREG.RSP, GREG.RBP].map((greg) => memory.int64(register(address, greg)));
}

export function registersIn(machine: Machine, address: number, type: StructType): RegisterView[] {
  const { memory } = machine;
  const [rip, rsp, rbp] = pointersIn(machine, address, type);
  const [words, places, mask] =
    type === 'jmp_buf'
      ? [JMP_BUF.words, JMP_WORD_OF, memory.int(address, JMP_BUF.hasMask) && JMP_BUF.mask]
      : [UCONTEXT.gregs, GREG_OF, UCONTEXT.mask];
  // Without assembly nothing writes the others, and they hold whatever was in that memory.
  const others = machine.contexts.hasAssembly ? [...places] : [];
  return [
    ripOf(machine, rip!),
    ...ifSet('rsp', rsp!),
    ...ifSet('rbp', rbp!),
    ...(mask ? [maskOf(memory.signals(address + mask))] : []),
    ...others.flatMap(([number, place]) =>
      ifSet(REGISTER_NAMES[number]!, memory.int64(address + words + 8 * place)),
    ),
  ];
}
