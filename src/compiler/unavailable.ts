/** The playground cannot work here or now. That is never a fault of the program that it was given. */
export class UnavailableError extends Error {
  override name = 'UnavailableError';
}

/** By name, because an error that comes from another thread has lost its class. */
export const isUnavailable = (error: unknown): error is Error =>
  error instanceof Error && error.name === 'UnavailableError';

const NO_MEMORY = 'This device refused the memory that the playground needs.';
const ADVICE =
  'process' in globalThis
    ? 'If "ulimit -v" is set, remove it. Or raise it to 8 GiB, and set NODE_OPTIONS=--disable-wasm-trap-handler.'
    : 'Close other tabs and programs, and try again.';

/** Makes an instance, which the engine refuses if it cannot reserve the instance's memory. */
export function claimMemory<T>(instantiate: () => T): T {
  try {
    return instantiate();
  } catch (cause) {
    // Firefox throws a string, and the other engines a RangeError.
    if (!(cause instanceof RangeError) && !/out of memory/i.test(String(cause))) throw cause;
    throw new UnavailableError(`${NO_MEMORY} ${ADVICE}`, { cause });
  }
}
