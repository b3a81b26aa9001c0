/** A mistake in one statement. The assembler reports it and goes on with the next. */
export class AssemblyError extends Error {}

/** Correct assembly that the playground cannot run. In an instruction it is only a warning. */
export class NotOfferedError extends AssemblyError {}

/** The text is past a limit, so the assembler stops. */
export class LimitError extends AssemblyError {}

export function fail(message: string): never {
  throw new AssemblyError(message);
}

/** The user's text in quotes, cut to a length that fits a message. */
export function quote(text: string): string {
  return `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;
}
