export type { Bus, ProcessorFault, Transfer } from './bus';
export { execute } from './execute';
export { conditionHolds } from './flags';
export * from './registers';
