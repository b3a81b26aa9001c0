/** The program's functions, by pointer or by exported name, and those that the machine adds to them. */
import { FIRST_FUNCTION_POINTER } from '../../abi';
import type { Program, ValueTypes } from '../../compiler';
import { convertArguments, convertValue, toWasmFunction, type WasmFunction } from './adapters';

/** It stands for a function with this signature. Without a target, it moves a call to a fresh stack. */
interface Adapter {
  signature: number;
  target: number | null;
}

export class FunctionTable {
  readonly #program: Program;
  readonly #exports: WebAssembly.Exports;
  readonly #table: WebAssembly.Table;
  readonly #makeFreshCall: (type: ValueTypes) => WasmFunction;
  readonly #found = new Map<number | string, WasmFunction>();
  /** In the order of their pointers. */
  readonly #adapters = new Map<string, Adapter & { pointer: number }>();

  constructor(
    program: Program,
    exports: WebAssembly.Exports,
    makeFreshCall: (type: ValueTypes) => WasmFunction,
  ) {
    this.#program = program;
    this.#exports = exports;
    this.#table = exports.__indirect_function_table as WebAssembly.Table;
    this.#makeFreshCall = makeFreshCall;
  }

  get(entry: number | string): WasmFunction {
    let found = this.#found.get(entry);
    if (!found) {
      found = (
        typeof entry === 'string' ? this.#exports[entry] : this.#table.get(entry)
      ) as WasmFunction;
      this.#found.set(entry, found);
    }
    return found;
  }

  /** Undefined if this is not the address of a function. */
  signatureOf(pointer: number): ValueTypes | undefined {
    const { signatures, table } = this.#program;
    return signatures[table[pointer - FIRST_FUNCTION_POINTER]?.signature ?? -1];
  }

  /** Returns its pointer. */
  add(type: ValueTypes, call: WasmFunction): number {
    const pointer = this.#table.grow(1);
    this.#table.set(pointer, toWasmFunction(type, call));
    return pointer;
  }

  /** Adapters' pointers never reach the program's memory, so their order cannot affect a run. */
  adapter({ signature, target }: Adapter): number {
    const key = `${target} ${signature}`;
    const known = this.#adapters.get(key);
    if (known) return known.pointer;
    const type = this.#program.signatures[signature]!;
    const pointer = this.add(
      type,
      target === null ? this.#makeFreshCall(type) : this.#converting(type, target),
    );
    this.#adapters.set(key, { signature, target, pointer });
    return pointer;
  }

  /** Snapshots hold adapters' pointers, so an instance that goes on from them needs the same ones. */
  copyAdaptersOf(other: FunctionTable): void {
    for (const adapter of other.#adapters.values()) this.adapter(adapter);
  }

  #converting(caller: ValueTypes, target: number): WasmFunction {
    const [call, callee] = [this.get(target), this.signatureOf(target)!];
    return (...args) =>
      convertValue(call(...convertArguments(args, caller, callee)), caller.results);
  }
}
