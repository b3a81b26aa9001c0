/** The part of the classroom that runs programs. It belongs in a worker. */
export type { CompileFiles } from './build';
export { gradeFiles } from './grade';
export { proposeChecks, type Proposal } from './propose';
export { withSolutionFacts } from './solution-facts';
