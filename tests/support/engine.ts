/** Builds and runs C for the tests, on one compiler for each process. */
import { readToolchain } from '../../src/cli/toolchain';
import { Compiler, formatDiagnostic, type Program, type Toolchain } from '../../src/compiler';
import { withNotes } from '../../src/debugger';
import { LIMITS } from '../../src/limits';
import { runToEnd, startRun, type RunOptions, type RunReport } from '../../src/machine';
import { DEFAULT_SETTINGS, type Settings, type SourceFile } from '../../src/project';

type Sources = string | SourceFile[];

let tools: Promise<Toolchain> | undefined;
let shared: Promise<Compiler> | undefined;

export const toolchain = (): Promise<Toolchain> =>
  (tools ??= readToolchain('.generated/toolchain'));

export function compiler(): Promise<Compiler> {
  return (shared ??= toolchain().then((loaded) => new Compiler(loaded)));
}

export const asFiles = (sources: Sources): SourceFile[] =>
  typeof sources === 'string' ? [{ path: 'main.c', text: sources }] : sources;

export async function build(sources: Sources): Promise<Program> {
  const { program, diagnostics } = (await compiler()).build(asFiles(sources));
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return program;
}

export async function run(
  sources: Sources,
  settings: Partial<Settings> = {},
  options: RunOptions = {},
): Promise<RunReport> {
  return runToEnd(await build(sources), { ...DEFAULT_SETTINGS, stdin: '', ...settings }, options);
}

/** With the notes that the debugger adds. */
export async function runWithNotes(sources: Sources): Promise<RunReport> {
  const program = await build(sources);
  const { machine, report } = startRun(
    new WebAssembly.Module(program.wasm),
    program,
    DEFAULT_SETTINGS,
  );
  return withNotes(machine, report(machine.run({ step: LIMITS.steps })));
}
