/** From object files to a Program: link, guard the calls, Asyncify, inline the hooks. */
import { DATA_START, FIRST_FUNCTION_POINTER, MEMORY_END } from '../abi';
import { sourceNameOf } from './link-names';
import { OUTPUT, SYSROOT, type ToolResult } from './llvm';
import { globalsExport, type Program, type UnitInfo } from './program';
import type { Toolchain } from './toolchain';
import type { Asyncifier } from './wasm/asyncify';
import { guardCalls } from './wasm/guard-calls';
import { WasmModule } from './wasm/module';

export interface ObjectFile {
  bytes: Uint8Array;
  info: UnitInfo;
}

export interface LinkOptions {
  /** The course libraries that no file of the user's shadows. */
  libraries: UnitInfo[];
  /** As with glibc, a program's own malloc serves libc too. It goes without the heap checks. */
  hasOwnMalloc: boolean;
  /** printf needs 7 KB more stack to handle `long double`, so only programs that ask get it. */
  printsLongDouble: boolean;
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

/**
 * These call through pointers, but only ever reach stdio's own functions for writing, which never
 * suspend. printf is much smaller and quicker for being left alone by Asyncify.
 */
const OUTPUT_PATH = new Set([
  'vfprintf',
  'printf_core',
  'pad',
  'out',
  'fwrite',
  '__fwritex',
  '__overflow',
  'fflush',
  '__stdio_exit',
]);

export const libraryObject = ({ file }: UnitInfo): string => `lib/${file}.o`;

export function runLinker(
  { llvm }: Toolchain,
  objects: ObjectFile[],
  options: LinkOptions,
): ToolResult {
  const units = [...objects.map(({ info }) => info), ...options.libraries];
  const files = Object.fromEntries(objects.map(({ bytes }, index) => [`${index}.o`, bytes]));
  const command = [
    'wasm-ld',
    '--no-entry',
    '--threads=1',
    '-O0', // Merging strings would let an edit to one file move those of every other.
    '--no-stack-first',
    '-z',
    'stack-size=16',
    `--global-base=${DATA_START}`,
    `--table-base=${FIRST_FUNCTION_POINTER}`,
    '--export-table',
    '--growable-table',
    '--strip-debug',
    '--allow-multiple-definition',
    ...['__stack_pointer', '__heap_base', '__heap_end'].map((name) => `--export=${name}`),
    ...units.map(({ number }) => `--export-if-defined=${globalsExport(number)}`),
    ...(options.hasOwnMalloc ? [] : MALLOC_FAMILY.map((name) => `--wrap=${name}`)),
    ...Object.keys(files),
    `${SYSROOT}/lib/start.o`,
    '--start-lib',
    ...options.libraries.map((library) => `${SYSROOT}/${libraryObject(library)}`),
    '--end-lib',
    ...(options.printsLongDouble ? [`${SYSROOT}/lib/long-double.a`] : []),
    `${SYSROOT}/lib/libc.a`,
    ...['-o', OUTPUT],
  ];
  return llvm.run(command, files);
}

export function mismatchedFunctions({ messages }: ToolResult): string[] {
  return [...messages.matchAll(/function signature mismatch: (\S+)/g)].map(([, name]) =>
    sourceNameOf(name!),
  );
}

export function finishProgram(
  asyncifier: Asyncifier,
  linked: Uint8Array,
  objects: ObjectFile[],
  options: LinkOptions,
): Omit<Program, 'files'> {
  const module = new WasmModule(linked);
  const exported = new Set(module.exports.map(({ name }) => name));
  const units = [
    ...objects.map(({ info }) => info),
    ...options.libraries.filter(({ number }) => exported.has(globalsExport(number))),
  ];
  const names = module.functionNames();
  const table = module.tableEntries().map((index) => ({
    name: sourceNameOf(names.get(index) ?? ''),
    signature: module.functionTypes[index]!,
  }));
  const constantsEnd = Math.max(DATA_START, module.segmentEnd('.rodata'));
  const freshSignatures = module.functionTypes.slice(module.imports.length);
  guardCalls(module);
  module.setMemorySize(MEMORY_END);

  const own = new Set(units.flatMap(({ functions }) => functions.map(({ name }) => name)));
  const hasStdioCallbacks = options.hasOwnMalloc || [...names.values()].includes('fopencookie');
  const outputPath = [...names].filter(([, name]) => OUTPUT_PATH.has(name) && !own.has(name));
  const neverUnwind = new Set(hasStdioCallbacks ? [] : outputPath.map(([index]) => index));
  const wasm = asyncifier.run(module, neverUnwind);
  return { wasm, units, signatures: module.types, table, freshSignatures, constantsEnd };
}
