/** Makes a ucontext_t stand for a call that has yet to begin, on a stack of its own. */
import { STACK_T, UCONTEXT } from '../../abi';
import type { ValueTypes } from '../../compiler';
import { count, hex } from '../../format';
import { LIMITS } from '../../limits';
import { checkAccess, claimStack, crash, type Checks } from '../checks';
import {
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
import { issueTicket, readTicket } from './tickets';
import { TICKET_IN_UCONTEXT, writeRegisters } from './ucontext-layout';

export function signatureOf(checks: Checks, entry: number, what: string): ValueTypes {
  const signature = checks.engine.instance.signatureOf(entry);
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
  intBytes: number,
): void {
  const { engine, checks } = contexts;
  const { memory } = engine;
  checkAccess(checks, address, UCONTEXT.size, true);
  const template = readTicket(contexts, address + TICKET_IN_UCONTEXT);
  if (!template)
    crash(
      checks,
      'unprepared-context',
      'makecontext is given a ucontext_t that getcontext never filled.',
    );

  const stackStart = memory.pointer(address + UCONTEXT.stack, STACK_T.start);
  const size = memory.long(address + UCONTEXT.stack, STACK_T.bytes) >>> 0;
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
  const args = readArguments(memory, parameters, argc, argv, intBytes);
  const root = rootCall(entry, args, {
    kind: 'link',
    address: memory.pointer(address, UCONTEXT.link),
  });
  startContext(contexts, address, template, [stackStart, stackStart + size], root, engine.userSite);
}

/** Variadic arguments lie in memory, each aligned to its size. The function says what they are. */
function readArguments(
  memory: Memory,
  parameters: string,
  argc: number,
  argv: number,
  intBytes: number,
): WasmValue[] {
  let at = argv;
  return [...parameters].map((type, index) => {
    if (index >= argc) return type === 'I' ? 0n : 0;
    if (type === 'i') return memory.int((at += intBytes) - intBytes);
    at += (at % 8) + 8;
    return type === 'I'
      ? memory.view.getBigInt64(at - 8, true)
      : memory.view.getFloat64(at - 8, true);
  });
}

export function startContext(
  contexts: Contexts,
  address: number,
  template: SavedPoint,
  stack: Range,
  root: Root,
  site: Site,
): SavedPoint {
  retire(contexts, template, stack);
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
  const entry = continuation.root.entry as number;
  const saved = issueTicket(
    contexts,
    address + TICKET_IN_UCONTEXT,
    context.id,
    continuation,
    site,
    entry,
    mask,
  );
  writeRegisters(memory, address, saved);
  return (context.lastSave = saved);
}

/** The ucontext_t that a new context is made in no longer leads to where it did. */
function retire(contexts: Contexts, template: SavedPoint, [stackStart]: Range): void {
  const owner = contexts.find(template.context);
  if (owner?.lastSave !== template) return;
  if (owner.state === 'running') owner.lastSave = owner.earlierSave;
  else if (owner.stackStart === stackStart) finishContext(contexts, owner);
}
