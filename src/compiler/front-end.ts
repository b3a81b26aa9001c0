/** C to a parsed module. Where Clang refuses what gcc 12 accepts, compat/ compiles the file again. */
import { fileKind, type PreprocessorFlags, type SourceFile } from '../project';
import type { TranslatedUnit } from './assembly/unit/assemble-unit';
import { ASM_MACROS, rewriteAssembly } from './assembly/unit/source';
import { takeAssembly, translateAssembly } from './assembly/unit/translate';
import { emitIr } from './clang';
import type { Attempt, Extras } from './compat/attempt';
import { COMMON_SYMBOLS } from './compat/common-symbols';
import { hideClashingNames } from './compat/hidden-names';
import { applyWorkarounds } from './compat/workarounds';
import { hasErrors, parseDiagnostics, problem } from './diagnostics';
import { parseModule } from './ir/parse';
import { OUTPUT, type Llvm } from './llvm';

export function translate(
  llvm: Llvm,
  path: string,
  files: SourceFile[],
  { folders, macros }: PreprocessorFlags,
): TranslatedUnit {
  if (fileKind(path) === 'assembly')
    return translateAssembly(llvm, path, files, { folders, macros });
  const rewritten = rewriteAssembly(files);
  const compile = (extras: Extras): Attempt => {
    const contents = Object.fromEntries(rewritten.map((file) => [file.path, file.text]));
    const result = emitIr(llvm, path, { ...contents, ...extras.files }, folders, extras.flags);
    const diagnostics = parseDiagnostics(result.messages, files);
    if (!result.succeeded && !hasErrors(diagnostics)) {
      diagnostics.push(problem(result.messages, { file: path, line: 1 }));
    }
    return {
      module: result.succeeded ? parseModule(new TextDecoder().decode(result.read(OUTPUT))) : null,
      diagnostics,
      retry: (more) =>
        compile({
          flags: [...extras.flags, ...more.flags],
          files: { ...extras.files, ...more.files },
        }),
    };
  };
  const first = compile({ flags: [...COMMON_SYMBOLS, ...ASM_MACROS, ...macros], files: {} });
  return takeAssembly(applyWorkarounds(hideClashingNames(first, files), files), path);
}
