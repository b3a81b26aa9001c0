export { assemble, type AssemblyResult } from './assemble';
export type * from './code';
export type { InlineOperand, OperandPlace } from './constraints';
export { expandInlineAssembly, type InlineAssembly } from './inline';
