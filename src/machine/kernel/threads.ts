/** Simulated threads. One runs at a time, for a slice whose length comes from the seed. */
import { PROCESS_ID, REGISTER } from '../../abi';
import { LIMITS } from '../../limits';
import { cancellationCalls } from './cancellation';
import { createContext, finishContext, siteOfContinuation } from '../contexts/lifecycle';
import { recordSwitch } from '../contexts/switches';
import { startingAt, type HostCalls } from '../engine/instance';
import { ERRNO } from '../errno';
import { report } from '../checks/findings';
import type { Machine } from '../machine';
import { randomBelow } from '../engine/random';
import { deliverable } from './signals';
import { claimStack } from '../checks/stacks';
import type { Context, Root, SwitchKind, Thread } from '../state';
import { WORD_OWNERS, isOver, type Wait } from './waits';

/** Slices of 4 to 4,096 steps, short ones as often as long ones, so that both kinds of race show. */
const SLICE_BITS = { fewest: 2, most: 12 };

export function addThread(
  machine: Machine,
  context: Context,
  entry: Root['entry'],
  tlsOffset: number,
): Thread {
  const { state } = machine;
  const root: Root = { entry, args: [], depth: 0, sequel: { kind: 'nothing' }, signal: 0 };
  const thread: Thread = {
    id: PROCESS_ID + state.threadsMade++,
    name: context.name,
    context: context.id,
    continuation: startingAt(root, context.stackEnd & ~15, 0),
    wait: null,
    mask: state.threads.length ? machine.thread.mask : 0,
    hasEnded: false,
    pending: 0,
    signalStack: null,
    errno: 0,
    tlsOffset,
    cancelWith: 0,
    cancelsAtOnce: false,
    lastSlot: -1,
    because: 0,
  };
  context.thread = thread.id;
  machine.announce()?.named(context, machine.steps);
  state.threads.push(thread);
  return thread;
}

export function threadCalls(machine: Machine): HostCalls {
  return {
    machine: {
      ...cancellationCalls(machine),
      largest_frame: () => largestFrame(machine),
      too_many_threads() {
        const message = `The program has reached the limit of ${LIMITS.threads} threads, so pthread_create fails with EAGAIN.`;
        const fix = 'Let some threads end first, and check what pthread_create returns.';
        report(machine, 'memory-limit', message, { fix });
      },
      thread_create(entry, namedAfter, stack, size, tlsOffset) {
        const name = machine.source.functionName(namedAfter) ?? 'thread';
        const context = createContext(
          machine,
          'thread',
          name,
          [stack, stack + size],
          machine.userSite,
        );
        claimStack(machine, context);
        const { id } = addThread(machine, context, entry, tlsOffset);
        if (machine.state.sliceEnd === Infinity) startSlice(machine);
        return id;
      },
      mutex_changed(address) {
        const { heldMutexes } = machine.state;
        if (machine.memory.int(address)) heldMutexes.add(address);
        else heldMutexes.delete(address);
      },
    },
    suspend: {
      thread_exit: () =>
        machine.engine.suspend('return', () => {
          const { state, thread } = machine;
          finishContext(machine, machine.context);
          // It stays in the list, asleep, until another thread takes over from it.
          thread.wait = { frozen: true, kind: 'timer', until: Infinity };
          thread.mask = -1;
          thread.hasEnded = true;
          state.sliceEnd = 0;
        }),
      thread_yield: () =>
        machine.state.threads.length === 1
          ? 0
          : machine.engine.suspend('return', (here) => {
              machine.thread.continuation = here;
              machine.state.sliceEnd = 0;
            }),
      wait_while(kind, object, word, value, until) {
        if (machine.memory.int(word) !== value) return 0;
        if (machine.now >= until) return -ERRNO.ETIMEDOUT;
        const wait: Wait = {
          frozen: true,
          kind: 'word',
          owner: WORD_OWNERS[kind]!,
          object,
          word,
          value,
          until,
        };
        return machine.block(wait);
      },
    },
  };
}

/** Of any function that a thread could run. */
function largestFrame({ program }: Machine): number {
  return program.units
    .flatMap(({ functions }) => functions.filter(({ name }) => name !== 'main'))
    .flatMap(({ locals }) => locals)
    .reduce((largest, { offset }) => Math.max(largest, -offset), 0);
}

function startSlice(machine: Machine): void {
  const { state } = machine;
  if (state.threads.length === 1) state.sliceEnd = Infinity;
  else {
    const shortest =
      1 << (SLICE_BITS.fewest + randomBelow(state, SLICE_BITS.most - SLICE_BITS.fewest));
    state.sliceEnd = machine.steps + shortest + randomBelow(state, shortest);
  }
  machine.attend();
}

const canRun = (machine: Machine, thread: Thread): boolean =>
  !thread.wait || deliverable(machine, thread) !== 0 || isOver(machine, thread.wait, thread);

/** Gives the processor to a thread that can run, and says whether there is one. */
export function chooseThread(machine: Machine): boolean {
  const { state, thread } = machine;
  if (!thread.wait && (machine.steps < state.sliceEnd || machine.isPreemptionPutOff)) return true;
  const ready = state.threads.filter((candidate) => canRun(machine, candidate));
  const others = ready.filter((candidate) => candidate !== thread);
  if (ready.length === 0) return false;
  if (others.length > 0) {
    const kind = thread.hasEnded ? 'thread-exit' : thread.wait ? 'thread-wait' : 'time-slice';
    switchThread(machine, others[randomBelow(state, others.length)]!, kind);
  }
  startSlice(machine);
  return true;
}

function switchThread(machine: Machine, to: Thread, kind: SwitchKind): void {
  const { state, memory, thread: from } = machine;
  const context = state.contexts.get(to.context)!;
  const left = from.hasEnded ? null : from.continuation;
  recordSwitch(machine, context, kind, left, siteOfContinuation(machine, to.continuation));
  if (context.state === 'new') context.state = 'running';
  if (from.hasEnded) state.threads.splice(state.threads.indexOf(from), 1);
  from.errno = memory.get(machine.errnoAddress);
  memory.set(machine.errnoAddress, to.errno);
  memory.set(REGISTER.THREAD, to.id);
  memory.set(REGISTER.TLS_OFFSET, to.tlsOffset);
  memory.set(REGISTER.LOW_WATER, context.lowWater);
  state.runningThread = to.id;
  machine.thread = to;
  machine.context = context;
}
