/** Downloads the toolchain. For a worker: a page's own policy would refuse Binaryen's blob. */
import type { ToolchainSource } from '../../compiler';
import { downloadBrotli } from './download';

export interface Download {
  /** How much of the compiler's first part has arrived. It is 1 while a later piece is fetched. */
  fraction: number;
  /** Why a file is being tried again. */
  trouble: string | null;
}

const URLS = import.meta.glob<string>('./*.{pack,piece}', {
  base: '../../../.generated/toolchain',
  query: '?url',
  import: 'default',
  eager: true,
});
/** Used until the server has said how large the files are. */
const MIN_TOTAL_BYTES = 5e6;

/** `onDownload` is given null whenever nothing is being fetched any more. */
export function toolchainOnSite(
  onDownload: (download: Download | null) => void = () => {},
): ToolchainSource {
  const sizes = new Map<string, [loaded: number, total: number]>();
  const troubles = new Map<string, string>();
  let pending = 0;
  let told = '';

  function tell(): void {
    const sum = (index: 0 | 1): number =>
      [...sizes.values()].reduce((total, each) => total + each[index], 0);
    const percent = Math.min(100, Math.round((100 * sum(0)) / Math.max(sum(1), MIN_TOTAL_BYTES)));
    const [trouble = null] = troubles.values();
    const download = pending > 0 ? { fraction: percent / 100, trouble } : null;
    if (told !== (told = JSON.stringify(download))) onDownload(download);
  }

  async function read(file: string): Promise<Uint8Array<ArrayBuffer>> {
    pending++;
    tell();
    try {
      return await downloadBrotli(new URL(URLS[`./${file}`]!, location.href).href, {
        onBytes(...counts) {
          if (file.endsWith('.pack')) sizes.set(file, counts);
          troubles.delete(file);
          tell();
        },
        onRetry(cause) {
          troubles.set(file, cause);
          tell();
        },
      });
    } finally {
      pending--;
      troubles.delete(file);
      tell();
    }
  }

  async function importScript(text: Uint8Array<ArrayBuffer>): Promise<{ default: unknown }> {
    const url = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    return import(/* @vite-ignore */ url).finally(() => URL.revokeObjectURL(url));
  }
  return { read, importScript };
}
