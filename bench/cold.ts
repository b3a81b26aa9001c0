/** From cold: what the compiler costs to fetch, a first visit to a link, and one `run` of the command. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import type { Browser } from '@playwright/test';
import { toolchainIn } from '../src/cli/toolchain';
import { Compiler, loadToolchain } from '../src/compiler';
import { isOutsideProfile, listPrograms } from '../tests/support/programs';
import { inTurns, timed, type Row } from './measure';
import { servingSlowly } from './slow-host';
import { project } from './sources';

const TOOLCHAIN = '.generated/toolchain';
const RELEASE_1 = { commit: '56b82cb', folder: '.generated/release-1' };
const BUDGET_KB = 8000;
const NETWORK = { bitsPerSecond: 20e6, roundTripMs: 20 };
/** 100 lines that are not in the profile, and that release 1 and plain Clang can build too. */
const SOURCE = project(1, 8, 12345)[0]!.text;
const RESULT = '-12285';
const PLAIN_CLANG = `
  import { readFileSync } from 'node:fs';
  import { commands } from '@yowasp/clang';
  const files = { 'main.c': readFileSync(process.argv[1], 'utf8') };
  await commands.clang(['main.c', '-o', 'main.wasm'], files, { fetchProgress() {} });
  process.exit();`;

async function bytesRow(): Promise<Row> {
  const onDisk = toolchainIn(TOOLCHAIN);
  const scripts = readdirSync('dist/assets').filter((name) =>
    /^(compiler\.worker|brotli)/.test(name),
  );
  const totals: number[] = [];
  for (const { files } of listPrograms().filter(isOutsideProfile)) {
    const fetched = scripts.map((name) => `dist/assets/${name}`);
    const toolchain = await loadToolchain({
      read: (file) => (fetched.push(`${TOOLCHAIN}/${file}`), onDisk.read(file)),
      importScript: onDisk.importScript,
    });
    const compiler = new Compiler(toolchain);
    await toolchain.withPieces(() => compiler.build(files));
    totals.push(fetched.reduce((total, path) => total + statSync(path).size / 1000, 0));
  }
  const what = `Compiler fetched for a first program, of ${totals.length} outside the profile`;
  return { what, ours: totals, baseline: 'the budget', theirs: BUDGET_KB, target: 1, unit: 'KB' };
}

/** Built once, from this repository's history. False where that history is not at hand. */
function hasRelease1(): boolean {
  const { commit, folder } = RELEASE_1;
  if (existsSync(`${folder}/dist/service-worker.js`)) return true;
  try {
    execFileSync('git', ['cat-file', '-e', commit], { stdio: 'ignore' });
  } catch {
    return false;
  }
  console.error(`Building release 1 in ${folder}`);
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', commit], { maxBuffer: Infinity });
  execFileSync('tar', ['-xC', folder], { input });
  execFileSync('npm', ['run', 'build'], {
    cwd: folder,
    stdio: ['ignore', process.stderr, 'inherit'],
  });
  return true;
}

/** In a browser profile of its own, from the address to the program's output in the console. */
function firstVisit(browser: Browser, root: string, source: string): Promise<number> {
  return servingSlowly(`${root}/dist`, NETWORK, async (address) => {
    const command = [`${root}/dist-cli/main.js`, 'link', source, '--base', address];
    const link = execFileSync(process.execPath, command, { encoding: 'utf8' }).trim();
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    return timed(async () => {
      await page.goto(link, { waitUntil: 'commit' });
      await page.waitForFunction(
        (result) => document.querySelector('[role=log]')?.textContent?.includes(result),
        RESULT,
        { timeout: 120_000 },
      );
    }).finally(() => page.close());
  });
}

async function linkRow(browser: Browser, source: string): Promise<Row> {
  const visit = (root: string) => (): Promise<number> => firstVisit(browser, root, source);
  const times = await inTurns(visit('.'), hasRelease1() ? visit(RELEASE_1.folder) : null, 3);
  const what = 'Opening a link to its result, first visit, at 20 Mbit/s';
  return { what, ...times, baseline: 'release 1', target: 1 / 3 };
}

async function runRow(source: string): Promise<Row> {
  const node = (...args: string[]): Promise<number> =>
    timed(() => execFileSync(process.execPath, args));
  const times = await inTurns(
    () => node('dist-cli/main.js', 'run', source),
    () => node('--input-type=module', '-e', PLAIN_CLANG, source),
  );
  const baseline = 'a cold compile and link by plain clang';
  return { what: 'A cold `run` of 100 lines', ...times, baseline, target: 1 };
}

export async function coldRows(browser: Browser, folder: string): Promise<Row[]> {
  const source = `${folder}/main.c`;
  writeFileSync(source, SOURCE);
  const timings = [await linkRow(browser, source), await runRow(source)];
  return [await bytesRow(), ...timings];
}
