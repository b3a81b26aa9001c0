/** Follows some bytes through a replay, in a program that wasm/watch-accesses.ts has patched. */
export interface Watcher {
  /** Compiled code is about to use watched bytes, or assembly to use any. */
  accessed(address: number, size: number, isWrite: boolean): void;
  /** Between these two calls, memory is changed by the machine, as `read` or `getcontext` does. */
  enteredMachine(): void;
  leftMachine(): void;
}
