/** Instruments one translation unit, and gathers its debug information on the way. */
import { SITE_BITS } from '../../abi';
import { isSystemPath } from '../clang';
import { MismatchedCalls } from '../compat/mismatched-calls';
import { widenVaArg } from '../compat/variadic-slots';
import { TypeTable } from '../ir/c-types';
import { unescapeBytes } from '../ir/escapes';
import { MEMORY_INTRINSICS, globalValue, intrinsicName, type Value } from '../ir/instructions';
import {
  MAIN_ALIAS,
  hasKeyword,
  type IrFunction,
  type IrGlobal,
  type IrModule,
} from '../ir/module';
import { printModule } from '../ir/print';
import { linkNames } from '../link-names';
import {
  globalsExport,
  type FunctionInfo,
  type SiteInfo,
  type UnitAssembly,
  type UnitInfo,
} from '../program';
import { addAssemblySites, type BlockPlace } from './assembly-sites';
import { FunctionRewriter } from './function';
import { HOOK_DECLARATIONS } from './hooks';
import { Statements } from './statements';
import type { StatementsOf } from './steps';

export interface UnitOptions {
  number: number;
  file: string;
  sources: ReadonlyMap<string, string>;
  /** libc's names that the user defines. */
  overrides: string[];
  /** Functions that the linker found to be declared one way and defined another. */
  mismatched: string[];
  /** A library's definitions give way to the user's. */
  isLibrary: boolean;
  assembly?: UnitAssembly | undefined;
}

/** Room for a unit's strings to change without moving the rest, whose code can then be reused. */
const UNIT_ALIGNMENT = 512;

/** Leaves `module` as it is, so that it can be instrumented again with other options. */
export function instrument(module: IrModule, options: UnitOptions): { ir: string; info: UnitInfo } {
  const unit = new Unit(module, options);
  const ir = printModule(unit.rewrite(), unit.linkNameOf);
  return { ir, info: unit.info };
}

export class Unit {
  readonly module: IrModule;
  readonly types: TypeTable;
  readonly info: UnitInfo;
  readonly globals: ReadonlyMap<string, IrGlobal>;
  readonly mismatchedCalls: MismatchedCalls;
  readonly linkNameOf: (name: string) => string;
  readonly #options: UnitOptions;
  readonly #statements = new Map<string, Statements>();
  readonly #defined: Set<string>;
  readonly #blockPlaces: BlockPlace[] = [];

  constructor(module: IrModule, options: UnitOptions) {
    this.module = module;
    this.#options = options;
    this.types = new TypeTable(module.metadata);
    this.globals = new Map(module.globals.map((global) => [global.name, global]));
    this.mismatchedCalls = new MismatchedCalls(module, options.mismatched);
    this.linkNameOf = linkNames(module, options.number, options.overrides);
    this.#defined = new Set(module.functions.map(({ name }) => name));
    const uses = module.declarations.flatMap(({ name }) => {
      const intrinsic = intrinsicName(name);
      return intrinsic ? MEMORY_INTRINSICS.filter((known) => known === intrinsic) : name;
    });
    const { number, file } = options;
    const { types } = this.types;
    this.info = { number, file, types, functions: [], sites: [], globals: [], uses };
    if (options.assembly) {
      this.info.assembly = options.assembly;
      // The first sites are kept for it.
      this.info.sites.length = options.assembly.instructions.length;
    }
  }

  readonly statementsOf: StatementsOf = (file) => {
    const source = this.#options.sources.get(file);
    if (source !== undefined && !this.#statements.has(file)) {
      this.#statements.set(file, new Statements(source));
    }
    return this.#statements.get(file);
  };

  /** The bytes of a string literal, if this value is one. */
  readonly literalOf = (value: Value): string | undefined => {
    const global = value.kind === 'global' ? this.globals.get(value.name) : undefined;
    if (global?.initializer?.kind !== 'string' || !hasKeyword(global, 'private')) return undefined;
    return unescapeBytes(global.initializer.escaped);
  };

