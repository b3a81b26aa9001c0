/**
 * Signals. A handler is a root call of its own, on the stack that it interrupts. The interrupted
 * code is saved in the ucontext_t that the handler gets, and returning is entering that context.
 */
import { RECORD, PROCESS_ID } from '../../abi';
import { checkAccess } from '../checks/access';
import { integerArguments } from '../engine/adapters';
import { beginCancellation, isCancellationDue } from './cancellation';
import { createContext, finishContext, switchContext } from '../contexts/lifecycle';
import { startingAt, type HostCalls } from '../engine/instance';
import { ERRNO } from '../errno';
import { crash } from '../checks/findings';
import { pushRecord } from '../engine/frames';
import type { Machine } from '../machine';
import { SENT_BY, SIGNAL, blockable, lowestSignal, signalBit, signalName } from '../../abi/signals';
import { claimStack, stackSize, useStack } from '../checks/stacks';
import type { Continuation, SignalAction, SignalOrigin, SignalSet, Thread } from '../state';
import { saveContext } from '../contexts/ucontext';
import { UCONTEXT } from '../contexts/ucontext-layout';
import { isOver, type Wait } from './waits';
import { hex } from '../../format';

const DEFAULT = 0;
const IGNORE = 1;
const FLAG = { ONSTACK: 0x08000000, RESTART: 0x10000000, NODEFER: 0x40000000, RESETHAND: 1 << 31 };
const STACK_FLAG = { ONSTACK: 1, DISABLE: 2 };
const SIGACTION = { handler: 0, mask: 4, flags: 12, size: 20 };
const STACK_T = { start: 0, flags: 4, size: 8 };
const SIGINFO = { signal: 0, code: 8, process: 12, user: 16, address: 24, value: 28, size: 32 };
const USER_ID = 1000;
const MOST_QUEUED = 4096;
const SMALLEST_SIGNAL_STACK = 2048;
/** From the top down: a frame record, the siginfo_t and the ucontext_t. */
const SIGNAL_FRAME_BYTES = 288;

const HARMLESS: number[] = [SIGNAL.CHLD, SIGNAL.CONT, SIGNAL.URG, SIGNAL.WINCH];
const FIXES: Record<number, string> = {
  [SIGNAL.PIPE]:
    'The other end has closed. Ignore SIGPIPE or send with MSG_NOSIGNAL, and check for EPIPE.',
};

const WAS_RESET =
  'Its handler lasted for one signal: SA_RESETHAND does that, and so does signal under _XOPEN_SOURCE or _POSIX_C_SOURCE. Use sigaction without the flag.';

export const hasHandler = ({ state }: Machine, signal: number): boolean =>
  state.signalActions[signal]!.handler > IGNORE;

export function isIgnored({ state }: Machine, signal: number): boolean {
  const { handler } = state.signalActions[signal]!;
  return handler === IGNORE || (handler === DEFAULT && HARMLESS.includes(signal));
}

/** Not zero if something is to interrupt the thread. A cancellation counts, as a SIGKILL of its own. */
export const deliverable = ({ state }: Machine, thread: Thread): SignalSet =>
  isCancellationDue(thread)
    ? signalBit(SIGNAL.KILL)
    : (thread.pending | state.pendingSignals) & ~thread.mask;

export const isPending = ({ state }: Machine, signal: number): boolean =>
  (state.threads.reduce((set, { pending }) => set | pending, state.pendingSignals) &
    signalBit(signal)) !==
  0;

/** Sends a signal to one thread, or to the process: `preferred` or else the first that takes it. */
export function raiseSignal(
  machine: Machine,
  signal: number,
  origin: SignalOrigin,
  only: Thread | null,
  preferred?: Thread,
): void {
  const { state } = machine;
  const bit = signalBit(signal);
  const accepts = (thread: Thread): boolean => (thread.mask & bit) === 0;
  const target =
    only ?? (preferred && accepts(preferred) ? preferred : state.threads.find(accepts));
  const isHeld = !target || !accepts(target);
  if (!isHeld && isIgnored(machine, signal)) return;

  const isQueued = signal === SIGNAL.RTMIN && (target?.pending ?? state.pendingSignals) & bit;
  if (isQueued) state.queuedSignals.push(origin);
  else state.signalOrigins[signal] = origin;
  if (target) target.pending |= bit;
  else state.pendingSignals |= bit;
  const { context } = target ?? machine.thread;
  machine
    .announce()
    ?.marked(isHeld ? 'signal-held' : 'signal-raised', context, machine.steps, signalName(signal));
  machine.attend();
}

