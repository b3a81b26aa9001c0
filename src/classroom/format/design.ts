/** Which expectations a right program of another design would fail. */
import type { Check } from './check';

/** Why the check accepts only designs like the solution's. Null if it accepts any. */
export function designFixedBy({ expect }: Check): string | null {
  if (expect.turns ?? expect.switches)
    return 'It fixes one order of switches. A right design whose scheduler has its own context fails it.';
  if (typeof expect.contexts === 'number')
    return 'It fixes the number of contexts. A right design with one for its scheduler fails it.';
  if (expect.calls?.required)
    return 'It fixes which calls are used. A right design that switches with other calls fails it.';
  if (expect.stack?.peak !== undefined)
    return 'It limits the size of frames. A right design with larger local variables fails it.';
  return null;
}
