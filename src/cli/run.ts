/** `run`: build a project and run it, with the terminal as its console. */
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { formatDiagnostic, type Diagnostic } from '../compiler';
import { Recording } from '../debugger/recording';
import { fullReport, type FullReport } from '../debugger/report';
import { traceEvents } from '../debugger/trace';
import { startRun, type Machine, type Observer, type Stop } from '../machine';
import {
  SettingsSchema,
  decodeText,
  defaultStepLimit,
  stepTime,
  filesToBuild,
  parse,
  type Settings,
} from '../project';
import { build } from './build';
import { readFile, readSources } from './sources';
import { TypedInput } from './typed-input';

export interface RunFlags extends Partial<
  Pick<Settings, 'os' | 'overflow' | 'seed' | 'checks' | 'stepNs' | 'speed'>
> {
  stdin?: string;
  main?: string;
  maxSteps?: number;
  trace?: string;
  json?: boolean;
}

const DID_NOT_END_BY_ITSELF = 125;
/** Between slices, output drains and a closed pipe is noticed. */
const STEPS_PER_SLICE = 100_000;

export async function run(operands: string[], args: string[], flags: RunFlags): Promise<number> {
  const { stdin, main, maxSteps, trace, json, ...overrides } = flags;
  const { project, inputs } = readSources(operands, main);
  const given = {
    ...project.settings,
    ...overrides,
    ...(args.length > 0 && { args }),
    ...(stdin !== undefined && { stdin: decodeText(readFile(stdin), JSON.stringify(stdin)) }),
  };
  const settings = parse(SettingsSchema, given, 'The settings');
  const traceFile = trace === undefined ? null : createWriteStream(trace);
  if (traceFile) await once(traceFile, 'open');

  const { program, diagnostics } = await build(filesToBuild(project));
  // One line is enough for a file that is left out.
  const shown = diagnostics.filter(
    ({ leftOut }, index) => !leftOut || leftOut !== diagnostics[index - 1]?.leftOut,
  );
  if (!json) for (const diagnostic of shown) console.error(formatDiagnostic(diagnostic));
  if (!program) return finish(notCompiled(diagnostics), diagnostics, json);

  const recording = traceFile && new Recording(stepTime(settings));
  const terminal: Partial<Observer> = {
    wrote: (stream, bytes) =>
      void (stream !== 'stdin' && process[stream].write(Buffer.from(bytes))),
  };
  const observers = [...(recording ? [recording] : []), ...(json ? [] : [terminal])];
  const module = await WebAssembly.compile(program.wasm);
  const { machine, report } = startRun(module, program, settings, { inputs, observers });
  const stop = await drive(machine, maxSteps ?? defaultStepLimit(settings));

  if (recording) await pipeline(Readable.from(traceEvents(recording, machine.steps)), traceFile);
  const status = finish(fullReport(machine, report(stop)), diagnostics, json);
  if (!json && stop.reason === 'paused') {
    console.error('If it is only long, raise --max-steps.');
    if (settings.speed !== 'linux') console.error('If it waits in a loop, try --speed linux.');
  }
  return status;
}

async function drive(machine: Machine, maxSteps: number): Promise<Stop> {
  const typed = new TypedInput(machine);
  for (;;) {
    const step = Math.min(maxSteps, machine.steps + STEPS_PER_SLICE);
    const stop = machine.run({ step, horizon: typed.horizon });
    if (stop.reason === 'waiting' && (await typed.answer(stop))) continue;
    if (stop.reason !== 'paused' || step === maxSteps) return stop;
    await typed.fetchWanted();
    await (process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : nextTurn());
  }
}

function notCompiled(diagnostics: Diagnostic[]): FullReport {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return {
    status: 'compile-error',
    exitCode: null,
    signal: null,
    message: formatDiagnostic(errors[0]!),
    stdout: '',
    stderr: diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic)}\n`).join(''),
    steps: 0,
    switches: 0,
    virtualMs: 0,
    contexts: [],
    findings: [],
    queues: [],
  };
}

function finish(report: FullReport, diagnostics: Diagnostic[], json = false): number {
  if (json) console.log(JSON.stringify({ ...report, diagnostics }, null, 2));
  else {
    for (const { file, line, severity, code, message, related, fix } of report.findings) {
      console.error(`${file ? `${file}:${line}: ` : ''}${severity}: ${message} [${code}]`);
      for (const { file, line, note } of related) console.error(`  ${file}:${line}: ${note}`);
      console.error(`  ${fix}`);
    }
    if (report.status === 'limit') console.error(report.message);
  }
  return report.exitCode ?? DID_NOT_END_BY_ITSELF;
}
