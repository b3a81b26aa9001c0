/** Simulated threads. One runs at a time, for a slice whose length comes from the seed. */
import {
  ALL_SIGNALS,
  ERRNO,
  FUTEX_OWNERS,
  MAIN_STACK_END,
  MAIN_STACK_START,
  MUTEX,
  PROCESS_ID,
  REGISTER,
  type HostCalls,
  type SignalSet,
} from '../../abi';
import type { Program } from '../../compiler';
import { LIMITS } from '../../limits';
import { claimStack, report } from '../checks';
import {
  createContext,
  finishContext,
  recordSwitch,
  type Context,
  type SwitchKind,
} from '../contexts';
import { assert, rootCall, shownSite, startingAt, type Root } from '../engine';
import { cancelThread } from './cancellation';
import type { Kernel } from './kernel';
import { isInterruptDue } from './signals';
import type { Thread } from './state';
import { isOver } from './waits';

/** Slices of 4 to 4,096 steps, short ones as often as long ones, so that both kinds of race show. */
const SLICE_BITS = { min: 2, max: 12 };
const OWNERS = Object.values(FUTEX_OWNERS);

export function startMainThread(kernel: Kernel): void {
  const { memory, instance } = kernel.engine;
  kernel.errnoAddress = Number(instance.functions.get('errno_address')());
  memory.set(REGISTER.THREAD, PROCESS_ID);
  memory.set(REGISTER.LOW_WATER, MAIN_STACK_END);
  const context = createContext(
    kernel.contexts,
    'main',
    'main',
    [MAIN_STACK_START, MAIN_STACK_END],
    0,
  );
  context.state = 'running';
  kernel.runOn(addThread(kernel, context, 'start', 0n, 0));
}

function addThread(
  { state, engine }: Kernel,
  context: Context,
  entry: Root['entry'],
  mask: SignalSet,
  tlsOffset: number,
): Thread {
  const thread: Thread = {
    id: PROCESS_ID + state.threadsMade++,
    name: context.name,
    context: context.id,
    continuation: startingAt(rootCall(entry, []), context.stackEnd, 0),
    wait: null,
    mask,
    hasEnded: false,
    pending: 0n,
    stepsRun: 0,
    timeSkipped: 0,
    signalStack: null,
    registers: null,
    errno: 0,
    tlsOffset,
    cancelWith: 0,
    cancelsAtOnce: false,
    lastSlot: -1,
    because: 0,
  };
  context.thread = thread.id;
  engine.observerIfNew()?.named(context, engine.steps);
  state.threads.push(thread);
  return thread;
}

export function threadCalls(kernel: Kernel): HostCalls<'threads'> {
  const { engine, checks, contexts } = kernel;
  return {
    thread_create(entry, namedAfter, stack, size, tlsOffset) {
      const name = engine.source.functionName(namedAfter) ?? 'thread';
      const context = createContext(
        contexts,
        'thread',
        name,
        [stack, stack + size],
        engine.userSite,
      );
      claimStack(checks, context);
      const { id } = addThread(kernel, context, entry, kernel.thread.mask, tlsOffset);
      if (kernel.state.sliceEnd === Infinity) startSlice(kernel);
      return id;
    },
    thread_exit: () => engine.instance.suspend('return', () => endThread(kernel)),
    thread_yield() {
      if (kernel.state.threads.length === 1) return 0;
      return engine.instance.suspend('return', (here) => {
        contexts.continueAt(here);
        kernel.state.sliceEnd = 0;
      });
    },
    thread_cancel: (id, cancelWith, atOnce) => cancelThread(kernel, id, cancelWith, atOnce !== 0),
    largest_frame: () => largestFrame(engine.program),
    too_many_threads() {
      const message = `The program has reached the limit of ${LIMITS.threads} threads, so pthread_create fails with EAGAIN.`;
      const fix = 'Let some threads end first, and check what pthread_create returns.';
      report(checks, 'memory-limit', message, { fix });
    },

    mutex_changed(address) {
      const { heldMutexes } = kernel.state;
      if (engine.memory.int(address, MUTEX.owner))
        heldMutexes.set(address, {
          frozen: true,
          context: contexts.running.id,
          site: engine.userSite,
        });
      else heldMutexes.delete(address);
    },
    wait_while(owner, object, word, value, until) {
      if (engine.memory.int(word) !== value) return 0;
      if (engine.now >= until) return -ERRNO.ETIMEDOUT;
      return kernel.block({
        frozen: true,
        kind: 'futex',
        owner: OWNERS[owner]!,
        object,
        word,
        value,
        until,
      });
    },
  };
}

