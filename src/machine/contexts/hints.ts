/** The calls of playground.h. They change what the panels say, never how the program runs. */
import { DATA_START } from '../../abi';
import { finishContext, nameContext } from './lifecycle';
import type { HostCalls } from '../engine/instance';
import type { Machine } from '../machine';
import type { Context } from '../state';
import { savedIn } from './ucontext';
import { UCONTEXT } from './ucontext-layout';

const LONGEST_NAME = 40;
const LONGEST_REASON = 120;
const SECOND = 1e9;

export function hintCalls(machine: Machine): HostCalls {
  /** A ucontext_t that is still empty is about to be saved into by the running context. */
  const contextIn = (address: number): Context => {
    const saved = machine.memory.isUsable(address, UCONTEXT.size, false)
      ? savedIn(machine, address)
      : null;
    return machine.state.contexts.get(saved?.context ?? -1) ?? machine.context;
  };
  const text = (address: number, most: number): string =>
    machine.memory.isUsable(address, 1, false) ? machine.memory.string(address, most) : '';
  const literal = (address: number): string => {
    const isLiteral =
      address >= DATA_START &&
      address < machine.program.constantsEnd &&
      !machine.source.globalAt(address);
    const found = isLiteral ? text(address, LONGEST_NAME) : '';
    return /^[^\p{C}\uFFFD]+$/u.test(found) ? found.trim() : '';
  };
  const rename = (context: Context, name: string | null): void => {
    if (name) nameContext(machine, context, name);
  };

  return {
    machine: {
      hint_name: (context, name) => rename(contextIn(context), text(name, LONGEST_NAME)),
      hint_name_after: (context, entry, argument) =>
        rename(contextIn(context), literal(argument) || machine.source.functionName(entry)),
      hint_ready(address) {
        const context = contextIn(address);
        context.readySince = machine.state.readyCount++;
        context.wait = null;
      },
      hint_slot(context, slot) {
        contextIn(context).slot = slot;
      },
      hint_waiting(address, reason) {
        const context = contextIn(address);
        context.wait = { kind: 'words', reason: text(reason, LONGEST_REASON) || 'waits' };
        context.readySince = null;
      },
      hint_finished(address) {
        const context = contextIn(address);
        // The running context finishes when it leaves.
        if (context.state === 'running') context.hasQuit = true;
        else finishContext(machine, context);
      },
      hint_because(reason) {
        machine.thread.because = reason;
      },
      hint_resuming(address) {
        const resumed = contextIn(address);
        resumed.isCoroutine = machine.context.isCoroutine = true;
        machine.context.wait = { kind: 'coroutine', resumed: resumed.id };
      },
      hint_waiting_for_fd(fd, events) {
        machine.context.wait = { kind: 'descriptor', fd, events };
      },
      hint_waiting_until(seconds) {
        machine.context.wait = { kind: 'timer', until: seconds * SECOND };
      },
      hint_watch_fd(id, fd, events) {
        machine.state.watches.set(id, {
          kind: 'descriptor',
          fd,
          events,
          owner: machine.context.id,
        });
      },
      hint_watch_timer(id, seconds) {
        const owner = machine.state.watches.get(id)?.owner ?? machine.context.id;
        machine.state.watches.set(id, { kind: 'timer', due: seconds * SECOND, owner });
      },
      hint_unwatch: (id) => void machine.state.watches.delete(id),
    },
  };
}
