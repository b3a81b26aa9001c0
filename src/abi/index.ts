export * from './memory-map';
