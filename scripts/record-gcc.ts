/**
 * Builds the comparison programs with gcc, runs them, and records what they print and how they end.
 * The results are committed, so the tests need no gcc.
 *
 *   record-gcc.ts [GROUP...]          writes each NAME.expected.json
 *   record-gcc.ts --check [GROUP...]  writes nothing; fails if a result is missing or not current
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual, promisify } from 'node:util';
import { Command } from 'commander';
import { MANUAL_PAGES, manualExamples } from '../src/content/manual';
import {
  listPrograms,
  type ComparisonProgram,
  type ExpectedResult,
} from '../tests/support/programs';
import { recordInstructions } from './record-instructions';

/** The group that stands for tests/instructions. */
const INSTRUCTIONS = 'instructions';
const GUEST = fileURLToPath(new URL('../src/guest', import.meta.url));
const LIBRARY = join(GUEST, 'lib');

/** `-iquote` and never `-I` for include/: it also holds the machine's own system headers. */
const GCC_FLAGS = [
  '-std=gnu17',
  '-O0',
  '-pthread',
  '-iquote',
  join(GUEST, 'include'),
  '-I',
  LIBRARY,
];
const MANUAL = 'manual';
const PARALLEL_PROGRAMS = 2;
/** Only ends a program that hangs. Far above any real run, so that load cannot trip it. */
const TIMEOUT_SECONDS = 120;

const runTool = promisify(execFile);

/** An archive, so that a program links only the libraries that it uses. */
async function buildLibrary(folder: string): Promise<string> {
  const names = existsSync(LIBRARY) ? await readdir(LIBRARY) : [];
  const objects = [];
  for (const name of names.filter((name) => name.endsWith('.c'))) {
    const object = join(folder, `${name}.o`);
    await runTool('gcc', [...GCC_FLAGS, '-c', join(LIBRARY, name), '-o', object]);
    objects.push(object);
  }
  const archive = join(folder, 'libguest.a');
  await runTool('ar', ['rcs', archive, ...objects]);
  return archive;
}

async function build(program: ComparisonProgram, archive: string, folder: string): Promise<void> {
  for (const file of program.files) {
    await mkdir(dirname(join(folder, file.path)), { recursive: true });
    await writeFile(join(folder, file.path), file.text);
  }
  const sources = program.files.map((file) => file.path).filter((path) => /\.[cSs]$/.test(path));
  await runTool('gcc', [...GCC_FLAGS, ...sources, archive, '-lm', '-o', 'a.out'], { cwd: folder });
}

/** Input and output are files: how a pipe splits its data would depend on timing. */
async function execute(program: ComparisonProgram, folder: string): Promise<ExpectedResult> {
  const stdinPath = join(folder, '.stdin');
  const stdoutPath = join(folder, '.stdout');
  await writeFile(stdinPath, program.stdin);
  const stdin = await open(stdinPath, 'r');
  const stdout = await open(stdoutPath, 'w');
  try {
    const child = spawn('./a.out', program.args, {
      cwd: folder,
      env: {},
      stdio: [stdin.fd, stdout.fd, 'ignore'],
      timeout: TIMEOUT_SECONDS * 1000,
      killSignal: 'SIGKILL',
    });
    await once(child, 'exit');
    if (child.killed) throw new Error(`still running after ${TIMEOUT_SECONDS} s`);
    return {
      stdout: await readFile(stdoutPath, 'utf8'),
      exitCode: child.signalCode
        ? 128 + constants.signals[child.signalCode]
        : (child.exitCode ?? 0),
    };
  } finally {
    await stdin.close();
    await stdout.close();
  }
}

async function record(program: ComparisonProgram, result: ExpectedResult): Promise<void> {
  await writeFile(program.expectedPath, `${JSON.stringify(result, null, 2)}\n`);
}

async function check(program: ComparisonProgram, result: ExpectedResult): Promise<void> {
  if (!existsSync(program.expectedPath)) throw new Error('no result is recorded');
  const recorded: unknown = JSON.parse(await readFile(program.expectedPath, 'utf8'));
  if (isDeepStrictEqual(recorded, result)) return;
  throw new Error(
    [
      'the recorded result is not current',
      `  recorded: ${JSON.stringify(recorded)}`,
      `  gcc:      ${JSON.stringify(result)}`,
    ].join('\n'),
  );
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Hands each program's result to `use`. Returns a message for each program that failed. */
async function runAll(programs: ComparisonProgram[], use: typeof record): Promise<string[]> {
  const scratch = await mkdtemp(join(tmpdir(), 'record-gcc-'));
  const failures: string[] = [];
  try {
    const archive = await buildLibrary(scratch);
    const queue = programs.values();
    const work = async (): Promise<void> => {
      for (const program of queue) {
        const folder = join(scratch, program.group, program.name);
        try {
          await build(program, archive, folder);
          await use(program, await execute(program, folder));
        } catch (error) {
          failures.push(`${program.group}/${program.name}: ${messageOf(error)}`);
        }
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_PROGRAMS }, work));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return failures.sort();
}

function selectPrograms(groups: string[]): ComparisonProgram[] {
  const programs = listPrograms();
  const known = new Set([INSTRUCTIONS, MANUAL, ...programs.map((program) => program.group)]);
  const unknown = groups.find((group) => !known.has(group));
  if (unknown !== undefined) {
    throw new Error(`There is no group "${unknown}". The groups are ${[...known].join(', ')}.`);
  }
  return programs.filter((program) => groups.length === 0 || groups.includes(program.group));
}

/** The Manual may recommend nothing that fails on Linux. Its programs' output is not kept. */
async function runManualExamples(): Promise<void> {
  const programs = MANUAL_PAGES.flatMap((page) =>
    manualExamples(page).map(({ code }, index): ComparisonProgram => ({
      group: MANUAL,
      name: `${page.id}-${index + 1}`,
      files: [{ path: 'main.c', text: code }],
      stdin: '',
      args: [],
      expectedPath: '',
    })),
  );
  const failures = await runAll(programs, async (_program, { exitCode }) => {
    if (exitCode !== 0) throw new Error(`it ends with status ${exitCode}`);
  });
  if (failures.length > 0) throw new Error(failures.join('\n'));
  console.log(`${programs.length} programs of the Manual run with gcc.`);
}

async function main(groups: string[], options: { check?: boolean }): Promise<void> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The reference is gcc with glibc on x86-64 Linux. Record the results there.');
  }
  if (groups.length === 0 || groups.includes(INSTRUCTIONS)) recordInstructions(!!options.check);
  const programs = selectPrograms(groups);
  if (groups.length === 0 || groups.includes(MANUAL)) await runManualExamples();
  if (programs.length === 0) return;
  const failures = await runAll(programs, options.check ? check : record);
  if (failures.length > 0) {
    const advice = options.check ? ' If the change is meant, run `npm run record`.' : '';
    const summary = `${failures.length} of ${programs.length} programs failed.${advice}`;
    throw new Error([...failures, summary].join('\n'));
  }
  console.log(`${programs.length} results ${options.check ? 'are current' : 'recorded'}.`);
}

try {
  await new Command('record-gcc')
    .description('Record what the comparison programs do when built with gcc.')
    .argument(
      '[groups...]',
      `folders of tests/programs, ${INSTRUCTIONS} or ${MANUAL} (default: all)`,
    )
    .option('--check', 'change nothing; fail if a result is missing or not current')
    .action(main)
    .parseAsync();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
