/** One run, and all that a check can ask about it, each thing with the step at which it happened. */
import type { Program } from '../../compiler';
import { withNotes } from '../../debugger';
import { MiB } from '../../limits';
import { startRun, type Machine, type RunReport, type Stop } from '../../machine';
import { stepTime, type Settings } from '../../project';
import type { RunEnding } from '../format/check';
import { hasTestMain, traceTest, type TestTrace } from './test-trace';

/** A flood of output or switches differs from what is expected long before these. */
const MAX_CHARACTERS = 1 * MiB;
const MAX_EVENTS = 200_000;

export interface Built {
  program: Program;
  module: WebAssembly.Module;
}

/** The start of a stream, and the step at which each of its lines was last added to. */
export class Printed {
  text = '';
  readonly steps: number[] = [];
  readonly #decoder = new TextDecoder();
  #line = 0;

  add(bytes: Uint8Array, step: number): void {
    if (this.text.length >= MAX_CHARACTERS) return;
    const text = this.#decoder.decode(bytes.subarray(0, MAX_CHARACTERS), { stream: true });
    for (const character of text) {
      this.steps[this.#line] = step;
      if (character === '\n') this.#line++;
    }
    this.text += text;
  }
}

export interface SeenContext {
  id: number;
  name: string;
  createdAt: number;
  stackSize: number;
  stackPeak: number;
}

export interface Observed {
  /** Null if it met a limit of the machine. */
  ending: RunEnding | null;
  report: RunReport;
  stdout: Printed;
  stderr: Printed;
  /** By id, which is the order of creation. */
  contexts: SeenContext[];
  contextsMade: number;
  switches: { to: number; step: number }[];
  /** What each scripted client received. */
  clients: Printed[];
  /** Whether main is the teacher's test, and how far it got if the process exited. */
  isTest: boolean;
  test: TestTrace | null;
}

function endingOf(stop: Stop): RunEnding | null {
  if (stop.reason !== 'ended') return stop.reason === 'paused' ? 'running' : 'waiting';
  return stop.ending.status === 'limit' ? null : stop.ending.status;
}

/** The clock has jumped to `time` at `step`. */
interface Jump {
  step: number;
  time: number;
}

/** The network keeps times. Between two jumps of the clock, a time is a count of steps. */
function receivedByClients(machine: Machine, jumps: Jump[]): Printed[] {
  return machine.net.state.clients.map(({ transcript }) => {
    const received = new Printed();
    let latest = 0;
    for (const { direction, at, bytes } of transcript) {
      while ((jumps[latest + 1]?.time ?? Infinity) <= at) latest++;
      const { step, time } = jumps[latest]!;
      const reached = step + Math.round((at - time) / machine.engine.stepNs);
      if (direction === 'received') received.add(bytes, Math.min(reached, machine.steps));
    }
    return received;
  });
}

export function observe({ module, program }: Built, settings: Settings, steps: number): Observed {
  const printed = { stdout: new Printed(), stderr: new Printed() };
  const contexts: SeenContext[] = [];
  const switches: Observed['switches'] = [];
  const jumps: Jump[] = [{ step: 0, time: 0 }];
  const run = startRun(module, program, settings, {
    observers: [
      {
        named({ id, name }, createdAt) {
          if (id > MAX_EVENTS) return;
          contexts[id] ??= { id, name, createdAt, stackSize: 0, stackPeak: 0 };
          contexts[id].name = name;
        },
        switched: (to, step) => void (switches.length < MAX_EVENTS && switches.push({ to, step })),
        waited(step, idleTime) {
          if (jumps.length < MAX_EVENTS)
            jumps.push({ step, time: step * stepTime(settings) + idleTime });
        },
        wrote: (stream, bytes, _context, step) =>
          void (stream !== 'stdin' && printed[stream].add(bytes, step)),
      },
    ],
  });
  const stop = run.machine.run({ step: steps });
  const report = withNotes(run.machine, run.report(stop));
  const { all, made: contextsMade } = run.machine.contexts.state;
  for (const [index, id] of [...all.keys()].entries())
    Object.assign(contexts[id] ?? {}, report.contexts[index]);

  const clients = receivedByClients(run.machine, jumps);
  const [ending, isTest] = [endingOf(stop), hasTestMain(program)];
  // Following a test is slow, so it is not done for a run that crashes or never ends.
  const test =
    isTest && ending === 'exited' ? traceTest(module, program, settings, report.steps) : null;
  return { ending, report, ...printed, contexts, contextsMade, switches, clients, isTest, test };
}
