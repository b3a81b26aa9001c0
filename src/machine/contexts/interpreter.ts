/** Runs assembly, one instruction a step, until it reaches C or has to stop. */
import { SIGNAL } from '../../abi';
import { hex } from '../../format';
import { crash, isOnStack, notOffered, useStack, type Checks } from '../checks';
import { assert, lowHalf } from '../engine';
import { checkEpilogue, finishBlock, operandAddress } from './assembly-calls';
import {
  THREAD_BLOCK,
  isInThreadBlock,
  load,
  loadFromThreadBlock,
  refuseThreadBlock,
  store,
} from './bus';
import { RED_ZONE_BYTES } from './calling-convention';
import type { Contexts } from './contexts';
import { siteOfInstruction, type CodePosition } from './linked-assembly';
import { RSP, execute, type Bus, type ProcessorFault } from './processor';
import { transferTo } from './transfer';

/** These move rsp along its stack. Any other instruction that changes it may change the stack. */
const GROWS_STACK = new Set<string>(['sub', 'add', 'and', 'enter']);

/** `takeStep` counts a step, or says that the run has to stop before it. */
export function runAssembly(contexts: Contexts, takeStep: () => boolean): void {
  const { engine, assembly, registers, checks } = contexts;
  const { instance } = engine;
  const from = contexts.thread.continuation;
  assert(from.assembly, 'the thread has stopped in assembly');
  instance.moveTo(from);
  let at = assembly.positionOf(from.assembly.site);
  const bus = busFor(contexts, () => at);

  for (;;) {
    const { unit, index } = at;
    const block = unit.blockEnds.get(index);
    if (block) return finishBlock(contexts, block);
    const before = lowHalf(registers.general[RSP]!);
    instance.moveToInstruction(siteOfInstruction(at), before);
    if (!takeStep()) return contexts.continueAt({ ...instance.here(), resume: 'step' });

    const instruction = unit.instructions[index]!;
    if (instruction.operation === 'pop' && unit.blockEnds.get(index + 2)?.endsFunction)
      checkEpilogue(contexts, before);
    const transfer = execute(instruction, registers, bus);
    if (GROWS_STACK.has(instruction.operation) && isOnStack(contexts.running, before))
      useStack(checks, lowHalf(registers.general[RSP]!), 'This instruction');
    if (transfer.kind === 'repeat') continue;
    if (transfer.kind === 'next') {
      at = { unit, index: index + 1 };
      if (at.index === unit.instructions.length)
        crash(checks, 'bad-switch', 'The assembly runs past its last instruction.', {
          fix: 'End it with ret or jmp.',
        });
      continue;
    }
    const address = 'symbol' in transfer ? bus.addressOfSymbol(transfer.symbol) : transfer.address;
    const next = assembly.instructionAt(address);
    if (!next)
      return transferTo(
        contexts,
        address,
        ({ jump: 'jmp', call: 'call', return: 'ret' } as const)[transfer.kind],
        instance.here(),
      );
    at = next;
  }
}

function busFor(contexts: Contexts, current: () => CodePosition): Bus {
  const { engine, assembly, registers, checks } = contexts;
  return {
    load: (address, size) =>
      isInThreadBlock(address)
        ? loadFromThreadBlock(contexts, address, size)
        : load(contexts, lowHalf(address), size),
    store(address, size, value) {
      if (isInThreadBlock(address)) refuseThreadBlock(checks);
      const [low, stackPointer] = [lowHalf(address), lowHalf(registers.general[RSP]!)];
      const isPushed = low < stackPointer && low >= stackPointer - RED_ZONE_BYTES;
      if (isPushed && isOnStack(contexts.running, stackPointer))
        useStack(checks, low, 'This instruction');
      store(contexts, low, size, value);
    },
    addressOfSymbol: (name) => current().unit.addresses.get(name)!,
    operandAddress: (index) => operandAddress(contexts, index),
    fsBase: () => THREAD_BLOCK,
    timeStamp: () => BigInt(Math.floor(engine.now)),
    returnAddress: () => assembly.addressOf({ unit: current().unit, index: current().index + 1 }),
    fault: (fault) =>
      reportFault(checks, fault, current().unit.instructions[current().index]!.text),
  };
}

function reportFault(checks: Checks, fault: ProcessorFault, text: string): never {
  switch (fault.kind) {
    case 'not-offered':
      return notOffered(checks, `The instruction '${text}' is not offered in the playground.`);
    case 'divide-error': {
      const what =
        fault.cause === 'zero'
          ? 'divides by zero'
          : 'has a quotient that does not fit in its register';
      return crash(checks, 'trap', `'${text}' ${what}.`, { signal: SIGNAL.FPE });
    }
    case 'invalid-opcode':
      return crash(checks, 'trap', 'The assembly reaches ud2, or runs past its last instruction.', {
        signal: SIGNAL.ILL,
      });
    case 'breakpoint':
      return crash(checks, 'trap', `'${text}' raises SIGTRAP.`, { signal: SIGNAL.TRAP });
    case 'privileged':
      return crash(checks, 'trap', `Only the kernel may run '${text}'.`);
    case 'misaligned':
      return crash(
        checks,
        'trap',
        `'${text}' needs an address that is a multiple of ${fault.alignment}, and is given ${hex(fault.address)}.`,
      );
    case 'reserved-mxcsr-bits':
      return crash(
        checks,
        'trap',
        `'${text}' loads ${hex(fault.value)} into mxcsr, whose high 16 bits must be zero.`,
        { fix: 'Give a new context the value 0x1f80.' },
      );
  }
}
