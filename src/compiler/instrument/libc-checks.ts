/** libc is not instrumented, so what its memory and string calls will touch is checked first. */
import { CALLS_WITH_FIELDS, WATCHED_CALLS } from '../../abi';
import type { Builder } from '../ir/builder';
import { localValue, type Call, type Operand } from '../ir/instructions';
import { callHook, fitsHook, type Hook } from './hooks';

/** A hook, and for each of its parameters the index of the call's argument that fills it. */
type Check = [Hook, ...number[]];

const UNBOUNDED = -1;
const string = (argument: number, bound = UNBOUNDED): Check => ['check_string', argument, bound];
const MOVE: Check[] = [
  ['check_read', 1, 2],
  ['check_write', 0, 2],
];
const TWO_STRINGS = [string(0), string(1)];

const CHECKS: Record<string, Check[]> = {
  memcpy: MOVE,
  memmove: MOVE,
  mempcpy: MOVE,
  memset: [['check_write', 0, 2]],
  bzero: [['check_write', 0, 1]],
  bcopy: [
    ['check_read', 0, 2],
    ['check_write', 1, 2],
  ],
  memcmp: [
    ['check_read', 0, 2],
    ['check_read', 1, 2],
  ],
  strcpy: [['check_copy', 0, 1, UNBOUNDED]],
  stpcpy: [['check_copy', 0, 1, UNBOUNDED]],
  strncpy: [string(1, 2), ['check_write', 0, 2]],
  strcat: [['check_append', 0, 1, UNBOUNDED]],
  strncat: [['check_append', 0, 1, 2]],
  strlen: [string(0)],
  strnlen: [string(0, 1)],
  strdup: [string(0)],
  strndup: [string(0, 1)],
  strchr: [['check_search', 0, 1]],
  strrchr: [string(0)],
  strcmp: TWO_STRINGS,
  strcasecmp: TWO_STRINGS,
  strstr: TWO_STRINGS,
  strspn: TWO_STRINGS,
  strcspn: TWO_STRINGS,
  strncmp: [['check_compare', 0, 1, 2]],
  atoi: [string(0)],
  atol: [string(0)],
  atof: [string(0)],
  strtol: [string(0)],
  puts: [string(0)],
  fputs: [string(0)],
  sscanf: [string(0)],
};

/**
 * By position, the calls that follow a pointer without asking whether it is null or freed. A FILE
 * is null when a failed fopen went unnoticed, and a lock when it was declared as a pointer.
 */
const FOLLOWED_ARGUMENTS = [
  `fclose fgets feof ferror fgetc fileno fprintf fscanf fseek ftell getc rewind getline
  ctime gmtime localtime mktime sigsuspend sigwait
  pthread_attr_init pthread_attr_setdetachstate pthread_attr_setstacksize pthread_key_create
  pthread_barrier_init pthread_barrier_wait pthread_condattr_init pthread_mutexattr_init
  pthread_mutexattr_settype pthread_mutex_destroy pthread_once pthread_rwlock_init
  pthread_rwlock_unlock pthread_spin_init pthread_spin_lock pthread_spin_unlock sem_getvalue`,
  'fputc fputs putc getline getrlimit getrusage sem_getvalue sigwait',
  'fgets getline timer_create',
  'fread fwrite getaddrinfo',
].map((names) => new Set(names.split(/\s+/)));

/** Leaves the check out if the arguments are not of the types that libc declares. */
function check(code: Builder, hook: Hook, ...values: (Operand | number | undefined)[]): void {
  if (fitsHook(hook, values)) callHook(code, hook, ...values.map((value) => value!));
}

export function checkBefore(code: Builder, name: string, { args }: Call): void {
  for (const [hook, ...indices] of Object.hasOwn(CHECKS, name) ? CHECKS[name]! : []) {
    check(code, hook, ...indices.map((index) => (index === UNBOUNDED ? UNBOUNDED : args[index])));
  }
  FOLLOWED_ARGUMENTS.forEach((names, index) => {
    if (names.has(name)) check(code, 'load', args[index], 1);
  });
  CALLS_WITH_FIELDS.forEach(([call, argument, type], which) => {
    const hook = type === 'sigset_t' ? 'check_signal_set' : 'check_set';
    if (call === name) check(code, hook, args[argument], which);
  });
}

/** Tells the machine of a call whose stack with glibc is known. */
export function noteReturn(code: Builder, name: string, { args }: Call): void {
  const which = WATCHED_CALLS.findIndex((call) => call.name === name);
  if (which < 0) return;
  const stream = /^v?fprintf$/.test(name) ? args[0] : 0;
  check(code, 'libc_returned', which, stream, Number(args.some(({ type }) => type === 'double')));
}

/** How much the sprintf family writes is known only afterwards. */
export function checkAfter(code: Builder, name: string, { args, result, type }: Call): void {
  if (result === null || !/^v?sn?printf$/.test(name)) return;
  const length = { type, value: localValue(result) };
  check(code, 'check_printed', args[0], length, name.includes('sn') ? args[1] : UNBOUNDED);
}
