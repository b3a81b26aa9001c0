/** The Variables panel: a context's frames and the globals, opened as far as the user has asked. */
import { FIRST_LIBRARY_UNIT, POINTER_BYTES } from '../../abi';
import { count } from '../../format';
import {
  isIntact,
  isUserSite,
  recordsFrom,
  serialOf,
  siteOf,
  typeName,
  underlying,
  type Context,
  type ContextId,
  type Machine,
} from '../../machine';
import type { SourceLine } from '../../project';
import { globalsOf, localsOf, type Value } from './locals';
import { meaningOf } from './meanings';
import { describeTarget } from './targets';
import { expressionFor, isInMemory, partsOf, summaryOf } from './values';

export interface VariableRow {
  /** The same for the same variable at any moment. */
  path: string;
  depth: number;
  name: string;
  type: string;
  text: string;
  /** Where a pointer points. */
  target: string | null;
  /** Null if there is nothing inside. */
  isOpen: boolean | null;
  /** Its C expression, such as `current->state`. Null for a row that is no object in memory. */
  expression: string | null;
}

/** What a walk through the variables needs, and the object that it met at each path. */
interface Walk {
  toggled: Set<string>;
  values: Map<string, Value>;
}

export interface VariableGroup {
  path: string;
  title: string;
  at: SourceLine | null;
  isOpen: boolean;
  rows: VariableRow[];
}

export interface VariablesRequest {
  /** Null follows the running context. */
  context: ContextId | null;
  /** Paths that the user has opened, or closed if they start open. A `+` suffix asks for more. */
  toggled: string[];
}

export interface VariablesView {
  context: ContextId;
  groups: VariableGroup[];
  /** Frames further out. Toggling `morePath` shows more of them. */
  framesOmitted: number;
  morePath: string;
}

const PAGE = 50;

function shownCount(path: string, toggled: Set<string>): { most: number; morePath: string } {
  let [most, morePath] = [PAGE, `${path}+`];
  for (; toggled.has(morePath); morePath += '+') most *= 4;
  return { most, morePath };
}

export function targetOf(machine: Machine, { type, address }: Value): string | null {
  if (underlying(type)?.kind !== 'pointer' || !isInMemory(address, POINTER_BYTES)) return null;
  const target = machine.memory.pointer(address);
  return target === 0 || machine.source.functionName(target)
    ? null
    : describeTarget(machine, target);
}

function rowsOf(
  machine: Machine,
  value: Value,
  parent: string,
  depth: number,
  walk: Walk,
  expression = value.name,
): VariableRow[] {
  const { toggled } = walk;
  const path = `${parent}/${value.name}`;
  const named = { ...value, name: expression };
  walk.values.set(path, named);
  const meaning = meaningOf(machine, value);
  const { most, morePath } = shownCount(path, toggled);
  const { parts, total } = meaning
    ? { parts: [], total: meaning.facts.length }
    : partsOf(machine, value, toggled.has(path) ? most : 0);
  const isOpen = total > 0 ? toggled.has(path) : null;
  const [type, text] = [typeName(value.type), summaryOf(machine, value)];
  const row: VariableRow = {
    path,
    depth,
    name: value.name,
    type,
    text,
    target: targetOf(machine, value),
    isOpen,
    expression,
  };
  if (!isOpen) return [row];

  const inner = { depth: depth + 1, type: '', target: null, isOpen: null, expression: null };
  if (meaning)
    return [
      row,
      ...meaning.facts.map(([name, text]) => ({ ...inner, path: `${path}/${name}`, name, text })),
    ];
  const more = {
    ...inner,
    path: morePath,
    name: '…',
    text: `${count(total - parts.length)} more`,
    isOpen: false,
  };
  const inside = parts.flatMap((part, index) =>
    rowsOf(machine, part, `${path}:${index}`, depth + 1, walk, expressionFor(named, part)),
  );
  return [row, ...inside, ...(total > parts.length ? [more] : [])];
}

export function frameRecordsOf(machine: Machine, context: Context): number[] {
  const { memory } = machine;
  const records = [...recordsFrom(memory, machine.contexts.positionOf(context)?.frame ?? 0)];
  return records.filter((record) => isIntact(memory, record) && siteOf(memory, record) > 0);
}

function tlsOffsetOf({ kernel }: Machine, context: Context): number {
  return kernel.findThread(context.thread)?.tlsOffset ?? 0;
}

export const variablesView = (machine: Machine, request: VariablesRequest): VariablesView =>
  walkVariables(machine, request.context, { toggled: new Set(request.toggled), values: new Map() });

/** The object in a row of that view, named by its expression. */
export function valueAt(machine: Machine, request: VariablesRequest, path: string): Value | null {
  const walk: Walk = { toggled: new Set(request.toggled), values: new Map() };
  walkVariables(machine, request.context, walk);
  return walk.values.get(path) ?? null;
}

function walkVariables(machine: Machine, id: ContextId | null, walk: Walk): VariablesView {
  const { memory, source } = machine;
  const context = machine.contexts.find(id) ?? machine.contexts.running;
  const { toggled } = walk;
  const group = (
    path: string,
    title: string,
    at: SourceLine | null,
    startsOpen: boolean,
    values: Value[],
  ): VariableGroup => {
    const isOpen = startsOpen !== toggled.has(path);
    const rows = isOpen
      ? values.flatMap((value, index) => rowsOf(machine, value, `${path}:${index}`, 0, walk))
      : [];
    return { path, title, at, isOpen, rows };
  };

  const records = frameRecordsOf(machine, context);
  const { most, morePath } = shownCount(`frames of ${context.id}`, toggled);
  const frames = records.slice(0, most).map((record) => {
    const site = siteOf(memory, record);
    const title = source.place(site)?.function.name ?? '?';
    return group(
      `frame ${serialOf(memory, record)}`,
      title,
      source.line(site),
      isUserSite(site),
      localsOf(machine, record),
    );
  });
  const globals = globalsOf(machine, tlsOffsetOf(machine, context));
  const own = globals.filter(({ unit }) => unit < FIRST_LIBRARY_UNIT);
  const library = globals.filter(({ unit }) => unit >= FIRST_LIBRARY_UNIT);
  return {
    context: context.id,
    groups: [
      ...frames,
      ...(own.length ? [group('globals', 'Globals', null, true, own)] : []),
      ...(library.length ? [group('library', 'Library globals', null, false, library)] : []),
    ],
    framesOmitted: records.length - frames.length,
    morePath,
  };
}
