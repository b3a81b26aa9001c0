/** What points into a stack, and which contexts have been given the same one. */
import type { Context, ContextId, Machine, SavedPoint } from '../../machine';
import { labelOf } from '../queues';
import { hasItsFrame, pathOfStruct } from './saved-contexts';
import { usedOf } from './stacks';

export interface StackPointerView {
  /** `rsp`, or `saved in home`. */
  text: string;
  context: ContextId;
  /** Bytes below the top of the stack. */
  depth: number;
  /** The call that saved it has returned if it is `dead`. If it is `overwritten`, it had not. */
  kind: 'processor' | 'saved' | 'dead' | 'overwritten';
}

const MAX_SAVED_POINTERS = 6;

/** Finding a struct's name takes time. */
export function pointersInto(
  machine: Machine,
  context: Context,
  points: SavedPoint[],
  withNames: boolean,
): StackPointerView[] {
  const { id, state, lastSave, stackEnd } = context;
  if (state === 'finished') return [];
  const waitsAt = state === 'running' ? null : lastSave;
  const others = points.filter((point) => point !== waitsAt).slice(0, MAX_SAVED_POINTERS);
  const pointers = [...others, ...(waitsAt ? [waitsAt] : [])].map((point): StackPointerView => {
    const isNamed = withNames && points.includes(point);
    const name =
      point.savedBy === 'signal'
        ? 'the signal frame'
        : isNamed && pathOfStruct(machine, point.address);
    return {
      text: name ? `saved in ${name}` : 'saved rsp',
      context: id,
      depth: stackEnd - point.continuation.stackPointer,
      kind: hasItsFrame(machine, point) ? 'saved' : point === waitsAt ? 'overwritten' : 'dead',
    };
  });
  if (state === 'running') {
    const hasProcessor = context === machine.contexts.running;
    const [text, kind] = hasProcessor
      ? (['rsp', 'processor'] as const)
      : (['rsp of its thread', 'saved'] as const);
    pointers.push({ text, context: id, depth: usedOf(machine, context), kind });
  }
  return pointers;
}

/** Of the unfinished contexts, by the top of their stack. The one that ran there last is first. */
export function usersOfStacks({ contexts }: Machine): Map<number, Context[]> {
  const users = new Map<number, Context[]>();
  for (const context of contexts.state.all.values())
    if (context.state !== 'finished' && !users.get(context.stackEnd)?.push(context))
      users.set(context.stackEnd, [context]);
  const recency = ({ state, lastSave }: Context): number =>
    state === 'running' ? 2 ** 32 : (lastSave?.continuation.frameSerial ?? 0) >>> 0;
  for (const sharers of users.values()) sharers.sort((a, b) => recency(b) - recency(a));
  return users;
}

/** For the narration of a context's start. */
export function describeStackOf(machine: Machine, id: ContextId): string {
  const users = usersOfStacks(machine).get(machine.contexts.find(id)?.stackEnd ?? 0) ?? [];
  const other = users.find((user) => user.id !== id);
  return other ? `a stack that it shares with ${labelOf(machine, other.id)}` : 'its own stack';
}
