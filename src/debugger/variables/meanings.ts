/** Types whose fields say little, shown as what they mean instead. */
import { GREG, JMP_WORD, UCONTEXT, describeSignals } from '../../abi';
import { byteSize, hex } from '../../format';
import {
  TICKET_IN_UCONTEXT,
  hasStarted,
  lowHalf,
  mutexHolder,
  pointerInJump,
  readMarkedTicket,
  readTicket,
  register,
  savedInJump,
  type Machine,
  type SavedPoint,
} from '../../machine';
import { labelOf } from '../queues';
import type { Value } from './locals';
import { describeTarget } from './targets';

export interface Meaning {
  summary: string;
  facts: [name: string, text: string][];
}

const plain = (summary: string): Meaning => ({ summary, facts: [] });

function resumePoint(machine: Machine, saved: SavedPoint | null): string {
  if (!saved) return 'not filled yet';
  const name = machine.contexts.find(saved.context)
    ? labelOf(machine, saved.context)
    : 'a finished context';
  return hasStarted(saved.continuation)
    ? `resumes ${name} at ${machine.source.describe(saved.site)}`
    : `starts ${name}`;
}

function context(machine: Machine, address: number): Meaning {
  const { memory } = machine;
  const saved =
    readTicket(machine.contexts, register(address, GREG.RIP)) ??
    readMarkedTicket(machine.contexts, address + TICKET_IN_UCONTEXT);
  const entry = memory.int(register(address, GREG.RIP));
  const byHand =
    saved &&
    entry !== saved.low &&
    entry !== saved.continuation.root.entry &&
    (machine.source.functionName(entry) ?? hex(entry));
  const summary = byHand ? `starts at ${byHand}, by REG_RIP` : resumePoint(machine, saved);
  if (!saved) return plain(summary);

  const owner = machine.contexts.find(saved.context);
  const link = memory.pointer(address, UCONTEXT.link);
  const stack =
    owner &&
    `${byteSize(owner.stackEnd - owner.stackStart)}, ${describeTarget(machine, owner.stackStart, true)}`;
  return {
    summary,
    facts: [
      ['stack', owner?.kind === 'main' ? "main's" : (stack ?? 'gone')],
      ['uc_link', link ? describeTarget(machine, link) : 'NULL'],
      ['uc_sigmask', describeSignals(memory.signals(address + UCONTEXT.mask)) || 'no signals'],
    ],
  };
}

function jumpBuffer(machine: Machine, address: number): Meaning {
  const pointer = (word: number): number => lowHalf(pointerInJump(machine.memory, address, word));
  const entry = machine.source.functionName(pointer(JMP_WORD.RIP));
  if (!entry) return plain(resumePoint(machine, savedInJump(machine.contexts, address)));
  const stack = describeTarget(machine, pointer(JMP_WORD.RSP) - 1, true);
  return { summary: `starts at ${entry}, by its word 7`, facts: [['stack', stack]] };
}

const MEANINGS: Record<string, (machine: Machine, address: number) => Meaning> = {
  ucontext_t: context,
  jmp_buf: jumpBuffer,
  sigjmp_buf: jumpBuffer,
  sigset_t: ({ memory }, address) => plain(`{${describeSignals(memory.signals(address))}}`),
  sem_t: ({ memory }, address) => plain(`count ${memory.int(address)}`),
  pthread_cond_t: ({ memory }, address) =>
    plain(memory.int(address) ? 'has waiters' : 'no waiters'),
  pthread_mutex_t(machine, address) {
    const holder = mutexHolder(machine.kernel, address);
    return plain(holder ? `held by ${holder}` : 'unlocked');
  },
};

export function meaningOf(
  machine: Machine,
  { type: { unit, id }, address }: Value,
): Meaning | null {
  if (!machine.memory.isUsable(address, 4, false)) return null;
  for (let type = unit.types[id ?? -1]; type;) {
    if ('name' in type && Object.hasOwn(MEANINGS, type.name))
      return MEANINGS[type.name]!(machine, address);
    type =
      type.kind === 'typedef' || type.kind === 'qualified'
        ? unit.types[type.target ?? -1]
        : undefined;
  }
  return null;
}
