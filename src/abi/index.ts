/** What compiled code, the C runtime and the machine agree on. Each fact is written here once. */
export * from './constants';
export * from './host-calls';
export * from './libc-calls';
export * from './memory-map';
export * from './quick-switches';
export * from './signals';
export * from './structs';
export * from './unset-fields';
export type { FieldKind, Offset } from './shared-with-c';
