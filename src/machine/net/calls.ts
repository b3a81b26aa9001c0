/** The calls of runtime/sockets.c. */
import { ERRNO, FAMILY, OPEN, POLL, SOCK, type HostCalls } from '../../abi';
import {
  WOULD_BLOCK,
  fail,
  continueCall,
  lowestFree,
  lowestFreePair,
  openAt,
  reach,
  waitFor,
  type CallInProgress,
} from '../io';
import { loadAddress, noAddress, storeAddress } from './addresses';
import { bind } from './binding';
import { shutdown } from './closing';
import { connect } from './connecting';
import { socketAt, socketOf } from './driver';
import { join, listen } from './listening';
import type { Network } from './network';
import { PROTOCOL_OF, SOCKET_TYPE, getOption, setOption } from './options';
import { addSocket, isConnected, type Socket } from './state';

const TYPE_BITS = 0xf;
const LAST_TYPE = 10;
const SOCK_FLAGS = SOCK.NONBLOCK | SOCK.CLOEXEC;

function parseKind(
  domain: number,
  bits: number,
  protocol: number,
): [Socket['family'], Socket['type']] {
  const number = bits & TYPE_BITS;
  if (bits & ~(TYPE_BITS | SOCK_FLAGS) || number > LAST_TYPE) fail(ERRNO.EINVAL);
  if (domain !== FAMILY.INET && domain !== FAMILY.UNIX) fail(ERRNO.EAFNOSUPPORT);
  const family = domain === FAMILY.INET ? 'inet' : 'local';
  if (family === 'inet' && number === SOCK.RAW) fail(ERRNO.EPERM);
  const type = (['stream', 'datagram', 'seqpacket'] as const).find(
    (name) => SOCKET_TYPE[name] === number,
  );
  if (!type || (family === 'inet' && type === 'seqpacket')) fail(ERRNO.EPROTONOSUPPORT);
  if (protocol !== 0 && protocol !== (family === 'inet' ? PROTOCOL_OF[type] : FAMILY.UNIX))
    fail(ERRNO.EPROTONOSUPPORT);
  return [family, type];
}

/** SOCK_NONBLOCK and SOCK_CLOEXEC have the values of O_NONBLOCK and O_CLOEXEC. */
const openSocket = (net: Network, fd: number, { id }: Socket, bits: number): number =>
  openAt(net.io, fd, 'socket', id, OPEN.RDWR | (bits & SOCK_FLAGS));

function accept(
  net: Network,
  call: CallInProgress,
  address: number,
  length: number,
  bits: number,
): number {
  const { type, listener } = socketOf(net, call.file);
  if (bits & ~SOCK_FLAGS) fail(ERRNO.EINVAL);
  if (!listener) fail(type === 'datagram' ? ERRNO.ENOTSUP : ERRNO.EINVAL);
  const accepted = lowestFree(net.io);
  const socket = net.state.sockets.get(listener.queue[0] ?? 0);
  if (!socket) return waitFor(net.io, call, POLL.IN);
  if (address) storeAddress(net.io, socket.peerAddress ?? noAddress(socket), address, length);
  listener.queue.shift();
  socket.isQueued = false;
  return openSocket(net, accepted, socket, bits);
}

function connectOrWait(
  net: Network,
  call: CallInProgress,
  address: number,
  length: number,
): number {
  const socket = socketOf(net, call.file);
  const to = loadAddress(net.io, socket, address, length, 'is-null');
  const result = connect(net, socket, to, !(call.file.flags & OPEN.NONBLOCK));
  if (result !== WOULD_BLOCK) return result;
  const waited = waitFor(net.io, call, POLL.OUT);
  return waited === WOULD_BLOCK && socket.retrying ? -ERRNO.EINPROGRESS : waited;
}

export function socketCalls(net: Network): HostCalls<'sockets'> {
  return {
    socket_open(domain, bits, protocol) {
      const kind = parseKind(domain, bits, protocol);
      return openSocket(net, lowestFree(net.io), addSocket(net, ...kind), bits);
    },
    socket_pair(domain, bits, protocol, ends) {
      const [family, type] = parseKind(domain, bits, protocol);
      const address = reach(net.io, ends, 8, true);
      if (family === 'inet') fail(ERRNO.ENOTSUP);
      const [one, other] = lowestFreePair(net.io).map((fd, index) => {
        const socket = addSocket(net, family, type);
        net.engine.memory.setInt(address + 4 * index, 0, openSocket(net, fd, socket, bits));
        return socket;
      });
      join(one!, other!);
    },
    socket_bind(fd, address, length) {
      const socket = socketAt(net, fd);
      bind(net, socket, loadAddress(net.io, socket, address, length, 'is-inet')!);
    },
    socket_listen: (fd, backlog) => listen(net, socketAt(net, fd), backlog),
    socket_shutdown: (fd, how) => shutdown(net, socketAt(net, fd), how),
    socket_name(fd, address, length) {
      const socket = socketAt(net, fd);
      storeAddress(net.io, socket.address ?? noAddress(socket), address, length);
    },
    socket_peer_name(fd, address, length) {
      const socket = socketAt(net, fd);
      if (!isConnected(net, socket)) fail(ERRNO.ENOTCONN);
      storeAddress(net.io, socket.peerAddress ?? noAddress(socket), address, length);
    },
    socket_set_option: (fd, level, name, value, length) =>
      setOption(net, socketAt(net, fd), [level, name], value, length),
    socket_get_option: (fd, level, name, value, length) =>
      getOption(net, socketAt(net, fd), [level, name], value, length),
    socket_accept: (fd, address, length, bits, started) =>
      continueCall(net.io, { call: 'accept', fd, flags: 0, started }, (call) =>
        accept(net, call, address, length, bits),
      ),
    socket_connect: (fd, address, length, started) =>
      continueCall(net.io, { call: 'connect', fd, flags: 0, started }, (call) =>
        connectOrWait(net, call, address, length),
      ),
  };
}
