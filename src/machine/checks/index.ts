export * from './access';
export * from './catalogue';
export * from './checks';
export * from './findings';
export * from './heap';
export * from './not-offered';
export * from './stacks';
export * from './traps';
