/** Makes a ucontext_t stand for a call that has yet to begin, on a stack of its own. */
import { LIMITS } from '../../limits';
import { checkAccess } from '../checks/access';
import { createContext, finishContext } from './lifecycle';
import { startingAt } from '../engine/instance';
import { crash } from '../checks/findings';
import type { Machine } from '../machine';
import type { Range } from '../engine/memory';
import { claimStack } from '../checks/stacks';
import type { Context, Continuation, Root, Saved, Site, WasmValue } from '../state';
import { issueTicket, readTicket } from './tickets';
import { UCONTEXT, writeRegisters } from './ucontext-layout';
import { count, hex } from '../../format';

export function signatureOf(
  machine: Machine,
  entry: number,
  what: string,
): { parameters: string; results: string } {
  const signature = machine.engine.signatureOf(entry);
  if (signature) return signature;
  crash(
    machine,
    entry ? 'trap' : 'null-pointer',
    `${what} is ${entry ? hex(entry) : 'null'}, not the address of a function.`,
  );
}

export function makeContext(
  machine: Machine,
  address: number,
  entry: number,
  argc: number,
  argv: number,
  intBytes: number,
): void {
  const { memory } = machine;
  checkAccess(machine, address, UCONTEXT.size, true);
  const template = readTicket(machine, address + UCONTEXT.ticket);
  if (!template) {
    crash(
      machine,
      'unprepared-context',
      'makecontext is given a ucontext_t that getcontext never filled.',
    );
  }
  const stackStart = memory.int(address + UCONTEXT.stackStart) >>> 0;
  const size = memory.int(address + UCONTEXT.stackSize) >>> 0;
  if (stackStart === 0 || size === 0) {
    const field = stackStart === 0 ? 'ss_sp is null' : 'ss_size is 0';
    crash(machine, 'no-stack', `makecontext is given no stack: uc_stack.${field}.`);
  }
  if (argc > LIMITS.makecontextArguments) {
    const message = `makecontext is given ${count(argc)} arguments, and the limit is ${LIMITS.makecontextArguments}.`;
    machine.halt({ status: 'limit', message, signal: null });
  }
  const { parameters } = signatureOf(machine, entry, "makecontext's function");
  const call = { entry, args: readArguments(machine, parameters, argc, argv, intBytes) };
  const sequel = { kind: 'link', address: memory.int(address + UCONTEXT.link) } as const;
  startContext(machine, address, template, [stackStart, stackStart + size], call, sequel);
}

/** Variadic arguments lie in memory, each aligned to its size. The function says what they are. */
function readArguments(
  { memory }: Machine,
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
  machine: Machine,
  address: number,
  template: Saved,
  stack: Range,
  call: Pick<Root, 'args'> & { entry: number },
  sequel: Root['sequel'],
): Saved {
  retire(machine, template, stack);
  // Registers are set by hand some time before the context is entered.
  const site = sequel.kind === 'link' ? machine.userSite : template.site;
  const context = createContext(
    machine,
    'task',
    machine.source.functionName(call.entry)!,
    stack,
    site,
  );
  const top = claimStack(machine, context);
  // Not `...call`: V8 would give each task's root a shape of its own, and every switch reads it.
  const root = { entry: call.entry, args: call.args, depth: 0, sequel, signal: 0 };
  return saveStart(machine, address, context, startingAt(root, top, 0), site, call.entry);
}

export function saveStart(
  machine: Machine,
  address: number,
  context: Context,
  continuation: Continuation,
  site: Site,
  entry: number,
): Saved {
  const mask = machine.memory.int(address + UCONTEXT.mask);
  const ticket = address + UCONTEXT.ticket;
  const saved = issueTicket(machine, ticket, context.id, continuation, site, entry, mask);
  writeRegisters(machine, address, saved);
  return (context.lastSave = saved);
}

/** The ucontext_t that a new context is made in no longer leads to where it did. */
function retire(machine: Machine, template: Saved, [stackStart]: Range): void {
  const owner = machine.state.contexts.get(template.context);
  if (owner?.lastSave !== template) return;
  if (owner.state === 'running') owner.lastSave = owner.earlierSave;
  else if (owner.stackStart === stackStart) finishContext(machine, owner);
}
