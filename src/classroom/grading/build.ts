/** Builds a check's project, unless the same files were built a moment ago. */
import type { Compilation, Diagnostic } from '../../compiler';
import { filesToBuild, type BuildFile, type Project, type SourceFile } from '../../project';
import { isProgramFile, TESTS_FOLDER } from '../format/exercise';
import type { Built } from './observe';

export type CompileFiles = (files: SourceFile[]) => Promise<Compilation>;

/** Enough for what a class repeats: a predict exercise's program, or the untouched starter. */
const BUILDS_KEPT = 4;
const recentBuilds = new WeakMap<CompileFiles, Map<string, Built>>();

/** A teacher's test file must not be left out quietly, even if nothing calls it. */
const requireTests = (file: BuildFile): BuildFile =>
  file.path.startsWith(TESTS_FOLDER) ? { role: 'required', ...file } : file;

/** What was built, or the errors that stopped it. */
export async function build(
  project: Project,
  compile: CompileFiles,
): Promise<Built | Diagnostic[]> {
  const files = filesToBuild(project).filter(isProgramFile).map(requireTests);
  const recent = recentBuilds.get(compile) ?? new Map<string, Built>();
  recentBuilds.set(compile, recent);

  const key = JSON.stringify(files);
  let built = recent.get(key);
  if (!built) {
    const { program, diagnostics } = await compile(files);
    if (!program) return diagnostics.filter(({ severity }) => severity === 'error');
    built = { program, module: await WebAssembly.compile(program.wasm) };
  }
  recent.delete(key);
  recent.set(key, built);
  if (recent.size > BUILDS_KEPT) recent.delete(recent.keys().next().value!);
  return built;
}
