/** What the program's own data says about its threads. docs/queues.md has the rules. */
export { deadlocksOf } from './deadlock';
export { neverResumed } from './never-resumed';
export type { Entry, Queue } from './queue';
export { stateIn } from './record-fields';
export type { ThreadRecord } from './records';
export { borrowLabels, labelOf, surveyOf, withLabels, type Survey } from './survey';
