/** What the npm scripts do. Each installs what is missing and builds what is stale first. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ensureChromium } from './chromium.js';
import { buildIfStale } from './stale.js';

const [task = '', ...args] = process.argv.slice(2);
const VITE = 'node_modules/vite/bin/vite.js';
const TYPESCRIPT = 'scripts/run-typescript.js';
const CLI = 'dist-cli/main.js';
const ENGINE = [
  'src/limits.ts',
  'src/format.ts',
  'src/abi',
  'src/project',
  'src/compiler',
  'src/machine',
  'src/debugger',
  'src/classroom',
];
const SHARED = [...ENGINE, 'src/content', 'src/guest', 'package.json', 'package-lock.json'];

/**
 * @param {string[]} command
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {void}
 */
function node(command, stdio = 'inherit') {
  const { status } = spawnSync(process.execPath, command, { stdio });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Preparation leaves standard input and output to the task itself.
 * @param {string[]} command
 * @returns {void}
 */
const prepare = (command) => node(command, ['ignore', process.stderr, 'inherit']);

/** @returns {Promise<void>} */
async function install() {
  if (task === 'prepare') return;
  await buildIfStale('node_modules', ['package-lock.json'], () => {
    const npm = process.env.npm_execpath;
    if (!npm) throw new Error('Run this through npm.');
    const verb = existsSync('node_modules') ? 'install' : 'ci';
    prepare([npm, verb, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  });
}

/** @returns {Promise<void>} */
async function buildCli() {
  const inputs = [
    'src/limits.ts',
    'src/format.ts',
    'src/abi',
    'src/guest',
    'src/compiler',
    'scripts',
    'package-lock.json',
  ];
  await buildIfStale('.generated/toolchain', inputs, () =>
    prepare([TYPESCRIPT, 'scripts/build-toolchain.ts']),
  );
  await buildIfStale('dist-cli', [...SHARED, 'src/cli', 'vite.cli.config.ts'], () =>
    prepare([VITE, 'build', '--config', 'vite.cli.config.ts', '--logLevel', 'warn']),
  );
}

/** @returns {Promise<void>} */
async function buildAssets() {
  await buildCli();
  const inputs = ['src/content', '.generated/toolchain/sysroot.pack', 'src/compiler', 'scripts'];
  await buildIfStale('.generated/fonts', ['scripts/subset-fonts.ts', 'package-lock.json'], () =>
    prepare([TYPESCRIPT, 'scripts/subset-fonts.ts']),
  );
  await buildIfStale('.generated/programs', inputs, () =>
    prepare([TYPESCRIPT, 'scripts/precompile.ts']),
  );
}

/** @returns {Promise<void>} */
async function buildAll() {
  await buildAssets();
  const inputs = [
    ...SHARED,
    'src/language',
    'src/ui',
    'public',
    'index.html',
    'vite.config.ts',
    'scripts',
  ];
  await buildIfStale('dist', inputs, () => {
    console.error('Building the site');
    prepare([VITE, 'build', '--logLevel', 'warn']);
  });
}

/** @type {Record<string, () => Promise<void>>} */
const TASKS = {
  build: buildAll,
  // npm runs this before packing, and when installing from a git URL.
  prepare: buildAll,
  async start() {
    await buildAll();
    node([CLI, 'serve', ...args]);
  },
  async cli() {
    await (args[0] === 'serve' ? buildAll() : buildCli());
    node([CLI, ...args]);
  },
  async dev() {
    await buildAssets();
    node([VITE, ...args]);
  },
  async test() {
    await buildAll();
    ensureChromium();
    node(['node_modules/vitest/vitest.mjs', 'run']);
    node(['node_modules/@playwright/test/cli.js', 'test']);
  },
  async firefox() {
    await buildAll();
    node([TYPESCRIPT, 'scripts/smoke/firefox.ts']);
  },
  async webkit() {
    await buildAll();
    node([TYPESCRIPT, 'scripts/smoke/webkit.ts']);
  },
  async 'check-install'() {
    node([TYPESCRIPT, 'scripts/check-install.ts', ...args]);
  },
  async profile() {
    prepare([TYPESCRIPT, 'scripts/build-toolchain.ts', '--unsplit']);
    node([TYPESCRIPT, 'scripts/toolchain/make-profile.ts']);
  },
  async record() {
    node([TYPESCRIPT, 'scripts/record-gcc.ts', ...args]);
  },
  async 'measure-stack'() {
    node([TYPESCRIPT, 'scripts/measure-stack.ts']);
  },
  async csmith() {
    await buildCli();
    node([TYPESCRIPT, 'scripts/compare-csmith.ts', ...args]);
  },
  async bench() {
    await buildAll();
    ensureChromium();
    node([TYPESCRIPT, 'bench/main.ts', ...args]);
  },
};

const chosen = TASKS[task];
if (!chosen) throw new Error(`There is no task named ${task}.`);
await install();
await chosen();
