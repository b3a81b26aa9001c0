/** The latest save, jump or switch: the processor, what it was saved in, and what was loaded. */
import { UCONTEXT, signalName } from '../../abi';
import { hex, plural } from '../../format';
import {
  hasStarted,
  isBetweenThreads,
  lowHalf,
  ticketAt,
  type ContextId,
  type Continuation,
  type Machine,
  type SavedPoint,
  type Site,
  type StructUse,
  type Switch,
} from '../../machine';
import { labelOf } from '../queues';
import { assemblyView, type AssemblyView } from './assembly';
import { pointersIn, registersAt, registersIn, stackAround, type RegisterView } from './registers';
import {
  hasItsFrame,
  isLiveUserSave,
  nameOfStruct,
  pathOfStruct,
  pointIn,
  typeOf,
  type StructType,
} from './saved-contexts';
import { frameViews, type FrameView } from './stacks';

/** The processor, or something that keeps its registers. */
export interface RegisterSet {
  name: string;
  note: string;
  registers: RegisterView[];
  /** What its rsp points into, with the calls down to there. */
  stack: { id: ContextId; name: string; frames: FrameView[]; isDead: boolean } | null;
}

export interface SwitchView {
  /** Null before the first. */
  kind: StructUse['kind'] | null;
  /** The step in which it happened. */
  step: number;
  title: string;
  saved: RegisterSet | null;
  processor: RegisterSet;
  loaded: RegisterSet | null;
  /** Set while assembly runs. */
  assembly: AssemblyView | null;
}

type Event = Omit<SwitchView, 'processor' | 'assembly'>;

const NO_EVENT: Event = {
  kind: null,
  step: 0,
  title: 'Nothing has been saved or loaded yet.',
  saved: null,
  loaded: null,
};

export function switchView(machine: Machine): SwitchView {
  const { running, thread } = machine.contexts;
  const { continuation } = thread;
  const hasExited = machine.engine.state.ending?.status === 'exited';
  const event = latestEvent(machine);
  const since =
    event.kind && machine.steps > event.step
      ? `, ${plural(machine.steps - event.step, 'step')} later`
      : '';
  const processor: RegisterSet = {
    name: 'Processor',
    note: hasExited ? 'the program has ended' : `runs ${labelOf(machine, running.id)}${since}`,
    registers: hasExited ? [] : registersAt(machine, continuation, thread.mask),
    stack: hasExited ? null : stackAt(machine, running.id, continuation),
  };
  const assembly = continuation.assembly && assemblyView(machine, continuation.assembly.site);
  return { ...event, processor, assembly };
}

/** A switch or a jump that has come since a struct was last used. */
function switchAfterUse({ contexts }: Machine): Switch | null {
  const { lastUse, lastJump, lastSwitch, switches } = contexts.state;
  const latest = lastJump ?? lastSwitch;
  return latest && (switches > lastUse.switches || latest.step > lastUse.step) ? latest : null;
}

/** For the narration. Null unless the latest event is the user's own getcontext or setjmp. */
export function describeFreshSave(machine: Machine): string | null {
  const { kind, point } = machine.contexts.state.lastUse;
  if ((kind !== 'getcontext' && kind !== 'setjmp') || !point || switchAfterUse(machine))
    return null;
  return isLiveUserSave(machine, point) ? describeSave(machine, point) : null;
}

function latestEvent(machine: Machine): Event {
  const { lastUse } = machine.contexts.state;
  const latest = switchAfterUse(machine);
  if (latest) return withoutStruct(machine, latest);
  if (!lastUse.address) return NO_EVENT;
  const { kind, step, point } = lastUse;
  const struct = structAt(machine, lastUse.address, point, kind);
  if (kind === 'signal-return') {
    const title = `The handler returned, and the kernel loaded the registers that it had saved.`;
    return { kind, step, title, saved: null, loaded: struct };
  }
  if (point?.savedBy === kind && kind !== 'swapcontext')
    return { kind, step, title: describeSave(machine, point), saved: struct, loaded: null };
  return entering(machine, lastUse, struct);
}

const where = ({ source }: Machine, site: Site): string =>
  site ? ` at ${source.describe(site)}` : '';

function describeSave(machine: Machine, { savedBy, context, site }: SavedPoint): string {
  const [name, at] = [labelOf(machine, context), where(machine, site)];
  if (savedBy === 'makecontext') return `makecontext${at} set rip and rsp for ${name}.`;
  if (savedBy !== 'signal') return `${name} called ${savedBy}${at}, which saved its registers.`;
  const signal = signalName(machine.contexts.thread.continuation.root.signal);
  return `${signal} interrupted ${name}${at}. The kernel saved its registers and called the handler.`;
}

