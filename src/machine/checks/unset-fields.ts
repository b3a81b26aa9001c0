/** Fields that still have the mark which abi/unset-fields.ts describes. */
import {
  CALLS_WITH_FIELDS,
  HANDLER,
  SIGACTION,
  STACK_FLAG,
  STACK_T,
  UCONTEXT,
  UNSET,
  UNSET_FIELDS,
  UNSET_WORDS,
  type HostCalls,
  type MarkedType,
  type UnsetField,
  type UnsetKind,
} from '../../abi';
import { listOf } from '../../format';
import type { Memory } from '../engine';
import type { Checks, Stack } from './checks';
import { report } from './findings';

const EMPTY_THE_SET = 'Call sigemptyset or sigfillset on a set before you add to it or use it.';

/** Adding a flag or a signal to an unset field leaves it unset. */
function isUnset(memory: Memory, at: number, kind: UnsetKind): boolean {
  if (kind === 'flags') return (memory.int(at) & 0x00ff_f000) === UNSET;
  if (kind === 'wide') return memory.int(at + 4) === UNSET;
  return memory.int(at + 8) === UNSET && memory.int(at) < 0 && !(memory.int(at + 4) & 1);
}

/** The field goes on as if it had been zero. */
function removeMark(memory: Memory, at: number, kind: UnsetKind): void {
  UNSET_WORDS[kind].forEach((word, index) =>
    memory.setInt(at + 4 * index, 0, memory.int(at + 4 * index) & ~word),
  );
}

/** Linux ignores the other fields of an action with no handler, and of a stack that is turned off. */
function isRestIgnored(memory: Memory, address: number, type: MarkedType): boolean {
  if (type === 'stack_t') return memory.int(address, STACK_T.flags) === STACK_FLAG.DISABLE;
  return type === 'sigaction' && memory.int64(address, SIGACTION.handler) <= HANDLER.IGN;
}

function checkFields(checks: Checks, address: number, which: number): void {
  const { memory } = checks.engine;
  if (memory.shadowAt(address) <= 0) return;
  const [call, , type] = CALLS_WITH_FIELDS[which]!;
  const fields: UnsetField[] = UNSET_FIELDS[type];
  const unset = fields.filter(([, offset, kind]) => isUnset(memory, address + offset, kind));
  const isHarmless = unset.length === 0 || isRestIgnored(memory, address, type);
  for (const [, offset, kind] of unset) removeMark(memory, address + offset, kind);
  if (isHarmless) return;

  const isSet = type === 'sigset_t';
  const what = isSet
    ? 'a signal set that was never emptied or filled'
    : `a ${type.endsWith('_t') ? type : `struct ${type}`} whose ${listOf(
        unset.map(([name]) => name),
        fields.length,
      )} ${unset.length > 1 ? 'were' : 'was'} never set`;
  const message = `${call} is given ${what}. On Linux it acts on whatever that memory held before.`;
  report(checks, 'unset-field', message, isSet ? { fix: EMPTY_THE_SET } : {});
}

export function fieldCalls(checks: Checks): HostCalls<'fields'> {
  const check = (address: number, which: number): void => checkFields(checks, address, which);
  return { check_set: check, check_signal_set: check };
}

/** No address is negative. */
export const UNSET_LINK = -1;

export const linkIn = (memory: Memory, context: number): number =>
  isUnset(memory, context + UCONTEXT.link, 'wide')
    ? UNSET_LINK
    : memory.pointer(context, UCONTEXT.link);

export function reportUnsetLink(checks: Checks, { name, createdAt }: Stack): void {
  const message = `${name} has returned, and its uc_link was never set. Here that counts as null. Linux follows whatever that memory held before.`;
  const fix = 'Set uc_link before you call makecontext. getcontext does not set it.';
  report(checks, 'unset-field', message, { site: createdAt, fix });
}
