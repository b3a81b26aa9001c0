/** What the readers do not know, they refuse. */
import { expect, test } from 'vitest';
import { parseModule } from './ir/parse';
import { printModule } from './ir/print';
import { checkNumbering } from './wasm/asyncify';
import { encodeName, vector, writeSections, concat, sized, SECTION } from './wasm/binary';
import { Body, wat } from './wasm/code';
import { guardCalls } from './wasm/guard-calls';
import { WasmModule } from './wasm/module';

const inFunction = (line) => parseModule(`define void @f(ptr %0) {\n  ${line}\n}`);

test('an instruction becomes typed operands', () => {
  const line = '%2 = call i32 (ptr, ...) @"\\C3\\A9"(ptr noundef %0, i64 -5) #1, !dbg !7';
  expect(inFunction(line).functions[0].blocks[0].instructions).toMatchObject([
    {
      kind: 'call',
      result: '2',
      location: '!7',
      callee: { kind: 'global', name: 'é' },
      fixedTypes: ['ptr'],
      args: [
        { type: 'ptr', value: { kind: 'local', name: '0' } },
        { type: 'i64', value: { kind: 'integer', value: -5n } },
      ],
    },
  ]);
});

test('a name is changed where it is used, and not in a string', () => {
  const module = parseModule('@a = global { ptr, [2 x i8] } { ptr @a, [2 x i8] c"@a" }');
  expect(printModule(module, () => 'b')).toContain('{ ptr @b, [2 x i8] c"@a" }');
});

test.each([
  '%2 = va_arg ptr %0, i32',
  '%retval = alloca i32, align 4',
  '%2 = load x86_fp80, ptr %0',
  '%2 = add i32 1, 2, 3',
  'call void @g() [ "deopt"(ptr %0) ]',
])('%s is refused', (line) => {
  expect(() => inFunction(line)).toThrow("Clang's output is not as the playground expects");
});

test('a hint about alignment is left out, with the values that it names', () => {
  const module = inFunction('call void @llvm.assume(i1 true) [ "align"(ptr %0, i64 16) ]');
  expect(module.functions[0].blocks[0].instructions).toEqual([]);
});

test('a type of unknown size is refused', () => {
  expect(() => parseModule('%struct.s = type opaque').layouts.of('%struct.s')).toThrow('opaque');
});

/** One function, which is exported under each of the names that the patches look for. */
function moduleWith(code, data = []) {
  const imports = ['enter', 'stack_check', 'adapt_call'];
  const exports = { __stack_pointer: 0, asyncify_start_unwind: 3 };
  return new WasmModule(
    writeSections([
      { id: SECTION.type, bytes: vector([[0x60, 0, 0]]) },
      {
        id: SECTION.import,
        bytes: vector(
          imports.map((name) => concat([encodeName('machine'), encodeName(name), [0, 0]])),
        ),
      },
      { id: SECTION.function, bytes: vector([[0]]) },
      {
        id: SECTION.export,
        bytes: vector(
          Object.entries(exports).map(([name, index]) => concat([encodeName(name), [0, index]])),
        ),
      },
      { id: SECTION.code, bytes: vector([sized([0, ...code, ...wat`end`])]) },
      { id: SECTION.data, bytes: vector(data) },
    ]),
  );
}

test('a prologue that is not recognised is refused', () => {
  const leaf = wat`global.get 0 local.get 0 i64.sub local.set 0`;
  expect(() => guardCalls(moduleWith(leaf))).toThrow('prologue');
  expect(() => guardCalls(moduleWith(wat`i32.const 0 call 0`))).toThrow('prologue');
});

test('stack that libc takes while running is checked', () => {
  const module = moduleWith(wat`global.get 0 local.get 0 i64.sub global.set 0`);
  guardCalls(module);
  expect(new Body(module.bodies[0], 0).operations).toContainEqual(
    expect.objectContaining({ opcode: wat`call`[0], operand: module.importedIndex('stack_check') }),
  );
});

test("other globals than Asyncify's two, a passive segment and an unknown opcode are refused", () => {
  expect(() => checkNumbering(moduleWith([]), 1)).toThrow('two new globals');
  expect(() => moduleWith([], [[1, 0]]).segmentEnd('.rodata')).toThrow('active segment');
  expect(() => new Body(Uint8Array.of(0, 0x06), 0)).toThrow('opcode 6');
});
