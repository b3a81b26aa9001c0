/**
 * Estimates how deep a stack would be with glibc. The program's own frames are about as large there
 * as here, so this adds what was measured for libc's calls, lazy binding and a signal's frame.
 */
import {
  LAZY_BINDING_BYTES,
  LINUX_SIGNAL_FRAME_BYTES,
  SIGNAL_FRAME_BYTES,
  signalName,
  type WatchedCall,
} from '../../abi';
import { count } from '../../format';
import type { Checks, Stack } from './checks';
import { report } from './findings';

const SIGNAL_EXTRA = LINUX_SIGNAL_FRAME_BYTES - SIGNAL_FRAME_BYTES;

export const linuxStackPeak = ({ linuxPeak, stackEnd, lowWater }: Stack): number =>
  Math.max(linuxPeak, stackEnd - lowWater);

/** A call of libc has returned. `stream` is null for standard output. */
export function estimateCall(
  checks: Checks,
  call: WatchedCall,
  stream: number,
  hasDouble: boolean,
): void {
  const { instance } = checks.engine;
  const { boundCalls } = checks.state;
  const stack = checks.stacks.running;
  let bytes = (hasDouble && call.withDouble) || call.bytes;
  let what = call.name;
  if (call.unbuffered && instance.functions.get('is_unbuffered')(stream)) {
    bytes = call.unbuffered;
    what = `${call.name} on an unbuffered stream, such as stderr,`;
  }
  if (!boundCalls.has(call.name)) {
    boundCalls.add(call.name);
    if (bytes < LAZY_BINDING_BYTES)
      what = `the first call of ${call.name}, which the dynamic linker looks up,`;
    bytes = Math.max(bytes, LAZY_BINDING_BYTES);
  }
  const bottom = instance.stackPointer;
  if (bottom < stack.lowWater || bottom > stack.stackEnd) return;
  const needed = stack.stackEnd - bottom + bytes + (instance.root.signal && SIGNAL_EXTRA);
  if (needed > stack.linuxPeak)
    deepen(checks, needed, `${what} takes ${count(bytes)} bytes with glibc`);
}

/** A signal's frame, or one of its handler's, reaches down to `bottom`. */
export function estimateHandler(checks: Checks, bottom: number, signal: number): void {
  const stack = checks.stacks.running;
  const needed = stack.stackEnd - bottom + SIGNAL_EXTRA;
  if (needed <= stack.linuxPeak || bottom < stack.lowWater) return;
  deepen(
    checks,
    needed,
    `the frame for ${signalName(signal)} takes ${count(LINUX_SIGNAL_FRAME_BYTES)} bytes there`,
  );
}

function deepen(checks: Checks, needed: number, cause: string): void {
  const stack = checks.stacks.running;
  const size = stack.stackEnd - stack.stackStart;
  const isKnown = stack.linuxPeak > size || stack.overflow > 0;
  stack.linuxPeak = needed;
  if (needed <= size || isKnown) return;
  const message = `The stack of ${stack.name} would overflow on Linux: ${cause}. The stack has ${count(size)} bytes. It has needed ${count(stack.stackEnd - stack.lowWater)} here, and would need about ${count(needed)} on Linux.`;
  report(checks, 'linux-stack', message, { related: [['stack given here', stack.createdAt]] });
}
