/** The compiler, as the page sees it: its download, its diagnostics, and builds. */
import { proxy } from 'comlink';
import type { Compilation, Diagnostic } from '../../compiler';
import { decodeCompilation, sourcesKey } from '../../compiler/program-file';
import { failedCompilation, watched } from '../../compiler/watchdog';
import type { BuildFile, SourceFile } from '../../project';
import type { CompilerWorker } from '../workers/compiler.worker';
import { fetchGzip } from '../workers/gzip';
import { Supervised, messageOf } from '../workers/supervised';

export type ToolchainState =
  | { kind: 'absent' | 'ready' }
  | { kind: 'loading'; fraction: number }
  | { kind: 'failed'; cause: string };

const PRECOMPILED = import.meta.glob<string>('../../../.generated/programs/*.program', {
  query: '?url',
  import: 'default',
  eager: true,
});
const WARM_UP = [
  { path: 'main.c', text: '#include <stdio.h>\nint main(void) { return printf("%d", 1); }' },
];
const MS_BEFORE_CHECK = 300;

class Builder {
  toolchain = $state.raw<ToolchainState>({ kind: 'absent' });
  /** For the files as they were last checked or built. */
  diagnostics = $state.raw<Diagnostic[]>([]);
  #loading: Promise<Supervised<CompilerWorker> | null> | null = null;
  #queue: Promise<unknown> = Promise.resolve();
  #last: { key: string; compilation: Compilation } | null = null;
  /** The files whose diagnostics are wanted. Older answers are dropped. */
  #current: SourceFile[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Fetches the compiler, or tries again, and runs it once so that the first real build is quick. */
  async prepare(): Promise<void> {
    if (!this.#loading && (await this.#load())) await this.compile(WARM_UP);
  }

  /** As the user types. */
  checkSoon(files: SourceFile[]): void {
    this.#current = files;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const known = await this.#known(files);
      const isStillWanted = (): boolean =>
        this.#current === files && this.toolchain.kind !== 'failed';
      const result = known ?? (await this.#ask('check', files, isStillWanted));
      if (isStillWanted()) this.diagnostics = result.diagnostics;
    }, MS_BEFORE_CHECK);
  }

  /** Builds the open project's files, and shows their diagnostics. */
  async build(files: SourceFile[]): Promise<Compilation> {
    this.#current = files;
    clearTimeout(this.#timer);
    const compilation = await this.compile(files);
    if (compilation.program) this.#last = { key: sourcesKey(files), compilation };
    if (this.#current === files) this.diagnostics = compilation.diagnostics;
    return compilation;
  }

  /** Builds any files, without showing anything. */
  async compile(files: SourceFile[]): Promise<Compilation> {
    return (await this.#known(files)) ?? this.#ask('build', files);
  }

  async #known(files: BuildFile[]): Promise<Compilation | null> {
    const key = sourcesKey(files);
    if (this.#last?.key === key) return this.#last.compilation;
    // A precompiled program leaves no file out, so it is the same whichever files are required.
    const plain = files.map(({ role, ...file }) => (role === 'spare' ? { ...file, role } : file));
    const url = PRECOMPILED[`../../../.generated/programs/${sourcesKey(plain)}.program`];
    // If it cannot be fetched, the compiler can still make it.
    return url ? fetchGzip(url).then(decodeCompilation, () => null) : null;
  }

  /** One at a time, so that the limit on a compile counts only that compile. */
  #ask(
    action: 'check' | 'build',
    files: SourceFile[],
    isWanted = (): boolean => true,
  ): Promise<Compilation> {
    const answer = this.#queue.then(async () => {
      const worker = isWanted() && (await this.#load());
      if (!worker)
        return failedCompilation(
          'The compiler could not be downloaded. Check the connection and try again.',
        );
      return watched(
        worker.call((remote) => remote[action](files)),
        () => {
          worker.terminate();
          this.#loading = null;
        },
      );
    });
    this.#queue = answer;
    return answer;
  }

  #load(): Promise<Supervised<CompilerWorker> | null> {
    return (this.#loading ??= (async () => {
      const script = new Worker(new URL('../workers/compiler.worker.ts', import.meta.url), {
        type: 'module',
      });
      const worker = new Supervised<CompilerWorker>(script);
      this.toolchain = { kind: 'loading', fraction: 0 };
      const onProgress = (fraction: number): void => {
        if (this.toolchain.kind === 'loading') this.toolchain = { kind: 'loading', fraction };
      };
      try {
        await worker.call((remote) => remote.load(proxy(onProgress)));
        this.toolchain = { kind: 'ready' };
        return worker;
      } catch (error) {
        worker.terminate();
        this.#loading = null;
        this.toolchain = { kind: 'failed', cause: messageOf(error) };
        return null;
      }
    })());
  }
}

export const builder = new Builder();
