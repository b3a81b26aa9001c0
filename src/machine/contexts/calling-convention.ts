/** The x86-64 rules for a call: where its arguments go, and which registers it must preserve. */
import { GREG, JMP_WORD, RECORD } from '../../abi';
import {
  convertValue,
  lowHalf,
  type ContextId,
  type Continuation,
  type WasmValue,
} from '../engine';
import type { Contexts } from './contexts';
import { RAX, RBX, RCX, RDI, RDX, RSI, RSP, type Registers } from './processor';

const [R8, R9, R10, R11, R12, R13, R14, R15] = [8, 9, 10, 11, 12, 13, 14, 15] as const;

export const ARGUMENT_REGISTERS = [RDI, RSI, RDX, RCX, R8, R9];
/** Besides rsp and rbp. */
export const PRESERVED_REGISTERS = [RBX, R12, R13, R14, R15];
/** A function may use this much below rsp, so a signal's frame goes further down. */
export const RED_ZONE_BYTES = 128;

/** Each register, and its place in `gregs`. rsp and rbp are written for C, so they are not here. */
export const GREG_OF = new Map<number, number>([
  [RAX, GREG.RAX],
  [RCX, GREG.RCX],
  [RDX, GREG.RDX],
  [RBX, GREG.RBX],
  [RSI, GREG.RSI],
  [RDI, GREG.RDI],
  [R8, GREG.R8],
  [R9, GREG.R9],
  [R10, GREG.R10],
  [R11, GREG.R11],
  [R12, GREG.R12],
  [R13, GREG.R13],
  [R14, GREG.R14],
  [R15, GREG.R15],
]);

/** The same for a jmp_buf. */
export const JMP_WORD_OF = new Map<number, number>([
  [RBX, JMP_WORD.RBX],
  [R12, JMP_WORD.R12],
  [R13, JMP_WORD.R13],
  [R14, JMP_WORD.R14],
  [R15, JMP_WORD.R15],
]);

/** `base` is the address of an array of registers, and `places` says where each one goes in it. */
export function storeRegisters(
  { engine, registers }: Contexts,
  base: number,
  places: Map<number, number>,
): void {
  for (const [register, place] of places)
    engine.memory.setInt64(base + 8 * place, 0, registers.general[register]!);
}

export function loadRegisters(
  { engine, registers }: Contexts,
  base: number,
  places: Map<number, number>,
): void {
  for (const [register, place] of places)
    registers.general[register] = engine.memory.int64(base + 8 * place);
}

/** Where rbp points in the innermost function: just above its record, or at the rbp that it pushed. */
export function basePointerOf({ root, depth, frame }: Continuation): number {
  const { onReturn } = root;
  if (onReturn.kind === 'return-address' && depth === root.depth + 1) return onReturn.address - 8;
  return frame && frame + RECORD.size;
}

/**
 * Optimized C would keep its own values in the preserved registers, and ours keeps none. So each
 * context gives them a placeholder, which shows whether a switch brings them back.
 */
const PLACEHOLDER = 0xcccc_cccc_0000_0000n;
export const isPlaceholder = (value: bigint): boolean => value >> 32n === PLACEHOLDER >> 32n;

export const readPlaceholder = (value: bigint): { context: ContextId; register: number } => ({
  context: lowHalf(value) >>> 4,
  register: lowHalf(value) & 15,
});

/** Returns what the preserved registers hold as C enters assembly. */
export function claimPreserved({ registers: { general }, running }: Contexts): bigint[] {
  return PRESERVED_REGISTERS.map((register) => {
    if (general[register] === 0n || isPlaceholder(general[register]!))
      general[register] = PLACEHOLDER | BigInt(running.id * 16 + register);
    return general[register]!;
  });
}

/** The arguments of a C function that is entered with a return address at rsp. */
export function takeArguments(
  { engine: { memory }, registers }: Contexts,
  parameters: string,
): WasmValue[] {
  const { general, xmm } = registers;
  let [integers, floats, onStack] = [0, 0, lowHalf(general[RSP]!)];
  const fromStack = (): bigint =>
    memory.isUsable((onStack += 8), 8, false) ? memory.int64(onStack) : 0n;
  return [...parameters].map((type) => {
    if (type === 'i' || type === 'I')
      return convertValue(general[ARGUMENT_REGISTERS[integers++] ?? -1] ?? fromStack(), type);
    const bits = BigUint64Array.of(floats < 8 ? xmm[2 * floats++]! : fromStack()).buffer;
    return (type === 'F' ? new Float64Array(bits) : new Float32Array(bits))[0]!;
  });
}

export function giveResult({ general, xmm }: Registers, type: string, value: WasmValue): void {
  if (type === 'I') general[RAX] = BigInt(value);
  else if (type === 'i') general[RAX] = BigInt(Number(value) >>> 0);
  else if (type === 'F') xmm[0] = new BigUint64Array(Float64Array.of(Number(value)).buffer)[0]!;
  else if (type === 'f') xmm[0] = new BigUint64Array(Float32Array.of(Number(value), 0).buffer)[0]!;
}
