/**
 * On Linux a timer can interrupt malloc or stdio half way, and a second call then meets broken
 * data or a held lock. Here libc takes no steps, so this looks for the pattern: a context calls
 * with the signal open, is later preempted, and other code calls while that handler is unfinished.
 *
 * Many libraries do not block the signal. They set a flag that the handler tests, or take a lock of
 * their own. So a call counts as protected if a flag was set during it and clear at the preemption.
 */
import { NOT_REENTRANT, WATCHED_CALLS, hasSignal, signalName, type HostCalls } from '../../abi';
import { estimateCall, hasFinding, report } from '../checks';
import {
  globalVariables,
  membersOf,
  sizeOf,
  targetOf,
  underlying,
  type Engine,
  type Variable,
} from '../engine';
import type { Kernel } from './kernel';
import { hasHandler } from './signals';
import type { ExposedCall, IntervalTimer } from './state';

const MAX_FLAGS = 256;
/** For each context, between two of its preemptions. */
const MAX_CALLS_KEPT = 4;
const MAX_CONTEXTS_WATCHED = 32;

const IS_NOT_REENTRANT = WATCHED_CALLS.map(({ name }) => NOT_REENTRANT.has(name));

export function libcCalls(kernel: Kernel): HostCalls<'libc'> {
  const canInterrupt = ({ due, signal }: IntervalTimer): boolean =>
    due < Infinity &&
    signal !== 0 &&
    !hasSignal(kernel.thread.mask, signal) &&
    hasHandler(kernel, signal);

  return {
    libc_returned(which, stream, hasDouble) {
      const call = WATCHED_CALLS[which]!;
      estimateCall(kernel.checks, call, stream, hasDouble !== 0);
      const { preemption, timers } = kernel.state;
      if (!preemption.isWatching || !IS_NOT_REENTRANT[which]) return;
      if (preemption.preempted.size > 0) checkSecondCall(kernel, call.name);
      if (timers.some(canInterrupt)) noteCall(kernel, call.name);
    },
  };
}

/** The integers that a handler could test: globals, their members, and those behind a global pointer. */
function readFlags(engine: Engine): Map<string, number> {
  const flags = new Map<string, number>();
  const read = (variable: Variable): void => {
    const kind = underlying(variable.type)?.kind;
    if (flags.size >= MAX_FLAGS) return;
    if (kind === 'integer' || kind === 'bool' || kind === 'char' || kind === 'enum') {
      const { memory } = engine;
      const { name, address, type } = variable;
      flags.set(
        `${type.unit.number} ${name}`,
        sizeOf(type) < 4 ? memory.bytes[address]! : memory.int(address),
      );
    } else membersOf(variable).forEach(read);
  };
  const globals = globalVariables(engine);
  globals.forEach(read);
  globals.flatMap((global) => targetOf(engine, global)).forEach(read);
  return flags;
}

function noteCall(kernel: Kernel, name: string): void {
  const { state, thread, engine, contexts } = kernel;
  const { exposed } = state.preemption;
  const calls = exposed.get(contexts.running.id);
  if (calls ? calls.length >= MAX_CALLS_KEPT : exposed.size >= MAX_CONTEXTS_WATCHED) return;
  const site = engine.userSite;
  if (calls?.some((call) => call.site === site)) return;
  const call: ExposedCall = {
    frozen: true,
    name,
    site,
    mask: thread.mask,
    flags: readFlags(engine),
  };
  exposed.set(contexts.running.id, [...(calls ?? []), call]);
}

/** A timer's signal interrupts the running context, which was not waiting. */
export function notePreemption(kernel: Kernel, signal: number): void {
  const { state, contexts, engine } = kernel;
  const { exposed, preempted, guards, isWatching } = state.preemption;
  const timer =
    isWatching && state.timers.find((each) => each.signal === signal && each.firedAt >= 0);
  // One alarm, as for a time limit, is not preemption.
  if (!timer || (!timer.interval && state.preemption.alarms++ === 0)) return;
  const { id } = contexts.running;
  const calls = exposed.get(id)?.filter(({ mask }) => !hasSignal(mask, signal)) ?? [];
  exposed.delete(id);
  preempted.delete(id);
  for (const other of exposed.keys()) if (contexts.hasFinished(other)) exposed.delete(other);
  if (calls.length === 0) return;

  const now = readFlags(engine);
  for (const { flags } of calls)
    for (const [name, value] of flags) if (value && now.get(name) === 0) guards.add(name);
  const isProtected = ({ flags }: ExposedCall): boolean =>
    [...flags].some(([name, value]) => (value ? guards.has(name) : now.get(name) === 1));
  const call = calls.find((each) => !isProtected(each));
  if (call) preempted.set(id, { frozen: true, call, signal });
}

function checkSecondCall(kernel: Kernel, name: string): void {
  const { state, contexts, engine, checks, thread } = kernel;
  const { preempted } = state.preemption;
  for (const [id, { call, signal }] of preempted) {
    const context = contexts.find(id);
    const isRunning = context === contexts.running;
    const root = isRunning ? engine.instance.root : context && contexts.positionOf(context)?.root;
    if (!context || root?.signal !== signal) preempted.delete(id);
    // Another thread waits for libc's lock, as it should.
    else if (context.thread === thread.id) {
      const isInHandler = isRunning || contexts.running.kind === 'signal-stack';
      const second = isInHandler
        ? `its handler calls ${name}`
        : `its handler switches to ${contexts.running.name}, which calls ${name}`;
      const message = `${context.name} calls ${call.name} while ${signalName(signal)} is unblocked, and ${second}. On Linux the signal can arrive in the middle of ${call.name}, and the second call can then hang, crash or lose output.`;
      report(checks, 'unsafe-preemption', message, {
        context,
        site: call.site,
        related: [[`${name} is called here`, engine.userSite]],
      });
      state.preemption.isWatching = false;
      return;
    }
  }
}

/** A timer has been started. */
export function watchPreemption({ state, checks }: Kernel): void {
  state.preemption.isWatching ||= !hasFinding(checks, 'unsafe-preemption');
}
