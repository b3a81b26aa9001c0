/**
 * The cache of `assets/`. A file there is named after its contents, so every release can share one
 * cache, and an update downloads only what has changed.
 */

/** Each copy of the site on an origin has its own. */
export function openAssetCache(folder: URL): Promise<Cache> {
  return caches.open(`ucontext-playground ${folder.href}`);
}

/** Keeps a download for the service worker, which would otherwise have to fetch it again. */
export async function cacheAsset(response: Response): Promise<void> {
  if (import.meta.env.DEV) return;
  try {
    const cache = await openAssetCache(new URL('.', response.url));
    if (!(await cache.match(response.url, { ignoreVary: true }))) {
      await cache.put(response.url, response);
    }
  } catch {
    // Plain HTTP has no caches, and a disk may be full. The page works without.
  }
}
