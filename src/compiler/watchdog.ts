/** A compile cannot be interrupted from inside, so whoever owns its thread keeps the time. */
import { LIMITS } from '../limits';
import { problem } from './diagnostics';
import type { Compilation, Diagnostic } from './program';
import { isUnavailable } from './unavailable';

export const failedCompilation = (message: string, code?: Diagnostic['code']): Compilation => ({
  program: null,
  diagnostics: [{ ...problem(message), ...(code && { code }) }],
});

/**
 * A compile that crashes or takes too long becomes an error, and `restart` is called. An
 * `UnavailableError` is passed on. When time is up and `hasWaited` for the network, it starts again.
 */
export async function watched(
  compiling: Promise<Compilation>,
  restart: () => void,
  hasWaited = (): boolean => false,
): Promise<Compilation> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const timeUp = new Promise<null>((resolve) => {
    timer = setInterval(() => hasWaited() || resolve(null), LIMITS.compileMs);
  });
  try {
    const compilation = await Promise.race([compiling, timeUp]);
    if (compilation) return compilation;
    restart();
    return failedCompilation(
      `Compiling took longer than the limit of ${LIMITS.compileMs / 1000} s, so the compiler was restarted. Look for a macro or an #include that grows without end.`,
      'compile-timeout',
    );
  } catch (error) {
    if (isUnavailable(error)) throw error;
    restart();
    const cause = error instanceof Error ? error.message : String(error);
    return failedCompilation(
      `The compiler could not handle this program and was restarted: ${cause.slice(0, 400)}`,
    );
  } finally {
    clearInterval(timer);
  }
}
