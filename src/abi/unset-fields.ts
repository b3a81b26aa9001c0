/**
 * A few fields of a new variable or heap block are filled with a mark, so that the machine can tell
 * that the program never set them. A copy of the struct keeps the mark. Its bits are in no flag and
 * no signal, and in a pointer they are the high half, so the field otherwise acts as zero.
 */
import { SIGACTION, STACK_T, UCONTEXT } from './structs';

export const UNSET = 0x00a5_a000;

export type UnsetKind = 'flags' | 'wide' | 'signals';

/** The 32-bit words that mark each kind of field. Signal 32 is glibc's own, and never blocked. */
export const UNSET_WORDS: Record<UnsetKind, number[]> = {
  flags: [UNSET],
  wide: [0, UNSET],
  signals: [1 << 31, 0, UNSET],
};

export type UnsetField = [name: string, offset: number, kind: UnsetKind];

const timerFields = (fraction: string): UnsetField[] => [
  ['it_interval.tv_sec', 0, 'wide'],
  [`it_interval.${fraction}`, 8, 'wide'],
  ['it_value.tv_sec', 16, 'wide'],
  [`it_value.${fraction}`, 24, 'wide'],
];

/** By the name of the struct or the typedef. */
export const UNSET_FIELDS = {
  sigaction: [
    ['sa_handler', SIGACTION.handler, 'wide'],
    ['sa_mask', SIGACTION.mask, 'signals'],
    ['sa_flags', SIGACTION.flags, 'flags'],
  ],
  itimerval: timerFields('tv_usec'),
  itimerspec: timerFields('tv_nsec'),
  stack_t: [
    ['ss_sp', STACK_T.start, 'wide'],
    ['ss_flags', STACK_T.flags, 'flags'],
    ['ss_size', STACK_T.bytes, 'wide'],
  ],
  sigset_t: [['', 0, 'signals']],
  ucontext_t: [['uc_link', UCONTEXT.link, 'wide']],
} satisfies Record<string, UnsetField[]>;

export type MarkedType = keyof typeof UNSET_FIELDS;

/** The calls that act on those fields. The hook `check_set` gives a position in this list. */
export const CALLS_WITH_FIELDS: [name: string, argument: number, type: MarkedType][] = [
  ['sigaction', 1, 'sigaction'],
  ['setitimer', 1, 'itimerval'],
  ['timer_settime', 2, 'itimerspec'],
  ['timerfd_settime', 2, 'itimerspec'],
  ['sigaltstack', 0, 'stack_t'],
  ['sigprocmask', 1, 'sigset_t'],
  ['pthread_sigmask', 1, 'sigset_t'],
  ['sigsuspend', 0, 'sigset_t'],
  ['sigwait', 0, 'sigset_t'],
  ['sigwaitinfo', 0, 'sigset_t'],
  ['sigtimedwait', 0, 'sigset_t'],
];
