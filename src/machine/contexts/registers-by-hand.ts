/** Contexts whose REG_RIP the program has set itself, as courses that forbid makecontext do. */
import { integerArguments } from '../engine/adapters';
import { startingAt } from '../engine/instance';
import { crash } from '../checks/findings';
import { firstDamaged } from '../engine/frames';
import type { Machine } from '../machine';
import { saveStart, signatureOf, startContext } from './makecontext';
import { allocationAround } from '../checks/stacks';
import type { Saved } from '../state';
import { ARGUMENT_REGISTERS, UCONTEXT } from './ucontext-layout';
import { hex } from '../../format';

/** `saved` is what the ucontext_t stood for until its registers were set. */
export function startByHand(machine: Machine, address: number, saved: Saved, entry: number): Saved {
  const { memory } = machine;
  const stackPointer = memory.int(address + UCONTEXT.rsp);
  const args = ARGUMENT_REGISTERS.map((offset) => memory.int(address + offset));
  const call = { entry, args: integerArguments(args, signatureOf(machine, entry, 'REG_RIP')) };
  const sequel = { kind: 'return-address', address: stackPointer } as const;
  if (staysOnItsStack(machine, saved, stackPointer)) {
    const root = { entry, args: call.args, depth: 0, sequel, signal: 0 };
    const continuation = startingAt(root, stackPointer & ~15, saved.continuation.frame);
    const owner = machine.state.contexts.get(saved.context)!;
    return saveStart(machine, address, owner, continuation, saved.site, entry);
  }
  const allocation = allocationAround(machine, stackPointer - 1);
  if (!allocation) {
    const message = `REG_RSP is ${hex(stackPointer)}, which is in no heap block and no array.`;
    crash(machine, 'no-stack', message, {
      fix: 'Point REG_RSP at the high end of the memory for the stack.',
    });
  }
  return startContext(machine, address, saved, [allocation[0], stackPointer], call, sequel);
}

/** A context that is sent elsewhere from where it last stopped, as to kill it, is not a new one. */
function staysOnItsStack({ memory, state }: Machine, saved: Saved, stackPointer: number): boolean {
  const owner = state.contexts.get(saved.context);
  const { calls, frame, frameSerial, stackPointer: stoppedAt } = saved.continuation;
  return (
    owner?.lastSave === saved &&
    calls !== null &&
    stackPointer > owner.stackStart &&
    (stackPointer & ~15) <= stoppedAt &&
    !firstDamaged(memory, frame, frameSerial, 1)
  );
}

/** A function that was started by hand has returned, to the word at its first stack pointer. */
export function followReturnAddress(machine: Machine, address: number): void {
  const { memory, engine, context } = machine;
  const entry = memory.isUsable(address, 4, false) ? memory.int(address) : 0;
  const signature = engine.signatureOf(entry);
  if (!signature) {
    const message = `The function that ${context.name} was started in by hand has returned, and there is no address to return to.`;
    crash(machine, 'trap', message, { fix: 'End it by switching to another context.' });
  }
  const sequel = { kind: 'return-address', address: address + 8 } as const;
  const root = { entry, args: integerArguments([], signature), depth: 0, sequel, signal: 0 };
  machine.thread.continuation = startingAt(root, Math.min(address, context.stackEnd) & ~15, 0);
}
