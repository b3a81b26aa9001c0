/** How C enters assembly, by a call or at an asm statement, and how such a statement ends. */
import { REGISTER, type HostCalls } from '../../abi';
import type { InlineBlock } from '../../compiler';
import { hex } from '../../format';
import { crash, useStack } from '../checks';
import { callerOf, lowHalf, type Continuation } from '../engine';
import { load, store } from './bus';
import {
  ARGUMENT_REGISTERS,
  PRESERVED_REGISTERS,
  basePointerOf,
  claimPreserved,
} from './calling-convention';
import type { Contexts } from './contexts';
import { savePoint } from './lifecycle';
import { registersUsedBy } from './linked-assembly';
import { placeOnStack } from './placement';
import { RBP, RSP, conditionHolds } from './processor';
import { writeTicket } from './tickets';
import { arrive, checkPreserved, isCode, resume, transferTo } from './transfer';

export function assemblyCalls(contexts: Contexts): HostCalls<'assembly'> {
  const { engine } = contexts;
  // No step falls between the operands and their call, so they need not be part of the state.
  const operands: bigint[] = [];
  return {
    assembly_operand: (value) => void operands.push(BigInt.asUintN(64, value)),
    assembly_enter(which) {
      const args = operands.splice(0);
      engine.instance.suspend('return', (here) => call(contexts, which, args, here));
      return 0n;
    },
    assembly_inline(which) {
      const values = operands.splice(0);
      engine.instance.suspend('return', (here) => startBlock(contexts, which, values, here));
    },
  };
}

/** The return address is a ticket, and it is really pushed. */
function call(contexts: Contexts, which: number, args: bigint[], here: Continuation): void {
  const { engine, checks, assembly, thread } = contexts;
  const { memory } = engine;
  const { general } = contexts.registers;
  const onStack = args.splice(ARGUMENT_REGISTERS.length);
  const stackPointer = here.stackPointer - 16 * Math.ceil(onStack.length / 2);
  engine.instance.moveTo(here);
  useStack(checks, stackPointer - 8, 'The next call');

  const saved = savePoint(contexts, here, thread.mask, 'assembly', 0, {
    stackPointer,
    preserved: claimPreserved(contexts),
  });
  args.forEach((value, index) => (general[ARGUMENT_REGISTERS[index]!] = value));
  onStack.forEach((value, index) => memory.setInt64(stackPointer + 8 * index, 0, value));
  writeTicket(memory, stackPointer - 8, saved);
  general[RSP] = memory.widen(stackPointer - 8);
  general[RBP] = memory.widen(basePointerOf(here));
  contexts.registers.written = 1 << RSP;
  memory.set(REGISTER.DEPTH, here.depth + 1);
  transferTo(contexts, assembly.entryAddress(which), 'call', here);
}

function startBlock(contexts: Contexts, which: number, values: bigint[], here: Continuation): void {
  const { engine, assembly, registers, state } = contexts;
  const { memory, instance } = engine;
  const { unit, block } = assembly.block(which);
  const basePointer = basePointerOf(here);
  instance.moveTo(here);
  if (block.endsFunction) memory.set(REGISTER.FRAME, callerOf(memory, here.frame));
  else {
    const preserved = PRESERVED_REGISTERS.map((register) => registers.general[register]!);
    const saved = savePoint(contexts, here, contexts.thread.mask, 'assembly', 0, {
      stackPointer: here.stackPointer,
      preserved,
    });
    state.inlineRuns.set(basePointer, { frozen: true, which, saved, values });
  }
  registers.written = 0;
  registers.general[RBP] = memory.widen(basePointer);
  registers.general[RSP] = memory.widen(
    block.endsFunction === 'leaf' ? basePointer : here.stackPointer,
  );

  block.operands.forEach(({ place, size, role }, index) => {
    const value = values[index]!;
    const address = lowHalf(value);
    if (place.kind === 'memory' && place.cOperand === index) {
      // gcc reaches a local variable through rbp, and anything else through a register.
      const isLocal = address >= here.stackPointer && address < basePointer;
      memory.set(REGISTER.OPERANDS + 4 * index, isLocal ? address - basePointer : address);
    } else if (role !== 'output') {
      const input =
        role === 'both' ? load(contexts, address, size) : BigInt.asUintN(8 * size, value);
      if (place.kind === 'register') registers.general[place.register] = input;
      else if (place.kind === 'xmm') registers.xmm.set([input, input >> 64n], 2 * place.register);
      else if (place.kind === 'memory')
        store(contexts, lowHalf(values[place.cOperand]!), size, input);
    }
  });
  transferTo(contexts, assembly.addressOf({ unit, index: block.start }), 'jmp', here);
}

