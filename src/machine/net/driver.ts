/** A socket as one more kind of descriptor. */
import { ERRNO, FILE_MODE, POLL } from '../../abi';
import { READABLE, WRITABLE, fail, fileAt, type Driver, type OpenFile } from '../io';
import { closeSocket } from './closing';
import type { Network } from './network';
import { findSocket, isFull, isTcp, type Socket } from './state';
import { bytesAwaited, lowWater, receive, room, send } from './transfer';

export const socketOf = (net: Network, { kind, target }: OpenFile): Socket =>
  kind === 'socket' ? net.state.sockets.get(target)! : fail(ERRNO.ENOTSOCK);

export const socketAt = (net: Network, fd: number): Socket => socketOf(net, fileAt(net.io, fd));

function canSend(net: Network, socket: Socket): boolean {
  const to = findSocket(net, socket.heldBy ?? socket.peer);
  if (socket.isSendShut || !to) return true;
  return (socket.packets !== null && to.isReceiveShut) || room(net, socket, to) > 0;
}

function socketEvents(net: Network, socket: Socket): number {
  const { state, isReceiveShut, isSendShut } = socket;
  if (socket.listener) return socket.listener.queue.length > 0 ? READABLE : 0;
  if (state === 'connecting') return 0;
  let events = socket.error ? POLL.ERR : 0;
  if (state === 'idle' && socket.type !== 'datagram') {
    const awaited = findSocket(net, socket.heldBy)?.listener;
    return awaited && isFull(awaited) ? 0 : events | WRITABLE | POLL.HUP;
  }
  if ((socket.packets?.length ?? socket.inbox.size) >= (isTcp(socket) ? lowWater(socket) : 1))
    events |= READABLE;
  if (isReceiveShut) events |= READABLE | POLL.RDHUP;
  if (isReceiveShut && isSendShut) events |= POLL.HUP;
  return canSend(net, socket) ? events | WRITABLE : events;
}

export const socketDriver = (net: Network): Driver => ({
  fileType: FILE_MODE.IFSOCK,
  events: (_io, file) => socketEvents(net, socketOf(net, file)),
  read: (_io, file, into, flags) =>
    into.size === 0 ? 0 : receive(net, socketOf(net, file), into, flags),
  write: (_io, file, from, flags) => send(net, socketOf(net, file), from, flags, null),
  unread(_io, file) {
    const { listener, type, packets, inbox } = socketOf(net, file);
    if (listener) fail(ERRNO.EINVAL);
    return type === 'datagram' ? (packets![0]?.size ?? 0) : inbox.size;
  },
  queuedClients: (_io, file) => socketOf(net, file).listener?.queue.length,
  bytesAwaited: (_io, file, flags) => bytesAwaited(socketOf(net, file), flags),
  wakeUps(_io, file, events) {
    const { inbox, departures, stateChanges } = socketOf(net, file);
    return (
      stateChanges + (events & POLL.IN ? inbox.arrivals : 0) + (events & POLL.OUT ? departures : 0)
    );
  },
  close: (_io, file) => closeSocket(net, socketOf(net, file)),
  timeout(_io, file, events) {
    const { receiveTimeout, sendTimeout } = socketOf(net, file).options;
    return (events & POLL.IN ? receiveTimeout : sendTimeout) || Infinity;
  },
  awaitedPerson(_io, file) {
    const socket = socketOf(net, file);
    // A program that has closed its listener no longer expects a client.
    if (socket.listener) return isTcp(socket) && file.references > 0 ? 'client' : null;
    const client = net.state.clients[socket.peerClient ?? -1];
    return client && client.origin !== 'scripted' && !client.ending ? 'client' : null;
  },
});
