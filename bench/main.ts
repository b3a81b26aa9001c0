/**
 * npm run bench [-- GROUP...]: each figure beside its baseline, from one run, as Markdown.
 * The groups are running, editing, travelling, showing, following, serving, grading, page and cold.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism, cpus } from 'node:os';
import { text } from 'node:stream/consumers';
import { chromium, type Browser } from '@playwright/test';
import sirv from 'sirv';
import { build } from 'vite';
import { launchOptions } from '../scripts/chromium.js';
import { prepareBaselines } from './baselines';
import { coldRows } from './cold';
import { gradingRows } from './grading';
import { formatRows, type Row } from './measure';
import { pageRows } from './page';
import type { Baselines } from './running';

const OUT = '.generated/bench';
const only = process.argv.slice(2);
const isWanted = (...groups: string[]): boolean =>
  only.length === 0 || groups.some((group) => only.includes(group));

/** Bundled as the workers and the command line are, since a module loader's wrappers would slow the hot paths. */
async function bundle(entry: string, ssr: boolean): Promise<string> {
  const outDir = `${OUT}/${entry}`;
  const output = { entryFileNames: 'index.js', topLevelVar: false };
  const rolldownOptions = { input: `bench/${entry}.ts`, output };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { ssr, outDir, modulePreload: false, assetsInlineLimit: 0, rolldownOptions },
  });
  return outDir;
}

async function serving<T>(folder: string, use: (address: string) => Promise<T>): Promise<T> {
  const server = createServer(sirv(folder)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`).finally(() =>
    server.close(),
  );
}

async function inChromium(browser: Browser, address: string, baselines: Baselines): Promise<Row[]> {
  const page = await browser.newPage();
  await page.goto(`${address}index.js`);
  const measuring = page.evaluate(
    (message) =>
      new Promise<Row[]>((resolve, reject) => {
        const worker = new Worker('index.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(message);
      }),
    [baselines, only],
  );
  return measuring.finally(() => page.close());
}

rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
const browser = await chromium.launch(launchOptions());
try {
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}. Each time is a median, with the least and the most.`,
  );
  if (isWanted('running', 'editing', 'travelling', 'showing', 'following', 'serving')) {
    const baselines = isWanted('running')
      ? await prepareBaselines(OUT)
      : { nativeAddress: null, fibers: null };
    const rows = await serving(await bundle('in-browser', false), (address) =>
      inChromium(browser, address, baselines),
    );
    console.log(formatRows(`Chromium ${browser.version()}`, rows));
    const file = `${await bundle('in-node', true)}/index.js`;
    const child = spawn(process.execPath, [file, ...only], { stdio: ['pipe', 'pipe', 'inherit'] });
    child.stdin.end(JSON.stringify(baselines));
    const output = await text(child.stdout);
    console.log(formatRows(`Node ${process.versions.node}`, JSON.parse(output) as Row[]));
  }
  if (isWanted('grading')) console.log(formatRows('Grading', await gradingRows(OUT)));
  if (isWanted('cold')) console.log(formatRows('From cold', await coldRows(browser, OUT)));
  if (isWanted('page'))
    console.log(
      formatRows('The page', await serving('dist', (address) => pageRows(browser, address))),
    );
} finally {
  await browser.close();
}
