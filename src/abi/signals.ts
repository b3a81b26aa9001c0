/** The names of signals, and sets of them. */
import { SIGNAL, SIGNAL_COUNT } from './constants';

/** Bit n - 1 is signal n. */
export type SignalSet = bigint;

const NAMES =
  'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS'.split(
    ' ',
  );
const SIGNALS = Array.from({ length: SIGNAL_COUNT - 1 }, (_, index) => index + 1);
/** glibc keeps the two below SIGRTMIN for itself. */
const PUBLIC_SIGNALS = SIGNALS.filter((signal) => signal <= NAMES.length || isRealTime(signal));

export const ALL_SIGNALS: SignalSet = 2n ** 64n - 1n;

/** These are queued, where a second classic signal is lost while the first is pending. */
export function isRealTime(signal: number): boolean {
  return signal >= SIGNAL.RTMIN;
}

export function signalName(signal: number): string {
  if (signal > SIGNAL.RTMIN) return `SIGRTMIN+${signal - SIGNAL.RTMIN}`;
  return `SIG${signal === SIGNAL.RTMIN ? 'RTMIN' : (NAMES[signal - 1] ?? signal)}`;
}

/** Shifting a BigInt is slow, and a preemptive library's every call tests a mask. */
const BITS = SIGNALS.map((signal) => 1n << BigInt(signal - 1));
export const signalBit = (signal: number): SignalSet => BITS[signal - 1] ?? 0n;
export const hasSignal = (set: SignalSet, signal: number): boolean =>
  BigInt.asUintN(64, set & signalBit(signal)) !== 0n;
export const lowestSignal = (set: SignalSet): number => (set & -set).toString(2).length;

const BLOCKABLE = ALL_SIGNALS & ~signalBit(SIGNAL.KILL) & ~signalBit(SIGNAL.STOP);
/** Every switch comes through here, mostly with no signals, and BigInt arithmetic allocates. */
export const blockable = (set: SignalSet): SignalSet => (set === 0n ? set : set & BLOCKABLE);

/** `SIGALRM, SIGUSR1`, or `all signals`. Empty for the empty set. */
export function describeSignals(set: SignalSet): string {
  if (set === 0n) return '';
  const names = (bits: SignalSet): string =>
    PUBLIC_SIGNALS.filter((signal) => hasSignal(bits, signal))
      .map(signalName)
      .join(', ');
  const [within, without] = [names(set), names(blockable(~set))];
  if (within.length <= without.length) return within;
  return without ? `all signals but ${without}` : 'all signals';
}
