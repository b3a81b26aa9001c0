/**
 * Runs Clang, LLD and the other LLVM tools, which are one WASI program.
 *
 * Making an instance of it takes longer than compiling a small file, so one instance serves many
 * commands, with its memory put back as it was before each.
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

/** The engine's own word for it is `unreachable`. */
const CRASHED =
  'Clang crashed, most likely for lack of memory. Look for a macro, an #include or a nesting that grows without end.';

// A command that ends through exit() leaves a little stack behind, and memory never shrinks.
const COMMANDS_PER_INSTANCE = 256;
const MEMORY_PER_INSTANCE = 256 * MiB;

type Exports = { memory: WebAssembly.Memory; _start: () => unknown };

export class Llvm {
  readonly #module: WebAssembly.Module;
  readonly #sysroot: Directory;
  #wasi: WASI | null = null;
  #exports: Exports | null = null;
  #cleanMemory: Uint8Array | null = null;
  #commands = 0;

  constructor(module: WebAssembly.Module, sysroot: Files) {
    this.#module = module;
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
    countArgumentsInBytes(this.#wasi);
    findNothingAboveRoot(this.#wasi);

    const exports = this.#cleanInstance();
    this.#exports = null; // A crash must not leave a broken instance for the next command.
    let status: number;
    try {
      status = this.#wasi.start({ exports });
    } catch (cause) {
      throw new Error(CRASHED, { cause });
    }
    this.#exports = exports;
    return { succeeded: status === 0, messages, read: (path) => readFile(root, path) };
  }

  #cleanInstance(): Exports {
    const used = this.#exports;
    const isWorn =
      ++this.#commands > COMMANDS_PER_INSTANCE ||
      (used?.memory.buffer.byteLength ?? 0) > MEMORY_PER_INSTANCE;
    if (used && this.#cleanMemory && !isWorn) {
      new Uint8Array(used.memory.buffer).set(this.#cleanMemory);
      return used;
    }
    const calls = WebAssembly.Module.imports(this.#module).map(({ name }) => [
      name,
      (...args: unknown[]) => this.#wasi?.wasiImport[name]?.(...args),
    ]);
    const imports = { wasi_snapshot_preview1: Object.fromEntries(calls) };
    const exports = new WebAssembly.Instance(this.#module, imports).exports as Exports;
    this.#cleanMemory ??= new Uint8Array(exports.memory.buffer).slice();
    this.#commands = 0;
    return exports;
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
