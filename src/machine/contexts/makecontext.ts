/** Makes a ucontext_t stand for a call that has yet to begin, on a stack of its own. */
import { GREG, STACK_T, UCONTEXT } from '../../abi';
import type { ValueTypes } from '../../compiler';
import { count, hex } from '../../format';
import { LIMITS } from '../../limits';
import { checkAccess, checkArguments, claimStack, crash, linkIn, type Checks } from '../checks';
import {
  convertValue,
  rootCall,
  startingAt,
  type Continuation,
  type Memory,
  type Range,
  type Root,
  type Site,
  type WasmValue,
} from '../engine';
import type { Contexts } from './contexts';
import { createContext, finishContext } from './lifecycle';
import type { Context, SavedPoint } from './state';
import { recordUse } from './switches';
import { issueTicket, readMarkedTicket } from './tickets';
import { TICKET_IN_UCONTEXT, register, writeRegisters } from './ucontext-layout';

function signatureOf(checks: Checks, entry: number, what: string): ValueTypes {
  const signature = checks.engine.instance.functions.signatureOf(entry);
  if (signature) return signature;
  const message = `${what} is ${entry ? hex(entry) : 'null'}, not the address of a function.`;
  crash(checks, entry ? 'trap' : 'null-pointer', message);
}

export function makeContext(
  contexts: Contexts,
  address: number,
  entry: number,
  argc: number,
  argv: number,
): void {
  const { engine, checks } = contexts;
  const { memory } = engine;
  checkAccess(checks, address, UCONTEXT.size, true);
  const template = readMarkedTicket(contexts, address + TICKET_IN_UCONTEXT);
  if (!template)
    crash(
      checks,
      'unprepared-context',
      'makecontext is given a ucontext_t that getcontext never filled.',
    );

  const stackStart = memory.pointer(address + UCONTEXT.stack, STACK_T.start);
  const size = memory.long(address + UCONTEXT.stack, STACK_T.bytes);
  if (stackStart === 0 || size === 0) {
    const field = stackStart === 0 ? 'ss_sp is null' : 'ss_size is 0';
    crash(checks, 'no-stack', `makecontext is given no stack: uc_stack.${field}.`);
  }
  if (argc > LIMITS.makecontextArguments) {
    engine.haltAtLimit(
      `makecontext is given ${count(argc)} arguments, and the limit is ${LIMITS.makecontextArguments}.`,
    );
  }
  const { parameters } = signatureOf(checks, entry, "makecontext's function");
  checkArguments(checks, entry, argc, argv);
  const args = readArguments(memory, parameters, argc, argv);
  const root = rootCall(entry, args, {
    kind: 'link',
    address: linkIn(memory, address),
  });
  const stack: Range = [stackStart, stackStart + size];
  const saved = startContext(contexts, address, template, stack, root, engine.userSite);
  recordUse(contexts, 'makecontext', address, saved);
}

/** Each variadic argument has eight bytes, as a register has. The function says what they are. */
function readArguments(
  memory: Memory,
  parameters: string,
  argc: number,
  argv: number,
): WasmValue[] {
  return [...parameters].map((type, index) => {
    const at = argv + 8 * index;
    if (index >= argc) return convertValue(0, type);
    return type === 'F' ? memory.view.getFloat64(at, true) : convertValue(memory.int64(at), type);
  });
}

function startContext(
  contexts: Contexts,
  address: number,
  template: SavedPoint,
  stack: Range,
  root: Root,
  site: Site,
): SavedPoint {
  retire(contexts, template, stack[0]);
  const name = contexts.engine.source.functionName(root.entry as number)!;
  const context = createContext(contexts, 'task', name, stack, site);
  claimStack(contexts.checks, context);
  return saveStart(contexts, address, context, startingAt(root, context.stackEnd, 0), site);
}

export function saveStart(
  contexts: Contexts,
  address: number,
  context: Context,
  continuation: Continuation,
  site: Site,
): SavedPoint {
  const { memory } = contexts.engine;
  const mask = memory.signals(address + UCONTEXT.mask);
  const saved = issueTicket(contexts, context.id, continuation, site, mask, 'makecontext', address);
  writeRegisters(memory, address, saved);
  const entry = contexts.engine.source.functionPointer(continuation.root.entry as number);
  memory.setInt64(register(address, GREG.RIP), 0, entry);
  return (context.lastSave = saved);
}

/** The ucontext_t that a new context is made in no longer leads to where it did. */
export function retire(contexts: Contexts, template: SavedPoint, stackStart: number): void {
  const owner = contexts.find(template.context);
  if (owner?.lastSave !== template) return;
  if (owner.state === 'running') owner.lastSave = owner.earlierSave;
  else if (owner.stackStart === stackStart) finishContext(contexts, owner);
}
