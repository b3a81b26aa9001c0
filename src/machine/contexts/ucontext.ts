/** The calls of <ucontext.h> and <setjmp.h>. runtime/ucontext.c says how they work. */
import { checkAccess } from '../checks/access';
import { enterSaved, finishContext, reachableContexts, siteOfContinuation } from './lifecycle';
import { startingAt, type HostCalls } from '../engine/instance';
import { crash, report } from '../checks/findings';
import type { Machine } from '../machine';
import { makeContext } from './makecontext';
import { startByHand } from './registers-by-hand';
import { blockable } from '../../abi/signals';
import type { Continuation, Root, Saved, SignalSet, SwitchKind } from '../state';
import { issueTicket, readTicket } from './tickets';
import { UCONTEXT, writeRegisters } from './ucontext-layout';
import { listOf, plural } from '../../format';

const JMP_BUF = { ticket: 0, hasMask: 16, mask: 20, size: 28 };

/** REG_RIP of a saved context is its site with this bit, so that it equals no function pointer. */
const CODE_ADDRESS = 1 << 29;

export function ucontextCalls(machine: Machine): HostCalls {
  // The hottest call of all makes no closure of its own.
  const swap = { save: 0, enter: 0 };
  const finishSwap = (here: Continuation): void => {
    saveContext(machine, swap.save, here, machine.thread.mask);
    enterContext(machine, swap.enter, 'swapcontext', here);
  };
  return {
    machine: {
      context_make: (address, entry, argc, argv) =>
        makeContext(machine, address, entry, argc, argv, 4),
      context_make_wide: (address, entry, argc, argv) =>
        makeContext(machine, address, entry, argc, argv, 8),
    },
    suspend: {
      context_save(address) {
        checkAccess(machine, address, UCONTEXT.size, true);
        return machine.engine.suspend('return', (here) => {
          saveContext(machine, address, here, machine.thread.mask);
          machine.thread.continuation = here;
        });
      },
      context_enter: (address) =>
        machine.engine.suspend('return', (here) =>
          enterContext(machine, address, 'setcontext', here),
        ),
      context_swap(save, enter) {
        checkAccess(machine, save, UCONTEXT.size, true);
        swap.save = save;
        swap.enter = enter;
        return machine.engine.suspend('return', finishSwap);
      },
      jump_save(address, savesMask) {
        checkAccess(machine, address, JMP_BUF.size, true);
        return machine.engine.suspend('return', (here) => {
          const { memory, thread } = machine;
          save(machine, address + JMP_BUF.ticket, here, thread.mask);
          memory.setInt(address + JMP_BUF.hasMask, savesMask);
          memory.setInt(address + JMP_BUF.mask, thread.mask);
          thread.continuation = here;
        });
      },
      jump_enter: (address, value) =>
        machine.engine.suspend('return', (here) => jump(machine, address, value, here)),
    },
  };
}

function save(machine: Machine, ticket: number, here: Continuation, mask: SignalSet): Saved {
  const { context } = machine;
  const site = siteOfContinuation(machine, here);
  const saved = issueTicket(machine, ticket, context.id, here, site, CODE_ADDRESS | site, mask);
  context.earlierSave = context.lastSave;
  return (context.lastSave = saved);
}

export function saveContext(
  machine: Machine,
  address: number,
  here: Continuation,
  mask: SignalSet,
): void {
  const saved = save(machine, address + UCONTEXT.ticket, here, mask);
  writeRegisters(machine, address, saved);
  machine.memory.setInt(address + UCONTEXT.mask, mask);
  machine.memory.setInt(address + UCONTEXT.mask + 4, 0);
}

export function enterContext(
  machine: Machine,
  address: number,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  // Whatever holds a sound ticket was a whole ucontext_t, so the end of it answers for the rest.
  if (!machine.memory.isUsable(address + UCONTEXT.mask, 8, false))
    checkAccess(machine, address, UCONTEXT.size, false);
  const saved = savedIn(machine, address);
  if (!saved) {
    const message = `${kind} enters a ucontext_t that getcontext or swapcontext never filled, or that has been overwritten.`;
    crash(machine, 'unprepared-context', message);
  }
  enterSaved(machine, saved, kind, left);
  machine.thread.mask = blockable(machine.memory.int(address + UCONTEXT.mask));
}

function jump(machine: Machine, address: number, value: number, left: Continuation): void {
  const { memory, thread } = machine;
  checkAccess(machine, address, JMP_BUF.size, false);
  const saved = readTicket(machine, address + JMP_BUF.ticket);
  if (!saved) {
    const message =
      'longjmp enters a jmp_buf that setjmp never filled, or that has been overwritten.';
    crash(machine, 'unprepared-context', message, { fix: 'Call setjmp on it first.' });
  }
  enterSaved(machine, saved, 'longjmp', left, { ...saved.continuation, value });
  if (memory.int(address + JMP_BUF.hasMask))
    thread.mask = blockable(memory.int(address + JMP_BUF.mask));
}

/** What a ucontext_t stands for. If its REG_RIP was set by hand, this makes the new context. */
export function savedIn(machine: Machine, address: number): Saved | null {
  const { memory } = machine;
  const saved = readTicket(machine, address + UCONTEXT.ticket);
  const entry = memory.int(address + UCONTEXT.rip);
  if (!saved || entry === saved.instructionPointer) return saved;
  return startByHand(machine, address, saved, entry);
}

/** The function given to makecontext has returned. */
export function followLink(machine: Machine, link: number): void {
  const { context, state, thread } = machine;
  finishContext(machine, context);
  if (link !== 0) return enterContext(machine, link, 'uc_link', null);

  const reachable = reachableContexts(machine);
  const stranded = [...state.contexts.values()].filter(
    (other) => other.state === 'suspended' && other.lastSave && reachable.has(other.id),
  );
  if (stranded.length > 0) {
    const names = listOf(stranded.map(({ name }) => name));
    const message = `${context.name} returned with a null uc_link, which ends the whole process with ${plural(stranded.length, 'context')} still suspended: ${names}.`;
    report(machine, 'null-link-exit', message, { site: context.createdAt });
  }
  const root: Root = { entry: 'exit', args: [0], depth: 0, sequel: { kind: 'nothing' }, signal: 0 };
  thread.continuation = startingAt(root, context.stackEnd & ~15, 0);
}
