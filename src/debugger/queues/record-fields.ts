/** What a thread's record says about it: its name, its id, its function and its state. */
import type { Machine } from '../../machine';
import { isReadable, readInteger } from './reading';
import type { ThreadRecord } from './records';
import { cached, type Field, type Shape } from './shapes';
import { WORDS, has, without, wordsOf } from './vocabulary';

const MAX_NAME_BYTES = 40;

const isNumber = ({ shape }: Field): boolean => shape.kind === 'integer' || shape.kind === 'char';

/** `tid` and `thread_id` are the thread's own. `parent_id` and `join_tid` are not. */
const isOwn = (field: Field, kind: RegExp): boolean =>
  has(field.words, kind) &&
  without(field.pathWords, kind, WORDS.thread).every(
    (word) => word.length <= 3 || /thread|context|info|attr/.test(word),
  );

const meaningsIn = cached(({ fields, name }: Shape) => {
  const own = (kind: RegExp): Field[] =>
    fields
      .filter((field) => isOwn(field, kind))
      .sort((a, b) => a.pathWords.length - b.pathWords.length);
  const states = own(WORDS.state).filter(isNumber);
  const namesStates = ({ shape }: Field): boolean =>
    [...(shape.values?.values() ?? [])].some((text) => has(wordsOf(text), WORDS.purpose));
  return {
    name: own(WORDS.name).find(({ shape }) => shape.target?.kind === 'char'),
    id: own(WORDS.id).find(isNumber),
    entry: fields.find(({ shape }) => shape.kind === 'function'),
    state: states.find(({ shape }) => shape.values) ?? fields.find(namesStates) ?? states[0],
    finished: own(WORDS.finished).find(isNumber),
    noun: wordsOf(name).find((word) => WORDS.thread.test(word)) ?? 'thread',
  };
});

export function nameIn(machine: Machine, { address, shape }: ThreadRecord): string | null {
  const field = meaningsIn(shape).name;
  if (!field) return null;
  const isInside = field.shape.kind === 'array';
  const at = isInside ? address + field.offset : machine.memory.pointer(address + field.offset);
  if (!isReadable(machine, at, 1)) return null;
  const most = Math.min(MAX_NAME_BYTES, (isInside && field.shape.size) || Infinity);
  const text = machine.memory.string(at, most).trim();
  return /^[^\p{C}\uFFFD]+$/u.test(text) ? text : null;
}

export function idIn(machine: Machine, { address, shape }: ThreadRecord): number | null {
  const field = meaningsIn(shape).id;
  return field ? readInteger(machine, address + field.offset, field.shape) : null;
}

/** What the program calls its threads: `task`, `fiber`. */
export const nounFor = ({ shape }: ThreadRecord): string => meaningsIn(shape).noun;

export function functionIn(machine: Machine, { address, shape }: ThreadRecord): string | null {
  const field = meaningsIn(shape).entry;
  return field ? machine.source.functionName(machine.memory.pointer(address + field.offset)) : null;
}

export interface ThreadState {
  /** `BLOCKED`, or `state 2` where the value has no name. */
  text: string;
  value: number;
}

export function stateIn(machine: Machine, { address, shape }: ThreadRecord): ThreadState | null {
  const field = meaningsIn(shape).state;
  if (!field) return null;
  const value = readInteger(machine, address + field.offset, field.shape);
  return { text: field.shape.values?.get(value) ?? `${field.path} ${value}`, value };
}

/** By its state, or by a flag such as `done`. */
export function saysFinished(machine: Machine, record: ThreadRecord): boolean {
  const flag = meaningsIn(record.shape).finished;
  if (flag && readInteger(machine, record.address + flag.offset, flag.shape) !== 0) return true;
  const state = wordsOf(stateIn(machine, record)?.text ?? '');
  return has(state, WORDS.finished) || has(state, WORDS.spare);
}