function take({ state }: Machine, thread: Thread, set: SignalSet): [number, SignalOrigin] {
  const signal = lowestSignal(thread.pending & set || state.pendingSignals & set);
  const origin = state.signalOrigins[signal]!;
  const next = signal === SIGNAL.RTMIN && state.queuedSignals.shift();
  if (next) state.signalOrigins[signal] = next;
  else if (thread.pending & signalBit(signal)) thread.pending &= ~signalBit(signal);
  else state.pendingSignals &= ~signalBit(signal);
  return [signal, origin];
}

function storeInfo({ memory }: Machine, at: number, signal: number, origin: SignalOrigin): void {
  const { code, value } = origin;
  const hasSender = code <= SENT_BY.USER && code !== SENT_BY.TIMER;
  memory.bytes.fill(0, at, at + SIGINFO.size);
  memory.setInt(at + SIGINFO.signal, signal);
  memory.setInt(at + SIGINFO.code, code);
  memory.setInt(at + SIGINFO.process, hasSender ? PROCESS_ID : 0);
  memory.setInt(at + SIGINFO.user, hasSender ? USER_ID : 0);
  memory.setInt(at + (code > SENT_BY.USER ? SIGINFO.address : SIGINFO.value), value);
}

/** Makes the running thread's next act the handler of one of its deliverable signals. */
export function deliverSignal(machine: Machine): void {
  const { state, thread } = machine;
  if (isCancellationDue(thread)) return beginCancellation(thread);
  const [signal, origin] = take(machine, thread, deliverable(machine, thread));
  const action = state.signalActions[signal]!;
  const name = signalName(signal);
  if (isIgnored(machine, signal)) return;
  machine.engine.moveTo(thread.continuation);
  if (action.handler === DEFAULT) {
    const fix =
      action.flags & FLAG.RESETHAND
        ? WAS_RESET
        : (FIXES[signal] ?? `Install a handler for ${name} before it can arrive, or block it.`);
    crash(
      machine,
      'abort',
      `${name} arrives with no handler, and its default action ends the process.`,
      { signal, fix },
    );
  }
  const signature = machine.engine.signatureOf(action.handler);
  if (!signature)
    crash(
      machine,
      'trap',
      `The handler for ${name} is ${hex(action.handler)}, which is not a function.`,
    );

  const { wait } = thread;
  const isInterrupted = wait && !isOver(machine, wait, thread) && interrupts(wait, action);
  const interrupted: Continuation = isInterrupted
    ? { ...thread.continuation, resume: 'return', value: -ERRNO.EINTR }
    : thread.continuation;
  thread.wait = null;

  const frame = pushSignalFrame(
    machine,
    signal,
    action,
    interrupted,
    wait?.kind === 'handler' ? wait.restoreMask : thread.mask,
  );
  storeInfo(machine, frame.info, signal, origin);
  const args = integerArguments([signal, frame.info, frame.context], signature);
  const sequel = { kind: 'signal-return', address: frame.context } as const;
  const root = { entry: action.handler, args, depth: interrupted.depth + 1, sequel, signal };
  thread.continuation = startingAt(root, frame.context & ~15, frame.record);
  thread.mask = blockable(
    thread.mask | action.mask | (action.flags & FLAG.NODEFER ? 0 : signalBit(signal)),
  );
  if (action.flags & FLAG.RESETHAND) action.handler = DEFAULT;
  machine.announce()?.marked('signal-delivered', thread.context, machine.steps, name);
}

/** Whether a blocked call fails with EINTR, or is made again once the handler returns. */
function interrupts(wait: Wait, action: SignalAction): boolean {
  const restarts = (action.flags & FLAG.RESTART) !== 0 && wait.until === Infinity;
  if (wait.kind === 'word') return wait.owner === 'semaphore' && !restarts;
  return wait.kind !== 'descriptor' || !restarts;
}

function pushSignalFrame(
  machine: Machine,
  signal: number,
  action: SignalAction,
  interrupted: Continuation,
  mask: SignalSet,
): { record: number; info: number; context: number } {
  const { memory, thread, state } = machine;
  const alternate =
    action.flags & FLAG.ONSTACK ? state.contexts.get(thread.signalStack ?? -1) : undefined;
  const moves = alternate && alternate !== machine.context;
  const top = (moves ? alternate.stackEnd : interrupted.stackPointer) & ~15;
  const record = top - RECORD.size;
  const info = record - SIGINFO.size;
  const context = top - SIGNAL_FRAME_BYTES;
  const what = `The frame for ${signalName(signal)}`;

  if (!moves) useStack(machine, context, what);
  memory.bytes.fill(0, context, top);
  saveContext(machine, context, interrupted, mask);
  memory.setInt(context + UCONTEXT.stackStart + STACK_T.flags, STACK_FLAG.DISABLE);
  pushRecord(memory, record, moves ? 0 : interrupted.frame, -signal);
  if (moves) {
    switchContext(machine, alternate, 'signal', interrupted);
    useStack(machine, context, what);
  }
  return { record, info, context };
}

