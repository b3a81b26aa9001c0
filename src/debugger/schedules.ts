/** Runs a program under many seeds, and groups the runs by how they came out. */
import type { Program } from '../compiler';
import { fingerprint } from '../compiler/fingerprint';
import { startRun, type Finding, type RunReport } from '../machine';
import { defaultStepLimit, type Settings } from '../project';
import type { Work } from './history';

export interface Outcome {
  /** `exit 0`, or the error that ended it, and any lost update. */
  ending: string;
  isFailure: boolean;
  hasFinding: boolean;
  /** The end of what it printed. */
  output: string;
  seeds: number[];
}

const STEPS_PER_SLICE = 50_000;
const OUTPUT_SHOWN = 2_000;

/** The first finding that makes a run a bad one. Other warnings are about the code, under any seed. */
export const firstFault = <T extends Pick<Finding, 'code' | 'severity'>>(
  findings: T[],
): T | undefined =>
  findings.find(({ code, severity }) => severity === 'error' || code === 'lost-update');

function describeEnding({ status, exitCode, findings }: RunReport): string {
  const describe = ({ code, file, line }: RunReport['findings'][number]): string =>
    `${code} at ${file}:${line}`;
  const [error, first] = [
    findings.find(({ severity }) => severity === 'error'),
    firstFault(findings),
  ];
  const ending = error ? describe(error) : status === 'exited' ? `exit ${exitCode}` : 'did not end';
  return first && first !== error ? `${ending}, after ${describe(first)}` : ending;
}

export class ScheduleSearch {
  tried = 0;
  readonly #outcomes = new Map<string, Outcome>();

  /** The rarest first, since that is what one is looking for. */
  get outcomes(): Outcome[] {
    return [...this.#outcomes.values()].sort(
      (a, b) => +b.isFailure - +a.isFailure || a.seeds.length - b.seeds.length,
    );
  }

  /** Nobody types in these runs, so typed input is given as the whole of standard input. */
  *run(module: WebAssembly.Module, program: Program, settings: Settings, seeds: number): Work {
    const limit = defaultStepLimit(settings);
    for (let seed = 0; seed < seeds; seed++) {
      const { machine, report } = startRun(module, program, {
        ...settings,
        seed,
        stdin: settings.stdin ?? '',
      });
      let stop;
      do {
        stop = machine.run({ step: Math.min(limit, machine.steps + STEPS_PER_SLICE) });
        yield;
      } while (stop.reason === 'paused' && machine.steps < limit);
      this.#add(seed, report(stop));
    }
  }

  #add(seed: number, report: RunReport): void {
    const ending = describeEnding(report);
    const output = report.stdout.slice(-OUTPUT_SHOWN);
    const key = `${ending} ${fingerprint(report.stdout)}`;
    const hasFinding = firstFault(report.findings) !== undefined;
    const isFailure = hasFinding || report.exitCode !== 0;
    if (!this.#outcomes.has(key))
      this.#outcomes.set(key, { ending, isFailure, hasFinding, output, seeds: [] });
    this.#outcomes.get(key)!.seeds.push(seed);
    this.tried++;
  }
}
