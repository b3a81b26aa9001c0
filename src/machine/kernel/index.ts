export { describeActivity } from './activity';
export { watchForBusyWait } from './busy-wait';
export { passCancellationPoint } from './cancellation';
export {
  TIMER_SIGNALS,
  clockCalls,
  fireTimers,
  nextTimerWhileBusy,
  nextTimerWhileIdle,
} from './clock';
export { DRAIN_ADVICE, reportDeadlock } from './deadlock';
export { deliverSignal } from './delivery';
export { checkBlocking, checkStarvation } from './fairness';
export { divertToHandler } from './fault-handlers';
export * from './kernel';
export { processCalls } from './process';
export { signalCalls } from './signal-calls';
export { isInterruptDue, raiseSignal, returnAfterHandlers } from './signals';
export type * from './state';
export { chooseThread, shouldPreempt, startMainThread, threadCalls } from './threads';
export * from './waits';
export { explainBlockedTimer } from './blocked-timers';
export { libcCalls } from './unsafe-preemption';
