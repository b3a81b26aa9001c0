export { assemble } from './assemble';
export type * from './code';
export type { InlineOperand, OperandPlace } from './constraints';
export { expandInlineAssembly } from './inline';
