/** Which socket has which port or path. */
import { ERRNO } from '../../abi';
import { absolutePath, create, fail, inodeAt } from '../io';
import { ANY_HOST, LOOPBACK, inetAddress, isAbstract, isOwnHost, localAddress } from './addresses';
import { fromSeconds } from './agenda';
import type { Network } from './network';
import {
  findSocket,
  isTcp,
  type Address,
  type InetAddress,
  type LocalAddress,
  type Options,
  type PortClaim,
  type Socket,
} from './state';

/** Linux's default range. */
const EPHEMERAL = { first: 32_768, count: 28_232 };
const FIRST_UNPRIVILEGED_PORT = 1024;
const TIME_WAIT = fromSeconds(60);

/** TCP and UDP have separate ports. */
const portKey = ({ type }: Socket, port: number): number => (type === 'stream' ? port : -port);

const hostOf = ({ address }: Socket): number => (address as InetAddress).host;

const overlap = (one: number, other: number): boolean =>
  one === other || one === ANY_HOST || other === ANY_HOST;

/** The sockets of the same type that have this port, on this host or on every host. */
export function boundTo(net: Network, like: Socket, { host, port }: InetAddress): Socket[] {
  return (net.state.ports.get(portKey(like, port)) ?? [])
    .map((id) => net.state.sockets.get(id)!)
    .filter((other) => overlap(host, hostOf(other)));
}

/** Mixes a sender's address, so that ports in a row do not take turns. */
function hashOf({ host, port }: InetAddress): number {
  const mixed = Math.imul(host ^ port, 0x9e37_79b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x9e37_79b1) >>> 16;
}

/**
 * Which of the sockets on one port gets a connection or a datagram. A connected one comes first,
 * then one bound to the very host, then the newest. With SO_REUSEPORT, equals share the senders.
 */
export function chooseReceiver(sockets: Socket[], from: InetAddress): Socket | undefined {
  if (sockets.length < 2) return sockets[0];
  const rank = (socket: Socket): number =>
    (socket.peerAddress ? 2 : 0) + Number(hostOf(socket) !== ANY_HOST);
  const highest = Math.max(...sockets.map(rank));
  const best = sockets.filter((socket) => rank(socket) === highest);
  return best.at(best.every(({ options }) => options.reusePort) ? hashOf(from) % best.length : -1);
}

function claimsOn(net: Network, socket: Socket, port: number): PortClaim[] {
  const claims = isTcp(socket) ? net.state.portClaims.get(port) : undefined;
  return [...(claims?.values() ?? [])].filter(({ until }) => until > net.engine.now);
}

/** A port is shared only if both sides have asked for that in the same way. */
export function isContested(net: Network, socket: Socket, address: InetAddress): boolean {
  const { reuseAddress, reusePort } = socket.options;
  const conflicts = (other: Options, isListening: boolean): boolean =>
    !(reusePort && other.reusePort) && !(reuseAddress && other.reuseAddress && !isListening);
  return (
    boundTo(net, socket, address).some(
      (other) => other !== socket && conflicts(other.options, other.listener !== null),
    ) ||
    claimsOn(net, socket, address.port).some(
      ({ host, options }) => overlap(host, address.host) && conflicts(options, false),
    )
  );
}

/** An accepted connection claims its listener's port until it is reset, or closed and forgotten. */
export function claimPort(net: Network, socket: Socket, until = Infinity): void {
  const { address, options, id } = socket;
  const { host, port } = address as InetAddress;
  const key = until === Infinity ? id : `${host} ${options.reuseAddress} ${options.reusePort}`;
  const claims = net.state.portClaims.get(port) ?? new Map<number | string, PortClaim>();
  net.state.portClaims.set(port, claims.set(key, { frozen: true, host, options, until }));
}

export function dropClaim({ state: { portClaims } }: Network, { address, id }: Socket): void {
  if (address?.family !== 'inet') return;
  const claims = portClaims.get(address.port);
  if (claims?.delete(id) && claims.size === 0) portClaims.delete(address.port);
}

