/** Fetches the toolchain's files, unpacks them as they arrive, and tries again when one fails. */
import { DecompressStream, BrotliStreamResultCode as Result, initSync } from 'brotli-dec-wasm/web';
import decoderUrl from 'brotli-dec-wasm/web/bg.wasm?url';
import { UnavailableError, claimMemory } from '../../compiler';
import { concat } from '../../compiler/wasm/binary';
import { MiB } from '../../limits';
import { cacheAsset, cachedAsset } from '../offline/asset-cache';
import { messageOf } from '../message-of';

const MS_BEFORE_RETRY = [500, 1500, 3000];
/** A connection that is silent for this long counts as lost. */
const MS_OF_SILENCE = 20_000;

export interface DownloadListener {
  /** `total` is 0 if the server does not say. */
  onBytes?(loaded: number, total: number): void;
  onRetry(cause: string): void;
}

type Unpack = (chunks: AsyncIterable<Uint8Array>) => Promise<Uint8Array<ArrayBuffer>>;

let decoder: Promise<unknown> | undefined;

/** Chromium's `DecompressionStream` has no Brotli, so the decoder is a download of its own. */
export async function downloadBrotli(
  url: string,
  listener: DownloadListener,
): Promise<Uint8Array<ArrayBuffer>> {
  const ready = (decoder ??= download(decoderUrl, checkedModule, {
    onRetry: listener.onRetry,
  }).then((module) => claimMemory(() => initSync({ module }))));
  const unpack: Unpack = async (chunks) => ready.then(() => unpackBrotli(chunks));
  return (await Promise.all([download(url, unpack, listener), ready]))[0];
}

async function checkedModule(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  const bytes = concat(parts);
  if (!WebAssembly.validate(bytes)) throw new Error('the file is damaged');
  return bytes;
}

async function unpackBrotli(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const stream = new DecompressStream();
  const parts: Uint8Array[] = [];
  let code = Result.NeedsMoreInput;
  try {
    for await (let rest of chunks) {
      do {
        const result = decode(stream, rest);
        parts.push(result.buf);
        [code, rest] = [result.code, rest.subarray(result.input_offset)];
        result.free();
      } while (code === Result.NeedsMoreOutput);
    }
  } finally {
    stream.free();
  }
  if (code !== Result.ResultSuccess) throw new Error('the file was cut short');
  return concat(parts);
}

function decode(stream: DecompressStream, input: Uint8Array): ReturnType<typeof stream.decompress> {
  try {
    return stream.decompress(input, MiB);
  } catch (cause) {
    throw new Error('the file is damaged', { cause });
  }
}

async function download(
  url: string,
  unpack: Unpack,
  listener: DownloadListener,
): Promise<Uint8Array<ArrayBuffer>> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(url, unpack, listener, failures === 0);
    } catch (error) {
      if (error instanceof UnavailableError) throw error;
      const cause = error instanceof TypeError ? 'the connection failed' : messageOf(error);
      const wait = MS_BEFORE_RETRY[failures];
      if (wait === undefined) {
        throw new UnavailableError(
          `The compiler could not be downloaded: ${cause}. Your code is not at fault.`,
        );
      }
      listener.onRetry(cause);
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}

async function attempt(
  url: string,
  unpack: Unpack,
  { onBytes }: DownloadListener,
  trustsCaches: boolean,
): Promise<Uint8Array<ArrayBuffer>> {
  const silence = new AbortController();
  const watch = (): ReturnType<typeof setTimeout> =>
    setTimeout(() => silence.abort(new Error('the server stopped answering')), MS_OF_SILENCE);
  let timer = watch();

  async function* chunksOf(
    body: ReadableStream<Uint8Array>,
    total: number,
  ): AsyncIterable<Uint8Array> {
    const reader = body.getReader();
    for (let loaded = 0, next; !(next = await reader.read()).done; yield next.value) {
      clearTimeout(timer);
      timer = watch();
      onBytes?.((loaded += next.value.length), total);
    }
  }

  try {
    // This worker may be older than the service worker, which then does not see its requests.
    const response =
      (trustsCaches && (await cachedAsset(url))) ||
      (await fetch(url, { signal: silence.signal, cache: trustsCaches ? 'default' : 'reload' }));
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const copy = response.clone();
    const bytes = await unpack(
      chunksOf(response.body, Number(response.headers.get('content-length'))),
    );
    // The service worker starts once the compiler is ready, and would fetch the file again.
    await cacheAsset(url, copy);
    return bytes;
  } finally {
    clearTimeout(timer);
  }
}
