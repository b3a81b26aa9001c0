/** Packs the toolchain into .generated/toolchain: LLVM, Binaryen and our sysroot. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { zipSync } from 'fflate';
import type { ToolchainFile } from '../src/compiler';
import { withReusableHeap } from './patch-llvm';
import { buildIfStale } from './stale.js';
import { buildSysroot } from './sysroot';
import { PACKAGE as MUSL } from './sysroot/musl';

const OUT = '.generated/toolchain';
const CLANG = 'node_modules/@yowasp/clang';

async function pack(
  file: ToolchainFile,
  inputs: string[],
  contents: () => Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  await buildIfStale(`${OUT}/${file}`, inputs, async () => {
    console.error(`Packing ${file}`);
    writeFileSync(`${OUT}/${file}`, await promisify(gzip)(await contents(), { level: 9 }));
  });
}

mkdirSync(OUT, { recursive: true });
const llvm = (): Uint8Array<ArrayBuffer> =>
  withReusableHeap(readFileSync(`${CLANG}/gen/llvm.core.wasm`));
await Promise.all([
  pack('llvm.pack', [`${CLANG}/package.json`, 'scripts/patch-llvm.ts'], llvm),
  pack('binaryen.pack', ['node_modules/binaryen/package.json'], () =>
    readFileSync('node_modules/binaryen/index.js'),
  ),
  pack(
    'sysroot.pack',
    [
      `${CLANG}/package.json`,
      'src/abi',
      'src/guest',
      'src/compiler',
      'src/limits.ts',
      'scripts/sysroot',
      `${MUSL}/package.json`,
    ],
    async () => {
      const packaged = readFileSync(`${CLANG}/gen/llvm-resources.tar`);
      const files = await buildSysroot(await WebAssembly.compile(llvm()), packaged);
      return zipSync(files, { level: 0, mtime: '2000-01-01' });
    },
  ),
]);
