/** The rows that run the same in Node and in Chromium, with recording and checks on. */
import { commands } from '@yowasp/clang';
import { Compiler, formatDiagnostic, type Program, type Toolchain } from '../src/compiler';
import { findExample } from '../src/content/examples';
import { History, finish, momentView, valueAt, variablesView } from '../src/debugger';
import { VariableHistory } from '../src/debugger/writes';
import { LIMITS, MiB } from '../src/limits';
import { networkView } from '../src/debugger';
import { DEFAULT_SETTINGS, type Settings, type SourceFile } from '../src/project';
import { median, medianOf, medianTime, timed, type Row } from './measure';
import { program, project } from './sources';

export interface Baselines {
  /** Milliseconds for each program built with gcc -O0. */
  native: Record<string, number> | null;
  /** The script that Emscripten made of fibers.c. */
  fibers: string | null;
}

interface Built {
  program: Program;
  module: WebAssembly.Module;
}

export const COMPUTING = ['recursion', 'arrays', 'lists'];
const SEEKS = 41;

function build(compiler: Compiler, files: SourceFile[]): Built {
  const { program, diagnostics } = compiler.build(files);
  if (!program) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return { program, module: new WebAssembly.Module(program.wasm) };
}

/** As the page runs it. */
function run({ module, program }: Built, settings: Partial<Settings> = {}): History {
  const history = new History(module, program, { ...DEFAULT_SETTINGS, ...settings });
  finish(history.advance({ step: Infinity }));
  const { ending } = momentView(history);
  if (ending && ending.status !== 'exited') throw new Error(ending.message);
  return history;
}

const tasks = (count: number, turns: number): Partial<Settings> => ({
  args: [String(count), String(turns)],
});

function timeFibers(script: string): Promise<number> {
  const create = new Function(`${script}; return createFibers;`)() as (module: object) => unknown;
  return medianOf(() => new Promise<number>((done) => create({ done })));
}

async function running(compiler: Compiler, { native, fibers }: Baselines): Promise<Row[]> {
  const time = (name: string): Promise<number> => {
    const built = build(compiler, program(name));
    return medianTime(() => run(built));
  };
  const switches = { what: '2 million context switches', ours: await time('switches') };
  const rows: Row[] = [
    {
      ...switches,
      baseline: 'Emscripten fibers, -O2',
      theirs: fibers ? await timeFibers(fibers) : null,
      target: 1,
    },
    { ...switches, baseline: "glibc's swapcontext", theirs: native?.switches ?? null, target: 0.5 },
  ];
  for (const name of COMPUTING) {
    rows.push({
      what: `Computing: ${name}`,
      ours: await time(name),
      baseline: 'gcc -O0',
      theirs: native?.[name] ?? null,
      target: 8,
    });
  }
  return rows;
}

async function editing(toolchain: Toolchain): Promise<Row[]> {
  const compiler = new Compiler(toolchain);
  await commands.clang(['--version'], {}, { fetchProgress() {}, stdout() {} });
  const plainClang = (edit: number): unknown =>
    commands.clang(['main.c', '-o', 'main.wasm'], { 'main.c': project(1, 8, edit)[0]!.text });
  const editTime = (fileCount: number, functions: number, samples?: number): Promise<number> =>
    medianTime((edit) => run(build(compiler, project(fileCount, functions, edit))), samples);

  await editTime(1, 8, 10);
  const ofTen = {
    baseline: 'the first build of the ten',
    theirs: await medianTime(() => run(build(new Compiler(toolchain), project(10, 8, 0)))),
    target: 1 / 3,
  };
  return [
    {
      what: 'Edit to result, one file of 100 lines',
      ours: await editTime(1, 8, 9),
      baseline: 'plain clang compile and link',
      theirs: await medianTime(plainClang, 9),
      target: 1,
    },
    { what: 'Edit to result, one file of ten changed', ours: await editTime(10, 8), ...ofTen },
    {
      what: 'The same, when the edit adds a function',
      ours: await medianTime((edit) => run(build(compiler, project(10, 8, edit, edit)))),
      ...ofTen,
    },
    {
      what: '2,400 lines of source',
      ours: await editTime(1, 200, 3),
      baseline: '240 lines',
      theirs: await editTime(1, 20, 3),
      target: 12,
    },
  ];
}

