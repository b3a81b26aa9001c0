/** Sources in, a Program out. Work on a file is kept until the file or a header changes. */
import { OUTPUT } from './llvm';
import {
  UserError,
  buildPlan,
  checkSourceLimits,
  codeTokens,
  fileKind,
  isCFile,
  type BuildFile,
  type BuildPlan,
  type SourceFile,
} from '../project';
import { MEMORY_END } from '../abi';
import { emitObject } from './clang';
import { commonElsewhere, withoutCommonSymbols } from './compat/common-symbols';
import { cppProblems, hasErrors, problem, typographyProblems } from './diagnostics';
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
import { MissingCalls, withStubs } from './missing-calls';
import type { Compilation, Diagnostic } from './program';
import { selectUnits, type Selection } from './select-units';
import {
  TOO_MUCH_DATA,
  findSymbols,
  linkProblems,
  missingCallsOf,
  type UnitSymbols,
} from './symbols';
import type { Catalogue, Toolchain } from './toolchain';
import { Asyncifier } from './wasm/asyncify';
import { WasmModule } from './wasm/module';

interface Translation {
  file: BuildFile;
  /** Everything that the result depends on. */
  input: string;
  diagnostics: Diagnostic[];
  /** Null if there is an error. */
  unit: { module: IrModule; symbols: UnitSymbols } | null;
  object?: ObjectFile & { options: string };
}

