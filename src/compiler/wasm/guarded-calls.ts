/**
 * Finds the code that Asyncify puts around a call with no arguments and no result:
 *
 *   if (state == running || rewoundTo == 7) { call; if (state == unwinding) leave with 7; }
 *
 * A hook's own test can then go outside it, so that the usual path has one test and not three. A call
 * that is not found here is still correct, only slower.
 */
import { OP, type Operation } from './code';

export type Part = 'first' | 'call' | 'branch' | 'last';

const opcodes = (names: string): number[] =>
  names.split(' ').map((name) => OP[name as keyof typeof OP]);

/** The second is for the call with the number 0. In a running copy, a constant stands for the state. */
const BEFORE = ['global.get', 'i32.const'].flatMap((state) => [
  opcodes(`${state} i32.eqz local.get i32.const i32.eq i32.or if`),
  opcodes(`${state} i32.eqz local.get i32.eqz i32.or if`),
]);
const AFTER = opcodes('i32.const global.get i32.const i32.eq br_if drop end');

/** The result is by the index of the operation. */
export function findGuardedCalls(
  operations: Operation[],
  callee: number,
  stateGlobal: number,
): (Part | undefined)[] {
  const matches = (pattern: number[], start: number): boolean =>
    pattern.every((opcode, offset) => {
      const found = operations[start + offset];
      return (
        found?.opcode === opcode && (opcode !== OP['global.get'] || found.operand === stateGlobal)
      );
    });

  const parts = new Array<Part | undefined>(operations.length);
  operations.forEach((call, index) => {
    if (call.opcode !== OP.call || call.operand !== callee || !matches(AFTER, index + 1)) return;
    const before = BEFORE.find((pattern) => matches(pattern, index - pattern.length));
    if (!before) return;
    parts[index - before.length] = 'first';
    parts[index] = 'call';
    parts[index + 1 + AFTER.indexOf(OP.br_if)] = 'branch';
    parts[index + AFTER.length] = 'last';
  });
  return parts;
}
