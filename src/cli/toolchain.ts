/** The toolchain, read from a folder. */
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress, brotliDecompressSync } from 'node:zlib';
import { UnavailableError, loadToolchain, type Toolchain, type ToolchainSource } from '../compiler';
import { MiB } from '../limits';

/** In the built site each name has a hash before its extension. */
const HASH = /-[\w-]{8}(?=\.\w+$)/;

export function toolchainIn(folder: string): Required<Omit<ToolchainSource, 'openTool'>> {
  const names = new Map(readdirSync(folder).map((name) => [name.replace(HASH, ''), name]));
  const packed = (file: string): Buffer => readFileSync(join(folder, names.get(file) ?? file));
  const damaged = (file: string, cause: unknown): UnavailableError =>
    new UnavailableError(
      `The compiler's file ${file} in ${folder} is missing or damaged. Install the playground again.`,
      { cause },
    );
  return {
    async read(file) {
      try {
        return await promisify(brotliDecompress)(packed(file), { chunkSize: 32 * MiB });
      } catch (cause) {
        throw damaged(file, cause);
      }
    },
    readNow(file) {
      try {
        return brotliDecompressSync(packed(file));
      } catch (cause) {
        throw damaged(file, cause);
      }
    },
    importScript: (text) =>
      import(
        /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(text).toString('base64')}`
      ),
  };
}

export const readToolchain = (folder: string): Promise<Toolchain> =>
  loadToolchain(toolchainIn(folder));
