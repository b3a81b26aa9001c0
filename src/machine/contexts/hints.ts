/** The calls of playground.h. They change what the panels say, never how the program runs. */
import { DATA_START, UCONTEXT, type HostCalls } from '../../abi';
import type { Contexts } from './contexts';
import { finishContext, nameContext } from './lifecycle';
import type { Context } from './state';
import { savedIn } from './ucontext';

const MAX_NAME_LENGTH = 40;
const MAX_REASON_LENGTH = 120;
const SECOND = 1e9;

export function hintCalls(contexts: Contexts): HostCalls<'hints'> {
  const { engine } = contexts;
  /** A ucontext_t that is still empty is about to be saved into by the running context. */
  const contextIn = (address: number): Context => {
    const saved = engine.memory.isUsable(address, UCONTEXT.size, false)
      ? savedIn(contexts, address)
      : null;
    return contexts.find(saved?.context) ?? contexts.running;
  };
  const text = (address: number, most: number): string =>
    engine.memory.isUsable(address, 1, false) ? engine.memory.string(address, most) : '';
  const literal = (address: number): string => {
    const isLiteral =
      address >= DATA_START &&
      address < engine.program.constantsEnd &&
      !engine.source.globalAt(address);
    const found = isLiteral ? text(address, MAX_NAME_LENGTH) : '';
    return /^[^\p{C}\uFFFD]+$/u.test(found) ? found.trim() : '';
  };
  const rename = (context: Context, name: string | null): void => {
    if (name) nameContext(contexts, context, name);
  };

  return {
    hint_name: (context, name) => rename(contextIn(context), text(name, MAX_NAME_LENGTH)),
    hint_name_after: (context, entry, argument) =>
      rename(contextIn(context), literal(argument) || engine.source.functionName(entry)),
    hint_ready(address) {
      const context = contextIn(address);
      context.readySince = contexts.state.readyCount++;
      if (context.wait) engine.noteWaiting(context.id, false);
      context.wait = null;
    },
    hint_slot(context, slot) {
      contextIn(context).slot = slot;
    },
    hint_waiting(address, reason) {
      const context = contextIn(address);
      context.wait = { kind: 'custom', reason: text(reason, MAX_REASON_LENGTH) || 'waits' };
      context.readySince = null;
    },
    hint_finished(address) {
      const context = contextIn(address);
      // The running context finishes when it leaves.
      if (context.state === 'running') context.hasQuit = true;
      else finishContext(contexts, context);
    },
    hint_because(reason) {
      contexts.thread.because = reason;
    },
    hint_resuming(address) {
      const resumed = contextIn(address);
      resumed.isCoroutine = contexts.running.isCoroutine = true;
      contexts.running.wait = { kind: 'coroutine', resumed: resumed.id };
    },
    hint_waiting_for_fd(fd, events) {
      contexts.running.wait = { kind: 'descriptor', fd, events };
    },
    hint_waiting_until(seconds) {
      contexts.running.wait = { kind: 'timer', until: seconds * SECOND };
    },
    hint_watch_fd(id, fd, events) {
      contexts.state.watches.set(id, {
        kind: 'descriptor',
        fd,
        events,
        owner: contexts.running.id,
      });
    },
    hint_watch_timer(id, seconds) {
      const { watches } = contexts.state;
      const owner = watches.get(id)?.owner ?? contexts.running.id;
      watches.set(id, { kind: 'timer', due: seconds * SECOND, owner });
    },
    hint_unwatch: (id) => void contexts.state.watches.delete(id),
  };
}
