/** Contexts whose REG_RIP the program has set itself, as courses that forbid makecontext do. */
import { GREG, POINTER_BYTES } from '../../abi';
import { hex } from '../../format';
import { allocationAround, crash } from '../checks';
import { firstDamaged, integerArguments, rootCall, startingAt } from '../engine';
import type { Contexts } from './contexts';
import { saveStart, signatureOf, startContext } from './makecontext';
import type { SavedPoint } from './state';
import { ARGUMENT_REGISTERS, register } from './ucontext-layout';

/** `saved` is what the ucontext_t stood for until its registers were set. */
export function startByHand(
  contexts: Contexts,
  address: number,
  saved: SavedPoint,
  entry: number,
): SavedPoint {
  const { checks } = contexts;
  const { memory } = contexts.engine;
  const stackPointer = memory.pointer(register(address, GREG.RSP));
  const values = ARGUMENT_REGISTERS.map((greg) => memory.int64(register(address, greg)));
  const args = integerArguments(values, signatureOf(checks, entry, 'REG_RIP'));
  const root = rootCall(entry, args, { kind: 'return-address', address: stackPointer });
  if (staysOnItsStack(contexts, saved, stackPointer)) {
    const continuation = startingAt(root, stackPointer, saved.continuation.frame);
    return saveStart(contexts, address, contexts.find(saved.context)!, continuation, saved.site);
  }

  const allocation = allocationAround(checks, stackPointer - 1);
  if (!allocation) {
    const message = `REG_RSP is ${hex(memory.int64(register(address, GREG.RSP)))}, which is in no heap block and no array.`;
    crash(checks, 'no-stack', message, {
      fix: 'Point REG_RSP at the high end of the memory for the stack.',
    });
  }
  // The registers were set some time before the context is entered, so it is shown as made there.
  return startContext(contexts, address, saved, [allocation[0], stackPointer], root, saved.site);
}

/** A context that is sent elsewhere from where it last stopped, as to kill it, is not a new one. */
function staysOnItsStack(contexts: Contexts, saved: SavedPoint, stackPointer: number): boolean {
  const owner = contexts.find(saved.context);
  const { calls, frame, frameSerial, stackPointer: stoppedAt } = saved.continuation;
  return (
    owner?.lastSave === saved &&
    calls !== null &&
    stackPointer > owner.stackStart &&
    (stackPointer & ~15) <= stoppedAt &&
    !firstDamaged(contexts.engine.memory, frame, frameSerial, 1)
  );
}

/** A function that was started by hand has returned, to the word at its first stack pointer. */
export function followReturnAddress(contexts: Contexts, address: number): void {
  const { checks, running } = contexts;
  const { memory, instance } = contexts.engine;
  const entry = memory.isUsable(address, POINTER_BYTES, false) ? memory.pointer(address) : 0;
  const signature = instance.signatureOf(entry);
  if (!signature) {
    const message = `The function that ${running.name} was started in by hand has returned, and there is no address to return to.`;
    crash(checks, 'trap', message, { fix: 'End it by switching to another context.' });
  }
  const root = rootCall(entry, integerArguments([], signature), {
    kind: 'return-address',
    address: address + 8,
  });
  contexts.continueAt(startingAt(root, Math.min(address, running.stackEnd), 0));
}
