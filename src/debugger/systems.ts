/** The same program and the same clients on each operating system. */
import type { Program } from '../compiler';
import { startRun } from '../machine';
import { OPERATING_SYSTEMS, byTimeAlone, type Input, type Settings } from '../project/project';
import type { Work } from './history';
import { networkView, type ListenerView, type NetworkView } from './views/network';

export interface SystemOutcome extends Pick<
  NetworkView,
  'os' | 'systemName' | 'overflow' | 'totals'
> {
  /** The first listener, as it was last seen. */
  listener: Pick<ListenerView, 'asked' | 'granted' | 'holds' | 'overflows'> | null;
}

/** Long enough for the last client to have retried or given up on any system. */
const SETTLING_SECONDS = 130;
const MAX_STEPS = 5_000_000;
/** Short at first, so that a brief program's listener is seen before it closes. */
const SLICE = { first: 16, growth: 1.25, longest: 50_000 };

export function* compareSystems(
  program: Program,
  settings: Settings,
  inputs: Input[],
  outcomes: SystemOutcome[],
): Work {
  const module = new WebAssembly.Module(program.wasm);
  const lastArrival = Math.max(
    0,
    inputs.at(-1)?.time ?? 0,
    ...settings.clients.map(({ connectAt }) => connectAt * 1e9),
  );
  const horizon = lastArrival + SETTLING_SECONDS * 1e9;

  for (const os of OPERATING_SYSTEMS) {
    const { machine } = startRun(
      module,
      program,
      { ...settings, os },
      { inputs: byTimeAlone(inputs) },
    );
    let listener: SystemOutcome['listener'] = null;
    for (
      let slice = SLICE.first;
      ;
      slice = Math.min(SLICE.longest, Math.ceil(slice * SLICE.growth))
    ) {
      const { reason } = machine.run({ step: machine.steps + slice, horizon });
      const { listeners, systemName, overflow, totals } = networkView(machine);
      listener = listeners.shown[0] ?? listener;
      if (reason !== 'paused' || machine.now > horizon || machine.steps > MAX_STEPS) {
        outcomes.push({ os, systemName, overflow, totals, listener });
        break;
      }
      yield;
    }
  }
}
