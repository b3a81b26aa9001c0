/** The run has reached something that Linux has and the playground does not. */
import type { HostCalls } from '../../abi';
import type { Checks } from './checks';
import { report } from './findings';

/** Linux would go on, so no signal is named. The run cannot, even if checks only warn. */
export function notOffered(checks: Checks, message: string): never {
  report(checks, 'not-offered', message);
  return checks.engine.halt({ status: 'fault', message, signal: null });
}

export const missingCalls = (checks: Checks): HostCalls<'missing'> => ({
  not_offered: (message) => notOffered(checks, checks.engine.memory.string(message, 1000)),
});
