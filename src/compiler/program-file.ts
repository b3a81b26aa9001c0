/** A compilation as a file, for the examples that are compiled when the site is built. */
import type { BuildFile } from '../project';
import { fingerprint } from './fingerprint';
import type { Compilation } from './program';

/** A name that stands for these sources. Students' work is stored under it, so it must not change. */
export function sourcesKey(files: readonly BuildFile[]): string {
  return fingerprint(
    JSON.stringify(
      files.map(({ path, text, role }) => (role ? [path, text, role] : [path, text])).sort(),
    ),
  );
}

/** JSON, a zero byte, then the WebAssembly. */
export function encodeCompilation({ program, diagnostics }: Compilation): Uint8Array {
  const json = JSON.stringify({ diagnostics, program: program && { ...program, wasm: null } });
  return new Uint8Array([...new TextEncoder().encode(json), 0, ...(program?.wasm ?? [])]);
}

export function decodeCompilation(bytes: Uint8Array): Compilation {
  const end = bytes.indexOf(0);
  const { program, diagnostics } = JSON.parse(
    new TextDecoder().decode(bytes.subarray(0, end)),
  ) as Compilation;
  return { diagnostics, program: program && { ...program, wasm: bytes.slice(end + 1) } };
}
