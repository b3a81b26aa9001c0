/** The profile: which functions of LLVM and Binaryen our own programs reach, and so how they are split. */
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import type { Tool } from '../../src/compiler/split-format';
import { WasmModule } from '../../src/compiler/wasm/module';
import { KiB } from '../../src/limits';
import type { Parts } from './split';

export const PROFILE = 'scripts/toolchain/profile.json';

/** About 60 KB to download, which takes less time than the round trip on most networks. */
const PIECE_BYTES = 256 * KiB;

export interface ToolProfile {
  /** Of the module whose functions these are. */
  sha256: string;
  /**
   * Each is a set of functions, one bit for each, in base 64. The first group is the main part, and
   * each later one is a single piece.
   */
  groups: Record<string, string>;
}

const sha256 = (wasm: Uint8Array): string => createHash('sha256').update(wasm).digest('hex');

export function describe(wasm: Uint8Array, groups: Record<string, number[]>): ToolProfile {
  const encode = (positions: number[]): string => {
    const bits = Buffer.alloc((Math.max(...positions) >> 3) + 1);
    for (const position of positions) bits[position >> 3]! |= 1 << (position & 7);
    return bits.toString('base64');
  };
  const used = Object.entries(groups).filter(([, positions]) => positions.length > 0);
  return {
    sha256: sha256(wasm),
    groups: Object.fromEntries(used.map(([name, positions]) => [name, encode(positions)])),
  };
}

export const writeProfile = (profile: Record<Tool, ToolProfile>): void =>
  writeFileSync(PROFILE, `${JSON.stringify(profile, null, 2)}\n`);

/** Functions in no group are cut into pieces in their order, which keeps a source file's together. */
export function partsOf(tool: Tool, wasm: Uint8Array): Parts {
  const profile = (JSON.parse(readFileSync(PROFILE, 'utf8')) as Record<Tool, ToolProfile>)[tool];
  if (profile.sha256 !== sha256(wasm))
    throw new Error(`${PROFILE} was made for another version of ${tool}. Run: npm run profile`);
  const sets = Object.values(profile.groups).map((text) => Buffer.from(text, 'base64'));
  const groups = sets.map((): number[] => []);
  const rest: number[][] = [];
  let room = 0;
  new WasmModule(wasm).bodies.forEach(({ length }, position) => {
    const group = sets.findIndex((bits) => (bits[position >> 3] ?? 0) & (1 << (position & 7)));
    if (group >= 0) return groups[group]!.push(position);
    if (room <= 0) {
      rest.push([]);
      room = PIECE_BYTES;
    }
    room -= length;
    rest.at(-1)!.push(position);
  });
  const [main = [], ...later] = groups;
  return { main, pieces: [...later, ...rest] };
}
