/** `long` and pointers are half as wide here as on x86-64. These rewrites hide the usual effects. */
import { declaration } from '../instrument/hooks';
import type { Builder } from '../ir/builder';
import { globalValue, integer, type Call, type Instruction } from '../ir/instructions';
import type { Surroundings } from './formats';

/** Defined in runtime/rewritten-calls.c. */
export const RUNTIME_DECLARATIONS = [
  { ...declaration('__makecontext_wide', 'void', ['ptr', 'ptr', 'i32']), isVariadic: true },
  declaration('__pointer_text', 'ptr', ['ptr', 'i32']),
  declaration('__narrow_time', 'i64', ['ptr']),
  declaration('__widened_time', 'ptr', ['ptr']),
];

const READS_A_TIME = /^(ctime|gmtime|localtime)(_r)?$/;

/** On x86-64 time_t is `long`, and old programs keep the time in one. */
export function allowLongTime(name: string, call: Call, { code, pointee }: Surroundings): Call {
  const [first, ...rest] = call.args;
  if (name !== 'time' && !READS_A_TIME.test(name)) return call;
  if (first?.type !== 'ptr' || pointee(first.value) !== 'i32') return call;
  if (name !== 'time')
    return { ...call, args: [code.call('ptr', globalValue('__widened_time'), [first]), ...rest] };
  return call.type === 'i64' ? { ...call, callee: globalValue('__narrow_time') } : call;
}

/** On x86-64 each argument of makecontext has a register, so an int may be received as a long long. */
export function widenMakecontext(code: Builder, name: string, call: Call): Call {
  if (name !== 'makecontext' || call.type !== 'void' || call.fixedTypes?.join() !== 'ptr,ptr,i32')
    return call;
  const args = call.args.map(({ type, value }, index) => {
    const cast = index < 3 ? undefined : { i32: 'sext', ptr: 'ptrtoint' }[type];
    return cast ? code.cast(cast, { type, value }, 'i64') : call.args[index]!;
  });
  return { ...call, callee: globalValue('__makecontext_wide'), args };
}

export function addArithmetic(code: Builder, node: Instruction): void {
  if (
    node.kind === 'binary' &&
    node.type === 'i32' &&
    /^(shl|[al]shr)$/.test(node.opcode) &&
    node.right.kind === 'integer' &&
    node.right.value >= 32
  ) {
    // Shifting half of a 64-bit pointer away, as programs do for makecontext, must leave zero.
    const [opcode, right] = node.opcode === 'ashr' ? ['ashr', 31] : ['and', 0];
    code.add({ ...node, opcode, flags: [], right: integer('i32', right).value });
  } else if (node.kind === 'cast' && /^fpto[su]i$/.test(node.opcode) && node.type === 'i32') {
    // WebAssembly would saturate. A time that is too large for `long` must wrap, so that differences hold.
    code.cast('trunc', code.cast('fptosi', node.source, 'i64'), 'i32', node.result);
  } else code.add(node);
}