  addSite(site: SiteInfo): number {
    return (this.info.number << SITE_BITS) | (this.info.sites.push(site) - 1);
  }

  /** Returns the number by which the machine knows the block. */
  placeBlock(block: number, place: BlockPlace): number {
    this.#blockPlaces[block] = place;
    return (this.info.number << SITE_BITS) | block;
  }

  isFromLibc(callee: string): boolean {
    return !this.#defined.has(callee) && !this.#options.overrides.includes(callee);
  }

  rewrite(): IrModule {
    const { module, mismatchedCalls } = this;
    const functions = module.functions.map((fn) => this.#rewriteFunction(fn));
    const { assembly } = this.info;
    if (assembly) addAssemblySites(this.info, assembly, this.#blockPlaces, this.linkNameOf);
    this.#orderFunctions();
    const globals = module.globals
      .filter(({ name }) => name !== MAIN_ALIAS)
      .map((global) => placeThreadLocal(mismatchedCalls.adaptConstructors(global)));
    return {
      ...module,
      globals: [...globals, ...mismatchedCalls.globals.values(), this.#addressTable()],
      declarations: [...module.declarations, ...HOOK_DECLARATIONS],
      functions: [...functions, ...mismatchedCalls.functions],
    };
  }

  /** Clang emits a static function after its first use. Those of headers are taken to come first. */
  #orderFunctions(): void {
    const { file, functions } = this.info;
    const files = [...new Set(functions.map((fn) => fn.file))];
    const rank = (fn: FunctionInfo): number =>
      fn.file === file ? files.length : files.indexOf(fn.file);
    const sorted = functions.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line);
    sorted.forEach((fn, position) => (fn.order = position));
  }

  #rewriteFunction(original: IrFunction): IrFunction {
    const givesWay = this.#options.isLibrary && !hasKeyword(original, 'internal');
    const fn = givesWay ? { ...original, keywords: ['weak', ...original.keywords] } : original;
    // An inline function from a system header is part of libc.
    const isOwn = fn.debugInfo && !isSystemPath(this.module.metadata.file(fn.debugInfo));
    return isOwn ? new FunctionRewriter(fn, this).rewrite() : widenVaArg(fn);
  }

  /** Where the debugger finds each variable of `info.globals`. */
  #addressTable(): IrGlobal {
    const described = this.module.globals.filter((global) => this.#describeGlobal(global));
    const entries = described.flatMap(({ name }) => ['ptr ', globalValue(name), ', ']);
    return {
      name: globalsExport(this.info.number),
      keywords: ['constant'],
      type: `[${described.length + 1} x ptr]`,
      initializer: { kind: 'constant', operator: '', parts: ['[', ...entries, 'ptr null]'] },
      suffix: `, align ${UNIT_ALIGNMENT}`,
      debugInfo: null,
    };
  }

  #describeGlobal(global: IrGlobal): boolean {
    const { metadata } = this.module;
    const id = metadata.node(global.debugInfo).fields.var ?? null;
    const { name, type, line, scope } = metadata.node(id).fields;
    if (!name || isSystemPath(metadata.file(id))) return false;
    this.info.globals.push({
      name,
      type: this.types.idOf(type),
      file: metadata.file(id),
      line: Number(line),
      owner: metadata.node(scope).fields.name ?? null,
      isThreadLocal: hasKeyword(global, 'thread_local'),
    });
    return true;
  }
}

/** Thread-local variables go to one section, which runtime/thread.c copies for each thread. */
function placeThreadLocal(global: IrGlobal): IrGlobal {
  if (!hasKeyword(global, 'thread_local')) return global;
  const keywords = global.keywords.filter((word) => !word.startsWith('thread_local'));
  const section = global.initializer ? ', section "thread_locals"' : '';
  return { ...global, keywords, suffix: global.suffix + section };
}
