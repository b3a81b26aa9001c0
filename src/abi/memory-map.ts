/** Where things are in the machine's memory. */
import { KiB, LIMITS, MiB } from '../limits';

// Memory, from the bottom: the null page, the shadow, the machine's own data, the main stack,
// the program's data and the heap. quick-switches.ts adds a part above them. It never grows, and a
// page costs nothing until it is touched.
export const NULL_PAGE_END = 64 * KiB;
export const SHADOW_START = NULL_PAGE_END;
export const REGISTERS_START = 40 * MiB;
/** For each function pointer, one more than the number of its signature. */
export const SIGNATURES_START = REGISTERS_START + 64 * KiB;
/** Where Asyncify writes the calls that it unwinds. Not on any task's stack. */
export const UNWIND_START = 41 * MiB;
export const UNWIND_END = 47 * MiB;
export const DATA_START = 56 * MiB;
/** The gap lets an overrun of main's locals be seen as one, before it reaches the constants. */
export const MAIN_STACK_END = DATA_START - 32 * KiB;
export const MAIN_STACK_START = MAIN_STACK_END - LIMITS.mainStack;
export const MEMORY_END = DATA_START + LIMITS.programMemory;

export const PAGE_BYTES = 4 * KiB;
export const PROCESS_ID = 1000;
export const USER_ID = 1000;
/** The size of a pointer and of a `long`. */
export const POINTER_BYTES = 8;
/** The high half of a pointer from malloc, mmap or sbrk. Only the low half is an address. */
export const HEAP_HIGH_HALF = 0x5555;
/** The same for main's stack. A global variable's is zero, as in a program linked with -no-pie. */
export const STACK_HIGH_HALF = 0x7ffd;
/** Function pointers start here, so that a small number is never a function. */
export const FIRST_FUNCTION_POINTER = 1024;
/** The high half of a pointer to the program's first function. The others follow in source order. */
export const FIRST_CODE_ORDER = 0x4000;
/** The same for all of libc's functions, unless the program's own reach this far. */
export const LIBC_CODE_ORDER = 0x7f00;

/** Words of memory that compiled code and the machine both use. Checkpoints get them for free. */
export const REGISTER = {
  /** Statements left before the machine is asked again. */
  FUEL: REGISTERS_START,
  /** Nonzero while a preemption waits for the gap between a load and its store. */
  GAP: REGISTERS_START + 4,
  /** The innermost frame record. */
  FRAME: REGISTERS_START + 8,
  /** The last frame serial given out. */
  SERIAL: REGISTERS_START + 12,
  DEPTH: REGISTERS_START + 16,
  /** The lowest that the running stack has been. Going below it calls the machine. */
  LOW_WATER: REGISTERS_START + 24,
  TLS_OFFSET: REGISTERS_START + 28,
  THREAD: REGISTERS_START + 32,
  BREAK: REGISTERS_START + 36,
  HIGHEST_BREAK: REGISTERS_START + 20,
  /** Past this depth a call continues on a fresh engine stack. */
  DEPTH_LIMIT: REGISTERS_START + 40,
  // These two begin as WebAssembly globals, which the machine could reach only by a call.
  ASYNCIFY_STATE: REGISTERS_START + 44,
  /** Eight bytes. The first four are the address. */
  STACK_POINTER: REGISTERS_START + 48,
  /** While it is not zero, unwinding ends after this many frames, as if their calls had returned. */
  FRAMES_TO_DROP: REGISTERS_START + 56,
  // Only a replay that watches a variable uses these: the machine's function that it calls, where
  // the variable starts for loads and for stores, and the offset of its last byte.
  WATCH_HOOK: REGISTERS_START + 236,
  WATCHED_READS: REGISTERS_START + 240,
  WATCHED_WRITES: REGISTERS_START + 244,
  WATCHED_LAST: REGISTERS_START + 248,
  /** The site of the instruction that is running, or 0 while C runs. */
  INSTRUCTION: REGISTERS_START + 252,
  /** x86-64's registers. Only assembly and the calls that save or enter a context use them. */
  PROCESSOR: REGISTERS_START + 256,
  /** A word for each operand of the asm statement that is running. They are saved with the rest. */
  OPERANDS: REGISTERS_START + 768,
} as const;

/** REGISTER.WATCH_HOOK takes an address, a size, and one of these. Only a 64-bit store has STORED. */
export const WATCH_EVENT = { LOAD: 0, STORE: 1, STORED: 2 } as const;
export const WATCH_HOOK_TYPE = { parameters: 'iii', results: '' };

/** From REGISTER.PROCESSOR to the end of REGISTER.OPERANDS. */
export const PROCESSOR_BYTES = 640;

export const ASYNCIFY = { RUNNING: 0, UNWINDING: 1, REWINDING: 2 } as const;

/** While a frame is live, its record's guard is serial ^ caller ^ the record's address ^ this. */
export const GUARD_KEY = 0x5f3a_91c7;

/** It stands before a ticket. Seven equal bytes contain a whole aligned word, wherever they are copied to. */
export const TICKET_MARK = 0xc7c7c7c7 | 0;
export const TICKET_MARK_END = 0x5ac7c7c7;

/**
 * A shadow byte covers eight bytes. From 1 to 8 it is how many of them are usable. An access
 * passes if its end is at most the byte: a load reads all of it, a store its low five bits,
 * signed. So read-only passes only loads, and the rest pass nothing.
 */
export const SHADOW = {
  UNMAPPED: 0,
  USABLE: 8,
  READ_ONLY: 24,
  REDZONE: -1,
  /** The redzone just before a heap block. */
  HEADER: -2,
  FREED: -3,
  PROTECTED: -4,
} as const;

/** A loop that writes a larger local variable is never taken for one that only waits. */
export const MAX_WATCHED_LOCAL_BYTES = 256;

export const BLOCK_STATE = { LIVE: 0x11fe_b10c, FREED: 0x0dea_db10 } as const;

/** A site is a place in the source: its unit's number, then its index there. Zero is no site. */
export const SITE_BITS = 20;
/** The low half of an instruction's address is its site with this bit. */
export const INSTRUCTION_BIT = 1 << 30;
export const FIRST_LIBRARY_UNIT = LIMITS.sourceFiles + 1;
export const FIRST_LIBRARY_SITE = FIRST_LIBRARY_UNIT << SITE_BITS;
