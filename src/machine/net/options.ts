/** getsockopt and setsockopt. */
import {
  ERRNO,
  FAMILY,
  IP_OPTION,
  LINGER,
  PROTOCOL,
  SOCK,
  SOCKET_OPTION,
  SOL_SOCKET,
  TCP_OPTION,
  TIMEVAL,
} from '../../abi';
import { bytesAt, fail, loadInt, reach, storeInt } from '../io';
import type { Network } from './network';
import { isTcp, takeError, type Options, type Socket } from './state';
import { BUFFER_BYTES } from './transfer';

export const SOCKET_TYPE = { stream: SOCK.STREAM, datagram: SOCK.DGRAM, seqpacket: SOCK.SEQPACKET };
export const PROTOCOL_OF = { stream: PROTOCOL.TCP, datagram: PROTOCOL.UDP, seqpacket: -1 };
const FAMILY_OF = { inet: FAMILY.INET, local: FAMILY.UNIX };
const MIN_BUFFER = 4608;

/** How an option's C value and the number that is kept for it become each other. */
interface Format {
  size: number;
  parse(value: DataView): number | undefined;
  print(value: DataView, kept: number | undefined): void;
}

const FLAG: Format = {
  size: 4,
  parse: (value) => Number(value.getInt32(0, true) !== 0),
  print: (value, kept = 0) => value.setInt32(0, kept, true),
};

const NUMBER: Format = { ...FLAG, parse: (value) => value.getInt32(0, true) };

const startingAt = (initial: number, format = NUMBER): Format => ({
  ...format,
  print: (value, kept = initial) => format.print(value, kept),
});

/** Linux doubles what is asked for. */
const BUFFER: Format = {
  size: 4,
  parse: (value) => Math.max(MIN_BUFFER, 2 * Math.min(value.getUint32(0, true), BUFFER_BYTES)),
  print: (value, kept = BUFFER_BYTES) => value.setInt32(0, kept, true),
};

const LOW_WATER = startingAt(1, {
  ...NUMBER,
  parse: (value) => Math.min(value.getUint32(0, true) || 1, 2 ** 31 - 1),
});

const TIMEOUT: Format = {
  size: TIMEVAL.size,
  parse(value) {
    const microseconds = value.getInt32(TIMEVAL.microseconds, true);
    if (microseconds < 0 || microseconds >= 1e6) fail(ERRNO.EDOM);
    return Number(value.getBigInt64(TIMEVAL.seconds, true)) * 1e9 + microseconds * 1e3;
  },
  print(value, kept = 0) {
    value.setBigInt64(TIMEVAL.seconds, BigInt(Math.floor(kept / 1e9)), true);
    value.setInt32(TIMEVAL.microseconds, (kept % 1e9) / 1e3, true);
  },
};

const LINGERING: Format = {
  size: LINGER.size,
  parse: (value) =>
    value.getInt32(LINGER.isOn, true) ? value.getInt32(LINGER.seconds, true) : undefined,
  print(value, kept) {
    value.setInt32(LINGER.isOn, Number(kept !== undefined), true);
    value.setInt32(LINGER.seconds, kept ?? 0, true);
  },
};

/** One that has `read` in place of `key` cannot be set. */
interface Option {
  format: Format;
  key?: Exclude<keyof Options, 'frozen'>;
  read?(socket: Socket): number;
}

