/** Sources in, a Program out. Work on a file is kept until the file or a header changes. */
import { OUTPUT } from './llvm';
import {
  UserError,
  buildPlan,
  checkSourceLimits,
  isCFile,
  type BuildFile,
  type BuildPlan,
  type SourceFile,
} from '../project';
import { MEMORY_END } from '../abi';
import type { Assembled } from './assembly/unit/assemble-unit';
import { withAssembly, withLabelsAsFunctions } from './assembly/unit/definitions';
import { addAssemblySymbols, assemblyLinks, labelsUsedAsData } from './assembly/unit/linking';
import { rewriteAssembly } from './assembly/unit/source';
import { emitObject } from './clang';
import { commonElsewhere, withoutCommonSymbols } from './compat/common-symbols';
import { chooseBranch, type Branch } from './compat/portable-branch';
import {
  cppProblems,
  hasErrors,
  lineNumberProblems,
  problem,
  typographyProblems,
} from './diagnostics';
import { translate } from './front-end';
import { instrument } from './instrument/unit';
import type { IrModule } from './ir/module';
import {
  Linker,
  MALLOC_FAMILY,
  finishProgram,
  mismatchedFunctions,
  type LinkOptions,
  type Linked,
  type ObjectFile,
} from './link';
import { MissingCalls, withStubs } from './missing-calls';
import type { Compilation, Diagnostic } from './program';
import { selectUnits } from './select-units';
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
  unit: { module: IrModule; assembled: Assembled | undefined; symbols: UnitSymbols } | null;
  object?: ObjectFile & { options: string };
}

/** What a program is made of. */
interface Parts {
  units: Translation[];
  sources: SourceFile[];
  dataFiles: SourceFile[];
  libraries: Catalogue['libraries'];
  /** The names that link without a file of the user's. */
  offered: Set<string>;
  diagnostics: Diagnostic[];
}

function limitProblems(files: BuildFile[]): Diagnostic[] | null {
  try {
    checkSourceLimits(files);
    return null;
  } catch (error) {
    if (error instanceof UserError) return [problem(error.message)];
    throw error;
  }
}

const symbolsOf = (translations: Translation[]): UnitSymbols[] =>
  translations.flatMap(({ unit }) => unit?.symbols ?? []);

