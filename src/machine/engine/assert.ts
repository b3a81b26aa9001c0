/** States what a function needs. A failure is a fault of the machine, never of the program. */
export function assert(condition: unknown, what: string): asserts condition {
  if (!condition)
    throw new Error(`The playground has a fault of its own. It expected that ${what}.`);
}
