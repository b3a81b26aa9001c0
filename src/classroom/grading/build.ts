/** Builds a check's project, unless the same files were built a moment ago. */
import type { Compilation, Diagnostic } from '../../compiler';
import {
  fileKind,
  filesToBuild,
  type BuildFile,
  type Project,
  type SourceFile,
} from '../../project';
import { hasFile, isProgramFile, TESTS_FOLDER, type Exercise } from '../format/exercise';
import type { Built } from './observe';

export type CompileFiles = (files: SourceFile[]) => Promise<Compilation>;

/** Enough for what a class repeats: a predict exercise's program, or the untouched starter. */
const BUILDS_KEPT = 4;
const recentBuilds = new WeakMap<CompileFiles, Map<string, Built>>();

/**
 * The teacher's test files are always linked, and so are the starter's, unless a Makefile chooses
 * among them. Otherwise a file that does not compile could be left out, and its checks still pass.
 */
function withRequired({ starter }: Exercise, files: BuildFile[]): BuildFile[] {
  const hasMakefile = starter.some(({ path }) => fileKind(path) === 'makefile');
  const isRequired = (path: string): boolean =>
    path.startsWith(TESTS_FOLDER) ||
    (!hasMakefile && fileKind(path) === 'c' && hasFile(starter, path));
  return files.map((file) => (isRequired(file.path) ? { role: 'required', ...file } : file));
}

/** What was built, or the errors that stopped it. */
export async function build(
  exercise: Exercise,
  project: Project,
  compile: CompileFiles,
): Promise<Built | Diagnostic[]> {
  const files = withRequired(exercise, filesToBuild(project).filter(isProgramFile));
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
