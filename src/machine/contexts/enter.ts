/** Going on at a saved point, if it is still sound. */
import { signalName } from '../../abi';
import { crash, report } from '../checks';
import {
  firstDamaged,
  hasReturned,
  revive,
  rootCall,
  serialOf,
  siteOf,
  type Continuation,
  type Site,
} from '../engine';
import type { Contexts } from './contexts';
import { planDeadReturn } from './dead-frames';
import { createSignalStack, nameContext } from './lifecycle';
import type { Context, SavedPoint, SwitchKind } from './state';
import { recordJump, switchContext } from './switches';

/** `left` is where the running context stops. */
export function enterSaved(
  contexts: Contexts,
  saved: SavedPoint,
  kind: SwitchKind,
  left: Continuation | null,
  continuation = saved.continuation,
): void {
  const target = contexts.find(saved.context);
  if (!target)
    crash(contexts.checks, 'dead-frame', `${kind} enters a context that finished long ago.`);
  if (target.kind === 'signal-stack' && target.state === 'finished' && kind === 'longjmp')
    continuation = adoptSignalStack(contexts, target, continuation);
  checkEntry(contexts, target, saved, kind, left);
  if (target !== contexts.running) switchContext(contexts, target, kind, left, saved);
  else if (kind !== 'signal-return') recordJump(contexts, kind, left, saved.site);
  contexts.continueAt(continuation);
}

/**
 * The portable way to make a thread without makecontext, as GNU Pth does: a handler on a signal
 * stack calls setjmp and returns, and longjmp later goes back into its untouched frame.
 */
function adoptSignalStack(contexts: Contexts, stack: Context, from: Continuation): Continuation {
  const { memory, source } = contexts.engine;
  const { entry, args, depth } = from.root;
  const isHandler = from.depth === depth + 1;
  if (!isHandler || serialOf(memory, from.frame) !== from.frameSerial) return from;
  revive(memory, from.frame, 0);
  stack.kind = 'task';
  // The memory may still be installed, and a later signal would then write over the new thread.
  for (const thread of contexts.threads().filter(({ signalStack }) => signalStack === stack.id))
    thread.signalStack = createSignalStack(
      contexts,
      [stack.stackStart, stack.stackEnd],
      stack.createdAt,
    ).id;
  nameContext(contexts, stack, source.place(siteOf(memory, from.frame))?.function.name ?? 'task');
  return { ...from, root: rootCall(entry, args, { kind: 'nothing' }, depth) };
}

function checkEntry(
  contexts: Contexts,
  target: Context,
  saved: SavedPoint,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { calls, frame, frameSerial, depth, root } = saved.continuation;
  if (target.freedAt !== null && target !== contexts.running) {
    report(
      contexts.checks,
      'freed-stack',
      `${kind} enters ${target.name}, whose stack has been freed.`,
      {
        related: [
          ['made here', target.createdAt],
          ['stack freed here', target.freedAt],
        ],
      },
    );
  }
  // Coroutines on longjmp alone share one stack, and give up the frames that only keep them apart.
  // Each is still checked if it is ever returned from.
  const framesNeeded = kind === 'longjmp' && target === contexts.running ? 1 : depth - root.depth;
  const damaged = calls && firstDamaged(contexts.engine.memory, frame, frameSerial, framesNeeded);
  if (!damaged) return;
  reportDamage(contexts, target, saved, kind, damaged);
  const stoppedAt = target === contexts.running ? left : target.stoppedAt;
  planDeadReturn(contexts.engine.memory, target, saved.continuation, stoppedAt);
}

function reportDamage(
  { engine, checks, state }: Contexts,
  target: Context,
  saved: SavedPoint,
  kind: SwitchKind,
  damaged: number,
): void {
  const { memory, source } = engine;
  const { frame, frameSerial } = saved.continuation;
  const savedIn = source.place(saved.site)?.function.name ?? 'the function';
  const related: [string, Site][] = [['saved here', saved.site]];
  if (target.overwrittenBy && frameSerial <= target.overwrittenBy.frameSerial) {
    const message = `${kind} goes back into ${savedIn}, which was waiting on the signal stack. A later ${signalName(target.overwrittenBy.signal)} started at the top of that same stack, and wrote over its frame.`;
    const fix =
      'Do not use SA_ONSTACK for a handler that switches. Each task then keeps the handler on its own stack.';
    related.push(['signal stack given here', target.createdAt]);
    return report(checks, 'smashed-frame', message, { related, fix });
  }
  const isWaitingThere =
    target.state === 'suspended' && target.lastSave?.continuation.frameSerial === frameSerial;
  const intruder = [...state.all.values()].findLast(
    (other) =>
      other !== target &&
      damaged >= other.lowWater &&
      damaged < other.stackEnd &&
      other.kind !== 'main',
  );

  // A task that leaves after its saving call returned has finished, but main is always suspended.
  const mayHaveReturned = damaged === frame && target.kind === 'main' && !intruder;
  const isGone = !isWaitingThere || (mayHaveReturned && hasReturned(memory, frame, frameSerial));
  if (damaged === frame && isGone) {
    const what = kind === 'longjmp' ? 'a jmp_buf' : 'a context';
    const message = `${kind} enters ${what} saved in ${savedIn}, and that call has since returned: its frame is gone.`;
    return report(checks, 'dead-frame', message, { related });
  }

  const cause = intruder
    ? `${intruder.name} ${damaged < intruder.stackStart ? 'overflowed into it' : 'has run on the same memory'}`
    : `${mayHaveReturned ? 'that call had already returned, or ' : ''}something wrote over its stack`;
  if (intruder) related.push([`${intruder.name} made here`, intruder.createdAt]);
  const message = `A frame of ${target.name} was overwritten while it waited in ${savedIn}: ${cause}.`;
  report(checks, 'smashed-frame', message, { context: target, related });
}
