/** What a user keeps: source files and everything else that decides how a run goes. */
import { LIMITS } from '../limits';

export interface SourceFile {
  /** Relative, with forward slashes: `lib/queue.c`. */
  path: string;
  text: string;
}

export const OPERATING_SYSTEMS = ['linux', '4.2bsd', 'openbsd', 'freebsd', 'darwin'] as const;
export type OperatingSystem = (typeof OPERATING_SYSTEMS)[number];

export const OVERFLOW_MODES = ['drop', 'reset', 'refuse'] as const;
export type OverflowMode = (typeof OVERFLOW_MODES)[number];

export const CHECK_MODES = ['stop', 'warn'] as const;
export type CheckMode = (typeof CHECK_MODES)[number];

export const SPEEDS = ['teaching', 'linux'] as const;
export type Speed = (typeof SPEEDS)[number];

/** A client that connects and talks with no person behind it. Times are virtual seconds. */
export interface ScriptedClient {
  port: number;
  connectAt: number;
  /** Sent in order, each no earlier than its time and once the client is connected. */
  sends: { at: number; text: string }[];
  /** Null leaves the connection open. */
  closeAt: number | null;
}

export interface Settings {
  os: OperatingSystem;
  /** What a full listen queue does to a TCP client. Null leaves it to the operating system. */
  overflow: OverflowMode | null;
  /** Decides thread interleaving and the phase of timer signals. 32 bits, unsigned. */
  seed: number;
  checks: CheckMode;
  /** Virtual nanoseconds that one statement takes. */
  stepNs: number;
  /** The program's arguments, after argv[0]. */
  args: string[];
  /** The whole of standard input. Null means that a person types it. */
  stdin: string | null;
  clients: ScriptedClient[];
  /** Absent means `teaching`, so that settings without it are still valid in format 1. */
  speed?: Speed;
}

export const DEFAULT_SETTINGS: Settings = {
  os: 'linux',
  overflow: null,
  seed: 0,
  checks: 'stop',
  stepNs: 100,
  args: [],
  stdin: null,
  clients: [],
};

/** How many steps a run may take before it is stopped, unless the user asks for more. */
export const defaultStepLimit = ({ speed }: Settings): number =>
  speed === 'linux' ? LIMITS.stepsAtLinuxSpeed : LIMITS.steps;

/** The virtual nanoseconds of one statement. The `stepNs` setting counts only at teaching speed. */
export const stepTime = ({ speed, stepNs }: Settings): number => (speed === 'linux' ? 1 : stepNs);

/** Something that a person did to a running program. Clients are numbered as they connect. */
export type InputEvent =
  | { kind: 'stdin'; text: string }
  | { kind: 'stdin-end' }
  | { kind: 'connect'; port: number }
  | { kind: 'burst'; port: number; count: number }
  | { kind: 'send'; client: number; text: string }
  | { kind: 'close'; client: number };

/** An event with the moment at which it arrived, which is all that a replay needs. */
export interface Input {
  step: number;
  /** Virtual nanoseconds. The clock moves without steps while the program waits. */
  time: number;
  event: InputEvent;
}

/** For replaying under other settings, where the same times come at other steps. */
export const byTimeAlone = (inputs: Input[]): Input[] =>
  inputs.map((input) => ({ ...input, step: 0 }));

export interface SourceLine {
  file: string;
  line: number;
}

export interface Project {
  name: string;
  files: SourceFile[];
  /** The file whose `main` runs, when several define one. */
  entry: string | null;
  settings: Settings;
  breakpoints: SourceLine[];
  /** From format 1, and not edited since: it has no use for other files, or for assembly. */
  usesOnlyC?: true;
}
