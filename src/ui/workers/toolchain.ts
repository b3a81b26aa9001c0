/** Downloads the toolchain. For a worker: a page's own policy would refuse Binaryen's blob. */
import binaryenUrl from '../../../.generated/toolchain/binaryen.pack?url';
import llvmUrl from '../../../.generated/toolchain/llvm.pack?url';
import sysrootUrl from '../../../.generated/toolchain/sysroot.pack?url';
import { loadToolchain, type Binaryen, type Toolchain, type ToolchainFile } from '../../compiler';
import { cacheAsset } from '../offline/asset-cache';
import { fetchGzip } from './gzip';

const URLS: Record<ToolchainFile, string> = {
  'llvm.pack': llvmUrl,
  'sysroot.pack': sysrootUrl,
  'binaryen.pack': binaryenUrl,
};
/** Stands in until the server has said how large the files are. */
const MIN_TOTAL_BYTES = 25e6;

export function fetchToolchain(onProgress: (fraction: number) => void): Promise<Toolchain> {
  const progress = new Map<ToolchainFile, [loaded: number, total: number]>();
  const sum = (index: 0 | 1): number =>
    [...progress.values()].reduce((total, each) => total + each[index], 0);
  let percent = 0;
  const read = (file: ToolchainFile): Promise<Uint8Array<ArrayBuffer>> =>
    fetchGzip(
      URLS[file],
      (...counts) => {
        progress.set(file, counts);
        const reached = Math.min(
          100,
          Math.floor((100 * sum(0)) / Math.max(sum(1), MIN_TOTAL_BYTES)),
        );
        if (reached > percent) onProgress((percent = reached) / 100);
      },
      cacheAsset,
    );

  async function importBinaryen(): Promise<Binaryen> {
    const url = URL.createObjectURL(
      new Blob([await read('binaryen.pack')], { type: 'text/javascript' }),
    );
    const { default: binaryen } = (await import(/* @vite-ignore */ url)) as { default: Binaryen };
    URL.revokeObjectURL(url);
    return binaryen;
  }
  return loadToolchain({ read, importBinaryen });
}
