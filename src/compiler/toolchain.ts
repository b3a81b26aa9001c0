/** Loads what scripts/build-toolchain.ts packed: LLVM, Binaryen, and the headers and libraries. */
import { unzipSync } from 'fflate';
import { Llvm } from './llvm';
import { MissingPiece, joinPieces, type Instantiate } from './pieces';
import type { UnitInfo } from './program';
import { PACKS, pieceFile, type Tool } from './split-format';
import { claimMemory } from './unavailable';
import type { Binaryen } from './wasm/asyncify';

export const CATALOGUE_PATH = 'catalogue.json';
export const START_PATH = 'lib/start.o';
export const LIBC_PATH = 'lib/libc.a';
export const libraryPath = ({ file }: UnitInfo): string => `lib/${file}.o`;

export interface Catalogue {
  /** Every name that libc and the runtime define. */
  libcSymbols: string[];
  libraries: { info: UnitInfo; symbols: string[] }[];
}

export interface Toolchain {
  llvm: Llvm;
  binaryen: Binaryen;
  catalogue: Catalogue;
  /** The headers and the object files, by path. */
  sysroot: Record<string, Uint8Array>;
  /** Those of libc and the runtime, without the course libraries'. */
  systemHeaders: Uint8Array[];
  /**
   * A tool cannot wait for a download in the middle of a command. So `work` is abandoned when it
   * reaches a piece that is not here, and done again once that has arrived. Where the source has
   * `readNow`, the tools can be used without this.
   */
  withPieces<T>(work: () => T | Promise<T>): Promise<T>;
}

/** Files are given unpacked. One that cannot be had is an `UnavailableError`. */
export interface ToolchainSource {
  read(file: string): Promise<Uint8Array<ArrayBuffer>>;
  readNow?(file: string): Uint8Array<ArrayBuffer>;
  importScript(text: Uint8Array<ArrayBuffer>): Promise<{ default: unknown }>;
  /** Gives a tool in another form than its main part and pieces, as for making the profile. */
  openTool?(tool: Tool): Promise<Instantiate>;
}

/** What Emscripten made of Binaryen's script. */
type BinaryenFactory = (hooks: {
  instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void): void;
}) => Promise<Binaryen>;

export async function loadToolchain(source: ToolchainSource): Promise<Toolchain> {
  const pieces = new Map<string, WebAssembly.Module>();
  function pieceNamed(file: string): WebAssembly.Module {
    if (!pieces.has(file) && source.readNow)
      pieces.set(file, new WebAssembly.Module(source.readNow(file)));
    const piece = pieces.get(file);
    if (!piece) throw new MissingPiece(file);
    return piece;
  }
  const compile = async (file: string): Promise<WebAssembly.Module> =>
    WebAssembly.compile(await source.read(file));
  const open = async (tool: Tool): Promise<Instantiate> =>
    source.openTool?.(tool) ??
    joinPieces(await compile(PACKS[tool]), (number) => pieceNamed(pieceFile(tool, number)));

  const binaryenParts = Promise.all([
    open('binaryen'),
    source.read(PACKS.binaryenScript).then(source.importScript),
  ]);
  async function startBinaryen(): Promise<Binaryen> {
    const [instantiate, script] = await binaryenParts;
    return (script.default as BinaryenFactory)({
      instantiateWasm: (imports, done) => done(claimMemory(() => instantiate(imports))),
    });
  }
  const [llvm, sysroot, binaryen] = await Promise.all([
    open('llvm'),
    source.read(PACKS.sysroot).then((bytes) => unzipSync(bytes)),
    startBinaryen(),
  ]);

  let restarting: Promise<unknown> = Promise.resolve();
  const toolchain: Toolchain = {
    llvm: new Llvm(llvm, sysroot),
    binaryen,
    sysroot,
    catalogue: JSON.parse(new TextDecoder().decode(sysroot[CATALOGUE_PATH])) as Catalogue,
    systemHeaders: Object.entries(sysroot).flatMap(([path, bytes]) =>
      path.endsWith('.h') && !path.startsWith('library/') ? [bytes] : [],
    ),
    async withPieces(work) {
      for (;;) {
        await restarting;
        try {
          return await work();
        } catch (error) {
          if (!(error instanceof MissingPiece)) throw error;
          // LLVM's memory is reset before each command, but Binaryen's is left half changed.
          if (error.file.startsWith('binaryen'))
            restarting = startBinaryen().then((fresh) => (toolchain.binaryen = fresh));
          pieces.set(error.file, await compile(error.file));
        }
      }
    },
  };
  return toolchain;
}
