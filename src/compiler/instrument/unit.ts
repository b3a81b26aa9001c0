/** Instruments one translation unit, and gathers its debug information on the way. */
import { SITE_BITS } from '../../abi';
import { isSystemPath } from '../clang';
import { TypeTable } from '../ir/c-types';
import { parseModule, type IrFunction, type IrGlobal, type IrModule } from '../ir/module';
import { NAME, escapeBytes, typeOf, unescapeBytes, type Call } from '../ir/syntax';
import { globalsExport, type SiteInfo, type UnitInfo } from '../program';
import type { Strings } from '../compat/formats';
import { FunctionRewriter } from './function';
import { HOOK_DECLARATIONS } from './hooks';
import { Statements } from './statements';
import type { StatementsOf } from './steps';

export interface UnitOptions {
  number: number;
  file: string;
  sources: ReadonlyMap<string, string>;
  /** libc's names that the user defines. They get a suffix, so libc keeps calling its own. */
  overrides: string[];
  /** Functions that the linker found to be declared one way and defined another. */
  mismatched: string[];
  /** A library's definitions give way to the user's. */
  isLibrary: boolean;
}

export const OVERRIDE_SUFFIX = '.user';

/** Room for a unit's strings to change without moving the rest, whose code can then be reused. */
const UNIT_ALIGNMENT = 512;
const RENAMES: Record<string, string> = {
  '@main': '@__user_main',
  '@__main_argc_argv': '@__user_main',
  '@sbrk': '@__user_sbrk',
  '@fflush': '@__user_fflush',
  '@setvbuf': '@__user_setvbuf',
  '@setbuf': '@__user_setbuf',
  '@sprintf': '@__user_sprintf',
};
const CONSTRUCTOR_LIST = /^@llvm\.global_[cd]tors$/;
const STRING_OR_SYMBOL = new RegExp(`c"[^"]*"|@${NAME}`, 'g');
const LITERAL = /^private unnamed_addr constant \[\d+ x i8\] c"([^"]*)"/;

export function instrument(ir: string, options: UnitOptions): { ir: string; info: UnitInfo } {
  const unit = new Unit(parseModule(ir), options);
  return { ir: unit.rewrite(), info: unit.info };
}

export class Unit {
  readonly module: IrModule;
  readonly types: TypeTable;
  readonly info: UnitInfo;
  readonly #options: UnitOptions;
  readonly #added = new Map<string, string>();
  readonly #statements = new Map<string, Statements>();
  readonly #globals: Map<string, IrGlobal>;
  readonly #defined: Map<string, IrFunction>;
  readonly #untrusted: Set<string>;