/** A client's ephemeral port is left out: nobody asks for it again, and there would be thousands. */
export function enterTimeWait(net: Network, socket: Socket): void {
  const { port } = socket.address as InetAddress;
  if (port < EPHEMERAL.first || net.state.portClaims.get(port)?.has(socket.id))
    claimPort(net, socket, net.engine.now + TIME_WAIT);
}

/** Zero if every one is taken. */
export function freePort(net: Network, socket: Socket): number {
  for (let tries = 0; tries < EPHEMERAL.count; tries++) {
    const port = EPHEMERAL.first + (net.state.portsTried++ % EPHEMERAL.count);
    const isTaken = net.state.ports.has(portKey(socket, port));
    if (!isTaken && claimsOn(net, socket, port).length === 0) return port;
  }
  return 0;
}

function bindPort(net: Network, socket: Socket, wanted: InetAddress): Address {
  if (!isOwnHost(wanted.host)) fail(ERRNO.EADDRNOTAVAIL);
  if (wanted.port > 0 && wanted.port < FIRST_UNPRIVILEGED_PORT) fail(ERRNO.EACCES);
  const address = inetAddress(wanted.host, wanted.port || freePort(net, socket));
  if (address.port === 0 || isContested(net, socket, address)) fail(ERRNO.EADDRINUSE);
  const key = portKey(socket, address.port);
  net.state.ports.set(key, [...(net.state.ports.get(key) ?? []), socket.id]);
  return address;
}

function bindPath(net: Network, socket: Socket, wanted: LocalAddress): Address {
  const address = wanted.path
    ? wanted
    : localAddress(`\0${socket.id.toString(16).padStart(5, '0')}`);
  if (isAbstract(address)) {
    if (net.state.abstractNames.has(address.path)) fail(ERRNO.EADDRINUSE);
    net.state.abstractNames.set(address.path, socket.id);
  } else {
    const path = absolutePath(address.path);
    if (net.io.state.names.has(path)) fail(ERRNO.EADDRINUSE);
    create(net.io, path, 'socket', 0o755, net.engine.now).socket = socket.id;
  }
  return address;
}

export function bind(net: Network, socket: Socket, address: Address): void {
  if (socket.address) fail(ERRNO.EINVAL);
  socket.address =
    address.family === 'inet' ? bindPort(net, socket, address) : bindPath(net, socket, address);
  socket.isBound = true;
}

/** Gives an AF_INET socket a port, if it has none. */
export function ensurePort(net: Network, socket: Socket): InetAddress {
  if (!socket.address) bind(net, socket, inetAddress(ANY_HOST, 0));
  return socket.address as InetAddress;
}

/** A path outlives its socket, until it is unlinked. */
export function unbind(net: Network, socket: Socket): void {
  const { address, isBound, id } = socket;
  if (!address || !isBound) return;
  if (address.family === 'local') {
    net.state.abstractNames.delete(address.path);
    return;
  }
  const key = portKey(socket, address.port);
  const others = net.state.ports.get(key)!.filter((other) => other !== id);
  if (others.length > 0) net.state.ports.set(key, others);
  else net.state.ports.delete(key);
}

/** An address as it is on the wire, where no host is "any". Only the loopback can be reached. */
export function routed(address: InetAddress): InetAddress {
  if (!isOwnHost(address.host)) fail(ERRNO.ENETUNREACH);
  return address.host === ANY_HOST ? inetAddress(LOOPBACK, address.port) : address;
}

/** The AF_UNIX socket that `from` reaches at this address. */
export function socketNamed(net: Network, from: Socket, address: LocalAddress): Socket {
  if (!address.path) fail(ERRNO.EINVAL);
  const id = isAbstract(address)
    ? (net.state.abstractNames.get(address.path) ?? null)
    : inodeAt(net.io, absolutePath(address.path)).socket;
  const socket = findSocket(net, id) ?? fail(ERRNO.ECONNREFUSED);
  return socket.type === from.type ? socket : fail(ERRNO.EPROTOTYPE);
}
