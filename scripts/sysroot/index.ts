/** Builds the sysroot: the headers, the course libraries, and a libc.a of musl and our runtime. */
import { strToU8 } from 'fflate';
import { parseTar } from 'nanotar';
import { FIRST_LIBRARY_UNIT } from '../../src/abi';
import { abiChecks, abiHeader } from '../../src/abi/c-code';
import {
  CATALOGUE_PATH,
  LIBC_PATH,
  START_PATH,
  libraryPath,
  type Catalogue,
} from '../../src/compiler';
import { writeArchive } from '../../src/compiler/archive';
import { C_FLAGS, emitIr, emitObject } from '../../src/compiler/clang';
import { instrument } from '../../src/compiler/instrument/unit';
import { parseModule } from '../../src/compiler/ir/parse';
import { Llvm, SYSROOT, outputOf } from '../../src/compiler/llvm';
import { findSymbols } from '../../src/compiler/symbols';
import { markPointersInData } from '../../src/compiler/wasm/function-pointers';
import { objectSymbols } from '../../src/compiler/wasm/object-symbols';
import { compileAll, type Batch } from './compile';
import { clangHeaders, systemHeaders } from './headers';
import { mathObjects } from './math';
import { muslBatch, muslHeaders } from './musl';
import { WASM32_SUFFIX } from './to-wasm64';
import { inFolder, matching, readTree, type Tree } from './tree';

/** The linker or the user's program defines these. */
const ALWAYS_DEFINED =
  /^__(heap_base|heap_end|wasm_call_ctors|user_main|import_\w+|(init|fini)_array_\w+|st(art|op)_thread_locals)$/;

export async function buildSysroot(
  module: WebAssembly.Module,
  packagedTar: Uint8Array,
): Promise<Tree> {
  const packaged: Tree = {};
  for (const { name, type, data } of parseTar(packagedTar)) {
    if (type === 'file') packaged[name] = data ?? new Uint8Array();
  }
  const clang = clangHeaders(packaged);
  const musl = muslHeaders(clang);
  const sysroot = systemHeaders(clang, musl);
  const llvm = new Llvm(module, sysroot);

  const objects = {
    ...(await compileAll(module, muslBatch(musl))),
    ...(await compileAll(module, runtimeBatch(sysroot))),
    ...mathObjects(packaged, musl),
  };
  Object.values(objects).forEach(markPointersInData);
  const { 'start.o': start, ...members } = objects;
  sysroot[START_PATH] = start!;
  sysroot[LIBC_PATH] = writeArchive(Object.values(members));

  const catalogue: Catalogue = {
    libcSymbols: checkedSymbols(objects),
    libraries: compileLibraries(llvm, readTree('src/guest/lib'), sysroot),
  };
  sysroot[CATALOGUE_PATH] = strToU8(JSON.stringify(catalogue));
  return sysroot;
}

function runtimeBatch(headers: Tree): Batch {
  const sources = {
    ...readTree('src/guest/runtime'),
    'abi.h': strToU8(abiHeader()),
    'abi-checks.c': strToU8(abiChecks()),
  };
  const own = ['-iquote', `${SYSROOT}/runtime`];
  const flags = [...C_FLAGS, ...own, '-fno-builtin', '-Wall', '-Werror', '-D_GNU_SOURCE'];
  const jobs = Object.keys(matching(/\.c$/, sources)).map((path) => ({
    name: path.replace(/c$/, 'o').replace('/', '-'),
    source: `runtime/${path}`,
    flags,
  }));
  return { title: 'the runtime', files: { ...headers, ...inFolder('runtime', sources) }, jobs };
}

/** The names that libc defines. Whatever a program takes from it must link, in only one way. */
function checkedSymbols(objects: Tree): string[] {
  const members = Object.entries(objects).map(
    ([name, bytes]) => [name, objectSymbols(bytes)] as const,
  );
  const defined = new Set(members.flatMap(([, symbols]) => symbols.defined));
  const seen = new Set<string>();
  const problems = members.flatMap(([member, { needed, strong }]) => [
    ...needed
      .filter((name) => !defined.has(name) && !ALWAYS_DEFINED.test(name))
      .map((name) => `${member} needs ${name}, which libc does not define.`),
    ...strong
      .filter((name) => seen.size === seen.add(name).size)
      .map((name) => `${member} defines ${name} again.`),
  ]);
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return [...defined].filter((name) => !name.endsWith(WASM32_SUFFIX));
}

/** The course libraries are instrumented like a user's files, so that they can be stepped into. */
function compileLibraries(llvm: Llvm, library: Tree, sysroot: Tree): Catalogue['libraries'] {
  const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  const sources = new Map(Object.entries(library).map(([path, data]) => [path, decode(data)]));
  const files = [...sources.keys()].filter((path) => path.endsWith('.c'));
  return files.map((file, index) => {
    const plain = parseModule(decode(outputOf(emitIr(llvm, file, library, []))));
    const number = FIRST_LIBRARY_UNIT + index;
    const options = { number, file, sources, overrides: [], mismatched: [], isLibrary: true };
    const { ir, info } = instrument(plain, options);
    sysroot[libraryPath(info)] = emitObject(llvm, ir);
    return { info, symbols: [...findSymbols(plain, file, '').defined.keys()] };
  });
}
