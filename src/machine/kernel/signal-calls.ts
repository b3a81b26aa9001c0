/** The calls of runtime/signal.c. */
import {
  ERRNO,
  MIN_SIGNAL_STACK,
  SIGACTION,
  SIGINFO,
  STACK_FLAG,
  STACK_T,
  blockable,
  isRealTime,
  signalBit,
  type HostCalls,
  type SignalSet,
} from '../../abi';
import { LIMITS } from '../../limits';
import { checkAccess, stackSize } from '../checks';
import { createSignalStack } from '../contexts';
import { noteBlocking } from './blocked-timers';
import type { Kernel } from './kernel';
import {
  isIgnored,
  pendingFor,
  raiseSignal,
  returnAfterHandlers,
  storeInfo,
  takeSignal,
} from './signals';

export function signalCalls(kernel: Kernel): HostCalls<'signals'> {
  const { engine } = kernel;
  const signalsAt = (address: number): SignalSet => {
    checkAccess(kernel.checks, address, 8, false);
    return engine.memory.signals(address);
  };
  return {
    signal_action: (signal, wanted, old) => changeAction(kernel, signal, wanted, old),
    signal_stack: (wanted, old) => changeSignalStack(kernel, wanted, old),
    signal_mask: (set) => engine.memory.setSignals(set, kernel.thread.mask),
    signal_pending: (set) =>
      engine.memory.setSignals(set, pendingFor(kernel, kernel.thread) & kernel.thread.mask),
    signal_set_mask(mask) {
      const before = kernel.thread.mask;
      kernel.thread.mask = blockable(signalsAt(mask));
      noteBlocking(kernel, kernel.thread.mask & ~before, engine.userSite, false);
      return returnAfterHandlers(kernel);
    },
    signal_send(signal, threadId, code, value) {
      if (isRealTime(signal) && kernel.state.queuedSignals.length >= LIMITS.queuedSignals)
        return -ERRNO.EAGAIN;
      const only = kernel.findThread(threadId) ?? null;
      if (only || threadId === 0) raiseSignal(kernel, signal, { frozen: true, code, value }, only);
      return returnAfterHandlers(kernel);
    },
    signal_suspend(mask) {
      const restoreMask = kernel.thread.mask;
      kernel.thread.mask = blockable(signalsAt(mask));
      return kernel.block({ frozen: true, kind: 'handler', restoreMask, until: Infinity });
    },
    signal_take(wanted, info, until) {
      const set = signalsAt(wanted);
      if (!(pendingFor(kernel, kernel.thread) & set)) {
        if (engine.now >= until) return -ERRNO.EAGAIN;
        return kernel.block({ frozen: true, kind: 'signal', set, until });
      }
      const [signal, origin] = takeSignal(kernel, kernel.thread, set);
      if (info) {
        checkAccess(kernel.checks, info, SIGINFO.size, true);
        storeInfo(kernel, info, signal, origin);
      }
      return signal;
    },
  };
}

function changeAction(kernel: Kernel, signal: number, wanted: number, old: number): void {
  const { state, checks } = kernel;
  const { memory } = kernel.engine;
  const before = state.signalActions[signal]!;
  if (wanted) {
    checkAccess(checks, wanted, SIGACTION.size, false);
    state.signalActions[signal] = {
      handler: memory.int64(wanted, SIGACTION.handler),
      mask: blockable(memory.signals(wanted + SIGACTION.mask)),
      flags: memory.int(wanted, SIGACTION.flags),
    };
    if (isIgnored(kernel, signal)) {
      state.queuedSignals = state.queuedSignals.filter((queued) => queued.signal !== signal);
      state.pendingSignals &= ~signalBit(signal);
      for (const thread of state.threads) thread.pending &= ~signalBit(signal);
    }
  }
  if (old) {
    checkAccess(checks, old, SIGACTION.size, true);
    memory.clear(old, SIGACTION.size);
    memory.setInt64(old, SIGACTION.handler, before.handler);
    memory.setSignals(old + SIGACTION.mask, before.mask);
    memory.setInt(old, SIGACTION.flags, before.flags);
  }
}

function changeSignalStack(
  { engine, contexts, thread }: Kernel,
  wanted: number,
  old: number,
): number {
  const { memory } = engine;
  const current = contexts.find(thread.signalStack);
  const isOnIt = current === contexts.running;
  if (wanted) {
    const start = memory.pointer(wanted, STACK_T.start);
    const size = memory.long(wanted, STACK_T.bytes);
    const flags = memory.int(wanted, STACK_T.flags);
    if (isOnIt) return -ERRNO.EPERM;
    if (flags < 0 || flags > STACK_FLAG.DISABLE) return -ERRNO.EINVAL;
    if (flags === STACK_FLAG.DISABLE) thread.signalStack = null;
    else if (size < MIN_SIGNAL_STACK) return -ERRNO.ENOMEM;
    else
      thread.signalStack = createSignalStack(contexts, [start, start + size], engine.userSite).id;
  }
  if (old) {
    memory.setPointer(old, STACK_T.start, current?.stackStart ?? 0);
    memory.setLong(old, STACK_T.bytes, current ? stackSize(current) : 0);
    memory.setInt(
      old,
      STACK_T.flags,
      isOnIt ? STACK_FLAG.ONSTACK : current ? 0 : STACK_FLAG.DISABLE,
    );
  }
  return 0;
}