/** A library's scheduler runs between two tasks, and the two switches are drawn as one. */
function entering(machine: Machine, { kind, step }: StructUse, loaded: RegisterSet | null): Event {
  const { lastJump, lastSwitch, switchBefore } = machine.contexts.state;
  const last = lastJump ?? lastSwitch;
  // It has gone into assembly, and has yet to reach C.
  if (last?.step !== step) return { kind, step, title: `${kind} was called.`, saved: null, loaded };
  const first = last === lastSwitch && last.isRelay && switchBefore ? switchBefore : last;
  const from = machine.contexts.find(first.from);
  const hasSaved = first.kind === 'swapcontext' || (first.from !== first.to && !!first.leftAt);
  const point = hasSaved ? from?.lastSave : null;

  const name = labelOf(machine, first.from);
  const call = machine.source.place(first.leftThrough)?.function.name ?? first.kind;
  const through = call === first.kind ? '' : `, which called ${first.kind}`;
  const leaving =
    first.kind === 'uc_link'
      ? `${name} finished, and its uc_link was loaded.`
      : first.signal
        ? `${signalName(first.signal)} interrupted ${name}${where(machine, first.leftAt)}, and the handler called ${call}${through}.`
        : first.leftAt
          ? `${name} called ${call}${where(machine, first.leftAt)}${through}.`
          : `${name} finished.`;
  const relay = first === last ? '' : ` Its scheduler loaded ${labelOf(machine, last.to)}.`;
  const saved = point?.address ? structAt(machine, point.address, point, point.savedBy) : null;
  return { kind, step, title: leaving + relay, saved, loaded };
}

/** A switch by assembly or between threads. */
function withoutStruct(
  machine: Machine,
  { kind, step, from, to, leftAt, resumesAt }: Switch,
): Event {
  const { contexts } = machine;
  const [left, entered] = [labelOf(machine, from), labelOf(machine, to)];
  if (isBetweenThreads(kind)) {
    const thread = contexts.threads().find(({ context }) => context === from);
    const saved: RegisterSet | undefined = thread && {
      name: left,
      note: 'kept by the kernel',
      registers: registersAt(machine, thread.continuation, thread.mask),
      stack: stackAt(machine, from, thread.continuation),
    };
    const title = `The kernel switched from thread ${left} to thread ${entered}.`;
    return { kind, step, title, saved: (kind !== 'thread-exit' && saved) || null, loaded: null };
  }
  const kept = (id: ContextId): RegisterSet | null => {
    const point = contexts.find(id)?.lastSave;
    if (!point?.call || from === to) return null;
    const registers = registersAt(machine, point.continuation, null, point.site);
    const stack = stackOf(machine, point);
    return { name: labelOf(machine, id), note: 'as it entered the assembly', registers, stack };
  };
  const title = `${left} entered assembly${where(machine, leftAt)}, and a ${kind} instruction led to ${entered}.`;
  return { kind, step, title, saved: kept(from), loaded: resumesAt ? kept(to) : null };
}

function stackAt(machine: Machine, id: ContextId, at: Continuation): RegisterSet['stack'] {
  const frames = frameViews(machine, at.frame, at.stackPointer, false);
  return { id, name: labelOf(machine, id), frames, isDead: false };
}

function stackOf(machine: Machine, point: SavedPoint): RegisterSet['stack'] {
  const { context: id, continuation } = point;
  if (hasItsFrame(machine, point)) return stackAt(machine, id, continuation);
  return { id, name: labelOf(machine, id), frames: [], isDead: true };
}

/** It is read from memory, so it shows what the program has changed by hand. */
function structAt(
  machine: Machine,
  address: number,
  then: SavedPoint | null,
  kind: StructUse['kind'],
): RegisterSet | null {
  const type: StructType = then ? typeOf(then) : kind === 'longjmp' ? 'jmp_buf' : 'ucontext_t';
  const { name, place } =
    kind === 'signal' || kind === 'signal-return'
      ? { name: 'Signal frame', place: 'a ucontext_t on the stack' }
      : nameOfStruct(machine, address, type, then?.context);
  const now = pointIn(machine, address, type);
  if (then && !now) {
    const { continuation, mask, site } = then;
    if (!hasStarted(continuation)) return null;
    const registers = registersAt(machine, continuation, type === 'jmp_buf' ? null : mask, site);
    return { name, note: 'as it was; it is gone now', registers, stack: stackOf(machine, then) };
  }
  if (!machine.memory.isUsable(address, 8, false)) return null;

  const registers = registersIn(machine, address, type);
  const [rip, rsp] = pointersIn(machine, address, type);
  const point = ticketAt(machine.contexts, rip!) ?? (now?.savedBy === 'makecontext' ? now : null);
  if (point?.savedBy === 'makecontext') {
    const link = machine.memory.pointer(address, UCONTEXT.link);
    const value = link ? (pathOfStruct(machine, link) ?? hex(machine.memory.widen(link))) : 'NULL';
    registers.push({ name: 'uc_link', value });
  }
  if (point?.continuation.stackPointer === lowHalf(rsp!))
    return { name, note: place, registers, stack: stackOf(machine, point) };
  const id = stackAround(machine, lowHalf(rsp!))?.id;
  const stack =
    id === undefined ? null : { id, name: labelOf(machine, id), frames: [], isDead: false };
  return { name, note: place, registers, stack };
}
