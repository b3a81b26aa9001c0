export type { Bus, ProcessorFault, Transfer } from './bus';
export { execute } from './execute';
export { conditionHolds, FLAG_BITS } from './flags';
export * from './registers';
