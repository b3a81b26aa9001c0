/**
 * Serves one whole release from the browser's caches. A new release installs completely or not at
 * all, and waits to be asked for. The files of an old one stay while any tab may still need them.
 *
 * Which release is served is decided by the cache, not by which worker is active. `skipWaiting`
 * would be the usual way, but Chromium puts it off for five minutes if another tab is fetching.
 */
/// <reference lib="webworker" />
import { openAssetCache } from './asset-cache';

export type Question = { kind: 'serve' } | { kind: 'is-served' } | { kind: 'tidy'; script: string };

declare const self: ServiceWorkerGlobalScope & {
  /** Filled in by the build. Only files outside `assets/` have a revision. */
  __WB_MANIFEST: { url: string; revision: string | null }[];
};

const { scope } = self.registration;
const absolute = (path: string): string => new URL(path, scope).href;
const ASSETS = absolute('assets/');
const PAGE = absolute('index.html');
/** The cache entry that names the release being served. */
const SERVED = absolute('served-release');

/** Each file's address, and where it is installed: the same, unless its name never changes. */
const KEYS = new Map(
  self.__WB_MANIFEST.map(({ url, revision }) => [
    absolute(url),
    absolute(revision ? `${url}?${revision}` : url),
  ]),
);
const RELEASE = [...KEYS.values()].join('\n');

const openCache = (): Promise<Cache> => openAssetCache(new URL(ASSETS));
const find = async (key: string): Promise<Response | undefined> =>
  (await openCache()).match(key, { ignoreVary: true });

async function fetchChecked(url: string): Promise<Response> {
  const cache = url.startsWith(ASSETS) ? 'default' : 'reload';
  const response = await fetch(url, { cache, priority: 'low' });
  // Some hosts answer for a missing file with a page.
  const isPage = response.headers.get('content-type')?.includes('text/html');
  if (!response.ok || (isPage && url !== PAGE)) throw new Error(`${url} is missing.`);
  if (url === PAGE) {
    const named = (await response.clone().text()).match(/(?<="\.\/)assets\/[^"]+/g);
    if (!named?.every((path) => KEYS.has(absolute(path)))) {
      throw new Error('The server still has the page of another release.');
    }
  }
  // A copy, because a navigation refuses a response that was redirected.
  return new Response(response.body, response);
}

/** A few at a time, to leave the connection to the page. */
async function install(): Promise<void> {
  const cache = await openCache();
  const queue = KEYS.entries();
  const work = async (): Promise<void> => {
    for (const [url, key] of queue) {
      if (!(await find(key))) await cache.put(key, await fetchChecked(url));
    }
  };
  await Promise.all([work(), work(), work()]);
}

const isServed = async (): Promise<boolean> => (await (await find(SERVED))?.text()) === RELEASE;

/** Puts this release's files at the addresses that every release shares, such as the page's. */
async function serve(): Promise<void> {
  const cache = await openCache();
  for (const [url, key] of KEYS) {
    if (key !== url) await cache.put(url, (await find(key)) ?? (await fetchChecked(url)));
  }
  await cache.put(SERVED, new Response(RELEASE));
}

/** Drops other releases' files, if the only tab runs this release and no newer one is coming. */
async function tidy(script: string): Promise<void> {
  const cache = await openCache();
  const kept = await cache.keys();
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const tabs = windows.filter(({ url }) => url.startsWith(scope));
  const { installing, waiting } = self.registration;
  const isNewest = !installing && (!waiting || waiting === self.serviceWorker);
  if (tabs.length > 1 || !isNewest || !KEYS.has(script) || !(await isServed())) return;
  const wanted = new Set([SERVED, ...KEYS.keys(), ...KEYS.values()]);
  await Promise.all(kept.filter(({ url }) => !wanted.has(url)).map((old) => cache.delete(old)));
}

/** Every answer is whether this worker's release is now the one being served. */
async function answer(question: Question): Promise<boolean> {
  if (question.kind === 'serve') await serve();
  if (question.kind === 'tidy') await tidy(question.script);
  return isServed();
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) =>
  event.waitUntil(serve().then(() => self.clients.claim())),
);

self.addEventListener('message', (event) => {
  const answered = answer(event.data as Question).catch(() => false);
  event.waitUntil(answered.then((isNowServed) => event.ports[0]?.postMessage(isNowServed)));
});

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const url = origin + pathname === scope ? PAGE : origin + pathname;
  if (event.request.method !== 'GET' || !(KEYS.has(url) || url.startsWith(ASSETS))) return;
  const kept = find(url).catch(() => undefined);
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
});
