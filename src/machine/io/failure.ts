/** How a call gives up: `fail` leaves it at once, and the program gets the errno. */
import { ERRNO } from '../../abi';

/** Not an Error, which would record a stack trace each time. */
class Failure {
  readonly errno: number;

  constructor(errno: number) {
    this.errno = errno;
  }
}

export function fail(errno: number): never {
  throw new Failure(errno);
}

/** Returned, not thrown: the call may go on to wait. */
export const WOULD_BLOCK = -ERRNO.EAGAIN;
/** Returned, not thrown: the call goes on to raise SIGPIPE. */
export const BROKEN_PIPE = -ERRNO.EPIPE;

/** What `attempt` returns, or the negative errno with which it fails. */
export function resultOf(attempt: () => number | void): number {
  try {
    return attempt() ?? 0;
  } catch (thrown) {
    if (thrown instanceof Failure) return -thrown.errno;
    throw thrown;
  }
}

type AnyCall = (...args: never[]) => number | void;

/** The same calls, with each failure turned into a negative errno. */
export function returningErrno<Calls extends Record<string, AnyCall>>(calls: Calls): Calls {
  const guard =
    (call: AnyCall): AnyCall =>
    (...args) =>
      resultOf(() => call(...args));
  const guarded = Object.entries(calls).map(([name, call]) => [name, guard(call)]);
  return Object.fromEntries(guarded) as Calls;
}
