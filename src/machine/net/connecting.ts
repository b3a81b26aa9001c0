/** `connect`, and what a full queue does to it. */
import { ERRNO } from '../../abi';
import { LIMITS } from '../../limits';
import type { MarkKind, Nanoseconds } from '../engine';
import { WOULD_BLOCK, fail } from '../io';
import { fromSeconds, plan } from './agenda';
import { boundTo, chooseReceiver, ensurePort, routed, socketNamed } from './binding';
import { breakConnection, disconnect } from './closing';
import { enqueue } from './listening';
import type { Network } from './network';
import {
  isFull,
  takeError,
  type Address,
  type InetAddress,
  type LocalAddress,
  type Socket,
} from './state';
import { RETRY_SECONDS, SYSTEMS, overflowMode } from './systems';

const OVERFLOW_ERRORS = { reset: ERRNO.ECONNRESET, refuse: ERRNO.ECONNREFUSED };

function listenerFor(net: Network, client: Socket, to: InetAddress): Socket | undefined {
  const listening = boundTo(net, client, to).filter(({ listener }) => listener);
  return chooseReceiver(listening, client.address as InetAddress);
}

const mark = ({ engine, io }: Network, kind: MarkKind): void =>
  engine.observerIfNew()?.marked(kind, io.kernel.thread.context, engine.steps, '');

/** One try at a TCP handshake. It leaves the socket connected, broken or waiting to retry. */
export function tryHandshake(net: Network, socket: Socket, now: Nanoseconds): void {
  if (socket.tries > RETRY_SECONDS.length) return breakConnection(net, socket, ERRNO.ETIMEDOUT);
  const startedAt = socket.retrying?.startedAt ?? now;
  socket.retrying = null;
  mark(net, ++socket.tries === 1 ? 'client-arrived' : 'client-retried');

  const to = socket.peerAddress as InetAddress;
  const server = listenerFor(net, socket, to);
  if (!server?.listener) return breakConnection(net, socket, ERRNO.ECONNREFUSED);
  if (!isFull(server.listener)) return enqueue(net, server, socket, to);

  server.listener.overflows++;
  const mode = overflowMode(net.settings);
  mark(net, mode === 'drop' ? 'client-dropped' : 'client-refused');
  if (mode !== 'drop') return breakConnection(net, socket, OVERFLOW_ERRORS[mode]);
  const seconds = RETRY_SECONDS[socket.tries - 1] ?? SYSTEMS[net.settings.os].timeoutSeconds;
  socket.state = 'connecting';
  socket.retrying = { startedAt, nextAt: startedAt + fromSeconds(seconds) };
  plan(net.state, socket.retrying.nextAt, 'retry', socket.id);
}

/** Closed clients can leave their connections in queues, so descriptors alone are no bound. */
function checkSocketLimit({ state: { sockets } }: Network): void {
  if (sockets.size >= LIMITS.sockets) fail(ERRNO.ENOBUFS);
}

function connectTcp(net: Network, socket: Socket, to: InetAddress, mayWait: boolean): number {
  if (socket.state === 'idle') {
    checkSocketLimit(net);
    socket.peerAddress = routed(to);
    socket.address = routed(ensurePort(net, socket));
    socket.owesResult = true;
    socket.tries = socket.error = 0;
    tryHandshake(net, socket, net.engine.now);
    if (socket.retrying) net.engine.requestCheck();
    if (!mayWait) return -ERRNO.EINPROGRESS;
  }
  if (!socket.owesResult) fail(ERRNO.EISCONN);
  if (socket.state === 'connecting') return mayWait ? WOULD_BLOCK : -ERRNO.EALREADY;
  socket.owesResult = false;
  if (socket.state === 'connected') return 0;
  const error = takeError(socket) || ERRNO.ECONNABORTED;
  disconnect(net, socket);
  return -error;
}

function connectLocal(net: Network, socket: Socket, to: LocalAddress, mayWait: boolean): number {
  socket.heldBy = null;
  const server = socketNamed(net, socket, to);
  if (!server.listener) fail(ERRNO.ECONNREFUSED);
  if (socket.state !== 'idle') fail(socket.listener ? ERRNO.EINVAL : ERRNO.EISCONN);
  if (isFull(server.listener)) {
    server.listener.overflows++;
    if (SYSTEMS[net.settings.os].localOverflow === 'refuse') fail(ERRNO.ECONNREFUSED);
    if (mayWait) socket.heldBy = server.id;
    return WOULD_BLOCK;
  }
  checkSocketLimit(net);
  enqueue(net, server, socket, server.address!);
  return 0;
}

/** A datagram socket only remembers where to send, and whom to hear. */
function setDestination(net: Network, socket: Socket, to: Address): number {
  if (to.family === 'inet') {
    socket.peerAddress = routed(to);
    socket.address = routed(ensurePort(net, socket));
  } else {
    const peer = socketNamed(net, socket, to);
    socket.peer = peer.id;
    socket.peerAddress = peer.address;
  }
  socket.state = 'connected';
  return 0;
}

/** Returns 0, a negative errno, or WOULD_BLOCK. No address means to disconnect. */
export function connect(
  net: Network,
  socket: Socket,
  to: Address | null,
  mayWait: boolean,
): number {
  if (!to) {
    if (socket.family === 'local' && socket.type !== 'datagram') fail(ERRNO.EINVAL);
    disconnect(net, socket);
    return 0;
  }
  if (socket.type === 'datagram') return setDestination(net, socket, to);
  return to.family === 'inet'
    ? connectTcp(net, socket, to, mayWait)
    : connectLocal(net, socket, to, mayWait);
}
