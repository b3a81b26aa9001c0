/** What a program is doing, for the message at the step limit. */
import { REGISTER } from '../../abi';
import { LIMITS } from '../../limits';
import { isUserSite, serialOf, type Site } from '../engine';
import type { Kernel } from './kernel';
import { initialBusyWait } from './state';

const STEPS_WATCHED = 5_000;

const WAITS = {
  clock: 'It only waits for the clock.',
  flag: 'It only waits: nothing in the loop changes what it tests.',
};

/**
 * It finds out by running on, so `kernel` has to belong to a copy of the machine. `run` calls
 * `atStep` before each step up to the given one.
 */
export function describeActivity(
  kernel: Kernel,
  run: (step: number, atStep: () => void) => void,
): string {
  const { engine, contexts } = kernel;
  const { memory, source } = engine;
  const { id, name } = contexts.running;
  const first = engine.userSite;
  // Waits are looked for at either speed, and none is skipped.
  const busyWait = { ...initialBusyWait(true), skipped: LIMITS.skippedNs + 1 };
  kernel.state.busyWait = busyWait;

  let waitsFor: keyof typeof WAITS | undefined;
  const seen = new Set<string>();
  /** The first line that is repeated in the outermost call that repeats any. */
  let loop: { frame: number; line: number; site: Site } | undefined;
  run(engine.steps + STEPS_WATCHED, () => {
    if (contexts.running.id !== id) return;
    if (busyWait.lastFound?.context === id) waitsFor = busyWait.lastFound.waitsFor;
    const frame = memory.get(REGISTER.FRAME);
    const { site } = engine;
    const line = source.line(site)?.line;
    if (!isUserSite(site) || !line) return;
    const visit = `${frame && serialOf(memory, frame)} ${site}`;
    const isBetter = !loop || frame > loop.frame || (frame === loop.frame && line < loop.line);
    if (isBetter && seen.has(visit)) loop = { frame, line, site };
    seen.add(visit);
  });

  if (!loop) return `${name} is at ${source.describe(first)}.`;
  const comment = waitsFor ? WAITS[waitsFor] : 'Is that loop endless?';
  return `${name} is in the loop at ${source.describe(loop.site)}. ${comment}`;
}
