/** From object files to a Program: link, lower to 32 bits, guard the calls, Asyncify, inline the hooks. */
import {
  DATA_START,
  FIRST_CODE_ORDER,
  FIRST_FUNCTION_POINTER,
  LIBC_CODE_ORDER,
  QUICK,
} from '../abi';
import { Library, asMember, readArchive, writeArchive, type Member } from './archive';
import { sourceNameOf } from './link-names';
import { OUTPUT, type Llvm, type ToolResult } from './llvm';
import { globalsExport, symbolsExport, type Program, type UnitInfo } from './program';
import { LIBC_PATH, START_PATH, libraryPath, type Toolchain } from './toolchain';
import type { Asyncifier } from './wasm/asyncify';
import { guardCalls } from './wasm/guard-calls';
import { inlineHooks } from './wasm/inline-hooks';
import { lowerMemory64 } from './wasm/lower-memory64';
import type { WasmModule } from './wasm/module';
import { addRunningCopies } from './wasm/running-copies';

export interface ObjectFile {
  bytes: Uint8Array;
  info: UnitInfo;
}

export interface LinkOptions {
  /** The course libraries that no file of the user's shadows. */
  libraries: UnitInfo[];
  /** As with glibc, a program's own malloc serves libc too. It goes without the heap checks. */
  hasOwnMalloc: boolean;
  /** printf and scanf need much more code for `long double`, so only programs with one get it. */
  hasLongDouble: boolean;
}

export const MALLOC_FAMILY = [
  'malloc',
  'free',
  'calloc',
  'realloc',
  'aligned_alloc',
  'posix_memalign',
  'malloc_usable_size',
];

const LINK = [
  'wasm-ld',
  '-mwasm64',
  '--no-entry',
  '--threads=1',
  '-O0', // Merging strings would let an edit to one file move those of every other.
  '--no-stack-first',
  ...['-z', 'stack-size=16'],
  `--global-base=${DATA_START}`,
  `--table-base=${FIRST_FUNCTION_POINTER}`,
  '--export-table',
  '--growable-table',
  '--strip-debug',
  '--allow-multiple-definition',
  ...['__stack_pointer', '__heap_base', '__heap_end'].map((name) => `--export=${name}`),
  ...['-o', OUTPUT],
];

const LONG_DOUBLE_CALLS = ['__vfprintf_long_double', '__vfscanf_long_double'];

/** With one of these, writing to a stream may run the user's code or wait for a thread. */
const STDIO_MAY_SUSPEND = ['fopencookie', 'flockfile', 'ftrylockfile'];

/**
 * These call through pointers, but only ever reach stdio's own functions for writing, which never
 * suspend. printf is much smaller and quicker for being left alone by Asyncify.
 */
const OUTPUT_PATH = new Set([
  '__vfprintf_double',
  '__vfprintf_long_double',
  'printf_core',
  'pad',
  'out',
  'fwrite',
  '__fwritex',
  '__overflow',
  'fflush',
  '__stdio_exit',
]);

/** These take part in unwinding and rewinding by their own code. See runtime/quick-switches.c. */
const UNWIND_BY_HAND = new Set(['swapcontext', '__switch_quickly']);

export interface Linked extends ToolResult {
  /** The program's own, and those of the course libraries that it uses. */
  units: UnitInfo[];
}

export class Linker {
  readonly #llvm: Llvm;
  readonly #start: Member;
  readonly #libc: Library<Member>;
  readonly #libraries: (Member & ObjectFile)[];