export function signalCalls(machine: Machine): HostCalls {
  /** A signal that a call has just made deliverable arrives before that call returns. */
  const returnAfterHandlers = (): number =>
    deliverable(machine, machine.thread)
      ? machine.engine.suspend('return', (here) => (machine.thread.continuation = here))
      : 0;
  return {
    machine: {
      signal_action: (signal, wanted, old) => changeAction(machine, signal, wanted, old),
      signal_stack: (wanted, old) => changeSignalStack(machine, wanted, old),
      signal_mask: () => machine.thread.mask,
      signal_pending: () =>
        (machine.thread.pending | machine.state.pendingSignals) & machine.thread.mask,
    },
    suspend: {
      signal_set_mask(mask) {
        machine.thread.mask = blockable(mask);
        return returnAfterHandlers();
      },
      signal_send(signal, threadId, code, value) {
        if (signal === SIGNAL.RTMIN && machine.state.queuedSignals.length >= MOST_QUEUED)
          return -ERRNO.EAGAIN;
        const only = machine.state.threads.find(({ id }) => id === threadId) ?? null;
        if (only || threadId === 0)
          raiseSignal(machine, signal, { frozen: true, code, value }, only);
        return returnAfterHandlers();
      },
      signal_suspend(mask) {
        const restoreMask = machine.thread.mask;
        machine.thread.mask = blockable(mask);
        return machine.block({ frozen: true, kind: 'handler', restoreMask, until: Infinity });
      },
      signal_take(set, info, until) {
        const { thread, state } = machine;
        if (!((thread.pending | state.pendingSignals) & set)) {
          if (machine.now >= until) return -ERRNO.EAGAIN;
          return machine.block({ frozen: true, kind: 'signal', set, until });
        }
        const [signal, origin] = take(machine, thread, set);
        if (info) {
          checkAccess(machine, info, SIGINFO.size, true);
          storeInfo(machine, info, signal, origin);
        }
        return signal;
      },
    },
  };
}

function changeAction(machine: Machine, signal: number, wanted: number, old: number): void {
  const { memory, state } = machine;
  const before = state.signalActions[signal]!;
  if (wanted) {
    checkAccess(machine, wanted, SIGACTION.size, false);
    state.signalActions[signal] = {
      handler: memory.int(wanted + SIGACTION.handler),
      mask: blockable(memory.int(wanted + SIGACTION.mask)),
      flags: memory.int(wanted + SIGACTION.flags),
    };
    if (isIgnored(machine, signal)) {
      if (signal === SIGNAL.RTMIN) state.queuedSignals = [];
      state.pendingSignals &= ~signalBit(signal);
      for (const thread of state.threads) thread.pending &= ~signalBit(signal);
    }
  }
  if (old) {
    checkAccess(machine, old, SIGACTION.size, true);
    memory.bytes.fill(0, old, old + SIGACTION.size);
    memory.setInt(old + SIGACTION.handler, before.handler);
    memory.setInt(old + SIGACTION.mask, before.mask);
    memory.setInt(old + SIGACTION.flags, before.flags);
  }
}

function changeSignalStack(machine: Machine, wanted: number, old: number): number {
  const { memory, state, thread } = machine;
  const current = state.contexts.get(thread.signalStack ?? -1);
  const isOnIt = current === machine.context;
  if (wanted) {
    const [start, size] = [memory.int(wanted + STACK_T.start), memory.int(wanted + STACK_T.size)];
    const flags = memory.int(wanted + STACK_T.flags);
    if (isOnIt) return -ERRNO.EPERM;
    if (flags < 0 || flags > STACK_FLAG.DISABLE) return -ERRNO.EINVAL;
    if (flags === STACK_FLAG.DISABLE) thread.signalStack = null;
    else if (size >>> 0 < SMALLEST_SIGNAL_STACK) return -ERRNO.ENOMEM;
    else {
      const context = createContext(
        machine,
        'signal-stack',
        'signal stack',
        [start, start + size],
        machine.userSite,
      );
      claimStack(machine, context);
      finishContext(machine, context); // It is live only while a handler is on it.
      thread.signalStack = context.id;
    }
  }
  if (old) {
    memory.setInt(old + STACK_T.start, current?.stackStart ?? 0);
    memory.setInt(old + STACK_T.size, current ? stackSize(current) : 0);
    memory.setInt(
      old + STACK_T.flags,
      isOnIt ? STACK_FLAG.ONSTACK : current ? 0 : STACK_FLAG.DISABLE,
    );
  }
  return 0;
}
