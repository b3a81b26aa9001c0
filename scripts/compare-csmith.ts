/**
 * Generates C programs with csmith, and compares what each prints here and when built with gcc.
 * On Debian: apt-get install csmith libcsmith-dev gcc
 *
 *   compare-csmith.ts [--count N] [--first-seed N] [--large] [--include FOLDER]
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import type { SourceFile } from '../src/project';
import { run } from '../tests/support/engine';

/** Some generated programs never end. One that gcc's build has not ended by then is left out. */
const NATIVE_TIMEOUT_MS = 500;
/** csmith's usual programs have thousands of lines, and take ten times as long to build. */
const SMALL = ['--max-funcs', '4', '--max-block-depth', '3', '--max-expr-complexity', '6'];
const MAX_STEPS = 2_000_000_000;

const options = new Command()
  .option('--count <n>', 'how many programs to generate', Number, 100)
  .option('--first-seed <n>', "csmith's seed for the first", Number, 1)
  .option('--large', "use csmith's usual size of program", false)
  .option('--include <folder>', 'where csmith.h is', '/usr/include/csmith')
  .parse()
  .opts<{ count: number; firstSeed: number; large: boolean; include: string }>();

if (spawnSync('csmith', ['--version'], { cwd: tmpdir() }).error) {
  console.error('csmith is not installed. On Debian: apt-get install csmith libcsmith-dev');
  process.exit(2);
}

const headers = readdirSync(options.include)
  .filter((name) => name.endsWith('.h'))
  .map((path): SourceFile => ({ path, text: readFileSync(join(options.include, path), 'utf8') }));
const folder = mkdtempSync(join(tmpdir(), 'csmith-'));

async function compare(seed: number): Promise<'same' | 'different' | 'skipped'> {
  const text = execFileSync('csmith', ['--seed', `${seed}`, ...(options.large ? [] : SMALL)], {
    cwd: folder,
    encoding: 'utf8',
  });
  writeFileSync(join(folder, 'main.c'), text);
  execFileSync('gcc', ['-w', '-O0', '-I', options.include, 'main.c'], { cwd: folder });
  const native = spawnSync('./a.out', {
    cwd: folder,
    encoding: 'utf8',
    timeout: NATIVE_TIMEOUT_MS,
  });
  if (native.status !== 0) return 'skipped';

  const ours = await run([{ path: 'main.c', text }, ...headers], {}, { maxSteps: MAX_STEPS }).then(
    ({ stdout, findings }) => stdout + findings.map(({ message }) => message).join('\n'),
    (error: unknown) => String(error).slice(0, 500),
  );
  if (ours === native.stdout) return 'same';
  console.log(`Seed ${seed} differs.\n  gcc:  ${native.stdout.trim()}\n  here: ${ours.trim()}`);
  return 'different';
}

const counts = { same: 0, different: 0, skipped: 0 };
try {
  for (let index = 0; index < options.count; index++)
    counts[await compare(options.firstSeed + index)]++;
} finally {
  rmSync(folder, { recursive: true });
}
console.log(
  `${counts.same} the same, ${counts.different} different, ${counts.skipped} left out because gcc's build did not end in time.`,
);
process.exitCode = counts.different > 0 || counts.same === 0 ? 1 : 0;
