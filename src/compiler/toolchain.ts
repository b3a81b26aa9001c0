/** Loads what scripts/build-toolchain.ts packed: LLVM, and the headers and libraries. */
import { unzipSync } from 'fflate';
import { Llvm } from './llvm';
import type { UnitInfo } from './program';
import type { Binaryen } from './wasm/asyncify';

/** Gzipped, under a name that no web server takes as a reason to unpack or repack it. */
export const TOOLCHAIN_FILES = ['llvm.pack', 'sysroot.pack', 'binaryen.pack'] as const;
export type ToolchainFile = (typeof TOOLCHAIN_FILES)[number];

export const CATALOGUE_PATH = 'catalogue.json';

export interface Catalogue {
  /** Every name that libc and the runtime define. */
  libcSymbols: string[];
  libraries: { info: UnitInfo; symbols: string[] }[];
}

export interface Toolchain {
  llvm: Llvm;
  binaryen: Binaryen;
  catalogue: Catalogue;
  /** Those of libc and the runtime, without the course libraries'. */
  systemHeaders: Uint8Array[];
}

export interface ToolchainSource {
  /** The file's contents, unpacked. */
  read(file: ToolchainFile): Promise<Uint8Array<ArrayBuffer>>;
  importBinaryen(): Promise<Binaryen>;
}

export async function loadToolchain(source: ToolchainSource): Promise<Toolchain> {
  const [module, sysroot, binaryen] = await Promise.all([
    source.read('llvm.pack').then((bytes) => WebAssembly.compile(bytes)),
    source.read('sysroot.pack').then((bytes) => unzipSync(bytes)),
    source.importBinaryen(),
  ]);
  const catalogue = JSON.parse(new TextDecoder().decode(sysroot[CATALOGUE_PATH])) as Catalogue;
  const systemHeaders = Object.entries(sysroot).flatMap(([path, bytes]) =>
    path.endsWith('.h') && !path.startsWith('library/') ? [bytes] : [],
  );
  return { llvm: new Llvm(module, sysroot), binaryen, catalogue, systemHeaders };
}
