/** Switches that work here, where a switch is one step, and go wrong on Linux. */
import { REGISTER, hasSignal, signalName } from '../../abi';
import { report } from '../checks';
import { recordsFrom, serialOf, shownSite, type Continuation, type Site } from '../engine';
import type { Contexts } from './contexts';
import type { Context, SavedPoint, SwitchKind } from './state';

/** `saved` was made for a signal's handler. Only returning from the handler may enter it. */
export function reportHandlerContext(
  { checks, running }: Contexts,
  saved: SavedPoint,
  kind: SwitchKind,
): void {
  const message = `${kind} enters the context that the handler of ${signalName(saved.signal)} was given as its third argument, or a copy of it. glibc restores only a part of such a context, so on Linux this can crash or change variables.`;
  report(checks, 'handler-context', message, {
    site: kind === 'uc_link' ? running.createdAt : 0,
    related: [['the signal arrived here', saved.site]],
  });
}

/** `target` is about to be entered, and is not waiting in a switch of its own. */
export function checkStackIsFree(contexts: Contexts, target: Context, kind: SwitchKind): void {
  const { thread, running, checks } = contexts;
  for (const other of contexts.threads()) {
    const user = contexts.find(other.context)!;
    if (other === thread || user.state !== 'running' || user.stackEnd !== target.stackEnd) continue;
    const cause =
      user === target
        ? `enters ${target.name}, which thread ${other.name} is still running`
        : `starts ${target.name} on the stack of ${user.name}, which thread ${other.name} is running`;
    const message = `${kind} in thread ${thread.name} ${cause}. Both threads would now use one stack.`;
    report(checks, 'shared-stack', message, {
      site: kind === 'uc_link' ? running.createdAt : 0,
      related: [
        [`thread ${other.name} is here`, shownSite(contexts.engine.memory, other.continuation)],
        [`${target.name} made here`, target.createdAt],
      ],
      ...(user !== target && { fix: 'Give each context a stack of its own.' }),
    });
  }
}

/** A signal is about to be delivered, and its frame will get the next serial. Did a switch let it in? */
export function noteEarlyUnblock(
  contexts: Contexts,
  signal: number,
  interrupted: Continuation,
): void {
  const { state, engine } = contexts;
  const last = state.lastSwitch;
  const isInSwitch = last?.step === engine.steps && interrupted.resume === 'return';
  if (!isInSwitch || !SETS_MASK.includes(last.kind) || !hasSignal(last.maskBefore, signal)) return;
  const from = contexts.find(last.from);
  const to = contexts.find(last.to);
  if (!from || !to) return;
  const site: Site =
    (last.kind === 'swapcontext' && from.lastSave?.site) || last.leftAt || from.createdAt;
  const message = `${last.kind} from ${from.name} to ${to.name} unblocks ${signalName(signal)}, which is pending, and its handler switches. glibc sets the mask before it changes the stack, so on Linux that handler runs on the stack of ${from.name}, when the scheduler already counts ${to.name} as running.`;
  const origin: [string, Site] = last.resumesAt
    ? [`${to.name} was saved here`, last.resumesAt]
    : [`${to.name} made here`, to.createdAt];
  const frameSerial = engine.memory.get(REGISTER.SERIAL) + 1;
  state.earlyUnblock = { frozen: true, frameSerial, site, message, origin };
}

const SETS_MASK: SwitchKind[] = ['swapcontext', 'setcontext', 'uc_link', 'longjmp'];

/** A handler switches away at `left`. */
export function checkEarlyUnblock({ state, engine, checks }: Contexts, left: Continuation): void {
  const early = state.earlyUnblock;
  if (!early) return;
  state.earlyUnblock = null;
  const { memory } = engine;
  const frames = [...recordsFrom(memory, left.frame)];
  if (!frames.some((record) => serialOf(memory, record) === early.frameSerial)) return;
  report(checks, 'early-unblock', early.message, {
    site: early.site,
    related: [early.origin, ['the handler switches here', engine.userSite]],
  });
}
