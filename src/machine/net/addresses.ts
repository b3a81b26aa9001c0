/** Socket addresses, between the program's structs and the machine's values. */
import { ERRNO, FAMILY, SOCKADDR_IN, SOCKADDR_STORAGE, SOCKADDR_UN } from '../../abi';
import { bytesAt, fail, loadInt, storeInt, type Io } from '../io';
import type { Address, InetAddress, LocalAddress, Socket } from './state';

export const ANY_HOST = 0;
export const LOOPBACK = 0x7f00_0001;

export function inetAddress(host: number, port: number): InetAddress {
  return { frozen: true, family: 'inet', host, port };
}

export function localAddress(path: string): LocalAddress {
  return { frozen: true, family: 'local', path };
}

export const isAbstract = ({ path }: LocalAddress): boolean => path.startsWith('\0');

export const isOwnHost = (host: number): boolean => host === ANY_HOST || host >>> 24 === 127;

/** Null is AF_UNSPEC. `bind` takes that for AF_INET, and `connect` as a wish to disconnect. */
export function loadAddress(
  io: Io,
  socket: Socket,
  pointer: number,
  length: number,
  unspecified: 'is-inet' | 'is-null',
): Address | null {
  if (length < 0 || length > SOCKADDR_STORAGE.size) fail(ERRNO.EINVAL);
  const bytes = bytesAt(io, pointer, length, false);
  if (length < 2) fail(ERRNO.EINVAL);
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const family = view.getUint16(SOCKADDR_IN.family, true);
  if (family === FAMILY.UNSPEC && unspecified === 'is-null') return null;
  if (socket.family === 'local') {
    if (family !== FAMILY.UNIX || length > SOCKADDR_UN.size) fail(ERRNO.EINVAL);
    const name = bytes.subarray(SOCKADDR_UN.path);
    const end = name.indexOf(0);
    return localAddress(new TextDecoder().decode(end > 0 ? name.subarray(0, end) : name));
  }
  if (length < SOCKADDR_IN.size) fail(ERRNO.EINVAL);
  const host = view.getUint32(SOCKADDR_IN.host);
  const isInet = family === FAMILY.INET || (family === FAMILY.UNSPEC && host === ANY_HOST);
  return isInet ? inetAddress(host, view.getUint16(SOCKADDR_IN.port)) : fail(ERRNO.EAFNOSUPPORT);
}

function encode(address: Address): Uint8Array {
  if (address.family === 'local') {
    const terminator = address.path && !isAbstract(address) ? [0] : [];
    return Uint8Array.of(FAMILY.UNIX, 0, ...new TextEncoder().encode(address.path), ...terminator);
  }
  const view = new DataView(new ArrayBuffer(SOCKADDR_IN.size));
  view.setUint16(SOCKADDR_IN.family, FAMILY.INET, true);
  view.setUint16(SOCKADDR_IN.port, address.port);
  view.setUint32(SOCKADDR_IN.host, address.host);
  return new Uint8Array(view.buffer);
}

/** Stores as much as there is room for, and the length that all of it needs. */
export function storeAddress(
  io: Io,
  address: Address | null,
  pointer: number,
  lengthPointer: number,
): void {
  const room = loadInt(io, lengthPointer);
  if (room < 0) fail(ERRNO.EINVAL);
  const bytes = address ? encode(address) : new Uint8Array();
  const fitting = bytes.subarray(0, room);
  bytesAt(io, pointer, fitting.length, true).set(fitting);
  storeInt(io, lengthPointer, bytes.length);
}

export const noAddress = ({ family }: Socket): Address =>
  family === 'inet' ? inetAddress(ANY_HOST, 0) : localAddress('');

export function formatAddress(address: Address | null): string {
  if (address?.family !== 'inet') return address?.path.replaceAll('\0', '@') || 'unnamed';
  const { host, port } = address;
  return `${[24, 16, 8, 0].map((shift) => (host >>> shift) & 0xff).join('.')}:${port}`;
}
