/** LLVM and Binaryen as their npm packages have them, each as one whole WebAssembly module. */
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import type { Tool } from '../../src/compiler/split-format';
import { makeReusable } from './patch-llvm';

export const PACKAGES: Record<Tool, string> = {
  llvm: 'node_modules/@yowasp/clang',
  binaryen: 'node_modules/binaryen',
};

export const wholeModule = (tool: Tool): Uint8Array<ArrayBuffer> =>
  tool === 'llvm'
    ? makeReusable(readFileSync(`${PACKAGES.llvm}/gen/llvm.core.wasm`))
    : takeBinaryenApart().wasm;

/**
 * Binaryen is one script with its module in a string, a character for each byte. The script that is
 * returned has no module, exports its factory without calling it, and does not look for Node.
 */
export function takeBinaryenApart(): { script: string; wasm: Uint8Array<ArrayBuffer> } {
  const whole = readFileSync(`${PACKAGES.binaryen}/index.js`, 'utf8');
  const refuse = (): never => {
    throw new Error("Binaryen's script is not as scripts/toolchain/tools.ts expects.");
  };
  const start = whole.indexOf('`\\0asm');
  if (start < 0) refuse();
  let end = start + 1;
  while (end < whole.length && whole[end] !== '`') end += whole[end] === '\\' ? 2 : 1;
  const wasm = Buffer.from(runInNewContext(whole.slice(start, end + 1)) as string, 'latin1');

  const edits: [RegExp, string][] = [
    [/var \w+=await (\w+)\(\),[\w$]+=\w+;export\{[\w$]+ as default\};/, 'export default $1;'],
    [/globalThis\.process\?\.versions\?\.node/, 'false'],
  ];
  const script = edits.reduce(
    (text, [pattern, edit]) => (pattern.test(text) ? text.replace(pattern, edit) : refuse()),
    whole.slice(0, start + 1) + whole.slice(end),
  );
  return { script, wasm };
}
