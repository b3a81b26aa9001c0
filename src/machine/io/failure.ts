/** How a call gives up: `fail` leaves it at once, and the program gets the errno. */
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';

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

/** The same calls, with each failure turned into a negative errno. */
export function returningErrno(calls: Record<string, HostCall>): Record<string, HostCall> {
  const guard =
    (call: HostCall): HostCall =>
    (...args) => {
      try {
        return call(...args) ?? 0;
      } catch (thrown) {
        if (thrown instanceof Failure) return -thrown.errno;
        throw thrown;
      }
    };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, guard(call)]));
}
