/**
 * The cache of `assets/`. A file there is named after its contents, so every release can share one
 * cache, and an update downloads only what has changed.
 */

/** Each copy of the site on an origin has its own. */
export function openAssetCache(folder: URL): Promise<Cache> {
  return caches.open(`ucontext-playground ${folder.href}`);
}

/** Undefined where there are no caches, as on plain HTTP, or the disk is full. The page works without. */
async function withCacheOf<T>(
  url: string,
  use: (cache: Cache) => Promise<T>,
): Promise<T | undefined> {
  if (import.meta.env.DEV) return undefined;
  try {
    return await use(await openAssetCache(new URL('.', url)));
  } catch {
    return undefined;
  }
}

export const cachedAsset = (url: string): Promise<Response | undefined> =>
  withCacheOf(url, (cache) => cache.match(url, { ignoreVary: true }));

/** Keeps a download for the service worker, which would otherwise have to fetch it again. */
export async function cacheAsset(url: string, response: Response): Promise<void> {
  if (!(await cachedAsset(url))) await withCacheOf(url, (cache) => cache.put(url, response));
}
