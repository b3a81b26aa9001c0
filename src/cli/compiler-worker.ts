/** The compiler's own thread for one build, so that a compile that never ends can be stopped. */
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { Compiler } from '../compiler';
import { KiB } from '../limits';
import type { SourceFile } from '../project';
import { TOOLCHAIN } from './paths';
import { readToolchain } from './toolchain';

/** Below this, V8 would spend several times longer on optimizing the tools than they run. */
const WORTH_OPTIMIZING = 128 * KiB;

/** It holds for the whole process, so it must be on again before the user's program is compiled. */
function setOptimizing(isOn: boolean): void {
  for (const flag of ['wasm-dynamic-tiering', 'wasm-tier-up'])
    setFlagsFromString(`--${isOn ? '' : 'no-'}${flag}`);
}

const files = workerData as SourceFile[];
setOptimizing(files.reduce((total, { text }) => total + text.length, 0) >= WORTH_OPTIMIZING);
const compiler = new Compiler(await readToolchain(TOOLCHAIN));
parentPort!.postMessage('ready');
const compilation = compiler.build(files);
setOptimizing(true);
parentPort!.postMessage(compilation);
