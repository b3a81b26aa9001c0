/** The front end's two ways to assembly: a file of it, and what a C file has. */
import type { PreprocessorFlags, SourceFile } from '../../../project';
import { preprocessAssembly } from '../../clang';
import type { Attempt } from '../../compat/attempt';
import { hasErrors, parseDiagnostics, problem } from '../../diagnostics';
import { globalsIn, inputsOf } from '../../ir/instructions';
import { hasKeyword, instructionsOf, type IrModule, type IrSymbol } from '../../ir/module';
import { OUTPUT, type Llvm } from '../../llvm';
import { assembleFile, assembleModule, type TranslatedUnit } from './assemble-unit';

export function translateAssembly(
  llvm: Llvm,
  path: string,
  files: SourceFile[],
  { folders, macros }: PreprocessorFlags,
): TranslatedUnit {
  const contents = Object.fromEntries(files.map((file) => [file.path, file.text]));
  if (path.endsWith('.s')) return assembleFile(contents[path]!, path);
  const result = preprocessAssembly(llvm, path, contents, folders, macros);
  const found = parseDiagnostics(result.messages, files);
  if (!result.succeeded) {
    const unexplained = problem(result.messages, { file: path, line: 1 });
    return { module: null, diagnostics: hasErrors(found) ? found : [unexplained] };
  }
  const unit = assembleFile(new TextDecoder().decode(result.read(OUTPUT)), path);
  return { ...unit, diagnostics: [...found, ...unit.diagnostics] };
}

/** Clang leaves out a static function or variable that only assembly uses, so it may run again. */
export function takeAssembly(
  { module, diagnostics, retry }: Attempt,
  path: string,
): TranslatedUnit {
  if (!module) return { module, diagnostics };
  const unit = assembleModule(module, path, diagnostics);
  const known = new Set(symbolsOf(module).map(({ name }) => name));
  const unknown = namesUsedBy(unit).filter((name) => !known.has(name) && !name.startsWith('.L'));
  const whole = unknown.length > 0 && retry({ flags: ['-femit-all-decls'], files: {} }).module;
  if (!whole) return unit;

  // The assembly of a function that is added may name more.
  const wanted = new Set(unknown);
  for (let count = 0, larger = unit; ;) {
    for (const name of namesUsedBy(larger)) wanted.add(name);
    if (count > 0 && count === wanted.size) return larger;
    count = wanted.size;
    larger = assembleModule(onlyUsed(whole, wanted), path, diagnostics);
  }
}

const namesUsedBy = ({ assembled }: TranslatedUnit): string[] =>
  assembled?.code.undefinedSymbols.map(({ name }) => name) ?? [];

const symbolsOf = ({ globals, declarations, functions }: IrModule): IrSymbol[] => [
  ...globals,
  ...declarations,
  ...functions,
];

/** An unused inline function of a header may call what no file defines. */
function onlyUsed(module: IrModule, wanted: ReadonlySet<string>): IrModule {
  const definitions = [...module.functions, ...module.globals.filter((each) => each.initializer)];
  const byName = new Map(definitions.map((each) => [each.name, each]));
  const exported = definitions.filter((each) => !hasKeyword(each, 'internal', 'private'));
  const used = new Set([...wanted, ...exported.map(({ name }) => name)]);
  for (const name of used) {
    const symbol = byName.get(name);
    if (!symbol) continue;
    const values =
      'blocks' in symbol ? instructionsOf(symbol).flatMap(inputsOf) : [symbol.initializer!];
    for (const next of values.flatMap(globalsIn)) used.add(next);
  }
  const isUsed = ({ name }: IrSymbol): boolean => used.has(name);
  return {
    ...module,
    globals: module.globals.filter(isUsed),
    declarations: module.declarations.filter(isUsed),
    functions: module.functions.filter(isUsed),
  };
}
