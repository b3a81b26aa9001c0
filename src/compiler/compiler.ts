/** Sources in, a Program out. Work on a file is kept until the file or a header changes. */
import { OUTPUT } from './llvm';
import {
  UserError,
  checkSourceLimits,
  includeFolders,
  translationUnits,
  type SourceFile,
} from '../project';
import { MEMORY_END } from '../abi';
import { emitObject } from './clang';
import { chooseBranch } from './compat/portable-branch';
import { hasErrors, problem, typographyProblems } from './diagnostics';
import { translate } from './front-end';
import { instrument } from './instrument/unit';
import type { IrModule } from './ir/module';
import {
  MALLOC_FAMILY,
  finishProgram,
  mismatchedFunctions,
  runLinker,
  type LinkOptions,
  type ObjectFile,
} from './link';
import type { Compilation, Diagnostic } from './program';
import { TOO_MUCH_DATA, findSymbols, linkProblems, type UnitSymbols } from './symbols';
import type { Catalogue, Toolchain } from './toolchain';
import { Asyncifier } from './wasm/asyncify';
import { WasmModule } from './wasm/module';

interface Translation {
  path: string;
  /** Everything that the result depends on. */
  input: string;
  diagnostics: Diagnostic[];
  /** Null if there is an error. */
  unit: { module: IrModule; symbols: UnitSymbols } | null;
  object?: ObjectFile & { options: string };
}

const symbolsOf = (translations: Translation[]): UnitSymbols[] =>
  translations.flatMap(({ unit }) => unit?.symbols ?? []);

export class Compiler {
  readonly #toolchain: Toolchain;
  readonly #asyncifier: Asyncifier;
  readonly #libc: Set<string>;
  /** Those that the program is made of. */
  #translations: Translation[] = [];
  /** By the extra flags that they were compiled with. */
  readonly #kept = new Map<string, Translation[]>();

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
    this.#asyncifier = new Asyncifier(toolchain.binaryen);
    this.#libc = new Set(toolchain.catalogue.libcSymbols);
  }

  /** Only the errors and warnings. A build that follows reuses the work. */
  check(files: SourceFile[]): Diagnostic[] {
    try {
      checkSourceLimits(files);
    } catch (error) {
      if (error instanceof UserError) return [problem(error.message)];
      throw error;
    }
    const { units, diagnostics } = chooseBranch(
      files,
      (flags) => this.#translate(files, flags),
      (translations) => this.#problems(files, translations),
    );
    this.#translations = units;
    const isTranslated = units.every(({ unit }) => unit);
    return isTranslated ? diagnostics : [...typographyProblems(files), ...diagnostics];
  }

  build(files: SourceFile[]): Compilation {
    const diagnostics = this.check(files);
    const failure = (message: string): Compilation => ({
      program: null,
      diagnostics: [problem(message), ...diagnostics],
    });
    if (hasErrors(diagnostics)) return { program: null, diagnostics };

    const defined = symbolsOf(this.#translations).flatMap((unit) => [...unit.defined.keys()]);
    const options: LinkOptions = {
      libraries: this.#libraries(files).map(({ info }) => info),
      hasOwnMalloc: defined.includes('malloc'),
      hasLongDouble: symbolsOf(this.#translations).some(({ hasLongDouble }) => hasLongDouble),
    };
    const overrides = defined.filter(
      (name) => this.#libc.has(name) && !(options.hasOwnMalloc && MALLOC_FAMILY.includes(name)),
    );

    let objects = this.#objects(files, overrides, []);
    let linker = runLinker(this.#toolchain, objects, options);
    const mismatched = mismatchedFunctions(linker);
    if (mismatched.length > 0) {
      objects = this.#objects(files, overrides, mismatched);
      linker = runLinker(this.#toolchain, objects, options);
    }
    if (!linker.succeeded) return failure(`The program could not be linked. ${linker.messages}`);
    const linked = new WasmModule(linker.read(OUTPUT));
    if (linked.memorySize() >= MEMORY_END) return failure(TOO_MUCH_DATA);
    return { program: finishProgram(this.#asyncifier, linked, objects, options), diagnostics };
  }

  #problems(files: SourceFile[], translations: Translation[]): Diagnostic[] {
    const seen = new Set<string>(); // A header's problems come once for each file that includes it.
    const diagnostics = translations
      .flatMap((translation) => translation.diagnostics)
      .filter((diagnostic) => seen.size < seen.add(JSON.stringify(diagnostic)).size);
    if (hasErrors(diagnostics)) return diagnostics;

    const offered = new Set([...this.#libc, ...this.#libraries(files).flatMap((l) => l.symbols)]);
    return [...linkProblems(symbolsOf(translations), offered), ...diagnostics];
  }

  #libraries(files: SourceFile[]): Catalogue['libraries'] {
    const names = new Set(files.map(({ path }) => path.split('/').at(-1)));
    return this.#toolchain.catalogue.libraries.filter(({ info }) => !names.has(info.file));
  }

  #translate(files: SourceFile[], flags: string[]): Translation[] {
    const units = translationUnits(files);
    const folders = includeFolders(files);
    const headers = JSON.stringify([folders, files.filter((file) => !units.includes(file))]);

    const earlier = this.#kept.get(flags.join()) ?? [];
    const translations = units.map(({ path, text }): Translation => {
      const input = headers + text;
      const kept = earlier.find((old) => old.path === path && old.input === input);
      if (kept) return kept;
      const { module, diagnostics } = translate(this.#toolchain.llvm, path, files, folders, flags);
      const unit = module && { module, symbols: findSymbols(module, path, text) };
      return { path, input, diagnostics, unit };
    });
    this.#kept.set(flags.join(), translations);
    return translations;
  }

  #objects(files: SourceFile[], overrides: string[], mismatched: string[]): ObjectFile[] {
    const sources = new Map(files.map(({ path, text }) => [path, text]));
    return this.#translations.map((translation, index) => {
      const { module, symbols } = translation.unit!;
      const isNeeded = (name: string): boolean => symbols.needed.has(name);
      const unit = { number: index + 1, overrides, mismatched: mismatched.filter(isNeeded) };
      const options = JSON.stringify(unit);
      if (translation.object?.options !== options) {
        const { path: file } = translation;
        const { ir, info } = instrument(module, {
          ...unit,
          file,
          sources,
          isLibrary: false,
        });
        translation.object = { options, info, bytes: emitObject(this.#toolchain.llvm, ir) };
      }
      return translation.object;
    });
  }
}
