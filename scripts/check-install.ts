/**
 * Installs the package into empty folders, from `npm pack` and from a git URL, and uses each copy.
 * The git URL names this checkout, so it installs the last commit, and builds that from nothing.
 */
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { needingPieces } from '../tests/support/programs';

const COMMAND = 'node_modules/.bin/ucontext-playground';

function npm(cwd: string, ...args: string[]): void {
  const command = [
    process.env.npm_execpath!,
    ...args,
    '--no-audit',
    '--no-fund',
    '--loglevel=warn',
  ];
  execFileSync(process.execPath, command, { cwd, stdio: 'inherit' });
}

const SOURCES: Record<string, (folder: string) => string> = {
  pack(folder) {
    npm('.', 'pack', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]!);
  },
  git: () => `git+${pathToFileURL('.').href.replace(/\/$/, '')}`,
};

async function use(cwd: string): Promise<void> {
  writeFileSync(join(cwd, 'main.c'), needingPieces('installed'));
  const printed = execFileSync(COMMAND, ['run', 'main.c'], { cwd, encoding: 'utf8' });
  assert.match(printed, /text = "installed"/);

  const server = spawn(COMMAND, ['serve', '--port', '0'], { cwd });
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const address = /http\S+/.exec(String(line))![0];
    const script = /assets\/[^"]+\.js/.exec(await (await fetch(address)).text());
    assert.ok(script && (await fetch(address + script[0])).ok, 'The site is not served.');
  } finally {
    server.kill();
  }
}

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(SOURCES)) {
  const source = SOURCES[name];
  if (!source) throw new Error(`Give pack, git or nothing, and not ${name}.`);
  const folder = mkdtempSync(join(tmpdir(), 'ucontext-install-'));
  try {
    console.log(`Installing from ${name}`);
    const from = source(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    npm(folder, 'install', from);
    await use(folder);
    console.log(`ok: installed from ${name}, it runs a program and serves the site`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
