/**
 * Follows some bytes through a replay, in a program that wasm/watch-accesses.ts has patched. It must
 * not change the fuel, which compiled code keeps in a local.
 */
export interface Watcher {
  overlaps(address: number, size: number): boolean;
  /** Compiled code is about to use watched bytes, or assembly to use any. */
  accessed(address: number, size: number, isWrite: boolean): void;
  /** Eight bytes, which may be a pointer, have just been stored. */
  stored(): void;
  /** Between these two calls, memory is changed by the machine, as `read` or `getcontext` does. */
  enteredMachine(): void;
  leftMachine(): void;
}
