/** The names of signals, and sets of them. */
import { SIGNAL } from './constants';

/** Bit n - 1 is signal n. The one real-time signal has the last bit. */
export type SignalSet = number;

const NAMES =
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS RTMIN'.split(
    ' ',
  );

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
