/** The calls of <ucontext.h> and <setjmp.h>. runtime/ucontext.c says how they work. */
import { GREG, JMP_BUF, UCONTEXT, blockable, type HostCalls, type SignalSet } from '../../abi';
import { listOf, plural } from '../../format';
import { checkAccess, crash, report } from '../checks';
import { rootCall, shownSite, startingAt, type Continuation } from '../engine';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { finishContext, reachableContexts } from './lifecycle';
import { makeContext } from './makecontext';
import { startByHand } from './registers-by-hand';
import type { SavedPoint, SwitchKind } from './state';
import { issueTicket, readTicket } from './tickets';
import { TICKET_IN_UCONTEXT, register, writeRegisters } from './ucontext-layout';

/** REG_RIP of a saved context is its site with this bit, so that it equals no function pointer. */
const CODE_ADDRESS = 1 << 29;

export function contextCalls(contexts: Contexts): HostCalls<'contexts'> {
  const { engine, checks } = contexts;
  // The most frequent call of all makes no closure of its own.
  const swap = { save: 0, enter: 0 };
  const finishSwap = (here: Continuation): void => {
    saveContext(contexts, swap.save, here, contexts.thread.mask);
    enterContext(contexts, swap.enter, 'swapcontext', here);
  };

  return {
    context_make: (address, entry, argc, argv) =>
      makeContext(contexts, address, entry, argc, argv, 4),
    context_make_wide: (address, entry, argc, argv) =>
      makeContext(contexts, address, entry, argc, argv, 8),
    context_save(address) {
      checkAccess(checks, address, UCONTEXT.size, true);
      return engine.instance.suspend('return', (here) => {
        saveContext(contexts, address, here, contexts.thread.mask);
        contexts.continueAt(here);
      });
    },
    context_enter: (address) =>
      engine.instance.suspend('return', (here) =>
        enterContext(contexts, address, 'setcontext', here),
      ),
    context_swap(save, enter) {
      checkAccess(checks, save, UCONTEXT.size, true);
      swap.save = save;
      swap.enter = enter;
      return engine.instance.suspend('return', finishSwap);
    },

    jump_save(address, savesMask) {
      checkAccess(checks, address, JMP_BUF.size, true);
      return engine.instance.suspend('return', (here) => {
        const { mask } = contexts.thread;
        save(contexts, address + JMP_BUF.ticket, here, mask);
        engine.memory.setInt(address, JMP_BUF.hasMask, savesMask);
        engine.memory.setSignals(address + JMP_BUF.mask, mask);
        contexts.continueAt(here);
      });
    },
    jump_enter: (address, value) =>
      engine.instance.suspend('return', (here) => jump(contexts, address, value, here)),
  };
}

function save(contexts: Contexts, ticket: number, here: Continuation, mask: SignalSet): SavedPoint {
  const { running } = contexts;
  const site = shownSite(contexts.engine.memory, here.frame);
  const saved = issueTicket(contexts, ticket, running.id, here, site, CODE_ADDRESS | site, mask);
  running.earlierSave = running.lastSave;
  return (running.lastSave = saved);
}

export function saveContext(
  contexts: Contexts,
  address: number,
  here: Continuation,
  mask: SignalSet,
): void {
  const { memory } = contexts.engine;
  writeRegisters(memory, address, save(contexts, address + TICKET_IN_UCONTEXT, here, mask));
  memory.setSignals(address + UCONTEXT.mask, mask);
}

export function enterContext(
  contexts: Contexts,
  address: number,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { memory } = contexts.engine;
  // Whatever holds a sound ticket was a whole ucontext_t, so the end of it answers for the rest.
  if (!memory.isUsable(address + UCONTEXT.mask, 8, false))
    checkAccess(contexts.checks, address, UCONTEXT.size, false);
  const saved = savedIn(contexts, address);
  if (!saved) {
    const message = `${kind} enters a ucontext_t that getcontext or swapcontext never filled, or that has been overwritten.`;
    crash(contexts.checks, 'unprepared-context', message);
  }
  enterSaved(contexts, saved, kind, left);
  contexts.thread.mask = blockable(memory.signals(address + UCONTEXT.mask));
}

function jump(contexts: Contexts, address: number, value: number, left: Continuation): void {
  const { checks, thread } = contexts;
  const { memory } = contexts.engine;
  checkAccess(checks, address, JMP_BUF.size, false);
  const saved = readTicket(contexts, address + JMP_BUF.ticket);
  if (!saved) {
    const message =
      'longjmp enters a jmp_buf that setjmp never filled, or that has been overwritten.';
    crash(checks, 'unprepared-context', message, { fix: 'Call setjmp on it first.' });
  }
  enterSaved(contexts, saved, 'longjmp', left, { ...saved.continuation, value });
  if (memory.int(address, JMP_BUF.hasMask))
    thread.mask = blockable(memory.signals(address + JMP_BUF.mask));
}

/** What a ucontext_t stands for. If its REG_RIP was set by hand, this makes the new context. */
export function savedIn(contexts: Contexts, address: number): SavedPoint | null {
  const saved = readTicket(contexts, address + TICKET_IN_UCONTEXT);
  const entry = contexts.engine.memory.int(register(address, GREG.RIP));
  if (!saved || entry === saved.instructionPointer) return saved;
  return startByHand(contexts, address, saved, entry);
}

/** The function given to makecontext has returned. */
export function followLink(contexts: Contexts, link: number): void {
  const { running, state } = contexts;
  finishContext(contexts, running);
  if (link !== 0) return enterContext(contexts, link, 'uc_link', null);

  const reachable = reachableContexts(contexts);
  const stranded = [...state.all.values()].filter(
    (other) => other.state === 'suspended' && other.lastSave && reachable.has(other.id),
  );
  if (stranded.length > 0) {
    const names = listOf(stranded.map(({ name }) => name));
    const message = `${running.name} returned with a null uc_link, which ends the whole process with ${plural(stranded.length, 'context')} still suspended: ${names}.`;
    report(contexts.checks, 'null-link-exit', message, { site: running.createdAt });
  }
  contexts.continueAt(startingAt(rootCall('exit', [0]), running.stackEnd, 0));
}
