/** Every limit of the product. docs/limits.md says what happens past each one. */

export const KiB = 1024;
export const MiB = 1024 * KiB;

export const LIMITS = {
  sourceFiles: 64,
  sourceBytes: 1 * MiB,
  /** A link, zip or exercise, checked while unpacking. */
  unpackedBytes: 4 * MiB,
  /** Earlier versions of one saved project. */
  versions: 60,
  /** Of one assembly text, once its macros are expanded. */
  assemblyStatements: 100_000,
  /** Its data with values, and its data that starts as zeros. */
  assemblyDataBytes: 1 * MiB,
  assemblyZeroBytes: 16 * MiB,
  compileMs: 30_000,
  steps: 200_000_000,
  stepsAtLinuxSpeed: 10_000_000_000,
  /** The time that is skipped in loops that only wait. After it they take steps like any other. */
  skippedNs: 600e9,
  /** A loop made of setcontext or longjmp alone takes no steps, so it has a limit of its own. */
  jumpsPerStep: 100_000,
  programMemory: 256 * MiB,
  mainStack: 8 * MiB,
  makecontextArguments: 64,
  contexts: 20_000,
  /** Structs followed to find the program's own queues, at one moment. */
  queueNodes: 20_000,
  /** Listed in a variable's history at first, and again for each request for more. */
  writesListed: 1_000,
  /** Of one run. An error is always kept. */
  findings: 200,
  /** Real-time signals that are pending. */
  queuedSignals: 4_096,
  descriptors: 8_192,
  threads: 256,
  /** Files and directories in memory, and their contents together. */
  files: 8_192,
  fileBytes: 32 * MiB,
  /** Unread in all pipes and sockets together. Past it, each buffer shrinks to 4 KiB. */
  bufferedBytes: 32 * MiB,
  /** Those in listen queues included. */
  sockets: 65_536,
  /** Outside clients in one run, and the text that is kept of what they send and receive. */
  clients: 32_768,
  transcriptBytes: 16 * MiB,
  oneTranscriptBytes: 1 * MiB,
  outputBytes: 4 * MiB,
  /** Checkpoints and the recording together. */
  historyBytes: 256 * MiB,
  /** One run of an exercise's check, unless the check sets its own. */
  checkSteps: 5_000_000,
  /** The last steps of a run in which a test's statements are followed. */
  tracedSteps: 5_000_000,
  /** One run of a check on the wall clock, for time spent where no step is counted. */
  checkMs: 30_000,
  /** One student's zip or tar, with the programs and reports that are in it beside the sources. */
  archiveBytes: 64 * MiB,
  /** A whole class's zip. Each submission in it has the limits of a project. */
  classBytes: 512 * MiB,
} as const;
