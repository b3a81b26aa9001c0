/** What one assembly text may hold. Together they bound the assembler's time and memory. */
import { LIMITS } from '../../limits';

export const MAX_STATEMENTS = LIMITS.assemblyStatements;
export const MAX_EXPANDED_CHARACTERS = 4 * 1024 * 1024;
export const MAX_STATEMENT_LENGTH = 4096;
export const MAX_MACRO_PARAMETERS = 32;
/** Of macros and repeats, and of an expression's parentheses. */
export const MAX_NESTING = 100;
/** In all sections but `.bss`. */
export const MAX_DATA_BYTES = LIMITS.assemblyDataBytes;
/** In `.bss`, `.comm` and `.lcomm`. */
export const MAX_ZERO_BYTES = LIMITS.assemblyZeroBytes;
export const MAX_ALIGNMENT = 65_536;
/** Each pass resolves one more link of a chain of symbols that are used before they are set. */
export const MAX_PASSES = 8;
/** Of each severity. */
export const MAX_PROBLEMS = 100;
