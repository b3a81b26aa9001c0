import { wrap, type Remote } from 'comlink';

/** A worker whose calls fail if it crashes, fails to load or is stopped, instead of hanging. */
export class Supervised<Api> {
  readonly #worker: Worker;
  readonly #remote: Remote<Api>;
  readonly #pending = new Set<(error: Error) => void>();
  #failure: Error | null = null;

  constructor(worker: Worker, onCrash: (error: Error) => void = () => {}) {
    this.#worker = worker;
    this.#remote = wrap<Api>(worker);
    worker.addEventListener('error', (event) => {
      const error = new Error(event.message || 'its script could not be loaded');
      this.terminate(error);
      onCrash(error);
    });
  }

  call<T>(use: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#pending.add(reject);
      use(this.#remote)
        .then(resolve, reject)
        .finally(() => this.#pending.delete(reject));
    });
  }

  terminate(cause = new Error('it was stopped')): void {
    this.#failure ??= cause;
    this.#worker.terminate();
    for (const reject of this.#pending) reject(cause);
  }
}
