/**
 * Builds the sysroot: wasi-libc's headers without C++, our headers, and one libc.a made of our
 * runtime and the members of wasi-libc that work without a WASI host.
 */
import { readFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { strFromU8, strToU8 } from 'fflate';
import { parseTar } from 'nanotar';
import { CATALOGUE_PATH, type Catalogue } from '../src/compiler';
import { FIRST_LIBRARY_UNIT } from '../src/abi';
import { abiChecks, abiHeader } from '../src/abi/c-code';
import { C_FLAGS, emitIr, emitObject } from '../src/compiler/clang';
import { instrument } from '../src/compiler/instrument/unit';
import { parseModule } from '../src/compiler/ir/module';
import { libraryObject } from '../src/compiler/link';
import { OUTPUT, Llvm, type ToolResult } from '../src/compiler/llvm';
import { EMPTY_HEADERS } from '../src/compiler/not-offered';
import { findSymbols } from '../src/compiler/symbols';
import { filesUnder } from './stale.js';

type Tree = Record<string, Uint8Array>;

const CLANG_HEADERS =
  /^include\/(?:(?:__)?(?:std|float)\w*|inttypes|iso646|limits|tgmath|varargs)\.h$/;
const LIBC_HEADERS = 'include/wasm32-wasip1/';
const LIBRARIES = 'lib/wasm32-wasip1';
/** Other names that Linux has for a header, and the inner ones that editors add by themselves. */
const HEADER_ALIASES = {
  'asm/errno.h': 'errno.h',
  'asm-generic/errno.h': 'errno.h',
  'asm-generic/errno-base.h': 'errno.h',
  'linux/errno.h': 'errno.h',
  'asm-generic/socket.h': 'sys/socket.h',
  'bits/socket.h': 'sys/socket.h',
  'asm-generic/signal-defs.h': 'signal.h',
  'bits/sigaction.h': 'signal.h',
  'bits/siginfo-consts.h': 'signal.h',
  'bits/signum-generic.h': 'signal.h',
  'bits/sigstack.h': 'signal.h',
  'bits/sigstksz.h': 'signal.h',
  'bits/types/sig_atomic_t.h': 'signal.h',
  'bits/types/sigevent_t.h': 'signal.h',
  'bits/types/siginfo_t.h': 'signal.h',
  'bits/types/sigset_t.h': 'signal.h',
  'bits/types/stack_t.h': 'signal.h',
  'bits/pthreadtypes.h': 'pthread.h',
  'bits/time.h': 'time.h',
  'bits/types/clockid_t.h': 'time.h',
  'bits/types/struct_itimerspec.h': 'time.h',
  'bits/types/struct_timespec.h': 'time.h',
  'bits/types/time_t.h': 'time.h',
  'bits/types/timer_t.h': 'time.h',
  'bits/types/struct_timeval.h': 'sys/time.h',
  'bits/stdint-intn.h': 'stdint.h',
  'bits/stdint-uintn.h': 'stdint.h',
  'bits/getopt_core.h': 'getopt.h',
  'linux/sched.h': 'sched.h',
  'linux/types.h': 'sys/types.h',
  'bits/mman-linux.h': 'sys/mman.h',
  'asm/unistd.h': 'sys/syscall.h',
  'linux/limits.h': 'limits.h',
  'linux/unistd.h': 'sys/syscall.h',
  'sys/cdefs.h': 'features.h',
  'sys/unistd.h': 'unistd.h',
  'wait.h': 'sys/wait.h',
};
/** The linker or the user's program defines these. */
const ALWAYS_DEFINED =
  /^__(stack_pointer|indirect_function_table|heap_base|heap_end|memory_base|table_base|tls_base|dso_handle|wasm_call_ctors|user_main|real_\w+|st(art|op)_thread_locals)$/;

export function buildSysroot(module: WebAssembly.Module, packagedTar: Uint8Array): Tree {
  const packaged: Tree = {};
  for (const { name, type, data } of parseTar(packagedTar)) {
    if (type === 'file') packaged[name] = data ?? new Uint8Array();
  }

  const sysroot: Tree = {};
  for (const [path, data] of Object.entries(packaged)) {
    if (CLANG_HEADERS.test(path)) sysroot[`clang/${basename(path)}`] = data;
    else if (path.startsWith(LIBC_HEADERS) && !path.includes('c++')) {
      sysroot[`libc/${path.slice(LIBC_HEADERS.length)}`] = data;
    }
  }
  for (const [alias, header] of Object.entries(HEADER_ALIASES)) {
    sysroot[`libc/${alias}`] = strToU8(`#include <${header}>\n`);
  }
  for (const header of EMPTY_HEADERS) sysroot[`libc/${header}`] = new Uint8Array();
  // Our pthread.h has read our sched.h. A user's scheduler often has a header of that name too.
  sysroot['libc/pthread.h'] = strToU8(
    strFromU8(sysroot['libc/pthread.h']!).replace('#include <sched.h>', ''),
  );
  const library = readTree('src/guest/lib');
  for (const [path, data] of Object.entries(readTree('src/guest/include'))) {
    sysroot[`include/${path}`] = data;
  }
  for (const [path, data] of Object.entries(library)) {
    if (path.endsWith('.h')) sysroot[`library/${path}`] = data;
  }

  const llvm = new Llvm(module, sysroot);
  const { 'start.o': start, ...runtime } = compileRuntime(llvm);
  const { members, symbols } = selectMembers(
    llvm,
    { start: start!, ...runtime },
    {
      ...readArchive(packaged[`${LIBRARIES}/libc.a`]!),
      ...readArchive(packaged['lib/wasm32-unknown-wasip1/libclang_rt.builtins.a']!),
    },
  );
  const archived = Object.keys(members).filter((name) => name !== 'start');
  sysroot['lib/start.o'] = start!;
  sysroot['lib/libc.a'] = succeed(llvm.run(['ar', 'rcsD', 'libc.a', ...archived], members)).read(
    'libc.a',
  );
  sysroot['lib/long-double.a'] = packaged[`${LIBRARIES}/libc-printscan-long-double.a`]!;

  const catalogue: Catalogue = {
    libcSymbols: symbols,
    libraries: compileLibraries(llvm, library, sysroot),
  };
  sysroot[CATALOGUE_PATH] = new TextEncoder().encode(JSON.stringify(catalogue));
  return sysroot;
}

function readTree(folder: string): Tree {
  const entries = filesUnder(folder).map((path) => [
    relative(folder, path).replaceAll('\\', '/'),
    readFileSync(path),
  ]);
  return Object.fromEntries(entries);
}

function succeed(result: ToolResult): ToolResult {
  if (!result.succeeded) throw new Error(result.messages);
  return result;
}

function compileRuntime(llvm: Llvm): Tree {
  const generated = { 'abi.h': strToU8(abiHeader()), 'abi-checks.c': strToU8(abiChecks()) };
  const sources = { ...readTree('src/guest/runtime'), ...generated };
  const flags = ['-emit-obj', '-O2', '-fno-builtin', '-Wall', '-Werror', '-D_GNU_SOURCE'];
  const objects: Tree = {};
  for (const path of Object.keys(sources).filter((name) => name.endsWith('.c'))) {
    const command = [...C_FLAGS, ...flags, '-o', OUTPUT, path];
    objects[path.replace(/c$/, 'o').replace('/', '-')] = succeed(llvm.run(command, sources)).read(
      OUTPUT,
    );
  }
  return objects;
}

/** The course libraries are instrumented like a user's files, so that they can be stepped into. */
function compileLibraries(llvm: Llvm, library: Tree, sysroot: Tree): Catalogue['libraries'] {
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  const sources = new Map(Object.entries(library).map(([path, data]) => [path, decode(data)]));
  const files = [...sources.keys()].filter((path) => path.endsWith('.c'));
  return files.map((file, index) => {
    const plain = decode(succeed(emitIr(llvm, file, library, [])).read(OUTPUT));
    const number = FIRST_LIBRARY_UNIT + index;
    const options = { number, file, sources, overrides: [], mismatched: [], isLibrary: true };
    const { ir, info } = instrument(plain, options);
    sysroot[libraryObject(info)] = emitObject(llvm, ir);
    return { info, symbols: [...findSymbols(parseModule(plain), file, '').defined.keys()] };
  });
}

/** The members of an `ar` archive, renamed by position, since names repeat. */
function readArchive(archive: Uint8Array): Tree {
  const members: Tree = {};
  for (let offset = 8; offset < archive.length;) {
    const header = new TextDecoder().decode(archive.subarray(offset, offset + 60));
    const size = Number(header.slice(48, 58));
    if (!/^\/[/ ]/.test(header)) {
      members[`${archive.length}-${offset}.o`] = archive.subarray(offset + 60, offset + 60 + size);
    }
    offset += 60 + size + (size % 2);
  }
  return members;
}

/** Leaves out what the runtime replaces, then whatever needs something that is not there. */
function selectMembers(llvm: Llvm, ours: Tree, theirs: Tree): { members: Tree; symbols: string[] } {
  const members = { ...ours, ...theirs };
  const listing = succeed(llvm.run(['nm', '-A', '-g', ...Object.keys(members)], members)).messages;
  const symbols = [...listing.matchAll(/^(\S+): [\da-f ]+ (\w) (\S+)$/gm)].map(
    ([, member, type, name]) => ({ member: member!, type: type!, name: name! }),
  );
  const definitions = symbols.filter(({ type }) => !'Uwv'.includes(type));
  const replaced = new Set(
    definitions.filter(({ member }) => member in ours).map(({ name }) => name),
  );
  for (const { member, name } of definitions) {
    if (member in theirs && replaced.has(name)) delete members[member];
  }

  for (;;) {
    const defined = new Set(
      definitions.filter(({ member }) => member in members).map(({ name }) => name),
    );
    const broken = symbols.filter(
      ({ member, type, name }) =>
        type === 'U' &&
        member in members &&
        member in theirs &&
        !defined.has(name) &&
        !ALWAYS_DEFINED.test(name),
    );
    if (broken.length === 0) return { members, symbols: [...defined] };
    for (const { member } of broken) delete members[member];
  }
}
