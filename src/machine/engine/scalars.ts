/** The numbers and pointers that a program reaches by a short name, such as `account->balance`. */
import { REGISTER } from '../../abi';
import type { CType } from '../../compiler';
import { sizeOf, underlying, type Type } from './c-types';
import type { Engine } from './engine';
import { siteAt } from './frames';

export interface Variable {
  name: string;
  address: number;
  type: Type;
}

/** The globals, as the running thread sees them. */
export const globalVariables = ({ memory, source }: Engine): Variable[] =>
  source.globals.map(({ name, address, unit, type, isThreadLocal }) => ({
    name,
    address: address + (isThreadLocal ? memory.get(REGISTER.TLS_OFFSET) : 0),
    type: { unit, id: type },
  }));

function localVariables({ memory, source }: Engine): Variable[] {
  const frame = memory.get(REGISTER.FRAME);
  const place = source.place(siteAt(memory, frame));
  return (place?.function.locals ?? [])
    .filter(({ isIndirect }) => !isIndirect)
    .map(({ name, offset, type }) => ({
      name,
      address: frame + offset,
      type: { unit: place!.unit, id: type },
    }));
}

/** What a pointer leads to. */
export function targetOf({ memory }: Engine, { name, address, type }: Variable): Variable[] {
  const pointer = underlying(type);
  if (pointer?.kind !== 'pointer') return [];
  const target = { unit: type.unit, id: pointer.target };
  const at = memory.pointer(address);
  return memory.isUsable(at, sizeOf(target) || 1, false)
    ? [{ name: `*${name}`, address: at, type: target }]
    : [];
}

export function membersOf({ name, address, type }: Variable): Variable[] {
  const whole = underlying(type);
  const prefix = name.startsWith('*') ? `${name.slice(1)}->` : `${name}.`;
  return (whole?.kind === 'struct' ? (whole.members ?? []) : [])
    .filter(({ bits }) => !bits)
    .map((member) => ({
      name: member.name ? prefix + member.name : name,
      address: address + member.offsetBits / 8,
      type: { unit: type.unit, id: member.type },
    }));
}

/** The innermost part of a variable that holds an address. */
function partAt(variable: Variable, address: number): Variable[] {
  const { name, type } = variable;
  if (address < variable.address || address >= variable.address + sizeOf(type)) return [];
  const whole = underlying(type);
  if (whole?.kind !== 'array') {
    const inner = membersOf(variable).flatMap((member) => partAt(member, address));
    return inner.length > 0 ? inner : [variable];
  }
  const element = { unit: type.unit, id: whole.element };
  const index = Math.floor((address - variable.address) / sizeOf(element));
  const start = variable.address + index * sizeOf(element);
  return partAt({ name: `${name}[${index}]`, address: start, type: element }, address);
}

/** Looks in the globals and the running function's variables, and then behind their pointers. */
export function scalarAt(
  engine: Engine,
  address: number,
): { name: string; type: CType | null } | null {
  const [globals, locals] = [globalVariables(engine), localVariables(engine)];
  const behind = [...locals, ...globals].flatMap((variable) => targetOf(engine, variable));
  const [found] = [...globals, ...locals, ...behind].flatMap((variable) =>
    partAt(variable, address),
  );
  return found ? { name: found.name, type: underlying(found.type) } : null;
}
