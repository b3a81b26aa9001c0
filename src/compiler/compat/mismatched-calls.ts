/**
 * On x86-64 a call works even if it has other types than the function: one that is not declared,
 * is declared wrongly, or is a constructor with parameters. In WebAssembly it would trap. The
 * machine adapts a call through a pointer to the function that it reaches, so these become such.
 */
import { Builder, callInstruction } from '../ir/builder';
import { calleeName, globalValue, type Call, type Value } from '../ir/instructions';
import {
  hasPrototype,
  variable,
  type IrFunction,
  type IrGlobal,
  type IrModule,
} from '../ir/module';
import { addedName, declaration } from '../instrument/hooks';
import { markVariadic } from './undeclared-variadics';

const CONSTRUCTOR_LISTS = ['llvm.global_ctors', 'llvm.global_dtors'];

export class MismatchedCalls {
  /** What the unit has to define besides its own. */
  readonly globals = new Map<string, IrGlobal>();
  readonly functions: IrFunction[] = [];

  readonly #defined: Map<string, IrFunction>;
  readonly #unprototyped: Set<string>;
  readonly #mismatched: string[];

  /** `mismatched` are the functions that the linker found to be declared one way and defined another. */
  constructor({ functions, declarations }: IrModule, mismatched: string[]) {
    this.#defined = new Map(functions.map((fn) => [fn.name, fn]));
    this.#unprototyped = new Set(
      declarations.filter((fn) => !hasPrototype(fn)).map((fn) => fn.name),
    );
    this.#mismatched = mismatched;
  }

  /** Returns the call to make in place of this one. */
  adaptCall(code: Builder, call: Call, libcName: string): Call {
    const name = calleeName(call);
    if (!this.#mayMismatch(name, call)) return call;
    const marked = this.#unprototyped.has(name) ? markVariadic(libcName, call) : call;
    return { ...marked, callee: this.#loadPointer(code, name) };
  }

  /** The linker wants constructors that take and give nothing. The others get zeros. */
  adaptConstructors(list: IrGlobal): IrGlobal {
    if (!CONSTRUCTOR_LISTS.includes(list.name) || list.initializer?.kind !== 'constant')
      return list;
    const parts = list.initializer.parts.map((part) => {
      const fn = typeof part === 'object' && part.kind === 'global' && this.#defined.get(part.name);
      if (!fn || (fn.parameters.length === 0 && fn.type === 'void')) return part;
      const code = new Builder();
      code.startBlock('0');
      code.add(callInstruction('void', this.#loadPointer(code, fn.name), []));
      code.add({ kind: 'ret', result: null, location: null, returned: null });
      const header = declaration(addedName(`constructor${this.functions.length}`), 'void', []);
      this.functions.push({
        ...header,
        keywords: ['internal'],
        parameters: [],
        blocks: code.blocks,
      });
      return globalValue(header.name);
    });
    return { ...list, initializer: { ...list.initializer, parts } };
  }

  #mayMismatch(name: string, { type, args, fixedTypes }: Call): boolean {
    const definition = this.#defined.get(name);
    if (!definition) return this.#unprototyped.has(name) || this.#mismatched.includes(name);
    const passed = [type, ...(fixedTypes ? [...fixedTypes, '...'] : args.map((each) => each.type))];
    const { parameters, isVariadic } = definition;
    const taken = [
      definition.type,
      ...parameters.map((each) => each.type),
      ...(isVariadic ? ['...'] : []),
    ];
    return passed.join() !== taken.join();
  }

  /** The load is volatile, or LLVM would make the call direct again. */
  #loadPointer(code: Builder, callee: string): Value {
    const name = addedName(`pointer-${callee}`);
    this.globals.set(name, variable(name, ['private', 'constant'], 'ptr', globalValue(callee)));
    return code.load('ptr', globalValue(name), ['volatile']).value;
  }
}
