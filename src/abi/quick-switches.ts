/** The memory that runtime/quick-switches.c shares with the machine. It is no part of a checkpoint. */
import { MiB } from '../limits';
import { MEMORY_END } from './memory-map';
import { struct } from './shared-with-c';

/** The function that runs parked contexts. */
export const QUICK_SWITCH_EXPORT = 'switch_quickly';

export const QUICK = {
  START: MEMORY_END,
  END: MEMORY_END + 6 * MiB,
  /** A deeper snapshot is left to the machine. This is about eight calls. */
  MAX_CALL_WORDS: 63,
  /** At most 512, since a ticket's serial number finds its entry. */
  LOG_LENGTH: 512,
  // The sizes of three tables that are indexed by a number's low bits.
  SITES: 256,
  TICKETS: 1 << 17,
  CONTEXTS: 1 << 14,
  // The phases. Only while it is RUNNING does swapcontext do without the machine.
  OFF: 0,
  RUNNING: 1,
  LEAVING: 2,
  ENTERING: 3,
} as const;

export const SNAPSHOT = struct('struct snapshot', 284, {
  ticket: [0, 'int', 'ticket'],
  site: [4, 'int', 'site'],
  stackPointer: [8, 'int', 'stack_pointer'],
  frame: [12, 'int', 'frame'],
  frameSerial: [16, 'int', 'frame_serial'],
  depth: [20, 'int', 'depth'],
  length: [24, 'int', 'length'],
  calls: [28, 'opaque', 'calls'],
});

export const PARKED = struct('struct parked', 316, {
  series: [0, 'int', 'series'],
  context: [4, 'int', 'context'],
  order: [8, 'int', 'order'],
  address: [12, 'int', 'address'],
  root: [16, 'int', 'root'],
  lowWater: [20, 'int', 'low_water'],
  at: [32, 'opaque', 'at'],
});

export const LOGGED_SWITCH = struct('struct logged_switch', null, {
  fuel: [0, 'int', 'fuel'],
  lastSerial: [4, 'int', 'last_serial'],
  to: [8, 'int', 'to'],
  resumesAt: [12, 'int', 'resumes_at'],
  context: [16, 'int', 'context'],
  earlierTicket: [20, 'int', 'earlier_ticket'],
  isReplaced: [24, 'int', 'is_replaced'],
  from: [28, 'opaque', 'from'],
});

export const QUICK_SWITCHES = struct('struct quick_switches', 5_603_368, {
  mask: [0, 'int64', 'mask'],
  phase: [8, 'int', 'phase'],
  series: [12, 'int', 'series'],
  logBytes: [24, 'int', 'log_bytes'],
  tickets: [36, 'opaque', 'tickets'],
  orders: [2088, 'opaque', 'orders'],
  log: [4136, 'opaque', 'log'],
  places: [163_880, 'opaque', 'places'],
  parked: [426_024, 'opaque', 'parked'],
});
