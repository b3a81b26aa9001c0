/** Turns what WebAssembly threw into a finding. Browsers word their traps differently. */
import { SIGNAL } from '../../abi';
import type { Checks } from './checks';
import { crash } from './findings';

export const isTrap = (error: unknown): error is Error =>
  error instanceof WebAssembly.RuntimeError ||
  error instanceof RangeError ||
  (error as Error).name === 'InternalError';

export function reportTrap(checks: Checks, error: Error): never {
  if (
    /zero|overflow|unrepresentable/i.test(error.message) &&
    error instanceof WebAssembly.RuntimeError
  ) {
    const message = /zero/.test(error.message)
      ? 'An integer is divided by zero.'
      : 'The most negative integer is divided by -1.';
    crash(checks, 'trap', message, { signal: SIGNAL.FPE, fix: 'Check the divisor first.' });
  }
  if (/unreachable/.test(error.message)) {
    crash(checks, 'trap', 'The program reached code that was marked as unreachable.', {
      signal: SIGNAL.ILL,
    });
  }
  if (/call stack|recursion/.test(error.message)) {
    checks.engine.haltAtLimit("The calls are nested too deeply for the browser's own stack.");
  }
  crash(
    checks,
    'trap',
    "A pointer leads outside the program's memory. It was overwritten or never set.",
  );
}
