/** One run of Clang's front end, which an imitation of gcc may repeat with more flags and files. */
import type { IrModule } from '../ir/module';
import type { Diagnostic } from '../program';

/** What a compile is given besides the user's files. */
export interface Extras {
  flags: string[];
  files: Record<string, string>;
}

export interface Attempt {
  /** Null if there is an error. */
  module: IrModule | null;
  diagnostics: Diagnostic[];
  /** Compiles the file again, with what this attempt had and `more`. */
  retry(more: Extras): Attempt;
}
