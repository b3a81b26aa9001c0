export { FINDINGS, type Finding, type FindingCode, type Severity } from './checks/findings';
export { Machine, type Goal, type Stop } from './machine';
export type { MarkKind, Observer, Stream } from './engine/observer';
export { runToEnd, startRun, stepLimitMessage, type RunOptions, type RunReport } from './report';
export type { Context, ContextId, Ending, Nanoseconds, Site } from './state';
