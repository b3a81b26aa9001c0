/** How fast programs switch and compute, and what the checks for Linux cost. */
import { HOST_CALLS } from '../src/abi';
import type { Compiler } from '../src/compiler';
import { Body, OP } from '../src/compiler/wasm/code';
import { WasmModule } from '../src/compiler/wasm/module';
import { inTurns, timing, type Row, type Sampler } from './measure';
import { build, run, type Built } from './runs';
import { program } from './sources';

export interface Baselines {
  /** A request for this and a program's name runs gcc's build of it, and gives the milliseconds. */
  nativeAddress: string | null;
  /** The script that Emscripten made of fibers.c. */
  fibers: string | null;
}

export const COMPUTING = ['recursion', 'arrays', 'lists'];
const SWITCHING = [
  ['switches', '2 million context switches'],
  ['yields', 'The same, through a queue and a call of `yield`'],
] as const;
const SAMPLES = 9;

/** A second instance from one factory runs at half the speed, so each sample has its own script. */
const fibersSampler =
  (script: string): Sampler =>
  (index) => {
    const source = `${script}; return createFibers; // ${index}`;
    const create = new Function(source)() as (module: object) => unknown;
    return new Promise<number>((done) => create({ done }));
  };

const nativeSampler =
  (address: string): Sampler =>
  async () =>
    Number(await (await fetch(address, { cache: 'no-store' })).text());

/** The same program with no call to the checks on casts, unset fields and libc's calls. */
function withoutLinuxChecks({ program: built }: Built): Built {
  const hooks = { ...HOST_CALLS.casts, ...HOST_CALLS.fields, ...HOST_CALLS.libc };
  const module = new WasmModule(built.wasm);
  const drops = new Map(
    Object.entries(hooks).map(([name, { parameters }]) => [
      module.imports.indexOf(name),
      parameters.map(() => OP.drop),
    ]),
  );
  module.bodies = module.bodies.map((bytes) => {
    const body = new Body(bytes, 0);
    for (const operation of body.operations) {
      const code = operation.opcode === OP.call && drops.get(operation.operand);
      if (code) body.replace(operation, code);
    }
    return body.toBytes();
  });
  return { program: built, module: new WebAssembly.Module(module.toBytes()) };
}

export async function runningRows(
  compiler: Compiler,
  { nativeAddress, fibers }: Baselines,
): Promise<Row[]> {
  const compare = (built: Built, baseline: Sampler | null): ReturnType<typeof inTurns> =>
    inTurns(
      timing(() => run(built)),
      baseline,
      SAMPLES,
    );
  const built = (name: string): Built => build(compiler, program(name));

  const rows: Row[] = [];
  for (const [name, what] of SWITCHING) {
    rows.push({
      what,
      baseline: 'Emscripten fibers, -O2',
      ...(await compare(built(name), fibers ? fibersSampler(fibers) : null)),
      target: 1.5,
    });
  }
  for (const name of COMPUTING) {
    rows.push({
      what: `Computing: ${name}`,
      baseline: 'gcc -O0',
      ...(await compare(built(name), nativeAddress ? nativeSampler(nativeAddress + name) : null)),
      target: 4,
    });
  }
  for (const name of ['preempted', 'lists']) {
    const checked = built(name);
    const unchecked = withoutLinuxChecks(checked);
    rows.push({
      what: `With the checks for Linux: ${name}`,
      baseline: 'without them',
      ...(await compare(
        checked,
        timing(() => run(unchecked)),
      )),
      target: 1.1,
    });
  }
  return rows;
}
