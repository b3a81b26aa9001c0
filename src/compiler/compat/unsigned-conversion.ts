/**
 * x86-64 converts a floating-point number to `unsigned` by way of 64 bits, so one that does not fit
 * wraps round, and the difference of two such times is still right. WebAssembly would saturate.
 */
import type { Builder } from '../ir/builder';
import type { Cast } from '../ir/instructions';

export function addCast(code: Builder, cast: Cast): void {
  if (cast.opcode !== 'fptoui' || cast.type !== 'i32') return code.add(cast);
  code.cast('trunc', code.cast('fptosi', cast.source, 'i64'), 'i32', cast.result);
}
