/** The calls of runtime/sockets.c. */
import type { HostCall, HostCalls } from '../engine/instance';
import { ERRNO } from '../errno';
import { waitFor } from '../io/blocking';
import { OPEN, POLL } from '../io/constants';
import { WOULD_BLOCK, fail } from '../io/failure';
import { reach } from '../io/pointers';
import { newId, type IoState } from '../io/state';
import { fileAt, lowestFree, lowestFreePair, openAt } from '../io/table';
import type { Machine } from '../machine';
import { FAMILY, loadAddress, noAddress, storeAddress } from './addresses';
import { bind } from './binding';
import { shutdown } from './closing';
import { connect } from './connecting';
import { socketAt } from './driver';
import { join, listen } from './listening';
import { messageCalls } from './message-calls';
import { PROTOCOL, SOCKET_TYPE, getOption, setOption } from './options';
import { addSocket, isConnected, type Socket } from './state';

const SOCK = { TYPE: 0xf, RAW: 3, LAST_TYPE: 10, NONBLOCK: 0x800, CLOEXEC: 0x8_0000 };
const SOCK_FLAGS = SOCK.NONBLOCK | SOCK.CLOEXEC;

function parseKind(
  domain: number,
  bits: number,
  protocol: number,
): [Socket['family'], Socket['type']] {
  const number = bits & SOCK.TYPE;
  if (bits & ~(SOCK.TYPE | SOCK_FLAGS) || number > SOCK.LAST_TYPE) fail(ERRNO.EINVAL);
  if (domain !== FAMILY.inet && domain !== FAMILY.local) fail(ERRNO.EAFNOSUPPORT);
  const family = domain === FAMILY.inet ? 'inet' : 'local';
  if (family === 'inet' && number === SOCK.RAW) fail(ERRNO.EPERM);
  const type = (['stream', 'datagram', 'seqpacket'] as const).find(
    (name) => SOCKET_TYPE[name] === number,
  );
  if (!type || (family === 'inet' && type === 'seqpacket')) fail(ERRNO.EPROTONOSUPPORT);
  if (protocol !== 0 && protocol !== (family === 'inet' ? PROTOCOL[type] : FAMILY.local))
    fail(ERRNO.EPROTONOSUPPORT);
  return [family, type];
}

function openSocket(io: IoState, fd: number, { id }: Socket, bits: number): number {
  if (bits & SOCK.CLOEXEC) io.closeOnExec.add(fd);
  const flags = OPEN.READ | OPEN.WRITE | (bits & SOCK.NONBLOCK ? OPEN.NONBLOCK : 0);
  return openAt(io, fd, 'socket', id, flags);
}

function immediateCalls(machine: Machine): Record<string, HostCall> {
  return {
    socket_open(domain, bits, protocol) {
      const { io } = machine.state;
      const kind = parseKind(domain, bits, protocol);
      return openSocket(io, lowestFree(io), addSocket(io.net, newId(io), ...kind), bits);
    },
    socket_pair(domain, bits, protocol, ends) {
      const { io } = machine.state;
      const [family, type] = parseKind(domain, bits, protocol);
      const address = reach(machine, ends, 8, true);
      if (family === 'inet') fail(ERRNO.ENOTSUP);
      const [one, other] = lowestFreePair(io).map((fd, index) => {
        const socket = addSocket(io.net, newId(io), family, type);
        machine.memory.setInt(address + 4 * index, openSocket(io, fd, socket, bits));
        return socket;
      });
      join(one!, other!);
    },
    socket_bind(fd, address, length) {
      const socket = socketAt(machine, fd);
      bind(machine, socket, loadAddress(machine, socket, address, length, 'is-inet')!);
    },
    socket_listen: (fd, backlog) => listen(machine, socketAt(machine, fd), backlog),
    socket_shutdown: (fd, how) => shutdown(machine.state.io, socketAt(machine, fd), how),
    socket_name(fd, address, length) {
      const socket = socketAt(machine, fd);
      storeAddress(machine, socket.address ?? noAddress(socket), address, length);
    },
    socket_peer_name(fd, address, length) {
      const socket = socketAt(machine, fd);
      if (!isConnected(machine.state.io.net, socket)) fail(ERRNO.ENOTCONN);
      storeAddress(machine, socket.peerAddress ?? noAddress(socket), address, length);
    },
    socket_is_stream: (fd) => Number(socketAt(machine, fd).type === 'stream'),
    socket_set_option: (fd, level, name, value, length) =>
      setOption(machine, socketAt(machine, fd), [level, name], value, length),
    socket_get_option: (fd, level, name, value, length) =>
      getOption(machine, socketAt(machine, fd), [level, name], value, length),
  };
}

export function socketCalls(machine: Machine): Required<HostCalls> {
  return {
    machine: immediateCalls(machine),
    suspend: {
      ...messageCalls(machine),
      socket_accept(fd, address, length, bits, started) {
        const { io } = machine.state;
        const { type, listener } = socketAt(machine, fd);
        if (bits & ~SOCK_FLAGS) fail(ERRNO.EINVAL);
        if (!listener) fail(type === 'datagram' ? ERRNO.ENOTSUP : ERRNO.EINVAL);
        const accepted = lowestFree(io);
        const socket = io.net.sockets.get(listener.queue[0] ?? 0);
        if (!socket) return waitFor(machine, { call: 'accept', fd, flags: 0, started }, POLL.IN);
        if (address)
          storeAddress(machine, socket.peerAddress ?? noAddress(socket), address, length);
        listener.queue.shift();
        socket.isQueued = false;
        return openSocket(io, accepted, socket, bits);
      },
      socket_connect(fd, address, length, started) {
        const socket = socketAt(machine, fd);
        const to = loadAddress(machine, socket, address, length, 'is-null');
        const mayWait = !(fileAt(machine.state.io, fd).flags & OPEN.NONBLOCK);
        const result = connect(machine, socket, to, mayWait);
        if (result !== WOULD_BLOCK) return result;
        const waited = waitFor(machine, { call: 'connect', fd, flags: 0, started }, POLL.OUT);
        return waited === WOULD_BLOCK && socket.retrying ? -ERRNO.EINPROGRESS : waited;
      },
    },
  };
}
