/** When every thread waits: the clock jumps to whatever comes next, or nothing ever will. */
import type { Nanoseconds } from './engine';
import type { Inputs } from './inputs';
import {
  checkBlocking,
  fireTimers,
  nextTimerWhileIdle,
  personAwaited,
  reportDeadlock,
  type Kernel,
  type Person,
} from './kernel';

/** The program waits for something that only a person can do. */
export interface Waiting {
  awaited: Set<Person>;
  /** When it will go on by itself. Infinity if never. */
  wakesAt: Nanoseconds;
}

/** Returns null if time has moved on, and it is worth looking for a thread again. */
export function waitForEvent(kernel: Kernel, inputs: Inputs, horizon: Nanoseconds): Waiting | null {
  const { engine } = kernel;
  const deadlines = kernel.state.threads.map(({ wait }) => wait?.until ?? Infinity);
  const wakesAt = Math.min(...deadlines, nextTimerWhileIdle(kernel), inputs.nextEvent);
  const input = inputs.next;
  const takesInput = input && input.step <= engine.steps && input.time < wakesAt;
  const next = takesInput ? input.time : wakesAt;

  // Input that is piped in is always in time, so waiting for it delays no other task.
  if (!inputs.isStdinPiped || !personAwaited(kernel).has('stdin')) checkBlocking(kernel);
  if (!takesInput && (wakesAt === Infinity || wakesAt > horizon)) {
    const awaited = personAwaited(kernel);
    // A server that sleeps while clients arrive is being watched, so it sleeps in real time.
    if (wakesAt < Infinity && inputs.hasActiveClients) awaited.add('client');
    if (awaited.size > 0) return { awaited, wakesAt };
    if (wakesAt === Infinity) reportDeadlock(kernel);
  }

  engine.state.idleTime += Math.max(0, Math.ceil(next - engine.now));
  engine.observerIfNew()?.waited(engine.steps, engine.state.idleTime);
  engine.requestCheck();
  fireTimers(kernel);
  inputs.advance();
  if (takesInput) inputs.takeNext();
  else checkBlocking(kernel);
  return null;
}
