/** The compiler in pieces gives what the whole compiler gives, however its pieces arrive. */
import { expect, test, vi } from 'vitest';
import { partsOf } from '../scripts/toolchain/profile';
import { wholeModule } from '../scripts/toolchain/tools';
import { toolchainIn } from '../src/cli/toolchain';
import { Compiler, UnavailableError, loadToolchain, watched } from '../src/compiler';
import { LIMITS } from '../src/limits';
import { asFiles, compiler } from './support/engine';
import { isOutsideProfile, listPrograms, needingPieces } from './support/programs';

const onDisk = toolchainIn('.generated/toolchain');
const UNSEEN = [
  asFiles(needingPieces('text')),
  asFiles("template <class T> T f(T);\n#pragma omp parallel\n@interface A\nint x = ^{ u8'a' }();"),
  ...listPrograms()
    .filter(isOutsideProfile)
    .flatMap(({ files }, index) => (index % 2 ? [] : [files])),
];

/** As the page has it: a piece is fetched while the command that reached it is abandoned. */
async function fetching(read = onDisk.read) {
  const toolchain = await loadToolchain({ read, importScript: onDisk.importScript });
  const own = new Compiler(toolchain);
  return { toolchain, build: (files) => toolchain.withPieces(() => own.build(files)) };
}

test('programs outside the profile compile to the same bytes and messages', async () => {
  const whole = new Compiler(
    await loadToolchain({
      ...onDisk,
      async openTool(tool) {
        const module = await WebAssembly.compile(wholeModule(tool));
        return (imports) => new WebAssembly.Instance(module, imports);
      },
    }),
  );
  const read = vi.fn(onDisk.read);
  const { toolchain, build } = await fetching(read);
  // Asyncify seldom reaches a piece of Binaryen, but reading text always does.
  const text = '(module (func (export "f")))';
  const parsed = await toolchain.withPieces(() => toolchain.binaryen.parseText(text).emitText());
  expect(parsed).toContain('(export "f"');

  const comparable = ({ program, diagnostics }) => ({
    program: program && { ...program, wasm: Buffer.from(program.wasm).toString('base64') },
    diagnostics,
  });
  for (const files of UNSEEN)
    expect(comparable(await build(files)), files[0].path).toEqual(comparable(whole.build(files)));
  const fetched = read.mock.calls.map(([file]) => file);
  expect(fetched.filter((file) => /^llvm.*piece$/.test(file)).length).toBeGreaterThan(5);
  expect(fetched.filter((file) => /^binaryen.*piece$/.test(file))).not.toEqual([]);
  expect(new Set(fetched).size).toBe(fetched.length);
});

test('a piece that does not arrive is no compile error, and the next build has it', async () => {
  let isOffline = true;
  const { build } = await fetching(async (file) => {
    if (isOffline && file.endsWith('.piece')) throw new UnavailableError('offline');
    return onDisk.read(file);
  });
  const files = asFiles(needingPieces('text'));
  await expect(watched(build(files), () => {})).rejects.toThrow(UnavailableError);
  isOffline = false;
  const [{ program }, expected] = [await build(files), (await compiler()).build(files)];
  expect(Buffer.compare(program.wasm, expected.program.wasm)).toBe(0);
});

test('time spent on the network does not make a compile too slow', async () => {
  vi.useFakeTimers();
  const restart = vi.fn();
  const hasWaited = vi.fn().mockReturnValueOnce(true);
  const watching = watched(new Promise(() => {}), restart, hasWaited);
  await vi.advanceTimersByTimeAsync(LIMITS.compileMs);
  const early = restart.mock.calls.length;
  await vi.advanceTimersByTimeAsync(LIMITS.compileMs);
  vi.useRealTimers();
  expect(early).toBe(0);
  expect((await watching).diagnostics[0].code).toBe('compile-timeout');
});

test('a profile of another module stops the build', () => {
  expect(() => partsOf('llvm', Uint8Array.of(0))).toThrow('Run: npm run profile');
});