  constructor({ llvm, sysroot, catalogue }: Toolchain) {
    this.#llvm = llvm;
    this.#start = asMember(sysroot[START_PATH]!);
    this.#libc = new Library(readArchive(sysroot[LIBC_PATH]!));
    this.#libraries = catalogue.libraries.map(({ info }) => ({
      info,
      ...asMember(sysroot[libraryPath(info)]!),
    }));
  }

  run(objects: ObjectFile[], options: LinkOptions): Linked {
    const own = objects.map(({ bytes }) => asMember(bytes));
    const offered = this.#libraries.filter(({ info }) => options.libraries.includes(info));
    const libraries = new Library(offered).reachedFrom(own);
    const members = [...own, this.#start, ...libraries];
    const extraNames = options.hasLongDouble ? LONG_DOUBLE_CALLS : [];
    const libc = this.#libc.reachedFrom(members, extraNames);
    const files = {
      ...Object.fromEntries(members.map(({ bytes }, index) => [`${index}.o`, bytes])),
      'libc.a': writeArchive(libc.map(({ bytes }) => bytes)),
    };

    const units = [...objects, ...libraries].map(({ info }) => info);
    const command = [
      ...LINK,
      ...units.map(({ number }) => `--export-if-defined=${globalsExport(number)}`),
      ...units.flatMap((unit) => (unit.assembly ? `--export=${symbolsExport(unit.number)}` : [])),
      ...extraNames.map((name) => `--undefined=${name}`),
      ...Object.keys(files),
    ];
    return { ...this.#llvm.run(command, files), units };
  }
}

export function mismatchedFunctions({ messages }: ToolResult): string[] {
  return [...messages.matchAll(/function signature mismatch: (\S+)/g)].map(([, name]) =>
    sourceNameOf(name!),
  );
}

/** Numbers the functions of all units, in the order in which gcc would lay them out. */
function inCodeOrder(unlinked: UnitInfo[]): {
  units: UnitInfo[];
  orderOf: (symbol: string) => number;
} {
  let next = FIRST_CODE_ORDER;
  const units = unlinked.map((unit) => {
    const functions = unit.functions.map((fn) => ({ ...fn, order: next + fn.order }));
    next += functions.length;
    return { ...unit, functions };
  });
  // Of two definitions, the linker takes the first.
  const all = units.flatMap(({ functions }) => functions).reverse();
  const orders = new Map(all.map(({ symbol, order }) => [symbol, order]));
  return { units, orderOf: (symbol) => orders.get(symbol) ?? Math.max(LIBC_CODE_ORDER, next) };
}

export function finishProgram(
  asyncifier: Asyncifier,
  module: WasmModule,
  unlinked: UnitInfo[],
  options: LinkOptions,
): Omit<Program, 'files'> {
  const { units, orderOf } = inCodeOrder(unlinked);
  const names = module.functionNames();
  const table = module.tableEntries().map((index) => ({
    name: sourceNameOf(names.get(index) ?? ''),
    signature: module.functionTypes[index]!,
    order: orderOf(names.get(index) ?? ''),
  }));
  const constantsEnd = Math.max(DATA_START, module.segmentEnd('.rodata'));
  lowerMemory64(module, (pointer) => table[pointer - FIRST_FUNCTION_POINTER]?.order ?? 0);
  const freshSignatures = module.functionTypes.slice(module.imports.length);
  const freshOrders = freshSignatures.map((_, at) =>
    orderOf(names.get(module.imports.length + at) ?? ''),
  );
  const instrumented = guardCalls(module);
  module.dropCustomSections();
  module.setMemorySize(QUICK.END);

  const own = new Set(units.flatMap(({ functions }) => functions.map(({ symbol }) => symbol)));
  const hasStdioCallbacks =
    options.hasOwnMalloc || [...names.values()].some((name) => STDIO_MAY_SUSPEND.includes(name));
  const inLibc = (wanted: Set<string>): Set<number> =>
    new Set(
      [...names].flatMap(([index, name]) => (wanted.has(name) && !own.has(name) ? index : [])),
    );
  asyncifier.run(
    module,
    hasStdioCallbacks ? new Set() : inLibc(OUTPUT_PATH),
    inLibc(UNWIND_BY_HAND),
  );
  const rootTypes = new Set(table.map(({ signature }) => signature));
  inlineHooks(module, addRunningCopies(module, instrumented), rootTypes);
  return {
    wasm: module.toBytes(),
    units,
    signatures: module.types,
    table,
    freshSignatures,
    freshOrders,
    constantsEnd,
  };
}
