/** A static host behind one slow line, which all requests share. Like most hosts, it gzips text. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { filesUnder } from '../scripts/stale.js';

const CHUNK_BYTES = 16_384;
/** A timer may fire this late without leaving the line idle. */
const SLACK_MS = 5;
const COMPRESSED: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const bodies = new Map<string, Buffer>();

export async function servingSlowly<T>(
  folder: string,
  { bitsPerSecond, roundTripMs }: { bitsPerSecond: number; roundTripMs: number },
  use: (address: string) => Promise<T>,
): Promise<T> {
  for (const path of filesUnder(folder).filter((each) => !bodies.has(each))) {
    const bytes = readFileSync(path);
    bodies.set(path, extname(path) in COMPRESSED ? gzipSync(bytes) : bytes);
  }
  let freeAt = 0;
  const server = createServer(async ({ url }, response) => {
    const path = join(folder, url === '/' ? 'index.html' : url!);
    const [body, type] = [bodies.get(path), COMPRESSED[extname(path)]];
    await sleep(roundTripMs);
    if (!body) return void response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Length': body.length,
      ...(type && { 'Content-Type': type, 'Content-Encoding': 'gzip' }),
    });
    for (let at = 0; at < body.length && !response.destroyed; at += CHUNK_BYTES) {
      const chunk = body.subarray(at, at + CHUNK_BYTES);
      const now = performance.now();
      freeAt = Math.max(freeAt, now - SLACK_MS) + (8000 * chunk.length) / bitsPerSecond;
      await sleep(Math.max(0, freeAt - now));
      response.write(chunk);
    }
    response.end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`).finally(() =>
    server.close().closeAllConnections(),
  );
}
