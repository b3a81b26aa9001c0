/** The compiler, as the page sees it: its download, its diagnostics, and builds. */
import { proxy } from 'comlink';
import type { Compilation, Diagnostic } from '../../compiler';
import { decodeCompilation, sourcesKey } from '../../compiler/program-file';
import { UnavailableError, isUnavailable } from '../../compiler/unavailable';
import { watched } from '../../compiler/watchdog';
import type { BuildFile, SourceFile } from '../../project';
import type { CompilerWorker } from '../workers/compiler.worker';
import { fetchGzip } from '../workers/gzip';
import { messageOf } from '../message-of';
import { Supervised } from '../workers/supervised';
import type { Download } from '../workers/toolchain';

export type ToolchainState =
  { kind: 'absent' | 'loading' | 'ready' } | { kind: 'failed'; message: string };

const PRECOMPILED = import.meta.glob<string>('../../../.generated/programs/*.program', {
  query: '?url',
  import: 'default',
  eager: true,
});
/** The compiler keeps its work on the library's functions, which most first edits need. */
const WARM_UP = [
  {
    path: 'main.c',
    text: `#include <stdio.h>
#include <utask.h>
static void task(void *unused) { printf("%d", utask_yield()); }
int main(void) { return utask_initialize(1, UT_DEFAULT, 0) + utask_create(task, 0) + utask_run(); }`,
  },
];
const MS_BEFORE_CHECK = 300;

/** For a caller that leaves it to the status line to say why the compiler is unavailable. */
export function nullIfUnavailable(error: unknown): null {
  if (isUnavailable(error)) return null;
  throw error;
}

class Builder {
  toolchain = $state.raw<ToolchainState>({ kind: 'absent' });
  /** The compiler's first part while it is `loading`, and later any piece that a program reaches. */
  download = $state.raw<Download | null>(null);
  /** For the files as they were last checked or built. */
  diagnostics = $state.raw<Diagnostic[]>([]);
  #loading: Promise<Supervised<CompilerWorker>> | null = null;
  #queue: Promise<unknown> | null = null;
  #hasDownloaded = false;
  #last: { key: string; compilation: Compilation } | null = null;
  /** The files whose diagnostics are wanted. Older answers are dropped. */
  #current: SourceFile[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Fetches the compiler, and runs it once so that the first real build is quick. */
  async prepare(): Promise<void> {
    if (this.#loading) return;
    const warmUp = (): unknown => this.#queue ?? this.compile(WARM_UP);
    await this.#load().then(warmUp).catch(nullIfUnavailable);
  }

  /** For a build that is sure to be asked for. */
  fetchEarly(): void {
    void this.#load().catch(nullIfUnavailable);
  }

  /** After a failure. */
  retry(): void {
    if (this.#loading) this.toolchain = { kind: 'ready' };
    void this.prepare();
    this.checkSoon(this.#current);
  }

  get isBusy(): boolean {
    return this.#queue !== null;
  }

  /** As the user types. */
  checkSoon(files: SourceFile[]): void {
    this.#current = files;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const known = await this.#known(files);
      // A compiler that could not be loaded is not asked for again at every key.
      const isStillWanted = (): boolean =>
        this.#current === files && (this.#loading !== null || this.toolchain.kind !== 'failed');
      const check = async (): Promise<Compilation | null> =>
        isStillWanted() ? this.#ask('check', files) : null;
      const result = known ?? (await this.#inTurn(check).catch(nullIfUnavailable));
      if (result && this.#current === files) this.diagnostics = result.diagnostics;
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

  /** Builds any files, without showing anything. It throws if the compiler is unavailable. */
  async compile(files: SourceFile[]): Promise<Compilation> {
    return (await this.#known(files)) ?? this.#inTurn(() => this.#ask('build', files));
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
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const answer = Promise.resolve(this.#queue).then(work);
    const done = Promise.allSettled([answer]).then(() => {
      if (this.#queue === done) this.#queue = null;
    });
    this.#queue = done;
    return answer;
  }

  async #ask(action: 'check' | 'build', files: SourceFile[]): Promise<Compilation> {
    const worker = await this.#load();
    this.toolchain = { kind: 'ready' }; // A piece that failed before may arrive now, or not be needed.
    const restart = (): void => {
      worker.terminate();
      this.#loading = null;
    };
    const hasWaited = (): boolean => {
      const answer = this.#hasDownloaded;
      this.#hasDownloaded = this.download !== null;
      return answer;
    };
    this.#hasDownloaded = false;
    const compiling = worker.call((remote) => remote[action](files));
    return watched(compiling, restart, hasWaited).catch(this.#fail);
  }

  #load(): Promise<Supervised<CompilerWorker>> {
    return (this.#loading ??= (async () => {
      const script = new Worker(new URL('../workers/compiler.worker.ts', import.meta.url), {
        type: 'module',
      });
      const worker = new Supervised<CompilerWorker>(script);
      this.toolchain = { kind: 'loading' };
      const onDownload = (download: Download | null): void => {
        this.download = download;
        this.#hasDownloaded = true;
      };
      try {
        await worker.call((remote) => remote.load(proxy(onDownload)));
        this.toolchain = { kind: 'ready' };
        return worker;
      } catch (error) {
        worker.terminate();
        this.#loading = null;
        return this.#fail(error);
      }
    })());
  }

  readonly #fail = (cause: unknown): never => {
    const message = isUnavailable(cause)
      ? cause.message
      : `The compiler could not be downloaded or started: ${messageOf(cause)}.`;
    this.toolchain = { kind: 'failed', message };
    this.download = null;
    throw new UnavailableError(message);
  };
}

export const builder = new Builder();
