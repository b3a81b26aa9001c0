/** The ways in which a connection ends, and what the other end then sees. */
import { ERRNO, SHUT } from '../../abi';
import { discard, fail } from '../io';
import { dropCancelled } from './agenda';
import { dropClaim, enterTimeWait, unbind } from './binding';
import type { Network } from './network';
import { findSocket, isConnected, isTcp, type ClientEnding, type Socket } from './state';

const CLIENT_ENDINGS: Record<number, ClientEnding> = {
  [ERRNO.ECONNREFUSED]: 'refused',
  [ERRNO.ETIMEDOUT]: 'timed-out',
};

/** An outside client needs no socket once it is over. */
export function endClient(net: Network, socket: Socket, ending: ClientEnding): void {
  if (socket.client === null) return;
  Object.assign(net.state.clients[socket.client]!, { ending, socket: null, tries: socket.tries });
  net.state.sockets.delete(socket.id);
}

/** A TCP socket is reset, or its connect fails. What it has received can still be read. */
export function breakConnection(net: Network, socket: Socket, error: number): void {
  socket.state = 'broken';
  socket.error = error;
  socket.isReceiveShut = socket.isSendShut = true;
  socket.retrying = socket.peer = null;
  socket.stateChanges++;
  dropClaim(net, socket);
  endClient(net, socket, CLIENT_ENDINGS[error] ?? 'reset');
}

function leavePeer(net: Network, socket: Socket, isAbrupt: boolean): void {
  const peer = findSocket(net, socket.peer);
  socket.peer = null;
  if (!peer || socket.type === 'datagram') return;
  peer.peer = null;
  peer.stateChanges++;
  if (isTcp(socket) && isAbrupt) {
    // A reset after an end of file only tells the writer that nobody reads.
    return breakConnection(net, peer, socket.isSendShut ? ERRNO.EPIPE : ERRNO.ECONNRESET);
  }
  peer.isReceiveShut = true;
  // TCP cannot tell a close from a shutdown until it writes. An AF_UNIX peer knows at once.
  if (socket.family === 'local') peer.isSendShut = true;
  if (isAbrupt) peer.error = ERRNO.ECONNRESET;
  endClient(net, peer, 'closed-by-server');
}

/** Makes a socket idle again. It keeps its own address. */
export function disconnect(net: Network, socket: Socket, isAbrupt = true): void {
  for (const id of socket.listener?.queue ?? []) closeSocket(net, net.state.sockets.get(id)!);
  leavePeer(net, socket, isAbrupt);
  if (socket.type === 'stream') discard(net.io, socket.inbox, socket.inbox.size);
  dropClaim(net, socket);
  socket.state = 'idle';
  socket.stateChanges++;
  socket.listener = socket.retrying = socket.peerAddress = null;
  socket.isReceiveShut = socket.isSendShut = socket.hasEndedFirst = socket.owesResult = false;
  dropCancelled(net.state);
}

function noteWhoEndsFirst(net: Network, socket: Socket): void {
  socket.hasEndedFirst ||= isTcp(socket) && findSocket(net, socket.peer)?.isSendShut === false;
}

export function closeSocket(net: Network, socket: Socket): void {
  const hasUnread = socket.inbox.size > 0;
  const isAbrupt = hasUnread || socket.isQueued || (isTcp(socket) && socket.options.linger === 0);
  noteWhoEndsFirst(net, socket);
  if (socket.hasEndedFirst && socket.state === 'connected' && !isAbrupt) enterTimeWait(net, socket);
  disconnect(net, socket, isAbrupt);
  discard(net.io, socket.inbox, socket.inbox.size);
  unbind(net, socket);
  net.state.sockets.delete(socket.id);
}

function shut(net: Network, socket: Socket, reading: boolean, writing: boolean): void {
  if (writing) noteWhoEndsFirst(net, socket);
  const peer = socket.type === 'datagram' ? undefined : findSocket(net, socket.peer);
  if (peer && (socket.family === 'local' || (writing && !socket.isSendShut))) peer.stateChanges++;
  socket.stateChanges++;
  socket.isReceiveShut ||= reading;
  socket.isSendShut ||= writing;
  if (!peer) return;
  peer.isReceiveShut ||= writing;
  if (socket.family === 'local') peer.isSendShut ||= reading;
}

export function shutdown(net: Network, socket: Socket, how: number): void {
  if (how < SHUT.RD || how > SHUT.RDWR) fail(ERRNO.EINVAL);
  const [reading, writing] = [how !== SHUT.WR, how !== SHUT.RD];
  if (socket.state === 'listening') return reading ? disconnect(net, socket) : undefined;
  if (socket.state === 'connecting') {
    breakConnection(net, socket, ERRNO.ECONNRESET);
    return dropCancelled(net.state);
  }
  const wasConnected = isConnected(net, socket);
  if (wasConnected || socket.type === 'datagram') shut(net, socket, reading, writing);
  // Linux shuts an unconnected UDP socket, and so wakes its readers, although the call fails.
  if (!wasConnected && socket.family === 'inet') fail(ERRNO.ENOTCONN);
}