export class Compiler {
  readonly #toolchain: Toolchain;
  readonly #linker: Linker;
  readonly #asyncifier: Asyncifier;
  readonly #libc: Set<string>;
  readonly #missing: MissingCalls;
  /** By path, and then by the flags that choose a branch. */
  readonly #cache = new Map<string, Map<string, Translation>>();

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
    this.#linker = new Linker(toolchain);
    this.#asyncifier = new Asyncifier(toolchain);
    this.#libc = new Set(toolchain.catalogue.libcSymbols);
    this.#missing = new MissingCalls(toolchain.systemHeaders);
  }

  /** Only the errors and warnings. A build that follows reuses the work. */
  check(files: BuildFile[]): Diagnostic[] {
    return limitProblems(files) ?? this.#partsOf(files).diagnostics;
  }

  build(files: BuildFile[]): Compilation {
    const tooLarge = limitProblems(files);
    if (tooLarge) return { program: null, diagnostics: tooLarge };
    const parts = this.#partsOf(files);
    const { diagnostics } = parts;
    const failure = (message: string): Compilation => ({
      program: null,
      diagnostics: [problem(message), ...diagnostics],
    });
    if (hasErrors(diagnostics)) return { program: null, diagnostics };

    const symbols = symbolsOf(parts.units);
    const defined = symbols.flatMap((unit) => [...unit.defined.keys()]);
    const options: LinkOptions = {
      libraries: parts.libraries.map(({ info }) => info),
      hasOwnMalloc: defined.includes('malloc'),
      hasLongDouble: symbols.some(({ hasLongDouble }) => hasLongDouble),
    };
    const overrides = defined.filter(
      (name) => this.#libc.has(name) && !(options.hasOwnMalloc && MALLOC_FAMILY.includes(name)),
    );

    const link = (mismatched: string[]): Linked =>
      this.#linker.run(this.#objects(parts, overrides, mismatched), options);
    let linker = link([]);
    const mismatched = mismatchedFunctions(linker);
    if (mismatched.length > 0) linker = link(mismatched);
    if (!linker.succeeded) return failure(`The program could not be linked. ${linker.messages}`);
    const linked = new WasmModule(linker.read(OUTPUT));
    if (linked.memorySize() >= MEMORY_END) return failure(TOO_MUCH_DATA);
    const program = finishProgram(this.#asyncifier, linked, linker.units, options);
    return { program: { ...program, files: parts.dataFiles }, diagnostics };
  }

  #partsOf(files: BuildFile[]): Parts {
    const plan = buildPlan(files);
    for (const path of this.#cache.keys())
      if (!plan.sources.some((file) => file.path === path)) this.#cache.delete(path);
    return chooseBranch(plan.sources, (branch: Branch<Translation>) => this.#select(plan, branch));
  }

  #select(plan: BuildPlan, branch: Branch<Translation>): Parts {
    const own = plan.sources.filter(({ role }) => role !== 'spare');
    const names = new Set(own.map(({ path }) => path.split('/').at(-1)));
    const libraries = this.#toolchain.catalogue.libraries.filter(
      ({ info }) => !names.has(info.file),
    );
    const offered = new Set([...this.#libc, ...libraries.flatMap(({ symbols }) => symbols)]);
    const problemsOf = (units: Translation[]): Diagnostic[] =>
      linkProblems(symbolsOf(units), offered, this.#missing);

    const headers = JSON.stringify(own.filter((file) => !plan.units.includes(file)));
    const { units, notes } = selectUnits(plan, {
      translate: (file) => {
        const included = plan.units.includes(file) ? headers : JSON.stringify(own);
        return branch((flags) => this.#translate(file, plan, included, flags));
      },
      isBuiltIn: (name) => offered.has(name) || this.#missing.messageFor(name) !== undefined,
      usedBy: (name) => libraries.find(({ symbols }) => symbols.includes(name))?.info.uses ?? [],
      problemsOf,
    });
    const sources = plan.sources.filter(
      (file) =>
        units.some((unit) => unit.file === file) ||
        (own.includes(file) && !plan.units.includes(file)),
    );

    const seen = new Set<string>(); // A header's problems come once for each file that includes it.
    const found = units
      .flatMap((translation) => translation.diagnostics)
      .filter((diagnostic) => seen.size < seen.add(JSON.stringify(diagnostic)).size);
    const linking = hasErrors(found) ? [] : problemsOf(units);
    // A ligature is a letter to Clang, so a name with one fails only when it is linked.
    const inC = hasErrors([...found, ...linking])
      ? sources.filter(({ path }) => isCFile(path))
      : [];
    const others = [...lineNumberProblems(inC), ...typographyProblems(inC), ...linking];
    const diagnostics = [...cppProblems(plan.sources, others), ...others, ...found, ...notes];
    return { units, sources, dataFiles: plan.dataFiles, libraries, offered, diagnostics };
  }

  /** `included` stands for the files that this one may include. */
  #translate(file: BuildFile, plan: BuildPlan, included: string, branch: string[]): Translation {
    const { path, text } = file;
    const { folders, macros } = plan.flagsOf(path);
    const flags = { folders, macros: [...macros, ...branch] };
    const input = JSON.stringify(flags) + included + text;
    const byBranch = this.#cache.get(path) ?? new Map<string, Translation>();
    this.#cache.set(path, byBranch);
    const kept = byBranch.get(branch.join());
    if (kept?.input === input) return Object.assign(kept, { file });
    const { module, assembled, diagnostics } = translate(
      this.#toolchain.llvm,
      path,
      plan.sources,
      flags,
    );
    const unit = module && { module, assembled, symbols: findSymbols(module, path, text) };
    if (unit && assembled) addAssemblySymbols(unit.symbols, unit.module, assembled, file);
    const translation = { file, input, diagnostics, unit };
    byBranch.set(branch.join(), translation);
    return translation;
  }

  #objects(parts: Parts, overrides: string[], mismatched: string[]): ObjectFile[] {
    const sources = new Map(rewriteAssembly(parts.sources).map(({ path, text }) => [path, text]));
    const all = symbolsOf(parts.units);
    const libraries = parts.libraries.map(({ info }) => info);
    return parts.units.map((translation, index) => {
      const { module, assembled, symbols } = translation.unit!;
      const isNeeded = (name: string): boolean => symbols.needed.has(name);
      const unit = { number: index + 1, overrides, mismatched: mismatched.filter(isNeeded) };
      const elsewhere = commonElsewhere(symbols, all);
      const stubs = missingCallsOf(symbols, all, parts.offered, this.#missing);
      const labels = labelsUsedAsData(symbols, all);
      const links = assembled && assemblyLinks(assembled, symbols, all, libraries);
      const options = JSON.stringify([unit, elsewhere, stubs, labels, links]);
      if (translation.object?.options !== options) {
        const { path: file } = translation.file;
        const inC = withLabelsAsFunctions(withoutCommonSymbols(module, elsewhere), labels);
        const joined = links && withAssembly(inC, assembled, links, unit.number);
        const { ir, info } = instrument(withStubs(joined?.module ?? inC, stubs), {
          ...unit,
          assembly: joined?.assembly,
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
