/** Types whose fields say little, shown as what they mean instead. */
import type { Machine } from '../../machine';
import { describeSignals } from '../../abi/signals';
import type { Saved } from '../../machine/state';
import { readTicket } from '../../machine/contexts/tickets';
import { UCONTEXT } from '../../machine/contexts/ucontext-layout';
import { threadName } from '../../machine/kernel/waits';
import { byteSize, hex } from '../../format';
import type { Value } from './locals';
import { describeTarget } from './targets';

export interface Meaning {
  summary: string;
  facts: [name: string, text: string][];
}

const plain = (summary: string): Meaning => ({ summary, facts: [] });

function resumePoint(machine: Machine, saved: Saved | null): string {
  if (!saved) return 'not filled yet';
  const name = machine.state.contexts.get(saved.context)?.name ?? 'a finished context';
  return saved.continuation.calls
    ? `resumes ${name} at ${machine.source.describe(saved.site)}`
    : `starts ${name}`;
}

function context(machine: Machine, address: number): Meaning {
  const { memory, state } = machine;
  const saved = readTicket(machine, address + UCONTEXT.ticket);
  const entry = memory.int(address + UCONTEXT.rip);
  const byHand =
    saved &&
    entry !== saved.instructionPointer &&
    (machine.source.functionName(entry) ?? hex(entry));
  const summary = byHand ? `starts at ${byHand}, by REG_RIP` : resumePoint(machine, saved);
  if (!saved) return plain(summary);

  const owner = state.contexts.get(saved.context);
  const link = memory.int(address + UCONTEXT.link);
  const stack =
    owner &&
    `${byteSize(owner.stackEnd - owner.stackStart)}, ${describeTarget(machine, owner.stackStart, true)}`;
  return {
    summary,
    facts: [
      ['stack', owner?.kind === 'main' ? "main's" : (stack ?? 'gone')],
      ['uc_link', link ? describeTarget(machine, link) : 'NULL'],
      ['uc_sigmask', describeSignals(memory.int(address + UCONTEXT.mask)) || 'no signals'],
    ],
  };
}

const MEANINGS: Record<string, (machine: Machine, address: number) => Meaning> = {
  ucontext_t: context,
  jmp_buf: (machine, address) => plain(resumePoint(machine, readTicket(machine, address))),
  sigjmp_buf: (machine, address) => plain(resumePoint(machine, readTicket(machine, address))),
  sigset_t: ({ memory }, address) => plain(`{${describeSignals(memory.int(address))}}`),
  sem_t: ({ memory }, address) => plain(`count ${memory.int(address)}`),
  pthread_cond_t: ({ memory }, address) =>
    plain(memory.int(address) ? 'has waiters' : 'no waiters'),
  pthread_mutex_t(machine, address) {
    const holder = machine.memory.int(address);
    return plain(holder ? `held by ${threadName(machine, holder)}` : 'unlocked');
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
