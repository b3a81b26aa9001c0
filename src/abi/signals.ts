/** Signals as <signal.h> numbers them. */
import type { SignalOrigin, SignalSet } from '../machine/state';

const NAMES =
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS RTMIN'.split(
    ' ',
  );

export const SIGNAL = {
  ILL: 4,
  ABRT: 6,
  FPE: 8,
  KILL: 9,
  SEGV: 11,
  PIPE: 13,
  ALRM: 14,
  CHLD: 17,
  CONT: 18,
  STOP: 19,
  URG: 23,
  VTALRM: 26,
  PROF: 27,
  WINCH: 28,
  /** The one real-time signal. A set is one word, and this has its last bit. */
  RTMIN: 34,
} as const;

export const SIGNAL_COUNT = SIGNAL.RTMIN + 1;

/** Values of si_code. */
export const SENT_BY = { USER: 0, TIMER: -2, KERNEL: 128 } as const;
export const FROM_KERNEL: SignalOrigin = { frozen: true, code: SENT_BY.KERNEL, value: 0 };

const bitNumber = (signal: number): number => Math.min(signal, NAMES.length) - 1;

export const signalName = (signal: number): string => `SIG${NAMES[bitNumber(signal)]}`;
export const signalBit = (signal: number): SignalSet => 1 << bitNumber(signal);

export function lowestSignal(set: SignalSet): number {
  const signal = 32 - Math.clz32(set & -set);
  return signal === NAMES.length ? SIGNAL.RTMIN : signal;
}

const BLOCKABLE = ~signalBit(SIGNAL.KILL) & ~signalBit(SIGNAL.STOP);
export const blockable = (set: SignalSet): SignalSet => set & BLOCKABLE;

/** `SIGALRM, SIGUSR1`, or `all signals`. Empty for the empty set. */
export function describeSignals(set: SignalSet): string {
  const names = (bits: SignalSet): string =>
    NAMES.flatMap((_, index) =>
      bits & (1 << index) ? signalName(lowestSignal(1 << index)) : [],
    ).join(', ');
  const [within, without] = [names(set), names(blockable(~set))];
  if (within.length <= without.length) return within;
  return without ? `all signals but ${without}` : 'all signals';
}
