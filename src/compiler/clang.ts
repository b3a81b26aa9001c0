/** The Clang commands. Calling `-cc1` directly saves a run of the driver. */
import { OUTPUT, SYSROOT, outputOf, type Files, type Llvm, type ToolResult } from './llvm';
import { markPointersInData } from './wasm/function-pointers';

const TARGET = ['-triple', 'wasm64-unknown-wasip1', '-mrelocation-model', 'static'];
const QUICKLY = ['-disable-free', '-disable-llvm-verifier', '-fno-temp-file'];
export const CC1 = ['clang', '-cc1', ...TARGET, ...QUICKLY];

/** gcc 12 only warns about these, and real course code relies on it. */
const WARNINGS_NOT_ERRORS = [
  'implicit-function-declaration',
  'implicit-int',
  'int-conversion',
  'incompatible-pointer-types',
  'incompatible-function-pointer-types',
  'return-mismatch',
];

/** Ours come first: they replace or extend musl's headers of the same name. */
const SYSTEM_HEADERS = ['library', 'include', 'clang', 'libc'];

export const X86_64_MACROS = ['__x86_64__', '__x86_64', '__amd64__', '__amd64'];
/** Clang adds `__LP64__`. There is no `__SSE2__`, which would send headers to the intrinsics. */
const LINUX_MACROS = [
  '__linux__',
  '__linux',
  'linux',
  '__gnu_linux__',
  '__unix__',
  '__unix',
  'unix',
  '__ELF__',
];

export const C_FLAGS = [
  '-std=gnu17',
  '-fgnuc-version=4.2.1',
  '-disable-red-zone',
  '-D__PLAYGROUND__=1',
  '-D__float80=long double', // gcc's other name for that type.
  ...[...LINUX_MACROS, ...X86_64_MACROS].map((name) => `-D${name}=1`),
  ...SYSTEM_HEADERS.flatMap((folder) => ['-internal-isystem', `${SYSROOT}/${folder}`]),
];

const TO_IR = [
  ...CC1,
  ...C_FLAGS,
  '-emit-llvm',
  '-O0',
  '-disable-llvm-passes',
  '-discard-value-names', // So that no pass can mistake a name of the user's for one of Clang's.
  '-fno-elide-constructors', // A struct that is returned stays in its own frame until then.
  '-debug-info-kind=standalone',
  '-Wall',
  ...WARNINGS_NOT_ERRORS.map((warning) => `-Wno-error=${warning}`),
  '-Wno-deprecated-non-prototype',
  '-fno-caret-diagnostics',
  '-fdiagnostics-print-source-range-info',
  '-fno-diagnostics-fixit-info',
  '-ferror-limit',
  '20',
];

/** So that a name starting with `-` or `@` is not read as an option. */
const asArgument = (path: string): string => (/^[-@]/.test(path) ? `./${path}` : path);

const includeFlags = (folders: string[]): string[] =>
  folders.flatMap((folder) => ['-I', asArgument(folder || '.')]);

export function emitIr(
  llvm: Llvm,
  path: string,
  files: Files,
  folders: string[],
  flags: string[] = [],
): ToolResult {
  return llvm.run(
    [...TO_IR, ...includeFlags(folders), ...flags, '-o', OUTPUT, '-x', 'c', asArgument(path)],
    files,
  );
}

export function preprocessAssembly(
  llvm: Llvm,
  path: string,
  files: Files,
  folders: string[],
  flags: string[],
): ToolResult {
  const options = [...C_FLAGS, '-E', '-fno-caret-diagnostics', ...includeFlags(folders), ...flags];
  const input = ['-x', 'assembler-with-cpp', asArgument(path)];
  return llvm.run([...CC1, ...options, '-o', OUTPUT, ...input], files);
}

/** Reads C without compiling it, for the editor. `flags` say what to print about it. */
export function inspect(
  llvm: Llvm,
  path: string,
  files: Files,
  folders: string[],
  flags: string[],
): { printed: string; messages: string } {
  const options = [...C_FLAGS, '-fsyntax-only', '-ferror-limit', '0', ...includeFlags(folders)];
  const command = [...CC1, ...options, ...flags, '-x', 'c', asArgument(path)];
  const { messages, read } = llvm.run(command, files, { printsToFile: true });
  return { printed: new TextDecoder().decode(read(OUTPUT)), messages };
}

export function emitObject(llvm: Llvm, ir: string): Uint8Array {
  const command = [...CC1, '-emit-obj', '-O0', '-o', OUTPUT, '-x', 'ir', 'unit.ll'];
  return markPointersInData(outputOf(llvm.run(command, { 'unit.ll': ir })));
}

/** A path as Clang reports it, as the user or the library knows it. */
export function sourcePath(reported: string): string {
  const parts: string[] = [];
  for (const part of reported.replace(`${SYSROOT}/library/`, '').split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export const isSystemPath = (path: string): boolean => path.startsWith(`${SYSROOT.slice(1)}/`);
