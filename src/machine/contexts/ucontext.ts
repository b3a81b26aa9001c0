/** The calls of <ucontext.h> and <setjmp.h>. runtime/ucontext.c says how they work. */
import { GREG, JMP_BUF, UCONTEXT, blockable, type HostCalls, type SignalSet } from '../../abi';
import { listOf, plural } from '../../format';
import { checkAccess, crash, report } from '../checks';
import { rootCall, startingAt, type Continuation } from '../engine';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { finishContext, reachableContexts, savePoint } from './lifecycle';
import { makeContext } from './makecontext';
import { startByHand } from './registers-by-hand';
import { jump, saveJump } from './setjmp';
import type { SavedPoint, SwitchKind } from './state';
import { readMarkedTicket, readTicket } from './tickets';
import { TICKET_IN_UCONTEXT, register, writeRegisters } from './ucontext-layout';

/** glibc writes no further than the control words at the start of `__fpregs_mem`. */
const SAVED_BYTES = UCONTEXT.fpregsMemory + 32;

export function contextCalls(contexts: Contexts): HostCalls<'contexts'> {
  const { engine, checks } = contexts;
  // The most frequent call of all makes no closure of its own.
  const swap = { save: 0, enter: 0 };
  const finishSwap = (here: Continuation): void => {
    saveContext(contexts, swap.save, here, contexts.thread.mask);
    enterContext(contexts, swap.enter, 'swapcontext', here);
  };

  return {
    context_make: (address, entry, argc, argv) => makeContext(contexts, address, entry, argc, argv),
    context_save(address) {
      checkAccess(checks, address, SAVED_BYTES, true);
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
      checkAccess(checks, save, SAVED_BYTES, true);
      swap.save = save;
      swap.enter = enter;
      return engine.instance.suspend('return', finishSwap);
    },

    jump_save(address, savesMask) {
      checkAccess(checks, address, JMP_BUF.size, true);
      return engine.instance.suspend('return', (here) => {
        saveJump(contexts, address, savesMask !== 0, here);
        contexts.continueAt(here);
      });
    },
    jump_enter: (address, value) =>
      engine.instance.suspend('return', (here) => jump(contexts, address, value, here)),
  };
}

export function saveContext(
  contexts: Contexts,
  address: number,
  here: Continuation,
  mask: SignalSet,
): void {
  const { memory } = contexts.engine;
  writeRegisters(memory, address, savePoint(contexts, here, mask));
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

/** What a ucontext_t stands for. If its REG_RIP was set by hand, this makes the new context. */
export function savedIn(contexts: Contexts, address: number): SavedPoint | null {
  const rip = register(address, GREG.RIP);
  const resumed = readTicket(contexts, rip);
  if (resumed) return resumed;
  const saved = readMarkedTicket(contexts, address + TICKET_IN_UCONTEXT);
  const entry = contexts.engine.memory.pointer(rip);
  if (!saved || (!saved.continuation.calls && entry === saved.continuation.root.entry))
    return saved;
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
