/** A point in a program from which the engine can go on. */
import type { Site } from './source-map';

export type WasmValue = number | bigint;

/** What happens when the outermost call on an engine stack returns. */
export type OnReturn =
  | { kind: 'caller'; caller: Continuation }
  | { kind: 'link'; address: number }
  | { kind: 'signal-return'; address: number }
  | { kind: 'return-address'; address: number }
  | { kind: 'nothing' };

/** A call that the machine itself makes. */
export interface Root {
  /** A function pointer, or the name of an export. */
  readonly entry: number | string;
  readonly args: readonly WasmValue[];
  readonly depth: number;
  readonly onReturn: OnReturn;
  /** The signal whose handler this is or is inside of, or 0. */
  readonly signal: number;
}

/** It never changes, so it can be entered any number of times. */
export interface Continuation {
  readonly frozen: true;
  readonly root: Root;
  /** What Asyncify unwound. Null if the root has yet to be called. */
  readonly calls: readonly number[] | null;
  /** Set if it has stopped in assembly. The calls under that are named by tickets on its stack. */
  readonly assembly: { readonly site: Site; readonly registers: Uint8Array } | null;
  readonly stackPointer: number;
  readonly frame: number;
  readonly frameSerial: number;
  readonly depth: number;
  /** The DEPTH_LIMIT register. */
  readonly depthLimit: number;

  /** The suspended call returns `value`, or is made again, or is dropped with `value` frames. */
  readonly resume: 'return' | 'retry' | 'step' | 'gap' | 'drop';
  readonly value: WasmValue;
}

const NEVER_RETURNS: OnReturn = { kind: 'nothing' };

export const hasStarted = ({ calls, assembly }: Continuation): boolean =>
  calls !== null || assembly !== null;

/** Every root is made here, so that all have one shape for the JavaScript engine. */
export function rootCall(
  entry: Root['entry'],
  args: Root['args'],
  onReturn: OnReturn = NEVER_RETURNS,
  depth = 0,
  signal = 0,
): Root {
  return { entry, args, depth, onReturn, signal };
}

/** The root is yet to be called, below this stack pointer and on top of this frame. */
export function startingAt(root: Root, stackPointer: number, frame: number): Continuation {
  return {
    frozen: true,
    root,
    calls: null,
    assembly: null,
    stackPointer: stackPointer & ~15,
    frame,
    frameSerial: 0,
    depth: root.depth,
    depthLimit: 0,
    resume: 'return',
    value: 0,
  };
}

/** A call that never returns, made on top of the stack as it is at `from`. */
export function lastCallAt(
  from: Continuation,
  entry: Root['entry'],
  args: WasmValue[],
): Continuation {
  return startingAt(
    rootCall(entry, args, NEVER_RETURNS, from.depth),
    from.stackPointer,
    from.frame,
  );
}
