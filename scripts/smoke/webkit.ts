/** The tour in WebKitGTK, the engine of Safari, through plain WebDriver on a screen of Xvfb. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findOnPath } from '../chromium.js';
import { tour } from './tour';

const CONTROL = '\uE009';
const TRIES_TO_CONNECT = 120;

if (!findOnPath(['WebKitWebDriver']) || !findOnPath(['xvfb-run']))
  throw new Error("This test needs Debian's webkit2gtk-driver, xvfb and xauth.");

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = probe.address() as AddressInfo;
await once(probe.close(), 'close');

// In a process group of its own, so that the screen, the driver and the browser all end together.
const screen = ['--auto-servernum', '--server-args=-screen 0 1440x900x24'];
const driver = spawn('xvfb-run', [...screen, 'WebKitWebDriver', `--port=${port}`], {
  detached: true,
  stdio: 'ignore',
});
process.on('exit', () => process.kill(-driver.pid!)).on('SIGINT', () => process.exit(1));
driver.unref();

async function send<T>(path: string, body?: object): Promise<T> {
  const request = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await fetch(`http://127.0.0.1:${port}/${path}`, request);
  const { value } = (await response.json()) as { value: T };
  if (!response.ok) throw new Error(`WebDriver refused ${path}: ${JSON.stringify(value)}`);
  return value;
}

for (let tries = 0; tries < TRIES_TO_CONNECT && !(await send('status').catch(() => null)); tries++)
  await sleep(250);
type Session = { sessionId: string; capabilities: { browserVersion: string } };
const { sessionId, capabilities } = await send<Session>('session', { capabilities: {} });
const command = <T>(path: string, body: object): Promise<T> =>
  send(`session/${sessionId}/${path}`, body);
const [down, up] = ['keyDown', 'keyUp'].map((type) => (value: string) => ({ type, value }));
const stroke = (key: string): object[] => [down!(key), up!(key)];

await command('window/rect', { width: 1366, height: 840 });
await tour({
  open: (url) => command('url', { url }),
  evaluate: (expression) => command('execute/sync', { script: `return ${expression}`, args: [] }),
  async click(value) {
    const found = await command<object>('element', { using: 'css selector', value });
    await command(`element/${Object.values(found)[0]}/click`, {});
  },
  typeOverAll(text) {
    const actions = [down!(CONTROL), ...stroke('a'), up!(CONTROL), ...[...text].flatMap(stroke)];
    return command('actions', { actions: [{ type: 'key', id: 'keyboard', actions }] });
  },
});
console.log(`WebKitGTK ${capabilities.browserVersion} passed.`);