const SOCKET_OPTIONS: Record<number, Option> = {
  [SOCKET_OPTION.REUSEADDR]: { format: FLAG, key: 'reuseAddress' },
  [SOCKET_OPTION.TYPE]: { format: FLAG, read: ({ type }) => SOCKET_TYPE[type] },
  [SOCKET_OPTION.ERROR]: { format: FLAG, read: takeError },
  [SOCKET_OPTION.SNDBUF]: { format: BUFFER, key: 'sendBuffer' },
  [SOCKET_OPTION.RCVBUF]: { format: BUFFER, key: 'receiveBuffer' },
  [SOCKET_OPTION.LINGER]: { format: LINGERING, key: 'linger' },
  [SOCKET_OPTION.REUSEPORT]: { format: FLAG, key: 'reusePort' },
  [SOCKET_OPTION.RCVLOWAT]: { format: LOW_WATER, key: 'lowWater' },
  [SOCKET_OPTION.RCVTIMEO]: { format: TIMEOUT, key: 'receiveTimeout' },
  [SOCKET_OPTION.SNDTIMEO]: { format: TIMEOUT, key: 'sendTimeout' },
  [SOCKET_OPTION.ACCEPTCONN]: { format: FLAG, read: ({ listener }) => Number(listener !== null) },
  [SOCKET_OPTION.PROTOCOL]: {
    format: FLAG,
    read: ({ family, type }) => (family === 'inet' ? PROTOCOL_OF[type] : 0),
  },
  [SOCKET_OPTION.DOMAIN]: { format: FLAG, read: ({ family }) => FAMILY_OF[family] },
};

/** By level and name, the options that are only kept. */
const IDLE_OPTIONS: Record<number, Record<number, Format>> = {
  [SOL_SOCKET]: {
    [SOCKET_OPTION.DONTROUTE]: FLAG,
    [SOCKET_OPTION.BROADCAST]: FLAG,
    [SOCKET_OPTION.KEEPALIVE]: FLAG,
    [SOCKET_OPTION.OOBINLINE]: FLAG,
    [SOCKET_OPTION.PRIORITY]: NUMBER,
  },
  [PROTOCOL.IP]: { [IP_OPTION.TOS]: NUMBER, [IP_OPTION.TTL]: startingAt(64) },
  [PROTOCOL.TCP]: {
    [TCP_OPTION.NODELAY]: FLAG,
    [TCP_OPTION.CORK]: FLAG,
    [TCP_OPTION.KEEPIDLE]: startingAt(7200),
    [TCP_OPTION.KEEPINTVL]: startingAt(75),
    [TCP_OPTION.KEEPCNT]: startingAt(9),
    [TCP_OPTION.DEFER_ACCEPT]: NUMBER,
    [TCP_OPTION.QUICKACK]: startingAt(1, FLAG),
  },
};

function findOption(socket: Socket, level: number, name: number): Option {
  if (level === SOL_SOCKET && SOCKET_OPTIONS[name]) return SOCKET_OPTIONS[name];
  if (level !== SOL_SOCKET && socket.family === 'local') fail(ERRNO.ENOTSUP);
  if (level === PROTOCOL.TCP && !isTcp(socket)) fail(ERRNO.ENOPROTOOPT);
  const format = IDLE_OPTIONS[level]?.[name] ?? fail(ERRNO.ENOPROTOOPT);
  return { format, key: `${level} ${name}` };
}

export function setOption(
  net: Network,
  socket: Socket,
  [level, name]: [number, number],
  pointer: number,
  length: number,
): void {
  const { format, key } = findOption(socket, level, name);
  if (length < format.size) fail(ERRNO.EINVAL);
  const value = new DataView(
    net.engine.memory.bytes.buffer,
    reach(net.io, pointer, format.size, false),
  );
  socket.options = { ...socket.options, [key ?? fail(ERRNO.ENOPROTOOPT)]: format.parse(value) };
}

export function getOption(
  net: Network,
  socket: Socket,
  [level, name]: [number, number],
  pointer: number,
  lengthPointer: number,
): void {
  const room = loadInt(net.io, lengthPointer);
  if (room < 0) fail(ERRNO.EINVAL);
  const { format, key, read } = findOption(socket, level, name);
  const into = bytesAt(net.io, pointer, Math.min(room, format.size), true);
  const value = new DataView(new ArrayBuffer(format.size));
  format.print(value, key ? socket.options[key] : read!(socket));
  into.set(new Uint8Array(value.buffer, 0, into.length));
  storeInt(net.io, lengthPointer, into.length);
}
