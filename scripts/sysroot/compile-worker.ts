/** One of the threads of compile.ts. It writes each object to the cache, and posts each error. */
import { renameSync, writeFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { strFromU8 } from 'fflate';
import { CC1 } from '../../src/compiler/clang';
import { Llvm, OUTPUT, SYSROOT, outputOf } from '../../src/compiler/llvm';
import type { Job, WorkerData } from './compile';
import { widenVariadicSlots } from './variadic-slots';

const { module, files, jobs, next } = workerData as WorkerData;
const llvm = new Llvm(module, files);

/** By way of the IR, so that variadic arguments lie as they do in a user's code. */
function compile({ source, flags }: Job): Uint8Array {
  const toIr = [
    ...CC1,
    ...flags,
    '-O2',
    '-relaxed-aliasing',
    '-emit-llvm',
    '-disable-llvm-passes',
    '-o',
    OUTPUT,
  ];
  const ir = strFromU8(outputOf(llvm.run([...toIr, `${SYSROOT}/${source}`], {})));
  const toObject = [...CC1, '-O2', '-emit-obj', '-o', OUTPUT, 'unit.ll'];
  return outputOf(llvm.run(toObject, { 'unit.ll': widenVariadicSlots(ir) }));
}

for (let job; (job = jobs[Atomics.add(next, 0, 1)]);) {
  try {
    // A build that is interrupted must not leave half an object in the cache.
    writeFileSync(`${job.output}.new`, compile(job));
    renameSync(`${job.output}.new`, job.output);
  } catch (error) {
    parentPort!.postMessage(error instanceof Error ? error.message : String(error));
  }
}
