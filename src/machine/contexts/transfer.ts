/**
 * Going to an address with the registers as they are: what ret, jmp and call do, and longjmp and
 * setcontext when the program has set their registers itself. The address is an instruction, a
 * ticket or a C function. The switch to another context is recorded when C is reached.
 */
import { PAGE_BYTES } from '../../abi';
import { hex, listOf, plural } from '../../format';
import { checkAccess, crash, report, useStack } from '../checks';
import {
  convertValue,
  lowHalf,
  rootCall,
  startingAt,
  type Continuation,
  type Site,
  type WasmValue,
} from '../engine';
import {
  PRESERVED_REGISTERS,
  basePointerOf,
  giveResult,
  takeArguments,
} from './calling-convention';
import type { Contexts } from './contexts';
import { enterSaved } from './enter';
import { siteOfInstruction } from './linked-assembly';
import { placeOnStack } from './placement';
import { RAX, RBP, REGISTER_NAMES, RSP } from './processor';
import type { Context, SavedPoint, SwitchKind } from './state';
import { switchContext } from './switches';
import { ticketAt } from './tickets';

/** Whether there is anything to go to at this address. */
export function isCode(contexts: Contexts, address: bigint): boolean {
  return !!(
    contexts.assembly.instructionAt(address) ??
    ticketAt(contexts, address) ??
    contexts.engine.instance.functions.signatureOf(lowHalf(address))
  );
}

/** `left` is where the running context stops. */
export function transferTo(
  contexts: Contexts,
  address: bigint,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { engine, assembly, checks, registers } = contexts;
  const position = assembly.instructionAt(address);
  if (position) {
    engine.instance.moveToInstruction(
      siteOfInstruction(position),
      lowHalf(registers.general[RSP]!),
    );
    return contexts.continueAt(engine.instance.here());
  }
  const saved = ticketAt(contexts, address);
  if (saved) return returnToC(contexts, saved, kind, left);
  if (!isCode(contexts, address)) {
    const from =
      kind === 'ret'
        ? `ret takes ${hex(address)} from the stack, which`
        : `${kind} goes to ${hex(address)}, which`;
    crash(checks, 'bad-switch', `${from} is not the address of code.`);
  }
  const { context, continuation } = startFunction(contexts, address);
  arrive(contexts, context, continuation, kind, left);
}

export function arrive(
  contexts: Contexts,
  context: Context,
  continuation: Continuation,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  if (context !== contexts.running) switchContext(contexts, context, kind, left);
  contexts.continueAt(continuation);
}

/** A C function begins as on x86-64: its return address is at rsp, and it pushes rbp. */
export function startFunction(
  contexts: Contexts,
  address: bigint,
  createdAt?: Site,
): { context: Context; continuation: Continuation } {
  const { engine, assembly, checks } = contexts;
  const { memory, instance, source } = engine;
  const { general } = contexts.registers;
  const entry = lowHalf(assembly.resolve(address));
  const stackPointer = lowHalf(general[RSP]!);
  const { context, frame } = placeOnStack(
    contexts,
    stackPointer,
    source.functionName(lowHalf(address))!,
    createdAt,
  );
  const isRunning = context === contexts.running;

  const { parameters } = instance.functions.signatureOf(entry)!;
  const fixed = assembly.fixedArgumentsOf(entry);
  const args = takeArguments(
    contexts,
    fixed === undefined
      ? parameters
      : parameters.slice(0, fixed) + 'I'.repeat(MAX_VARIADIC_ARGUMENTS),
  );
  // WebAssembly takes the variadic arguments as a pointer to an array of them.
  const rest = args.splice(fixed ?? args.length);
  const bottom = stackPointer - 8 - 8 * rest.length;
  if (isRunning) useStack(checks, bottom, 'The next call');
  checkAccess(checks, bottom, stackPointer - bottom, true);
  memory.setInt64(stackPointer - 8, 0, general[RBP]!);
  rest.forEach((value, index) => memory.setInt64(bottom + 8 * index, 0, BigInt(value)));
  if (fixed !== undefined) args.push(memory.widen(bottom));

  const outer = isRunning ? instance.here() : context.lastSave?.continuation;
  const onReturn = { kind: 'return-address', address: stackPointer } as const;
  const root = rootCall(
    entry,
    args,
    onReturn,
    frame && outer ? outer.depth : 0,
    frame && outer ? outer.root.signal : 0,
  );
  return { context, continuation: startingAt(root, bottom, frame) };
}

