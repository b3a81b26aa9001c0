/** Numbers as the findings and the panels say them. */
import { KiB, MiB } from './limits';

export const count = (value: number): string => value.toLocaleString('en-US');

export const plural = (value: number, noun: string): string =>
  `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

export const hex = (address: number | bigint): string =>
  `0x${(typeof address === 'bigint' ? address : address >>> 0).toString(16)}`;

export function byteSize(bytes: number): string {
  const [unit, name] = bytes >= MiB ? [MiB, 'MiB'] : bytes >= KiB ? [KiB, 'KiB'] : [1, 'B'];
  return `${Number((bytes / unit).toFixed(1))} ${name}`;
}

/** `time` is in nanoseconds. */
export function duration(time: number): string {
  if (time >= 1e8) return `${(time / 1e9).toFixed(3).replace(/0{1,2}$/, '')} s`;
  return time >= 1e5 ? `${(time / 1e6).toFixed(1)} ms` : `${(time / 1e3).toFixed(1)} µs`;
}

// Making one takes far longer than using it.
const LIST_FORMAT = new Intl.ListFormat('en-GB');

/** `a, b and 3 others` */
export function listOf(names: string[], most = 3): string {
  const shown =
    names.length > most + 1
      ? [...names.slice(0, most), `${count(names.length - most)} others`]
      : names;
  return LIST_FORMAT.format(shown);
}
