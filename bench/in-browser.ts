/** A worker, as the page's engine is in one. */
import { loadToolchain } from '../src/compiler';
import { toolchainOnSite } from '../src/ui/workers/toolchain';
import { engineRows } from './engine';
import type { Baselines } from './running';

self.onmessage = ({ data: [baselines, only] }: MessageEvent<[Baselines, string[]]>) => {
  loadToolchain(toolchainOnSite())
    .then((toolchain) => toolchain.withPieces(() => engineRows(toolchain, baselines, only)))
    .then((rows) => self.postMessage(rows), reportError);
};