function endThread({ state, thread, contexts }: Kernel): void {
  finishContext(contexts, contexts.running);
  // It stays in the list, asleep, until another thread takes over from it.
  thread.wait = { frozen: true, kind: 'timer', until: Infinity };
  thread.mask = ALL_SIGNALS;
  state.queuedSignals = state.queuedSignals.filter((queued) => queued.thread !== thread.id);
  thread.hasEnded = true;
  state.sliceEnd = 0;
}

/** Of any function that a thread could run. */
function largestFrame({ units }: Program): number {
  return units
    .flatMap(({ functions }) => functions.filter(({ name }) => name !== 'main'))
    .flatMap(({ locals }) => locals)
    .reduce((largest, { offset }) => Math.max(largest, -offset), 0);
}

function startSlice({ state, engine }: Kernel): void {
  if (state.threads.length === 1) state.sliceEnd = Infinity;
  else {
    const shortest = 1 << (SLICE_BITS.min + engine.randomBelow(SLICE_BITS.max - SLICE_BITS.min));
    state.sliceEnd = engine.steps + (shortest + engine.randomBelow(shortest)) * engine.stepScale;
  }
  engine.requestCheck();
}

/** On hardware a preemption can fall inside `counter++`, so half of them wait for its gap. */
export function shouldPreempt(kernel: Kernel): boolean {
  const { state, engine } = kernel;
  const { memory, steps } = engine;
  if (kernel.isPreemptionDeferred) return false;
  const isDue = steps >= state.sliceEnd || isInterruptDue(kernel, kernel.thread);
  const defers =
    isDue &&
    state.preemptionDeferred < 0 &&
    engine.source.place(engine.site)?.site.hasGap === true &&
    engine.randomBelow(2) === 0;
  state.preemptionDeferred = defers ? steps : -1;
  memory.set(REGISTER.GAP, Number(defers));
  return isDue && !defers;
}

export const canRun = (kernel: Kernel, thread: Thread): boolean =>
  !thread.wait || isInterruptDue(kernel, thread) || isOver(kernel, thread.wait, thread);

/** Gives the processor to a thread that can run, and says whether there is one. */
export function chooseThread(kernel: Kernel): boolean {
  const { state, thread, engine } = kernel;
  if (!thread.wait && (engine.steps < state.sliceEnd || kernel.isPreemptionDeferred)) return true;

  const ready = state.threads.filter((candidate) => canRun(kernel, candidate));
  const others = ready.filter((candidate) => candidate !== thread);
  if (ready.length === 0) return false;
  if (others.length > 0) {
    const kind = thread.hasEnded ? 'thread-exit' : thread.wait ? 'thread-wait' : 'time-slice';
    switchThread(kernel, others[engine.randomBelow(others.length)]!, kind);
  }
  startSlice(kernel);
  return true;
}

function switchThread(kernel: Kernel, to: Thread, kind: SwitchKind): void {
  const { state, contexts, errnoAddress, thread: from } = kernel;
  const { memory, instance, steps } = kernel.engine;
  assert(instance.isSettled, 'the calls are unwound before a switch');
  assert(to !== from && !to.hasEnded, 'a switch leads to another thread that has not ended');

  const context = contexts.find(to.context)!;
  const left = from.hasEnded ? null : from.continuation;
  recordSwitch(contexts, context, kind, left, shownSite(memory, to.continuation));
  if (context.state === 'new') context.state = 'running';
  if (from.hasEnded) state.threads.splice(state.threads.indexOf(from), 1);

  from.stepsRun += steps - state.turnStart;
  state.turnStart = steps;
  if (contexts.hasAssembly) from.registers = instance.copyRegisters();
  if (to.registers) memory.bytes.set(to.registers, REGISTER.PROCESSOR);
  from.errno = memory.get(errnoAddress);
  memory.set(errnoAddress, to.errno);
  memory.set(REGISTER.THREAD, to.id);
  memory.set(REGISTER.TLS_OFFSET, to.tlsOffset);
  memory.set(REGISTER.LOW_WATER, context.lowWater);
  kernel.runOn(to);
}
