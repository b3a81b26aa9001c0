/**
 * Packs the toolchain into .generated/toolchain: LLVM and Binaryen, each split by the profile, and
 * our sysroot. With --unsplit it packs only what remaking the profile needs.
 */
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { PACKS, TOOLS, pieceFile, type Tool } from '../src/compiler/split-format';
import { buildIfStale } from './stale.js';
import { buildSysroot } from './sysroot';
import { PACKAGE as MUSL } from './sysroot/musl';
import { PROFILE, partsOf } from './toolchain/profile';
import { Splitter } from './toolchain/split';
import { PACKAGES, takeBinaryenApart, wholeModule } from './toolchain/tools';

const OUT = '.generated/toolchain';
/** Brotli's levels. 10 is slow, so it is for what everybody fetches. 11 doubles the time to gain 4%. */
const QUALITY = { main: 10, other: 5 };
const SPLITTING = [
  PROFILE,
  'scripts/build-toolchain.ts',
  'src/compiler/split-format.ts',
  ...['patch-llvm', 'profile', 'split', 'tools'].map((name) => `scripts/toolchain/${name}.ts`),
];

/** Node compresses on other threads, so several of these can run beside other work. */
async function pack(file: string, contents: Uint8Array, quality: number): Promise<void> {
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: quality,
    [constants.BROTLI_PARAM_LGWIN]:
      contents.length > 2 ** 20 ? constants.BROTLI_MAX_WINDOW_BITS : 20,
    [constants.BROTLI_PARAM_SIZE_HINT]: contents.length,
  };
  // With room for all of the result, the work does not wait for this thread between chunks.
  const chunkSize = contents.length;
  writeFileSync(`${OUT}/${file}`, await promisify(brotliCompress)(contents, { params, chunkSize }));
}

const packTool = (tool: Tool): Promise<void> =>
  buildIfStale(
    `${OUT}/${PACKS[tool]}`,
    [`${PACKAGES[tool]}/package.json`, ...SPLITTING],
    async () => {
      console.error(`Splitting and compressing ${tool}. This is done once, and may take a minute.`);
      const wasm = wholeModule(tool);
      const parts = partsOf(tool, wasm);
      const splitter = new Splitter(wasm, parts);
      for (const old of readdirSync(OUT)) if (old.startsWith(`${tool}.`)) rmSync(`${OUT}/${old}`);
      await Promise.all([
        pack(PACKS[tool], splitter.main(), QUALITY.main),
        ...parts.pieces.map((_, number) =>
          pack(pieceFile(tool, number), splitter.piece(number), QUALITY.other),
        ),
      ]);
    },
  );

const packScript = (): Promise<void> =>
  buildIfStale(
    `${OUT}/${PACKS.binaryenScript}`,
    [`${PACKAGES.binaryen}/package.json`, 'scripts/toolchain/tools.ts'],
    () => pack(PACKS.binaryenScript, strToU8(takeBinaryenApart().script), QUALITY.main),
  );

const packSysroot = (): Promise<void> =>
  buildIfStale(
    `${OUT}/${PACKS.sysroot}`,
    [
      `${PACKAGES.llvm}/package.json`,
      'src/abi',
      'src/guest',
      'src/compiler',
      'src/limits.ts',
      'scripts/sysroot',
      `${MUSL}/package.json`,
    ],
    async () => {
      console.error('Building the C library');
      const packaged = readFileSync(`${PACKAGES.llvm}/gen/llvm-resources.tar`);
      const files = await buildSysroot(await WebAssembly.compile(wholeModule('llvm')), packaged);
      await pack(PACKS.sysroot, zipSync(files, { level: 0, mtime: '2000-01-01' }), QUALITY.main);
    },
  );

mkdirSync(OUT, { recursive: true });
const tools = process.argv.includes('--unsplit') ? [] : TOOLS;
await Promise.all([...tools.map(packTool), packScript(), packSysroot()]);