const MAX_VARIADIC_ARGUMENTS = 12;

/** A function that began in that way has returned. `address` was its rsp then, or 0 if it had none. */
export function followReturnAddress(contexts: Contexts, address: number, value: WasmValue): void {
  const { checks, running, registers } = contexts;
  const { memory, instance } = contexts.engine;
  const target = memory.isUsable(address, 8, false) ? memory.int64(address) : 0n;
  if (!isCode(contexts, target)) {
    const message = `The first function of ${running.name} has returned, but its stack was prepared by hand and has no return address.`;
    crash(checks, 'trap', message, { fix: 'End it by switching to another context.' });
  }
  giveResult(
    registers,
    instance.functions.signatureOf(instance.root.entry as number)!.results,
    value,
  );
  registers.general[RBP] = memory.int64(address - 8);
  registers.general[RSP] = memory.widen(address + 8);
  transferTo(contexts, target, 'ret', instance.here());
}

function returnToC(
  contexts: Contexts,
  saved: SavedPoint,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { general } = contexts.registers;
  const { continuation, call } = saved;
  checkPointer(contexts, saved, RSP, call?.stackPointer ?? continuation.stackPointer);
  checkPointer(contexts, saved, RBP, basePointerOf(continuation));
  if (call) checkPreserved(contexts, saved, call.preserved, contexts.assembly.declaredClobbers);
  // Only `assembly_enter` returns 64 bits. The calls that save a ucontext_t or a jmp_buf return an int.
  resume(
    contexts,
    saved,
    { ...continuation, value: convertValue(general[RAX], call ? 'I' : 'i') },
    kind,
    left,
  );
}

/** Goes back to C. If the assembly has only run and come back, that is no jump and no save. */
export function resume(
  contexts: Contexts,
  saved: SavedPoint,
  continuation: Continuation,
  kind: SwitchKind,
  left: Continuation | null,
): void {
  const { running } = contexts;
  if (running.lastSave !== saved) return enterSaved(contexts, saved, kind, left, continuation);
  running.lastSave = running.earlierSave;
  contexts.continueAt(continuation);
}

function checkPointer(
  contexts: Contexts,
  saved: SavedPoint,
  register: number,
  expected: number,
): void {
  const { memory, source } = contexts.engine;
  const found = contexts.registers.general[register]!;
  if (lowHalf(found) === expected) return;
  const distance = lowHalf(found) - expected;
  const how =
    Math.abs(distance) < PAGE_BYTES
      ? `${plural(Math.abs(distance), 'byte')} too ${distance > 0 ? 'high' : 'low'}`
      : `${hex(found)}, where it was ${hex(memory.widen(expected))}`;
  const message = `The assembly returns to ${source.place(saved.site)?.function.name ?? 'C'} with the wrong ${REGISTER_NAMES[register]}: it is ${how}.`;
  report(contexts.checks, 'bad-switch', message, { related: [['called here', saved.site]] });
}

/** `preserved` is what the registers held when the assembly was entered. */
export function checkPreserved(
  contexts: Contexts,
  saved: SavedPoint,
  preserved: readonly bigint[],
  declared: ReadonlySet<number>,
): void {
  const { general } = contexts.registers;
  const changed = PRESERVED_REGISTERS.filter(
    (register, index) => general[register] !== preserved[index] && !declared.has(register),
  );
  if (changed.length === 0) return;
  const names = listOf(
    changed.map((register) => REGISTER_NAMES[register]!),
    PRESERVED_REGISTERS.length,
  );
  const caller = contexts.engine.source.place(saved.site)?.function.name ?? 'C';
  const message = `The assembly returns to ${caller} with ${names} changed. Optimized C keeps its own values there, so the program would break at -O2.`;
  report(contexts.checks, 'clobbered-register', message, {
    related: [['called here', saved.site]],
  });
}
