/** The names that the panels give to contexts. A library starts them all in one function. */
import { FIRST_FUNCTION_POINTER } from '../../abi';
import type { Program } from '../../compiler';
import {
  lowHalf,
  recordsFrom,
  signalOfSite,
  siteOf,
  underlying,
  type Context,
  type ContextId,
  type Machine,
} from '../../machine';
import { functionIn, idIn, nameIn, nounFor } from './record-fields';
import type { Records, ThreadRecord } from './records';
import { cached, shapesOf } from './shapes';

const functionsOf = cached((program: Program) => {
  const { units } = shapesOf(program);
  const uses = (name: string, among = program.units): boolean =>
    among.some((unit) => unit.uses.includes(name));
  const own = new Map(
    units.flatMap((unit) => unit.functions.map((info) => [info.name, { unit, info }] as const)),
  );
  return {
    own,
    calledByPointer: new Set(program.table.map(({ name }) => name).filter((name) => own.has(name))),
    hintsAllNames: uses('playground_name_after', units),
    hintsSomeNames: uses('playground_name') || uses('playground_name_after'),
  };
});

const entryName = ({ name }: Context): string => name.replace(/#\d+$/, '');

function isNamedByHint({ program }: Machine, context: Context): boolean {
  const { own, hintsAllNames, hintsSomeNames } = functionsOf(program);
  return hintsAllNames || (hintsSomeNames && !own.has(entryName(context)));
}

/** The function that a context's entry was given as an argument, or has called through a pointer. */
function functionBehindEntry(machine: Machine, context: Context): string | null {
  const { memory, source, program } = machine;
  const { own, calledByPointer } = functionsOf(program);
  const position = machine.contexts.positionOf(context);
  const entry = own.get(entryName(context));
  if (!position || context.freedAt !== null) return null;
  const frames = [...recordsFrom(memory, position.frame)];
  if (entry) {
    const { unit, info } = entry;
    const index = info.locals.findIndex(({ isArgument, type }) => {
      const pointer = isArgument ? underlying({ unit, id: type }) : null;
      return (
        pointer?.kind === 'pointer' && underlying({ unit, id: pointer.target })?.kind === 'function'
      );
    });
    if (index >= 0) {
      const pointer = position.frame
        ? memory.pointer(frames.at(-1)! + info.locals[index]!.offset)
        : lowHalf(BigInt(position.root.args[index] ?? 0));
      if (pointer >= FIRST_FUNCTION_POINTER) return source.functionName(pointer);
    }
  }
  const sites = frames.map((record) => siteOf(memory, record));
  const [outermost, ...inner] = sites.reverse();
  // A library's scheduler has named its own tasks.
  if (!own.has(source.place(outermost ?? 0)?.function.name ?? '')) return null;
  for (const site of inner) {
    if (signalOfSite(site)) break;
    const name = source.place(site)?.function.name;
    if (name && calledByPointer.has(name)) return name;
  }
  return null;
}

function firstOf<T>(records: ThreadRecord[], read: (record: ThreadRecord) => T | null): T | null {
  for (const record of records) {
    const value = read(record);
    if (value !== null) return value;
  }
  return null;
}

/** A larger one is an address or a random number, which nobody can tell from the next. */
const MAX_ID = 999_999;

function idLabel(machine: Machine, record: ThreadRecord): string | null {
  const id = idIn(machine, record);
  return id === null || Math.abs(id) > MAX_ID ? null : `${nounFor(record)} ${id}`;
}

/** For a record whose thread has no context yet. */
export const labelOfRecord = (machine: Machine, record: ThreadRecord): string =>
  nameIn(machine, record) ??
  idLabel(machine, record) ??
  `new ${functionIn(machine, record) ?? nounFor(record)}`;

/** Only for the contexts that have a better label than their name. No two are the same. */
export function findLabels(machine: Machine, records: Records): Map<ContextId, string> {
  const all = [...machine.contexts.state.all.values()];
  const tasks = all.filter((each) => each.kind === 'task' && !isNamedByHint(machine, each));
  const read = (context: Context, field: typeof nameIn): string | null =>
    firstOf(records.of(context), (record) => field(machine, record));

  // An id that all threads share has never been set.
  const ids = new Map(tasks.map((context) => [context, read(context, idLabel)]));
  const given = [...ids].filter(([{ state }, id]) => id !== null && state !== 'finished');
  const areIdsSet = given.length < 3 || given.some(([, id]) => id !== given[0]![1]);

  const labels = new Map<ContextId, string>();
  const unlabelled = new Map<string, Context[]>();
  for (const context of tasks) {
    const label =
      read(context, nameIn) ?? (areIdsSet ? ids.get(context) : null) ?? read(context, functionIn);
    if (label) labels.set(context.id, label);
    else if (!unlabelled.get(entryName(context))?.push(context))
      unlabelled.set(entryName(context), [context]);
  }
  for (const alike of unlabelled.values()) {
    if (alike.length < 2) continue;
    for (const context of alike) {
      const label = functionBehindEntry(machine, context);
      if (label) labels.set(context.id, label);
    }
  }

  const taken = new Set(all.filter(({ id }) => !labels.has(id)).map(({ name }) => name));
  const counts = new Map<string, number>();
  for (const { id } of tasks) {
    const label = labels.get(id);
    if (!label) continue;
    let [unique, count] = [label, counts.get(label) ?? 1];
    while (taken.has(unique)) unique = `${label}#${++count}`;
    counts.set(label, count);
    taken.add(unique);
    labels.set(id, unique);
  }
  return labels;
}
