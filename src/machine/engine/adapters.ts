/**
 * Calls through a pointer of the wrong type. WebAssembly traps on them; x86-64 hands over whatever
 * is in the registers, and real programs rely on it.
 */
import type { ValueTypes } from '../../compiler';
import {
  SECTION,
  concat,
  encodeName,
  encodeType,
  vector,
  writeSections,
} from '../../compiler/wasm/binary';
import type { WasmValue } from './continuation';

export type WasmFunction = (...args: WasmValue[]) => WasmValue | undefined;

const isFloat = (type: string | undefined): boolean => type === 'f' || type === 'F';

export function convertValue(value: WasmValue | undefined, type: string): WasmValue {
  if (type === 'I') return typeof value === 'bigint' ? value : BigInt(Math.trunc(value ?? 0) || 0);
  return typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : (value ?? 0);
}

/** Integers and floating-point numbers travel in separate registers, each kind in order. */
export function convertArguments(
  args: WasmValue[],
  caller: ValueTypes,
  callee: ValueTypes,
): WasmValue[] {
  const integers = args.filter((_, index) => !isFloat(caller.parameters[index]));
  const floats = args.filter((_, index) => isFloat(caller.parameters[index]));
  return [...callee.parameters].map((type) =>
    convertValue((isFloat(type) ? floats : integers).shift(), type),
  );
}

export const integerArguments = (args: WasmValue[], callee: ValueTypes): WasmValue[] =>
  convertArguments(args, { parameters: '', results: '' }, callee);

/** A table only takes WebAssembly functions, so a tiny module imports this one and exports it. */
export function toWasmFunction(type: ValueTypes, call: WasmFunction): unknown {
  const name = encodeName('f');
  const bytes = writeSections([
    { id: SECTION.type, bytes: vector([encodeType(type)]) },
    { id: SECTION.import, bytes: vector([concat([name, name, [0, 0]])]) },
    { id: SECTION.export, bytes: vector([concat([name, [0, 0]])]) },
  ]);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { f: { f: call } }).exports.f;
}
