/** The ucontext_t and jmp_buf objects that the program has filled, and where each one leads. */
import { GREG, JMP_BUF, UCONTEXT } from '../../abi';
import {
  TICKET_IN_JMP_BUF,
  TICKET_IN_UCONTEXT,
  blockAround,
  firstDamaged,
  hasStarted,
  isUserSite,
  readMarkedTicket,
  readTicket,
  register,
  savedInJump,
  siteAt,
  typeName,
  type ContextId,
  type Machine,
  type SavedPoint,
  type Type,
} from '../../machine';
import type { SourceLine } from '../../project';
import { pathTo, variableAt } from '../variables/targets';
import { labelOf } from '../queues';

export type StructType = 'ucontext_t' | 'jmp_buf';

export const typeOf = ({ savedBy }: SavedPoint): StructType =>
  savedBy === 'setjmp' ? 'jmp_buf' : 'ucontext_t';

/** A struct in a frame that has returned is still in memory, but it is no longer the program's. */
function isInDeadFrame({ contexts }: Machine, address: number, owner: ContextId): boolean {
  const stack = [contexts.find(owner), contexts.running, contexts.main].find(
    (each) => each && address >= each.lowWater && address < each.stackEnd,
  );
  return !!stack && address < (contexts.positionOf(stack)?.stackPointer ?? Infinity);
}

/** What the machine last saved in a struct. Null if it has been freed or written over. */
export function pointIn(machine: Machine, address: number, type: StructType): SavedPoint | null {
  const [offset, size] =
    type === 'jmp_buf' ? [TICKET_IN_JMP_BUF, JMP_BUF.size] : [TICKET_IN_UCONTEXT, UCONTEXT.mask];
  const point = readMarkedTicket(machine.contexts, address + offset);
  const isLive =
    point &&
    machine.memory.isUsable(address, size, false) &&
    !isInDeadFrame(machine, address, point.context);
  return isLive ? point : null;
}

function isAsSaved(machine: Machine, point: SavedPoint): boolean {
  const { address, continuation } = point;
  if (!address || pointIn(machine, address, typeOf(point)) !== point) return false;
  if (typeOf(point) === 'jmp_buf') return savedInJump(machine.contexts, address) === point;
  const rip = register(address, GREG.RIP);
  return !hasStarted(continuation) || readTicket(machine.contexts, rip) === point;
}

/** Whether the call that saved it is still on its stack. */
export const hasItsFrame = ({ memory }: Machine, { continuation }: SavedPoint): boolean =>
  !firstDamaged(memory, continuation.frame, continuation.frameSerial, 1);

/** Whether the user's own code saved it, in a call that has not returned. */
export const isLiveUserSave = (machine: Machine, point: SavedPoint): boolean =>
  hasItsFrame(machine, point) && isUserSite(siteAt(machine.memory, point.continuation.frame));

/** By context. A copy that the program has made of a struct is not found. */
export function savedPoints(machine: Machine): Map<ContextId, SavedPoint[]> {
  const byContext = new Map<ContextId, SavedPoint[]>();
  for (const point of machine.contexts.state.tickets.slots) {
    // One that is still packed is from swapcontext, and has been entered.
    if (!point || point.low === null) continue;
    const { state, lastSave } = machine.contexts.find(point.context) ?? {};
    // These two are meant to be entered once, and they have been.
    const isOnce = point.savedBy === 'swapcontext' || point.savedBy === 'makecontext';
    if (!state || state === 'finished' || (isOnce && (state === 'running' || point !== lastSave)))
      continue;
    if (!isAsSaved(machine, point)) continue;
    if (!byContext.get(point.context)?.push(point)) byContext.set(point.context, [point]);
  }
  return byContext;
}

const isStructType = (type: Type): boolean => /(ucontext_t|jmp_buf)$/.test(typeName(type));

/** Its C expression, such as `tasks[2].context`. Null unless it is in a variable. */
export function pathOfStruct(machine: Machine, address: number): string | null {
  const variable = variableAt(machine, address);
  return variable && pathTo(variable, address, isStructType);
}

/** What to call it, and where it is kept. */
export function nameOfStruct(
  machine: Machine,
  address: number,
  type: StructType,
  owner?: ContextId,
): { name: string; place: string } {
  const variable = variableAt(machine, address);
  if (variable) {
    const place = variable.function ? `a local of ${variable.function}` : 'a global';
    return { name: pathTo(variable, address, isStructType), place: `${type}, ${place}` };
  }
  const block = blockAround(machine.checks, address);
  const name = owner === undefined ? type : `${labelOf(machine, owner)}'s ${type}`;
  if (!block?.allocatedAt) return { name, place: 'in no variable' };
  return { name, place: `on the heap, from ${machine.source.describe(block.allocatedAt)}` };
}

export interface ResumeMark {
  /** The struct's. */
  name: string;
  context: ContextId;
  at: SourceLine;
}

const MAX_RESUME_MARKS = 24;

/** A waiting context has a mark of its own, so these are the other places that could be entered. */
export function resumeMarks(machine: Machine, points: Map<ContextId, SavedPoint[]>): ResumeMark[] {
  const { contexts, source } = machine;
  const isOther = (point: SavedPoint): boolean => {
    const { state, lastSave } = contexts.find(point.context)!;
    return (
      (point.savedBy === 'getcontext' || point.savedBy === 'setjmp') &&
      (state === 'running' || point !== lastSave) &&
      isLiveUserSave(machine, point)
    );
  };
  return [...points.values()]
    .flat()
    .filter(isOther)
    .slice(0, MAX_RESUME_MARKS)
    .map((point) => ({
      name: pathOfStruct(machine, point.address) ?? typeOf(point),
      context: point.context,
      at: source.line(point.site)!,
    }));
}
