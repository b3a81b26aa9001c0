/** Pointers that have lost their high half. They still work here, where only the low half counts. */
import { DATA_START, POINTER_BYTES, REGISTER, type HostCalls } from '../../abi';
import { hex } from '../../format';
import { lowHalf, underlying } from '../engine';
import type { Checks } from './checks';
import { report } from './findings';

const MAX_CUTS_KEPT = 1024;

export const castCalls = (checks: Checks): HostCalls<'casts'> => ({
  pointer_cut: (address) => noteCut(checks, address),
  pointer_made(value, isFollowed) {
    // Otherwise it may be a number that only travels in a pointer.
    if (isFollowed || checks.state.cutPointers.has(value))
      checkWhole(checks, value, 'is used as a pointer');
  },
});

function noteCut({ engine, state: { cutPointers } }: Checks, address: number): void {
  if (!engine.memory.highHalfOf(address)) return;
  if (cutPointers.size >= MAX_CUTS_KEPT) cutPointers.clear();
  cutPointers.set(address, engine.userSite);
}

/** `address` is a whole value, whose high half is zero. */
function checkWhole(checks: Checks, address: number, use: string): void {
  const { memory } = checks.engine;
  if (!memory.highHalfOf(address) || address >= memory.get(REGISTER.BREAK)) return;
  const where = address < DATA_START ? "main's stack" : 'the heap';
  const message = `${hex(address)} ${use}, but it is only the low half of ${hex(memory.widen(address))}, an address in ${where}. The high half was lost in a 32-bit integer, and on Linux the rest is not a valid address.`;
  report(checks, 'truncated-pointer', message, {
    related: [['cut to 32 bits here', checks.state.cutPointers.get(address) ?? 0]],
  });
}

/** makecontext passes its arguments with no cast, whatever types the function gives them. */
export function checkArguments(checks: Checks, entry: number, argc: number, argv: number): void {
  const { memory, source } = checks.engine;
  for (let index = 0; index < argc; index++) {
    const value = memory.int64(argv + POINTER_BYTES * index);
    const address = lowHalf(value);
    if (!memory.highHalfOf(address)) continue;
    const callee = source.functionWithOrder(Number(source.functionPointer(entry) >> 32n));
    const parameter = callee?.function.locals.filter(({ isArgument }) => isArgument)[index];
    if (!parameter) continue;
    if (underlying({ unit: callee.unit, id: parameter.type })?.kind !== 'pointer') {
      if (value === memory.widen(address)) noteCut(checks, address);
    } else if (value === BigInt(address) && checks.state.cutPointers.has(address))
      checkWhole(
        checks,
        address,
        `is passed to the pointer ${parameter.name} of ${callee.function.name}`,
      );
  }
}
