/** The WebAssembly through which C hands values to the machine, and has it run assembly. */
import { HOST_CALLS } from '../../../abi';
import { addedName, declaration } from '../../instrument/hooks';
import { Builder, callInstruction } from '../../ir/builder';
import { globalValue, integer, localValue, type Operand } from '../../ir/instructions';
import type { IrDeclaration, IrFunction } from '../../ir/module';
import type { Signature } from './signatures';

const TYPES: Record<string, string> = { void: 'void', int: 'i32', int64: 'i64' };

export const ASSEMBLY_DECLARATIONS = Object.entries(HOST_CALLS.assembly).map(
  ([name, { module, result, parameters }]): IrDeclaration => ({
    ...declaration(
      addedName(name),
      TYPES[result]!,
      parameters.map((each) => TYPES[each.split(' ')[0]!]!),
    ),
    suffix: `"wasm-import-module"="${module}" "wasm-import-name"="${name}"`,
  }),
);

const hostCall = (name: keyof typeof HOST_CALLS.assembly): Operand['value'] =>
  globalValue(addedName(name));

/** As gcc fills a register: a narrow argument is extended to 32 bits, and the high half is zero. */
function widen(code: Builder, { type, value, attributes }: Operand): Operand {
  const isSigned = attributes?.includes('signext') && /^i(1|8|16)$/.test(type);
  return code.bitsOf(isSigned ? code.cast('sext', { type, value }, 'i32') : { type, value });
}

function handOver(code: Builder, operands: Operand[]): void {
  for (const operand of operands)
    code.add(callInstruction('void', hostCall('assembly_operand'), [widen(code, operand)]));
}

export function runBlock(code: Builder, which: number, operands: Operand[]): void {
  handOver(code, operands);
  code.add(callInstruction('void', hostCall('assembly_inline'), [integer('i32', which)]));
}

/** It has no debug information, so it is not instrumented, and it uses no stack. */
export function entryStub(name: string, signature: Signature, which: number): IrFunction {
  const { keywords, type } = signature;
  const parameters = signature.parameters.map((each, index) => ({
    ...each,
    value: localValue(`parameter${index}`),
  }));
  const code = new Builder();
  code.startBlock('0');
  handOver(code, parameters);
  const rax = code.call('i64', hostCall('assembly_enter'), [integer('i32', which)]);
  const narrow = (): Operand =>
    type === 'i64' ? rax : code.cast(type === 'ptr' ? 'inttoptr' : 'trunc', rax, type);
  const returned = type === 'void' ? null : narrow();
  code.add({ kind: 'ret', result: null, location: null, returned });
  return { ...declaration(name, type, []), keywords, parameters, blocks: code.blocks };
}
