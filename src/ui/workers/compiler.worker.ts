import { expose } from 'comlink';
import { Compiler, loadToolchain, type Compilation, type Toolchain } from '../../compiler';
import type { SourceFile } from '../../project';
import { toolchainOnSite, type Download } from './toolchain';

let toolchain: Toolchain;
let compiler: Compiler;

/** Whatever runs Clang does so inside `withPieces`. */
const api = {
  async load(onDownload: (download: Download | null) => void): Promise<void> {
    toolchain = await loadToolchain(toolchainOnSite(onDownload));
    compiler = new Compiler(toolchain);
  },
  check: (files: SourceFile[]): Promise<Compilation> =>
    toolchain.withPieces(() => ({ program: null, diagnostics: compiler.check(files) })),
  build: (files: SourceFile[]): Promise<Compilation> =>
    toolchain.withPieces(() => compiler.build(files)),
};

export type CompilerWorker = typeof api;
expose(api);
