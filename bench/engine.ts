/** The rows that run the same in Node and in Chromium, with recording and checks on. */
import { commands } from '@yowasp/clang';
import { Compiler, type Toolchain } from '../src/compiler';
import { findExample } from '../src/content/examples';
import { History, finish, momentView, networkView, valueAt, variablesView } from '../src/debugger';
import { VariableHistory } from '../src/debugger/writes';
import { LIMITS, MiB } from '../src/limits';
import { DEFAULT_SETTINGS, type Settings, type SourceFile } from '../src/project';
import {
  inTurns,
  median,
  medianOf,
  medianTime,
  timed,
  timing,
  type Row,
  type Sampler,
} from './measure';
import { runningRows, type Baselines } from './running';
import { build, run } from './runs';
import { program, project } from './sources';

const SEEKS = 41;

const tasks = (count: number, turns: number): Partial<Settings> => ({
  args: [String(count), String(turns)],
});

async function editing(toolchain: Toolchain): Promise<Row[]> {
  const compiler = new Compiler(toolchain);
  await commands.clang(['--version'], {}, { fetchProgress() {}, stdout() {} });
  const plainClang = timing((edit) =>
    commands.clang(['main.c', '-o', 'main.wasm'], { 'main.c': project(1, 8, edit)[0]!.text }),
  );
  // Each has a compiler of its own, which keeps what it can of the last build.
  const edits = (sources: (edit: number) => SourceFile[], own = new Compiler(toolchain)): Sampler =>
    timing((edit) => run(build(own, sources(edit))));
  const firstBuildOf = (sources: SourceFile[]): Sampler =>
    timing(() => run(build(new Compiler(toolchain), sources)));
  const firstBuild = firstBuildOf(project(10, 8, 0));
  const ofTen = { baseline: 'the first build of the ten', target: 1 / 3 };

  await medianOf(
    edits((edit) => project(1, 8, 100 + edit), compiler),
    10,
  );
  return [
    {
      what: 'Edit to result, one file of 100 lines',
      baseline: 'plain clang compile and link',
      ...(await inTurns(
        edits((edit) => project(1, 8, edit), compiler),
        plainClang,
        9,
      )),
      target: 0.6,
    },
    {
      what: 'Edit to result, one file of ten changed',
      ...(await inTurns(
        edits((edit) => project(10, 8, edit)),
        firstBuild,
      )),
      ...ofTen,
    },
    {
      what: 'The same, when the edit adds a function',
      ...(await inTurns(
        edits((edit) => project(10, 8, edit, edit)),
        firstBuild,
      )),
      ...ofTen,
    },
    {
      what: '2,400 lines of source',
      baseline: '240 lines',
      ...(await inTurns(firstBuildOf(project(1, 200, 0)), firstBuildOf(project(1, 20, 0)), 3)),
      target: 12,
    },
  ];
}

async function travelling(compiler: Compiler): Promise<Row[]> {
  const built = build(compiler, program('tasks'));
  const tenMillion = tasks(10, 20_000);
  const running = (settings: Partial<Settings>): Sampler => timing(() => run(built, settings));
  const runTime = await medianOf(running(tenMillion));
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
      baseline: '10 million',
      ...(await inTurns(running(tasks(10, 200_000)), running(tenMillion), 3)),
      target: 12,
    },
    {
      what: '10,000 tasks',
      baseline: '1,000',
      ...(await inTurns(running(tasks(10_000, 50)), running(tasks(1000, 50)))),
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
      baseline: 'the run itself',
      ...(await inTurns(
        timeHistory,
        timing(() => run(built, settings)),
      )),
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
      baseline: '500',
      ...(await inTurns(
        timing(() => serve(5000)),
        timing(() => serve(500)),
      )),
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
    running: () => runningRows(compiler, baselines),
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
