export { Contexts } from './contexts';
export { hintCalls } from './hints';
export { createContext, finishContext } from './lifecycle';
export { followReturnAddress } from './registers-by-hand';
export * from './state';
export { isBetweenThreads, recordSwitch, switchContext } from './switches';
export { readTicket } from './tickets';
export { contextCalls, enterContext, followLink, saveContext } from './ucontext';
export { TICKET_IN_UCONTEXT, register } from './ucontext-layout';
