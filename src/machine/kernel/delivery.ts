/**
 * Delivering a signal. A handler is a root call of its own, on the stack that it interrupts. The
 * interrupted code is saved in the ucontext_t that the handler gets, and returning enters that.
 */
import {
  ACTION_FLAG,
  ERRNO,
  HANDLER,
  RECORD,
  SIGINFO,
  SIGNAL,
  SIGNAL_FRAME_BYTES,
  STACK_FLAG,
  STACK_T,
  UCONTEXT,
  blockable,
  signalBit,
  signalName,
  type SignalSet,
} from '../../abi';
import { hex } from '../../format';
import { crash, estimateHandler, isOnStack, report, useStack } from '../checks';
import {
  RED_ZONE_BYTES,
  noteEarlyUnblock,
  recordUse,
  saveContext,
  switchContext,
} from '../contexts';
import {
  assert,
  integerArguments,
  lowHalf,
  pushRecord,
  rootCall,
  serialOf,
  startingAt,
  type Continuation,
} from '../engine';
import { noteBlocking } from './blocked-timers';
import { beginCancellation, isCancellationDue } from './cancellation';
import type { Kernel } from './kernel';
import { isIgnored, isInterruptDue, storeInfo, takeSignal } from './signals';
import type { SignalAction, Wait } from './state';
import { notePreemption } from './unsafe-preemption';
import { isOver } from './waits';

const FIXES: Record<number, string> = {
  [SIGNAL.PIPE]:
    'The other end has closed. Ignore SIGPIPE or send with MSG_NOSIGNAL, and check for EPIPE.',
};
const WAS_RESET =
  'Its handler was removed after the first signal: SA_RESETHAND does that, and so does signal under _XOPEN_SOURCE or _POSIX_C_SOURCE. Use sigaction without the flag.';

/** Makes the running thread's next act the handler of one of its deliverable signals. */
export function deliverSignal(kernel: Kernel): void {
  const { state, thread, engine, checks } = kernel;
  assert(isInterruptDue(kernel, thread), 'the thread has a signal to take');
  if (isCancellationDue(thread)) {
    kernel.descriptors().endBlockedCall();
    return beginCancellation(thread);
  }
  const [signal, origin] = takeSignal(kernel, thread, ~thread.mask);
  const action = state.signalActions[signal]!;
  const name = signalName(signal);
  if (isIgnored(kernel, signal)) return;

  engine.instance.moveTo(thread.continuation);
  const handler = lowHalf(action.handler);
  if (handler === HANDLER.DFL) {
    const fix =
      action.flags & ACTION_FLAG.RESETHAND
        ? WAS_RESET
        : (FIXES[signal] ?? `Install a handler for ${name} before it can arrive, or block it.`);
    const message = `${name} arrives with no handler, and its default action ends the process.`;
    crash(checks, 'abort', message, { signal, fix });
  }
  const signature = engine.instance.functions.signatureOf(handler);
  if (!signature)
    crash(
      checks,
      'trap',
      `The handler for ${name} is ${hex(action.handler)}, which is not a function.`,
    );

  const { wait } = thread;
  const isInterrupted = wait && !isOver(kernel, wait, thread) && interrupts(wait, action);
  // A sleep returns what is left of it now, however long the handler takes.
  const value = wait?.kind === 'timer' ? wait.until - engine.now : -ERRNO.EINTR;
  // A call that has moved some bytes returns their count, even with SA_RESTART.
  const moved = kernel.descriptors().endBlockedCall();
  const interrupted: Continuation =
    moved || isInterrupted
      ? { ...thread.continuation, resume: 'return', value: moved || value }
      : thread.continuation;
  thread.wait = null;

  const mask = wait?.kind === 'handler' ? wait.restoreMask : thread.mask;
  const site = engine.userSite;
  if (!wait) {
    notePreemption(kernel, signal);
    noteEarlyUnblock(kernel.contexts, signal, interrupted);
  }
  const frame = pushSignalFrame(kernel, signal, action, interrupted, mask);
  storeInfo(kernel, frame.info, signal, origin);
  const args = integerArguments(
    [signal, engine.memory.widen(frame.info), engine.memory.widen(frame.context)],
    signature,
  );
  const onReturn = { kind: 'signal-return', address: frame.context } as const;
  const root = rootCall(handler, args, onReturn, interrupted.depth + 1, signal);
  thread.continuation = startingAt(root, frame.context, frame.record);
  thread.mask = blockable(
    thread.mask | action.mask | (action.flags & ACTION_FLAG.NODEFER ? 0n : signalBit(signal)),
  );
  noteBlocking(kernel, thread.mask & ~mask, site, true);
  if (action.flags & ACTION_FLAG.RESETHAND) action.handler = BigInt(HANDLER.DFL);
  engine.observerIfNew()?.marked('signal-delivered', thread.context, engine.steps, name);
}

/** Whether a blocked call fails with EINTR, or is made again once the handler returns. */
function interrupts(wait: Wait, action: SignalAction): boolean {
  const restarts = (action.flags & ACTION_FLAG.RESTART) !== 0 && wait.until === Infinity;
  if (wait.kind === 'futex') return wait.owner === 'semaphore' && !restarts;
  return wait.kind !== 'descriptor' || !restarts;
}

function pushSignalFrame(
  { engine: { memory }, checks, contexts, thread }: Kernel,
  signal: number,
  action: SignalAction,
  interrupted: Continuation,
  mask: SignalSet,
): { record: number; info: number; context: number } {
  const alternate =
    action.flags & ACTION_FLAG.ONSTACK ? contexts.find(thread.signalStack) : undefined;
  const moves = alternate && alternate !== contexts.running;
  const free = interrupted.stackPointer - (interrupted.assembly ? RED_ZONE_BYTES : 0);
  const top = (moves ? alternate.stackEnd : free) & ~15;
  const record = top - RECORD.size;
  const info = record - SIGINFO.size;
  const context = top - SIGNAL_FRAME_BYTES;
  const what = `The frame for ${signalName(signal)}`;

  if (!moves && isOnStack(contexts.running, interrupted.stackPointer))
    useStack(checks, context, what);
  memory.clear(context, SIGNAL_FRAME_BYTES);
  const saved = saveContext(contexts, context, interrupted, mask, 'signal', signal);
  memory.setInt(context + UCONTEXT.stack, STACK_T.flags, STACK_FLAG.DISABLE);
  pushRecord(memory, record, moves ? 0 : interrupted.frame, -signal);
  if (moves) {
    if (alternate.freedAt !== null) {
      report(
        checks,
        'freed-stack',
        `${signalName(signal)} is handled on a signal stack that has been freed.`,
        {
          related: [
            ['installed here', alternate.createdAt],
            ['freed here', alternate.freedAt],
          ],
          fix: 'Turn the signal stack off with SS_DISABLE before you free it.',
        },
      );
    }
    if (alternate.state === 'suspended')
      alternate.overwrittenBy = { signal, frameSerial: serialOf(memory, record) };
    switchContext(contexts, alternate, 'signal', interrupted);
    useStack(checks, context, what);
  }
  estimateHandler(checks, context, signal);
  recordUse(contexts, 'signal', context, saved);
  return { record, info, context };
}
