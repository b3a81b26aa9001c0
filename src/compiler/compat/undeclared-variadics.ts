/**
 * On x86-64 a variadic call looks like any other, so it works with no prototype in sight. Here the
 * extra arguments go in memory, and the call has to know where they begin.
 */
import type { Call } from '../ir/instructions';

export const FIXED_ARGUMENTS = new Map<string, number>(
  [
    'printf scanf syscall warn warnx',
    'asprintf dprintf err errx fcntl fprintf fscanf ioctl open sem_open sprintf sscanf',
    'error makecontext snprintf',
  ].flatMap((names, index) => names.split(' ').map((name) => [name, index + 1] as const)),
);

/** For a call of a libc function that has no prototype. */
export function markVariadic(name: string, call: Call): Call {
  const fixed = FIXED_ARGUMENTS.get(name) ?? Infinity;
  if (call.args.length < fixed || call.fixedTypes) return call;
  return { ...call, fixedTypes: call.args.slice(0, fixed).map(({ type }) => type) };
}
