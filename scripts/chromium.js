/** Finds a Chromium for the browser tests, or installs one. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian's build with no window, which opens a page in a sixth of the time. */
const HEADLESS = 'chromium-headless-shell';
const NAMES = [HEADLESS, 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * The CHROMIUM setting, then PATH. Undefined leaves it to Playwright's own.
 * @returns {string | undefined}
 */
function findChromium() {
  return process.env.CHROMIUM || findOnPath(NAMES);
}

/**
 * For Playwright's `launch`. Without its three flags Chromium calls home at every start.
 * @param {string[]} flags
 */
export const launchOptions = (...flags) => ({
  executablePath: findChromium(),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-quic',
    ...flags,
  ],
});

/** @returns {void} */
export function ensureChromium() {
  if (findChromium()) return;
  const stdio = 'inherit';
  if (process.getuid?.() === 0 && findOnPath(['apt-get'])) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    execFileSync('apt-get', ['update', '-qq'], { stdio, env });
    execFileSync('apt-get', ['install', '-y', '-qq', HEADLESS], { stdio, env });
  } else {
    execFileSync(
      process.execPath,
      ['node_modules/playwright/cli.js', 'install', '--only-shell', 'chromium'],
      {
        stdio,
      },
    );
  }
}
