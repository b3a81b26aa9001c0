/**
 * Runs Clang, LLD and the other LLVM tools, which are one WASI program.
 *
 * Making an instance of it takes longer than compiling a small file, so one instance serves many
 * commands, with its variables put back as they were before each.
 */
import {
  ConsoleStdout,
  Directory,
  File,
  OpenFile,
  PreopenDirectory,
  WASI,
  wasi as WASI_CODES,
  type Inode,
} from '@bjorn3/browser_wasi_shim';
import { MiB } from '../limits';
import { GrowingFile, OpenGrowingFile } from './growing-file';
import { MissingPiece, type Instantiate } from './pieces';
import { UnavailableError, claimMemory } from './unavailable';
import { WriteBuffer } from './write-buffer';

export type Files = Record<string, Uint8Array | string>;

export interface ToolResult {
  succeeded: boolean;
  /** Standard output and standard error together. */
  messages: string;
  read(path: string): Uint8Array;
}

/** Where the toolchain's own files appear. Users' files are at the root, so __FILE__ is theirs. */
export const SYSROOT = '/.sysroot';

/** The name to give a tool for its result. */
export const OUTPUT = '.output';

/** For a command that must succeed. */
export function outputOf({ succeeded, messages, read }: ToolResult): Uint8Array {
  if (!succeeded) throw new Error(`Clang could not generate code: ${messages}`);
  return read(OUTPUT);
}

/** The engine's own word for it is `unreachable`. */
const CRASHED =
  'Clang crashed, most likely for lack of memory. Look for a macro, an #include or a nesting that grows without end.';

/** Memory never shrinks, so an instance that has grown past this is replaced. */
const MEMORY_PER_INSTANCE = 256 * MiB;

/** scripts/toolchain/patch-llvm.ts adds the three globals. */
type Exports = {
  memory: WebAssembly.Memory;
  stackPointer: WebAssembly.Global;
  heapEnd: WebAssembly.Global;
  variablesStart: WebAssembly.Global;
  _start: () => unknown;
};

export class Llvm {
  readonly #instantiate: Instantiate;
  readonly #sysroot: Directory;
  #wasi: WASI | null = null;
  #writes: WriteBuffer | null = null;
  #exports: Exports | null = null;
  #clean: { variables: Uint8Array; stackPointer: number } | null = null;

  constructor(program: WebAssembly.Module | Instantiate, sysroot: Files) {
    this.#instantiate =
      program instanceof WebAssembly.Module
        ? (imports) => new WebAssembly.Instance(program, imports)
        : program;
    this.#sysroot = toDirectory(sysroot);
  }

  /** With `printsToFile`, standard output goes to `OUTPUT`, where it may be of any length. */
  run(command: string[], files: Files, { printsToFile = false } = {}): ToolResult {
    const root = toDirectory(files);
    root.contents.set(SYSROOT.slice(1), this.#sysroot);
    const outputFile = new GrowingFile([]);
    root.contents.set(OUTPUT, outputFile);
    let messages = '';
    const decoder = new TextDecoder();
    const output = new ConsoleStdout((bytes) => {
      if (messages.length < MiB) messages += decoder.decode(bytes, { stream: true });
    });
    const descriptors = [
      new OpenFile(new File([])),
      printsToFile ? new OpenGrowingFile(outputFile) : output,
      output,
      new PreopenDirectory('/', root.contents),
    ];
    this.#wasi = new WASI(['llvm', ...command], [], descriptors, { debug: false });
    this.#writes = new WriteBuffer(this.#wasi);
    countArgumentsInBytes(this.#wasi);
    findNothingAboveRoot(this.#wasi);

    const exports = this.#cleanInstance();
    let status: number;
    try {
      status = this.#wasi.start({ exports });
    } catch (cause) {
      if (cause instanceof MissingPiece || cause instanceof UnavailableError) throw cause;
      throw new Error(CRASHED, { cause });
    }
    this.#writes.flush();
    return { succeeded: status === 0, messages, read: (path) => readFile(root, path) };
  }

  #cleanInstance(): Exports {
    const used = this.#exports;
    if (used && this.#clean && used.memory.buffer.byteLength <= MEMORY_PER_INSTANCE) {
      new Uint8Array(used.memory.buffer).set(
        this.#clean.variables,
        used.variablesStart.value as number,
      );
      used.heapEnd.value = 0;
      used.stackPointer.value = this.#clean.stackPointer;
      return used;
    }
    const call = (name: string, args: unknown[]): unknown => {
      this.#writes!.flush();
      return this.#wasi!.wasiImport[name]!(...args);
    };
    const calls = Object.keys(this.#wasi!.wasiImport).map((name) => [
      name,
      (...args: unknown[]) => call(name, args),
    ]);
    const fd_write = (fd: number, parts: number, count: number, writtenAt: number): unknown =>
      this.#writes!.write(fd, parts, count, writtenAt)
        ? WASI_CODES.ERRNO_SUCCESS
        : call('fd_write', [fd, parts, count, writtenAt]);
    const imports = { wasi_snapshot_preview1: { ...Object.fromEntries(calls), fd_write } };
    const exports = claimMemory(() => this.#instantiate(imports)).exports as Exports;
    this.#clean ??= {
      variables: new Uint8Array(exports.memory.buffer).slice(
        exports.variablesStart.value as number,
      ),
      stackPointer: exports.stackPointer.value as number,
    };
    return (this.#exports = exports);
  }
}

/** The shim sizes the argument buffer in UTF-16 units, too little for a name such as `été.c`. */
function countArgumentsInBytes(wasi: WASI): void {
  wasi.wasiImport.args_sizes_get = (countAt: number, sizeAt: number) => {
    const memory = new DataView(wasi.inst.exports.memory.buffer);
    memory.setUint32(countAt, wasi.args.length, true);
    memory.setUint32(sizeAt, new TextEncoder().encode(wasi.args.join(' ')).length + 1, true);
    return 0;
  };
}

/** The shim forbids `../x.h` from the top folder. As a missing file, it lets Clang search on. */
function findNothingAboveRoot({ wasiImport }: WASI): void {
  for (const name of ['path_open', 'path_filestat_get']) {
    const call = wasiImport[name]!;
    wasiImport[name] = (...args: unknown[]) => {
      const status = call(...args);
      return status === WASI_CODES.ERRNO_NOTCAPABLE ? WASI_CODES.ERRNO_NOENT : status;
    };
  }
}

function toDirectory(files: Files): Directory {
  const root = new Directory(new Map<string, Inode>());
  for (const [path, contents] of Object.entries(files)) {
    const folders = path.split('/');
    const name = folders.pop() ?? path;
    let directory = root;
    for (const folder of folders) {
      const known = directory.contents.get(folder);
      const child = known instanceof Directory ? known : new Directory(new Map<string, Inode>());
      directory.contents.set(folder, child);
      directory = child;
    }
    const file = new File([]);
    file.data = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
    directory.contents.set(name, file);
  }
  return root;
}

function readFile(root: Directory, name: string): Uint8Array {
  const file = root.contents.get(name);
  if (!(file instanceof File)) throw new Error(`The compiler did not write ${name}.`);
  return file.data;
}
