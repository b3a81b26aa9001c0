export { Contexts } from './contexts';
export { hintCalls } from './hints';
export { createContext, createSignalStack, finishContext } from './lifecycle';
export {
  GREG_OF,
  JMP_WORD_OF,
  RED_ZONE_BYTES,
  basePointerOf,
  isPlaceholder,
  readPlaceholder,
} from './calling-convention';
export { siteOfInstruction } from './linked-assembly';
export { RBP, REGISTER_NAMES, RSP } from './processor';
export { runAssembly } from './interpreter';
export { followReturnAddress } from './transfer';
export * from './state';
export { isBetweenThreads, recordSwitch, recordUse, switchContext } from './switches';
export { TICKET_IN_JMP_BUF, pointerInJump, savedInJump } from './setjmp';
export { readMarkedTicket, readTicket, ticketAt } from './tickets';
export { contextCalls, enterContext, followLink, saveContext } from './ucontext';
export { TICKET_IN_UCONTEXT, register } from './ucontext-layout';
export { assemblyCalls } from './assembly-calls';
export { noteEarlyUnblock } from './hazards';
export { closeUpdate, openUpdate } from './lost-updates';
