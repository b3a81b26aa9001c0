export * from './assembly';
export { Compiler } from './compiler';
export { formatDiagnostic, hasErrors, problem } from './diagnostics';
export * from './program';
export * from './toolchain';
export { UnavailableError, claimMemory, isUnavailable } from './unavailable';
export { failedCompilation, watched } from './watchdog';
