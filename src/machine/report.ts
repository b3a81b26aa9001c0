/** A whole run with nobody watching, and its result. The debugger adds to that for `run --json`. */
import type { Program } from '../compiler';
import { count } from '../format';
import { defaultStepLimit, type Input, type Settings } from '../project';
import { stackPeak, stackSize, type Finding } from './checks';
import type { Ending, Observer } from './engine';
import { DRAIN_ADVICE, missedEdgeIn, type Person } from './kernel';
import { Machine } from './machine';
import { OutputTail } from './output-tail';
import type { Stop } from './run-loop';

export interface RunReport {
  status: Ending['status'] | 'compile-error';
  /** Null unless the program ended by itself. */
  exitCode: number | null;
  /** The signal that would have killed it on Linux. */
  signal: number | null;
  /** Why it did not end by itself. */
  message: string | null;
  stdout: string;
  stderr: string;
  steps: number;
  switches: number;
  virtualMs: number;
  contexts: { name: string; stackSize: number; stackPeak: number }[];
  findings: Omit<Finding, 'frozen' | 'contextId'>[];
}

const stepLimitMessage = (machine: Machine): string =>
  `The program is still running after the limit of ${count(machine.steps)} steps. ${machine.describeActivity()}`;

function waitingMessage({ kernel }: Machine, awaited: Set<Person>): string {
  const [missed] = kernel.state.threads.flatMap(
    ({ wait }) => (wait && missedEdgeIn(kernel, wait)) ?? [],
  );
  return missed
    ? `The program waits in epoll_wait, although ${missed}. ${DRAIN_ADVICE}`
    : `The program waits for ${awaited.has('client') ? 'a client' : 'input'}, and no more will come.`;
}

/** With nobody there, a run that could go on has come to an end too. */
function endingOf(machine: Machine, stop: Stop): Ending {
  if (stop.reason === 'ended') return stop.ending;
  const message =
    stop.reason === 'paused' ? stepLimitMessage(machine) : waitingMessage(machine, stop.awaited);
  return { status: 'limit', message, signal: null };
}

/** A finding as it is printed. */
export function reportedFinding(finding: Finding): RunReport['findings'][number] {
  const { code, severity, file, line, context, message, related, fix, manual, step } = finding;
  return { code, severity, file, line, context, message, related, fix, manual, step };
}

function summarize(machine: Machine, stop: Stop, stdout: string, stderr: string): RunReport {
  const { state } = machine;
  const ending = endingOf(machine, stop);
  return {
    status: ending.status,
    exitCode: ending.status === 'exited' ? ending.exitCode : null,
    signal: ending.status === 'exited' ? null : ending.signal,
    message: ending.status === 'exited' ? null : ending.message,
    stdout,
    stderr,
    steps: machine.steps,
    switches: state.contexts.switches,
    virtualMs: machine.now / 1e6,
    contexts: [...state.contexts.all.values()].map((context) => ({
      name: context.name,
      stackSize: stackSize(context),
      stackPeak: stackPeak(context),
    })),
    findings: state.checks.findings.map(reportedFinding),
  };
}

export interface RunOptions {
  maxSteps?: number;
  inputs?: Input[];
  observers?: Partial<Observer>[];
}

/** A machine that keeps what the program prints, and the way to its report. */
export function startRun(
  module: WebAssembly.Module,
  program: Program,
  settings: Settings,
  { inputs = [], observers = [] }: RunOptions = {},
): { machine: Machine; report(stop: Stop): RunReport } {
  const printed = { stdout: new OutputTail(), stderr: new OutputTail() };
  const machine = new Machine(module, program, settings, {
    named: (context, step) => observers.forEach((each) => each.named?.(context, step)),
    waited: (step, idleTime) => observers.forEach((each) => each.waited?.(step, idleTime)),
    switched(to, step) {
      for (const each of observers) each.switched?.(to, step);
    },
    blocked: (...wait) => observers.forEach((each) => each.blocked?.(...wait)),
    marked: (...mark) => observers.forEach((each) => each.marked?.(...mark)),
    wrote(stream, bytes, context, step) {
      if (stream !== 'stdin') printed[stream].append(bytes);
      for (const each of observers) each.wrote?.(stream, bytes, context, step);
    },
  });
  machine.inputs = [...inputs];
  return {
    machine,
    report: (stop) => summarize(machine, stop, printed.stdout.text(), printed.stderr.text()),
  };
}

export async function runToEnd(
  program: Program,
  settings: Settings,
  options: RunOptions = {},
): Promise<RunReport> {
  const { machine, report } = startRun(
    await WebAssembly.compile(program.wasm),
    program,
    settings,
    options,
  );
  return report(machine.run({ step: options.maxSteps ?? defaultStepLimit(settings) }));
}
