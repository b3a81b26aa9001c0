/** States what a function needs. A failure is a fault of the machine, never of the program. */
export function assert(condition: unknown, what: string): asserts condition {
  if (!condition)
    throw new Error(
      `This is a bug in the playground, not in your program. It expected that ${what}.`,
    );
}
