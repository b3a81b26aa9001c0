/** Builds and runs programs as the page does, with recording and checks on. */
import { formatDiagnostic, type Compiler, type Program } from '../src/compiler';
import { History, finish, momentView } from '../src/debugger';
import { DEFAULT_SETTINGS, type Settings, type SourceFile } from '../src/project';

export interface Built {
  program: Program;
  module: WebAssembly.Module;
}

export function build(compiler: Compiler, files: SourceFile[]): Built {
  const { program, diagnostics } = compiler.build(files);
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return { program, module: new WebAssembly.Module(program.wasm) };
}

export function run({ module, program }: Built, settings: Partial<Settings> = {}): History {
  const history = new History(module, program, { ...DEFAULT_SETTINGS, ...settings });
  finish(history.advance({ step: Infinity }));
  const { ending } = momentView(history);
  if (ending && ending.status !== 'exited') throw new Error(ending.message);
  return history;
}