/** An asm statement has ended its function, which is about to pop rbp and return. */
export function checkEpilogue(contexts: Contexts, stackPointer: number): void {
  const { memory } = contexts.engine;
  if (memory.isUsable(stackPointer, 16, false) && isCode(contexts, memory.int64(stackPointer + 8)))
    return;
  const message = `The asm statement leaves rsp at ${hex(memory.widen(stackPointer))}. Its function then returns, and there is no return address on that stack.`;
  const fix =
    'Restore rsp before the statement ends, or end it with a jump. With gcc -O1 this can work because the function is inlined, but the playground builds as -O0 does.';
  crash(contexts.checks, 'bad-switch', message, { fix });
}

/** The address of a memory operand of the asm statement that is running. */
export function operandAddress({ engine: { memory }, registers }: Contexts, index: number): bigint {
  const kept = memory.get(REGISTER.OPERANDS + 4 * index);
  return kept < 0 ? registers.general[RBP]! + BigInt(kept) : memory.widen(kept);
}

/** As on x86-64, C goes on in the frame that rbp points to, which may be another context's. */
export function finishBlock(contexts: Contexts, block: InlineBlock): void {
  const { engine, assembly, registers, state } = contexts;
  const { general, xmm } = registers;
  const run = state.inlineRuns.get(lowHalf(general[RBP]!));
  if (!run || assembly.block(run.which).block !== block) {
    const message = `The asm statement ends with rbp at ${hex(general[RBP]!)}, which is not a frame that has stopped in this statement.`;
    const fix =
      'Restore rbp before the statement ends. To start a new context, end the statement with ret or jmp.';
    crash(contexts.checks, 'bad-switch', message, { fix });
  }
  const { saved, values } = run;
  state.inlineRuns.delete(lowHalf(general[RBP]!));
  block.operands.forEach(({ place, size, role }, index) => {
    if (role === 'input') return;
    const address = lowHalf(values[index]!);
    if (place.kind === 'register') store(contexts, address, size, general[place.register]!);
    else if (place.kind === 'xmm')
      store(
        contexts,
        address,
        size,
        xmm[2 * place.register]! | (xmm[2 * place.register + 1]! << 64n),
      );
    else if (place.kind === 'flag')
      store(contexts, address, size, BigInt(conditionHolds(place.condition, registers.flags)));
  });

  // The compiler saves and restores the registers that the statement says it uses.
  const { preserved } = saved.call!;
  const used = registersUsedBy(block);
  PRESERVED_REGISTERS.forEach(
    (register, index) => used.includes(register) && (general[register] = preserved[index]!),
  );
  checkPreserved(contexts, saved, preserved, new Set());

  const left = engine.instance.here();
  const stackPointer = lowHalf(general[RSP]!);
  const continuation = { ...saved.continuation, stackPointer };
  const own = contexts.find(saved.context);
  if (own && stackPointer > own.stackStart && stackPointer <= saved.continuation.frame)
    return resume(contexts, saved, continuation, 'jmp', left);
  // The function goes on with its own frame, and makes its next calls on another stack.
  const name = engine.source.place(saved.site)?.function.name ?? 'task';
  arrive(contexts, placeOnStack(contexts, stackPointer, name).context, continuation, 'jmp', left);
}