const hasLongDoubleFormat = (file: SourceFile): boolean =>
  codeTokens(file.text).some(
    ({ kind, text }) => kind === 'literal' && /%[-+ #\d.*]*L[aefg]/i.test(text),
  );

export class Compiler {
  readonly #toolchain: Toolchain;
  readonly #asyncifier: Asyncifier;
  readonly #libc: Set<string>;
  readonly #missing: MissingCalls;
  readonly #cache = new Map<string, Translation>();
  // What the last check found the program to be made of.
  #translations: Translation[] = [];
  #sources: SourceFile[] = [];
  #dataFiles: SourceFile[] = [];
  #libraries: Catalogue['libraries'] = [];
  #offered = new Set<string>();

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
    this.#asyncifier = new Asyncifier(toolchain.binaryen);
    this.#libc = new Set(toolchain.catalogue.libcSymbols);
    this.#missing = new MissingCalls(toolchain.systemHeaders);
  }

  /** Only the errors and warnings. A build that follows reuses the work. */
  check(files: BuildFile[]): Diagnostic[] {
    try {
      checkSourceLimits(files);
    } catch (error) {
      if (error instanceof UserError) return [problem(error.message)];
      throw error;
    }
    const plan = buildPlan(files);
    const { units, notes } = this.#select(plan);
    const seen = new Set<string>(); // A header's problems come once for each file that includes it.
    const diagnostics = units
      .flatMap((translation) => translation.diagnostics)
      .filter((diagnostic) => seen.size < seen.add(JSON.stringify(diagnostic)).size);
    const others = hasErrors(diagnostics)
      ? typographyProblems(this.#sources.filter(({ path }) => isCFile(path)))
      : this.#linkProblems(units);
    return [...cppProblems(plan.sources, others), ...others, ...diagnostics, ...notes];
  }

  build(files: BuildFile[]): Compilation {
    const diagnostics = this.check(files);
    const failure = (message: string): Compilation => ({
      program: null,
      diagnostics: [problem(message), ...diagnostics],
    });
    if (hasErrors(diagnostics)) return { program: null, diagnostics };

    const defined = this.#symbols().flatMap((unit) => [...unit.defined.keys()]);
    const options: LinkOptions = {
      libraries: this.#libraries.map(({ info }) => info),
      hasOwnMalloc: defined.includes('malloc'),
      printsLongDouble: this.#sources.some(hasLongDoubleFormat),
    };
    const overrides = defined.filter(
      (name) => this.#libc.has(name) && !(options.hasOwnMalloc && MALLOC_FAMILY.includes(name)),
    );

    let objects = this.#objects(overrides, []);
    let linker = runLinker(this.#toolchain, objects, options);
    const mismatched = mismatchedFunctions(linker);
    if (mismatched.length > 0) {
      objects = this.#objects(overrides, mismatched);
      linker = runLinker(this.#toolchain, objects, options);
    }
    if (!linker.succeeded) return failure(`The program could not be linked. ${linker.messages}`);
    const linked = linker.read(OUTPUT);
    if (new WasmModule(linked).memorySize() >= MEMORY_END) return failure(TOO_MUCH_DATA);
    const program = finishProgram(this.#asyncifier, linked, objects, options);
    return { program: { ...program, files: this.#dataFiles }, diagnostics };
  }

  #symbols(units = this.#translations): UnitSymbols[] {
    return units.flatMap(({ unit }) => unit?.symbols ?? []);
  }

  #linkProblems(units: Translation[]): Diagnostic[] {
    return linkProblems(this.#symbols(units), this.#offered, this.#missing);
  }

  #select(plan: BuildPlan): Selection<Translation> {
    const own = plan.sources.filter(({ role }) => role !== 'spare');
    const names = new Set(own.map(({ path }) => path.split('/').at(-1)));
    this.#libraries = this.#toolchain.catalogue.libraries.filter(
      ({ info }) => !names.has(info.file),
    );
    this.#offered = new Set([...this.#libc, ...this.#libraries.flatMap(({ symbols }) => symbols)]);
    for (const path of this.#cache.keys())
      if (!plan.sources.some((file) => file.path === path)) this.#cache.delete(path);

    const headers = JSON.stringify(own.filter((file) => !plan.units.includes(file)));
    const selection = selectUnits(plan, {
      translate: (file) =>
        this.#translate(file, plan, plan.units.includes(file) ? headers : JSON.stringify(own)),
      isBuiltIn: (name) => this.#offered.has(name) || this.#missing.messageFor(name) !== undefined,
      usedBy: (name) =>
        this.#libraries.find(({ symbols }) => symbols.includes(name))?.info.uses ?? [],
      problemsOf: (units) => this.#linkProblems(units),
    });
    const isUsed = (file: BuildFile): boolean =>
      selection.units.some((unit) => unit.file === file) ||
      (own.includes(file) && !plan.units.includes(file));
    this.#translations = selection.units;
    this.#sources = plan.sources.filter(isUsed);
    this.#dataFiles = plan.dataFiles;
    return selection;
  }

  /** `included` stands for the files that this one may include. */
  #translate(file: BuildFile, plan: BuildPlan, included: string): Translation {
    const { path, text } = file;
    const flags = plan.flagsOf(path);
    const input = JSON.stringify(flags) + included + text;
    const kept = this.#cache.get(path);
    if (kept?.input === input) return Object.assign(kept, { file });
    if (fileKind(path) === 'assembly') {
      const error = problem('Assembly files cannot be built yet.', { file: path, line: 1 });
      return { file, input, diagnostics: [error], unit: null };
    }
    const { module, diagnostics } = translate(this.#toolchain.llvm, path, plan.sources, flags);
    const unit = module && { module, symbols: findSymbols(module, path, text) };
    const translation = { file, input, diagnostics, unit };
    this.#cache.set(path, translation);
    return translation;
  }

  #objects(overrides: string[], mismatched: string[]): ObjectFile[] {
    const sources = new Map(this.#sources.map(({ path, text }) => [path, text]));
    return this.#translations.map((translation, index) => {
      const { module, symbols } = translation.unit!;
      const isNeeded = (name: string): boolean => symbols.needed.has(name);
      const unit = { number: index + 1, overrides, mismatched: mismatched.filter(isNeeded) };
      const elsewhere = commonElsewhere(symbols, this.#symbols());
      const stubs = missingCallsOf(symbols, this.#symbols(), this.#offered, this.#missing);
      const options = JSON.stringify([unit, elsewhere, stubs]);
      if (translation.object?.options !== options) {
        const { path: file } = translation.file;
        const { ir, info } = instrument(withStubs(withoutCommonSymbols(module, elsewhere), stubs), {
          ...unit,
          file,
          sources,
          isLibrary: false,
        });
        info.uses.push(...stubs.map(([name]) => name));
        translation.object = { options, info, bytes: emitObject(this.#toolchain.llvm, ir) };
      }
      return translation.object;
    });
  }
}
