/** Loads what scripts/build-toolchain.ts packed: LLVM, Binaryen, and the headers and libraries. */
import { unzipSync } from 'fflate';
import { Llvm } from './llvm';
import { MissingPiece, joinPieces, type Instantiate } from './pieces';
import type { UnitInfo } from './program';
import { PACKS, pieceFile, type Tool } from './split-format';
import { claimMemory } from './unavailable';
import { warmUp, type Binaryen } from './wasm/asyncify';

export const CATALOGUE_PATH = 'catalogue.json';
export const START_PATH = 'lib/start.o';
export const LIBC_PATH = 'lib/libc.a';
export const libraryPath = ({ file }: UnitInfo): string => `lib/${file}.o`;

export interface Catalogue {
  /** Every name that libc and the runtime define. */
  libcSymbols: string[];
  libraries: { info: UnitInfo; symbols: string[] }[];
}

/** All that is needed to read C. */
export interface Clang {
  llvm: Llvm;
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

export interface Toolchain extends Clang {
  binaryen: Binaryen;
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

/** The tools of one source, and those of their pieces that have been fetched. */
class Tools {
  readonly #source: ToolchainSource;
  readonly #pieces = new Map<string, WebAssembly.Module>();
  /** Called when a command has been abandoned for lack of this piece. */
  onAbandoned: (file: string) => Promise<unknown> | void = () => {};
  #recovering: Promise<unknown> | void = undefined;

  constructor(source: ToolchainSource) {
    this.#source = source;
  }

  async open(tool: Tool): Promise<Instantiate> {
    const pieceAt = (number: number): WebAssembly.Module => this.#piece(pieceFile(tool, number));
    return this.#source.openTool?.(tool) ?? joinPieces(await this.#compile(PACKS[tool]), pieceAt);
  }

  async readSysroot(): Promise<Clang['sysroot']> {
    return unzipSync(await this.#source.read(PACKS.sysroot));
  }

  readonly withPieces: Clang['withPieces'] = async (work) => {
    for (;;) {
      await this.#recovering;
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof MissingPiece)) throw error;
        this.#recovering = this.onAbandoned(error.file) ?? this.#recovering;
        this.#pieces.set(error.file, await this.#compile(error.file));
      }
    }
  };

  async #compile(file: string): Promise<WebAssembly.Module> {
    return WebAssembly.compile(await this.#source.read(file));
  }

  #piece(file: string): WebAssembly.Module {
    if (!this.#pieces.has(file) && this.#source.readNow)
      this.#pieces.set(file, new WebAssembly.Module(this.#source.readNow(file)));
    const piece = this.#pieces.get(file);
    if (!piece) throw new MissingPiece(file);
    return piece;
  }
}

const catalogueOf = (sysroot: Clang['sysroot']): Catalogue =>
  JSON.parse(new TextDecoder().decode(sysroot[CATALOGUE_PATH])) as Catalogue;

async function startClang(tools: Tools, reading: Promise<Clang['sysroot']>): Promise<Clang> {
  const [llvm, sysroot] = await Promise.all([tools.open('llvm'), reading]);
  return {
    llvm: new Llvm(llvm, sysroot),
    sysroot,
    catalogue: catalogueOf(sysroot),
    systemHeaders: Object.entries(sysroot).flatMap(([path, bytes]) =>
      path.endsWith('.h') && !path.startsWith('library/') ? [bytes] : [],
    ),
    withPieces: tools.withPieces,
  };
}

export function loadClang(source: ToolchainSource): Promise<Clang> {
  const tools = new Tools(source);
  return startClang(tools, tools.readSysroot());
}

export async function loadToolchain(source: ToolchainSource): Promise<Toolchain> {
  const tools = new Tools(source);
  const reading = tools.readSysroot();
  const binaryenParts = Promise.all([
    tools.open('binaryen'),
    source.read(PACKS.binaryenScript).then(source.importScript),
  ]);
  async function startBinaryen(): Promise<Binaryen> {
    const [instantiate, script] = await binaryenParts;
    return (script.default as BinaryenFactory)({
      instantiateWasm: (imports, done) => done(claimMemory(() => instantiate(imports))),
    });
  }
  /** LLVM is ten times as large, so there is time for this while it arrives. */
  async function startWarm(): Promise<Binaryen> {
    const [binaryen, sysroot] = await Promise.all([startBinaryen(), reading]);
    try {
      warmUp(binaryen, sysroot[libraryPath(catalogueOf(sysroot).libraries[0]!.info)]!);
      return binaryen;
    } catch (error) {
      if (error instanceof MissingPiece) return startBinaryen();
      throw error;
    }
  }

  const [clang, binaryen] = await Promise.all([startClang(tools, reading), startWarm()]);
  const toolchain = { ...clang, binaryen };
  // LLVM's variables are reset before each command, but Binaryen's are left half changed.
  tools.onAbandoned = (file) =>
    file.startsWith('binaryen')
      ? startBinaryen().then((fresh) => (toolchain.binaryen = fresh))
      : undefined;
  return toolchain;
}