async function travelling(compiler: Compiler): Promise<Row[]> {
  const built = build(compiler, program('tasks'));
  const tenMillion = tasks(10, 20_000);
  const runTime = await medianTime(() => run(built, tenMillion));
  const history = run(built, tenMillion);
  const seekTimes: number[] = [];
  for (let seek = 0; seek < SEEKS; seek++) {
    // The golden ratio spreads the targets evenly, in no order.
    const step = Math.floor(((seek * 0.618034 + 0.5) % 1) * history.lastStep);
    const again = async (): Promise<number> => (
      finish(history.seek(0)),
      timed(() => finish(history.seek(step)))
    );
    seekTimes.push(await medianOf(again, 3));
  }

  const longest = run(built, tasks(1000, 5_000));
  if (longest.step !== LIMITS.steps) throw new Error('The long run ended before the limit.');
  const seeking = { baseline: 'the run itself', theirs: runTime, target: 1 / 20 };
  return [
    { what: 'Reaching a step of 10 million, median', ours: median(seekTimes), ...seeking },
    {
      what: `Reaching a step of 10 million, worst of ${SEEKS}`,
      ours: Math.max(...seekTimes),
      ...seeking,
    },
    {
      what: 'History kept at 200 million steps',
      ours: longest.bytes / MiB,
      baseline: 'the limit',
      theirs: LIMITS.historyBytes / MiB,
      target: 1,
      unit: 'MiB',
    },
    {
      what: '100 million steps',
      ours: await medianTime(() => run(built, tasks(10, 200_000)), 3),
      baseline: '10 million',
      theirs: runTime,
      target: 12,
    },
    {
      what: '10,000 tasks',
      ours: await medianTime(() => run(built, tasks(10_000, 50)), 3),
      baseline: '1,000',
      theirs: await medianTime(() => run(built, tasks(1000, 50))),
      target: 12,
    },
  ];
}

/** One step of the student's, and then all that the panels show. */
async function showing(compiler: Compiler): Promise<Row[]> {
  const { module, program: built } = build(compiler, program('queues'));
  const history = new History(module, built, DEFAULT_SETTINGS);
  finish(history.advance({ step: 150_000 }));
  const queued = momentView(history).scheduler.rows.filter(({ kind }) => kind === 'queue');
  if (queued.reduce((sum, { cards, omitted }) => sum + cards.length + omitted, 0) < 1000)
    throw new Error('The queues were not found.');
  const showNext = (): unknown => (finish(history.seek(history.step + 1)), momentView(history));
  return [
    {
      what: 'A moment with 1,000 contexts in queues',
      ours: await medianTime(showNext, 101),
      baseline: 'one frame of the screen',
      theirs: 16,
      target: 1,
    },
  ];
}

/** From the middle of a run that has had no history yet, so patching the program is included. */
async function following(compiler: Compiler): Promise<Row[]> {
  const cases: [name: string, variable: string, what: string, settings?: Partial<Settings>][] = [
    ['tasks', 'total', 'written all the time', tasks(10, 20_000)],
    ['tasks', 'turns', 'written once, among switches', tasks(10, 20_000)],
    ['arrays', 'i', 'read all the time, in computing'],
  ];
  const rows: Row[] = [];
  for (const [name, variable, what, settings] of cases) {
    const built = build(compiler, program(name));
    const timeHistory = (): Promise<number> => {
      const history = run(built, settings);
      finish(history.seek(history.lastStep >> 1));
      const request = { context: 0, toggled: [] };
      const { path } = variablesView(history.machine, request)
        .groups.flatMap(({ rows }) => rows)
        .find((row) => row.name === variable)!;
      const writes = new VariableHistory(history, valueAt(history.machine, request, path)!);
      return timed(() => finish(writes.around(history.step, LIMITS.writesListed)));
    };
    rows.push({
      what: `History of a variable that is ${what}`,
      ours: await medianOf(timeHistory),
      baseline: 'the run itself',
      theirs: await medianTime(() => run(built, settings)),
      target: 2,
    });
  }
  return rows;
}

async function serving(compiler: Compiler): Promise<Row[]> {
  const [{ text }] = findExample('tcp-server')!.project.files as [SourceFile];
  const built = build(compiler, [
    { path: 'main.c', text: text.replace('listen_on(9000, 128)', 'listen_on(9000, 4096)') },
  ]);
  const serve = (count: number): void => {
    const history = run(built);
    history.input({ kind: 'burst', port: 9000, count });
    finish(history.advance({ step: Infinity, horizon: 4e9 }));
    if (networkView(history.machine).totals.connected !== count)
      throw new Error('Not every client was served.');
  };
  return [
    {
      what: '5,000 clients at once',
      ours: await medianTime(() => serve(5000), 3),
      baseline: '500',
      theirs: await medianTime(() => serve(500)),
      target: 12,
    },
  ];
}

/** `only` names the groups to run. Empty runs them all. */
export async function engineRows(
  toolchain: Toolchain,
  baselines: Baselines,
  only: string[],
): Promise<Row[]> {
  const compiler = new Compiler(toolchain);
  const groups = {
    running: () => running(compiler, baselines),
    editing: () => editing(toolchain),
    travelling: () => travelling(compiler),
    showing: () => showing(compiler),
    following: () => following(compiler),
    serving: () => serving(compiler),
  };
  const rows: Row[] = [];
  for (const [name, measure] of Object.entries(groups))
    if (only.length === 0 || only.includes(name)) rows.push(...(await measure()));
  return rows;
}