  constructor(module: IrModule, options: UnitOptions) {
    this.module = module;
    this.#options = options;
    this.types = new TypeTable(module.metadata);
    this.#globals = new Map(module.globals.map((global) => [global.name, global]));
    this.#defined = new Map(module.functions.map((fn) => [fn.name, fn]));
    this.#untrusted = new Set([
      ...options.mismatched.map((name) => `@${name}`),
      ...module.declarations.filter((fn) => !fn.hasPrototype).map((fn) => fn.name),
    ]);
    const uses = module.declarations
      .map(({ name }) => name.slice(1).replace(/^llvm\.(mem[a-z]+)\..*/, '$1'))
      .filter((name) => !name.startsWith('llvm.'));
    const { number, file } = options;
    const { types } = this.types;
    this.info = { number, file, types, functions: [], sites: [], globals: [], uses };
  }

  readonly statementsOf: StatementsOf = (file) => {
    const source = this.#options.sources.get(file);
    if (source !== undefined && !this.#statements.has(file)) {
      this.#statements.set(file, new Statements(source));
    }
    return this.#statements.get(file);
  };

  readonly strings: Strings = {
    read: (value) => {
      const text = LITERAL.exec(this.#globals.get(value)?.text ?? '')?.[1];
      return text === undefined ? undefined : unescapeBytes(text);
    },
    add: (bytes) => this.#addGlobal(`constant [${bytes.length} x i8] c"${escapeBytes(bytes)}"`),
  };

  addSite(site: SiteInfo): number {
    return (this.info.number << SITE_BITS) | (this.info.sites.push(site) - 1);
  }

  isLiteral(global: string): boolean {
    return global.startsWith('@.str');
  }

  defines(callee: string): boolean {
    return this.#defined.has(callee);
  }

  isFromLibc(callee: string): boolean {
    return !this.#defined.has(callee) && !this.#options.overrides.includes(callee.slice(1));
  }

  lacksPrototype(callee: string): boolean {
    return this.module.declarations.some(
      ({ name, hasPrototype }) => name === callee && !hasPrototype,
    );
  }

  mayMismatch({ head, callee, args }: Call): boolean {
    const definition = this.#defined.get(callee);
    if (!definition) return this.#untrusted.has(callee);
    if (definition.parameters.at(-1) === '...') return !head.includes('...)');
    const shape = (before: string, operands: string[]): string =>
      [before.trimEnd().split(' ').at(-1), ...operands.map(typeOf)].join();
    return shape(head, args) !== shape(definition.prefix, definition.parameters);
  }

  pointerTo(callee: string): string {
    return this.#addGlobal(`constant ptr ${callee}`);
  }

  rewrite(): string {
    const { other, globals, declarations, functions } = this.module;
    const bodies = functions.flatMap((fn) => this.#rewriteFunction(fn));
    bodies.push(...this.#adaptConstructors());
    const addresses = globals.filter((global) => this.#describeGlobal(global));
    const table = addresses.map(({ name }) => `ptr ${name}`).join(', ');
    const text = [
      ...other,
      ...globals.filter(({ name }) => name !== '@__main_void').map(rewriteGlobal),
      ...[...this.#added].map(([definition, name]) => `${name} = private ${definition}`),
      `@${globalsExport(this.info.number)} = constant [${addresses.length + 1} x ptr] [${table}${table && ', '}ptr null], align ${UNIT_ALIGNMENT}`,
      ...declarations.map((declaration) => declaration.text),
      ...HOOK_DECLARATIONS,
      ...bodies,
    ].join('\n');

    const renames = new Map(Object.entries(RENAMES));
    for (const name of this.#options.overrides)
      renames.set(`@${name}`, `@${name}${OVERRIDE_SUFFIX}`);
    return text.replace(STRING_OR_SYMBOL, (token) => renames.get(token) ?? token);
  }

  /** The linker wants constructors that take and give nothing. These get zeros. */
  #adaptConstructors(): string[] {
    const adapters: string[] = [];
    for (const list of this.module.globals.filter(({ name }) => CONSTRUCTOR_LIST.test(name))) {
      list.text = list.text.replace(/@[\w.$]+/g, (name) => {
        const fn = this.#defined.get(name);
        if (!fn || (fn.parameters.length === 0 && fn.prefix.endsWith(' void '))) return name;
        const adapter = `@pg.constructor${adapters.length}`;
        const load = `%target = load volatile ptr, ptr ${this.pointerTo(name)}`;
        adapters.push(
          `define internal void ${adapter}() {\n${load}\ncall void %target()\nret void\n}`,
        );
        return adapter;
      });
    }
    return adapters;
  }

  #addGlobal(definition: string): string {
    if (!this.#added.has(definition)) this.#added.set(definition, `@pg.${this.#added.size}`);
    return this.#added.get(definition)!;
  }

  #rewriteFunction(fn: IrFunction): string[] {
    if (this.#options.isLibrary && !fn.prefix.includes('internal')) {
      fn.header = fn.header.replace('define ', 'define weak ');
    }
    if (fn.subprogram && !isSystemPath(this.module.metadata.file(fn.subprogram))) {
      return new FunctionRewriter(fn, this).rewrite();
    }
    // An inline function from a system header is part of libc.
    const lines = fn.blocks.flatMap(({ label, instructions }) => [
      `${label}:`,
      ...instructions.map(({ text }) => text).filter((text) => !text.startsWith('#dbg')),
    ]);
    return [fn.header, ...lines, '}'];
  }

  #describeGlobal({ variable, text }: IrGlobal): boolean {
    const { metadata } = this.module;
    const id = metadata.node(variable).fields.var ?? null;
    const { name, type, line, scope } = metadata.node(id).fields;
    if (!name || isSystemPath(metadata.file(id))) return false;
    this.info.globals.push({
      name,
      type: this.types.idOf(type),
      file: metadata.file(id),
      line: Number(line),
      owner: metadata.node(scope).fields.name ?? null,
      isThreadLocal: THREAD_LOCAL.test(text),
    });
    return true;
  }
}

const THREAD_LOCAL = /^([a-z_ ]*?)thread_local(?:\(\w+\))? /;

/** Thread-local variables go to one section, which runtime/thread.c copies for each thread. */
function rewriteGlobal({ name, text }: IrGlobal): string {
  if (!THREAD_LOCAL.test(text)) return `${name} = ${text}`;
  const plain = text.replace(THREAD_LOCAL, '$1');
  const section = plain.startsWith('external ') ? '' : ', section "thread_locals"';
  return `${name} = ${plain.replace(/(, align \d+)?$/, `${section}$1`)}`;
}
