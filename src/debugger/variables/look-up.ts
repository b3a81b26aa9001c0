/** What a name in the editor holds at this moment. */
import { FIRST_LIBRARY_UNIT } from '../../abi';
import { siteOf, typeName, type Machine } from '../../machine';
import type { SourceLine } from '../../project';
import { labelOf } from '../queues';
import { globalsOf, localsOf, type Value } from './locals';
import { frameRecordsOf, targetOf, type VariableRow } from './tree';
import { partsOf, summaryOf } from './values';

export interface Sighting extends Pick<VariableRow, 'type' | 'text' | 'target'> {
  /** The context whose variable it is. Null for a global. */
  owner: string | null;
}

/** Which of the variables with one name is meant, and the members to follow from it. */
export interface Access {
  declaredAt: SourceLine;
  isLocal: boolean;
  members: string[];
}

const MAX_SIGHTINGS = 6;
const MAX_MEMBERS = 1000;

/** In each context that is in the function around `at`, or else globally. */
export function lookUp(
  machine: Machine,
  name: string,
  at: SourceLine,
  access?: Access,
): Sighting[] {
  const { memory, source, program } = machine;
  const enclosing = program.units
    .flatMap(({ functions }) => functions)
    .filter(({ file, line }) => file === at.file && line <= at.line)
    .sort((a, b) => b.line - a.line)[0];
  const sighting = (owner: string | null, variable: Value | undefined): Sighting[] => {
    let value = variable;
    for (const member of access?.members ?? []) value &&= memberOf(machine, value, member);
    if (!value) return [];
    const [type, text] = [typeName(value.type), summaryOf(machine, value)];
    return [{ owner, type, text, target: targetOf(machine, value) }];
  };
  const isMeant = (each: { name: string; line: number }): boolean =>
    each.name === name && (!access || each.line === access.declaredAt.line);

  if (access?.isLocal !== false && enclosing?.locals.some(isMeant)) {
    const isInside = (record: number): boolean => {
      const found = source.place(siteOf(memory, record))?.function;
      return found?.file === enclosing.file && found.line === enclosing.line;
    };
    const sightings: Sighting[] = [];
    const { running, state } = machine.contexts;
    for (const context of new Set([running, ...state.all.values()])) {
      const record = frameRecordsOf(machine, context).find(isInside);
      const local = record && localsOf(machine, record).findLast(isMeant);
      if (local) sightings.push(...sighting(labelOf(machine, context.id), local));
      if (sightings.length === MAX_SIGHTINGS) break;
    }
    return sightings;
  }

  const named = globalsOf(machine, machine.kernel.thread.tlsOffset).filter((global) =>
    global.name === name
      ? !access?.isLocal
      : global.name === `${enclosing?.name}::${name}` && isMeant({ name, line: global.line }),
  );
  const global =
    named.findLast(({ file }) => file === (access?.declaredAt ?? at).file) ??
    named.find(({ unit }) => unit < FIRST_LIBRARY_UNIT);
  return sighting(null, global);
}

/** Looks through a pointer, into an array's first element and into anonymous members. */
function memberOf(machine: Machine, value: Value, name: string): Value | undefined {
  const { parts } = partsOf(machine, value, MAX_MEMBERS);
  const direct = parts.find((part) => part.name === name);
  if (direct) return direct;
  for (const part of parts.filter((each) => /^(\(anonymous\)|\[0\]|\*.*)$/.test(each.name))) {
    const found = memberOf(machine, part, name);
    if (found) return found;
  }
  return undefined;
}
