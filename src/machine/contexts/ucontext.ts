/** The calls of <ucontext.h> and <setjmp.h>. runtime/ucontext.c says how they work. */
import {
  GREG,
  JMP_BUF,
  REGISTER,
  UCONTEXT,
  blockable,
  type HostCalls,
  type SignalSet,
} from '../../abi';
import { hex, listOf, plural } from '../../format';
import { UNSET_LINK, checkAccess, crash, report, reportUnsetLink } from '../checks';
import {
  firstDamaged,
  hasStarted,
  lowHalf,
  rootCall,
  startingAt,
  type Continuation,
} from '../engine';
import { GREG_OF, loadRegisters, storeRegisters } from './calling-convention';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { reportHandlerContext } from './hazards';
import { finishContext, reachableContexts, savePoint } from './lifecycle';
import { makeContext, retire, saveStart } from './makecontext';
import { RBP, RSP } from './processor';
import { jump, saveJump } from './setjmp';
import type { SaveKind, SavedPoint, SwitchKind } from './state';
import { recordUse } from './switches';
import { readMarkedTicket, readTicket } from './tickets';
import { isCode, startFunction, transferTo } from './transfer';
import { TICKET_IN_UCONTEXT, register, writeRegisters } from './ucontext-layout';

/** glibc writes no further than the control words at the start of `__fpregs_mem`. */
const SAVED_BYTES = UCONTEXT.fpregsMemory + 32;

export function contextCalls(contexts: Contexts): HostCalls<'contexts'> {
  const { engine, checks } = contexts;
  // The most frequent call of all makes no closure of its own.
  const swap = { save: 0, enter: 0 };
  const finishSwap = (here: Continuation): void => {
    const { running } = contexts;
    saveContext(contexts, swap.save, here, contexts.thread.mask, 'swapcontext');
    enterContext(contexts, swap.enter, 'swapcontext', here);
    contexts.quick.noteSwap(running);
  };

  return {
    context_make: (address, entry, argc, argv) => makeContext(contexts, address, entry, argc, argv),
    call_root() {},
    context_save(address) {
      checkAccess(checks, address, SAVED_BYTES, true);
      return engine.instance.suspend('return', (here) => {
        const saved = saveContext(contexts, address, here, contexts.thread.mask, 'getcontext');
        recordUse(contexts, 'getcontext', address, saved);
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
  savedBy: SaveKind,
  signal = 0,
): SavedPoint {
  const { memory } = contexts.engine;
  const saved = savePoint(contexts, here, mask, savedBy, address, null, signal);
  writeRegisters(memory, address, saved);
  memory.setSignals(address + UCONTEXT.mask, mask);
  if (contexts.hasAssembly) storeRegisters(contexts, address + UCONTEXT.gregs, GREG_OF);
  return saved;
}

export function enterContext(
  contexts: Contexts,
  address: number,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { memory } = contexts.engine;
  // Whatever holds a sound ticket was a whole ucontext_t, so checking its end is enough.
  if (!memory.isUsable(address + UCONTEXT.mask, 8, false))
    checkAccess(contexts.checks, address, UCONTEXT.size, false);
  const saved = savedIn(contexts, address);
  if (saved) {
    if (saved.signal && kind !== 'signal-return') reportHandlerContext(contexts, saved, kind);
    if (contexts.hasAssembly) loadRegisters(contexts, address + UCONTEXT.gregs, GREG_OF);
    enterSaved(contexts, saved, kind, left);
  } else {
    const rip = loadAllRegisters(contexts, address);
    if (!isCode(contexts, rip)) reportNoCode(contexts, address, rip, kind);
    transferTo(contexts, rip, kind, left);
  }
  contexts.thread.mask = blockable(memory.signals(address + UCONTEXT.mask));
  recordUse(contexts, kind, address, saved);
}

/** Returns rip. */
function loadAllRegisters(contexts: Contexts, address: number): bigint {
  const { memory } = contexts.engine;
  loadRegisters(contexts, address + UCONTEXT.gregs, GREG_OF);
  contexts.registers.general[RSP] = memory.int64(register(address, GREG.RSP));
  contexts.registers.general[RBP] = memory.int64(register(address, GREG.RBP));
  return memory.int64(register(address, GREG.RIP));
}

function reportNoCode(contexts: Contexts, address: number, rip: bigint, kind: SwitchKind): never {
  if (readMarkedTicket(contexts, address + TICKET_IN_UCONTEXT))
    crash(
      contexts.checks,
      rip ? 'trap' : 'null-pointer',
      `REG_RIP is ${rip ? hex(rip) : 'null'}, not the address of a function.`,
    );
  const message = `${kind} enters a ucontext_t that getcontext or swapcontext never filled, or that has been overwritten.`;
  crash(contexts.checks, 'unprepared-context', message);
}

/**
 * The point that a ucontext_t leads to, if it is one in C. If the program has set REG_RIP to a
 * function itself, this finds or makes the context in which that will run.
 */
export function savedIn(contexts: Contexts, address: number): SavedPoint | null {
  const { engine, assembly } = contexts;
  const resumed = readTicket(contexts, register(address, GREG.RIP));
  if (resumed) return resumed;
  const template = readMarkedTicket(contexts, address + TICKET_IN_UCONTEXT);
  const rip = engine.memory.int64(register(address, GREG.RIP));
  if (
    !template ||
    (!hasStarted(template.continuation) && lowHalf(rip) === template.continuation.root.entry)
  )
    return template;
  if (assembly.resolve(rip) !== rip || !engine.instance.functions.signatureOf(lowHalf(rip)))
    return null;

  checkOwnStack(contexts, address, template);
  // A hint may ask about it long before it is entered, and must leave the registers as they are.
  const registers = engine.instance.copyRegisters();
  const { context, continuation } = startFunction(
    contexts,
    loadAllRegisters(contexts, address),
    template.site,
  );
  engine.memory.bytes.set(registers, REGISTER.PROCESSOR);
  if (context.id !== template.context) retire(contexts, template, context.stackStart);
  return saveStart(contexts, address, context, continuation, template.site);
}

/** While the call that saved it is active, a function may safely run below it on the same stack. */
function checkOwnStack({ engine, checks }: Contexts, address: number, template: SavedPoint): void {
  const { stackPointer, frame, frameSerial } = template.continuation;
  if (engine.memory.pointer(register(address, GREG.RSP)) !== stackPointer) return;
  if (!firstDamaged(engine.memory, frame, frameSerial, 1)) return;
  report(
    checks,
    'no-stack',
    'REG_RIP is set and REG_RSP is not, so the new context would run on the stack of its creator.',
    {
      related: [['saved here', template.site]],
      fix: 'Point REG_RSP at the high end of a stack of its own.',
    },
  );
}

/** The function given to makecontext has returned. */
export function followLink(contexts: Contexts, link: number): void {
  const { running, state } = contexts;
  finishContext(contexts, running);
  if (link === UNSET_LINK) reportUnsetLink(contexts.checks, running);
  else if (link !== 0) return enterContext(contexts, link, 'uc_link', null);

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
