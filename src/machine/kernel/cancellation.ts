/** pthread_cancel. runtime/cancel.c keeps each thread's settings, and the machine picks the moment. */
import { lastCallAt } from '../engine';
import type { Kernel } from './kernel';
import type { FutexOwner, Thread, Wait } from './state';

const CANCELLABLE_OWNERS: FutexOwner[] = ['condition variable', 'semaphore', 'thread'];

const isCancellationPoint = (wait: Wait | null): boolean =>
  wait !== null && (wait.kind !== 'futex' || CANCELLABLE_OWNERS.includes(wait.owner));

export const isCancellationDue = (thread: Thread): boolean =>
  thread.cancelWith !== 0 && (thread.cancelsAtOnce || isCancellationPoint(thread.wait));

/** For a call that may not wait, or cannot suspend: the thread ends before its next statement. */
export function passCancellationPoint({ thread, engine }: Kernel): void {
  if (thread.cancelWith === 0) return;
  thread.cancelsAtOnce = true;
  engine.requestCheck();
}

/** The thread ends on top of its stack as it is, where its cleanup handlers are kept. */
export function beginCancellation(thread: Thread): void {
  thread.continuation = lastCallAt(thread.continuation, thread.cancelWith, []);
  thread.cancelWith = 0;
  thread.wait = null;
}

export function cancelThread(
  kernel: Kernel,
  id: number,
  cancelWith: number,
  atOnce: boolean,
): void {
  const thread = kernel.findThread(id);
  if (!thread) return;
  thread.cancelWith = cancelWith;
  thread.cancelsAtOnce = atOnce;
  kernel.engine.requestCheck();
}
