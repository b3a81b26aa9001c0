/** gcc and Emscripten, where they are installed. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { findOnPath } from '../scripts/chromium.js';
import { timed } from './measure';
import { COMPUTING, type Baselines } from './running';

const EMSCRIPTEN_SETTINGS = [
  'ASYNCIFY',
  'MODULARIZE',
  'SINGLE_FILE',
  'EXPORT_NAME=createFibers',
  'ENVIRONMENT=web,worker',
];

/** A worker in Chromium cannot start a process, so it asks this server to. */
async function serveNativeTimes(folder: string): Promise<string> {
  for (const name of COMPUTING)
    execFileSync('gcc', ['-O0', `bench/programs/${name}.c`, '-o', `${folder}/${name}`]);
  const server = createServer(async ({ url }, response) => {
    const name = COMPUTING.find((each) => url === `/${each}`);
    response.writeHead(name ? 200 : 404, { 'Access-Control-Allow-Origin': '*' });
    response.end(name && String(await timed(() => execFileSync(`${folder}/${name}`))));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function buildFibers(folder: string): string {
  const settings = EMSCRIPTEN_SETTINGS.flatMap((setting) => ['-s', setting]);
  // Debian keeps Emscripten's own Node modules here.
  const env = { ...process.env, NODE_PATH: '/usr/share/nodejs' };
  execFileSync(
    'emcc',
    ['-O2', ...settings, 'bench/programs/fibers.c', '-o', `${folder}/fibers.js`],
    { env },
  );
  return readFileSync(`${folder}/fibers.js`, 'utf8');
}

export async function prepareBaselines(folder: string): Promise<Baselines> {
  return {
    nativeAddress: findOnPath(['gcc']) ? await serveNativeTimes(folder) : null,
    fibers: findOnPath(['emcc']) ? buildFibers(folder) : null,
  };
}
