export * from './assembly';
export { Compiler } from './compiler';
export { formatDiagnostic, hasErrors, problem } from './diagnostics';
export * from './program';
export * from './toolchain';
export type { Binaryen } from './wasm/asyncify';
export { failedCompilation, watched } from './watchdog';
