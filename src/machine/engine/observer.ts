import type { Nanoseconds } from './engine';

export type ContextId = number;
export type Severity = 'error' | 'warning' | 'note';

export type Stream = 'stdout' | 'stderr' | 'stdin';

export type MarkKind =
  | 'creation'
  | 'exit'
  | 'save'
  | 'jump'
  | 'lost-update'
  | 'signal-raised'
  | 'signal-held'
  | 'signal-delivered'
  | 'client-arrived'
  | 'client-retried'
  | 'client-dropped'
  | 'client-refused'
  | Severity;

/** Hears of each thing that happens in a run, once, however often that part is replayed. */
export interface Observer {
  /** The context is new or has a new name. Keep its fields, not the object. */
  named(context: { id: ContextId; name: string; thread: number }, step: number): void;
  switched(to: ContextId, step: number): void;
  marked(kind: MarkKind, context: ContextId, step: number, text: string): void;
  /** A context begins to wait, or its wait is over. */
  blocked(context: ContextId, isWaiting: boolean, step: number, time: Nanoseconds): void;
  /** The clock has jumped. `idleTime` is the total of its jumps. */
  waited(step: number, idleTime: Nanoseconds): void;
  /** `bytes` is only valid during the call. Typed input is echoed as `stdin`. */
  wrote(stream: Stream, bytes: Uint8Array, context: ContextId, step: number): void;
}
