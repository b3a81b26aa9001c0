/** pthread_cancel. runtime/cancel.c keeps each thread's wishes, and the machine picks the moment. */
import { lastCallAt, type HostCalls } from '../engine/instance';
import type { Machine } from '../machine';
import type { Thread } from '../state';
import type { Wait } from './waits';

const CANCELLABLE_OWNERS: string[] = ['condition variable', 'semaphore', 'thread'];

const isCancellationPoint = (wait: Wait | null): boolean =>
  wait !== null && (wait.kind !== 'word' || CANCELLABLE_OWNERS.includes(wait.owner));

export const isCancellationDue = (thread: Thread): boolean =>
  thread.cancelWith !== 0 && (thread.cancelsAtOnce || isCancellationPoint(thread.wait));

/** For a call that may not wait, or cannot suspend: the thread ends before its next statement. */
export function passCancellationPoint(machine: Machine): void {
  if (machine.thread.cancelWith === 0) return;
  machine.thread.cancelsAtOnce = true;
  machine.attend();
}

/** The thread ends on top of its stack as it is, where its cleanup handlers are kept. */
export function beginCancellation(thread: Thread): void {
  thread.continuation = lastCallAt(thread.continuation, thread.cancelWith, []);
  thread.cancelWith = 0;
  thread.wait = null;
}

export function cancellationCalls(machine: Machine): Required<HostCalls>['machine'] {
  return {
    thread_cancel(id, cancelWith, atOnce) {
      const thread = machine.state.threads.find((candidate) => candidate.id === id);
      if (!thread) return;
      thread.cancelWith = cancelWith;
      thread.cancelsAtOnce = atOnce !== 0;
      machine.attend();
    },
  };
}
