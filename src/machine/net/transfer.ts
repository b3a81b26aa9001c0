/** Sending and receiving. The loopback has no delay: what is sent is in the peer's inbox at once. */
import { ERRNO, MSG } from '../../abi';
import { KiB } from '../../limits';
import {
  BROKEN_PIPE,
  TRANSFER,
  WOULD_BLOCK,
  append,
  discard,
  fail,
  gather,
  peek,
  portion,
  roomIn,
  scatter,
  type Buffers,
} from '../io';
import { boundTo, chooseReceiver, ensurePort, routed, socketNamed } from './binding';
import { breakConnection } from './closing';
import type { Network } from './network';
import { findSocket, isTcp, takeError, type Address, type InetAddress, type Socket } from './state';
import { record } from './transcripts';

/** Linux's default for each of a socket's two buffers. */
export const BUFFER_BYTES = 208 * KiB;
const LARGEST_UDP_DATAGRAM = 65_507;
/** What a message costs beyond its bytes, so that empty ones fill a buffer too. */
const PACKET_OVERHEAD = 768;

/** How many more bytes `from` can send to `to`. A stream has both ends' buffers to fill. */
export function room(net: Network, from: Socket, to: Socket): number {
  const sending =
    from.family === 'inet' && from.packets ? 0 : (from.options.sendBuffer ?? BUFFER_BYTES);
  const receiving = from.family === 'local' ? 0 : (to.options.receiveBuffer ?? BUFFER_BYTES);
  const overhead = (to.packets?.length ?? 0) * PACKET_OVERHEAD;
  return Math.max(0, roomIn(net.io, to.inbox, sending + receiving) - overhead);
}

function sendStream(net: Network, socket: Socket, from: Buffers, flags: number): number {
  if (socket.state === 'connecting') return WOULD_BLOCK;
  if (socket.state !== 'connected' || socket.isSendShut) {
    if (flags & TRANSFER.CONTINUES) fail(ERRNO.EPIPE);
    if (isTcp(socket)) return -takeError(socket) || BROKEN_PIPE;
    return socket.isSendShut ? BROKEN_PIPE : fail(ERRNO.ENOTCONN);
  }
  if (from.size === 0) return 0;

  const peer = findSocket(net, socket.peer);
  const isHeard = peer && !(peer.isReceiveShut && peer.isSendShut);
  const size = portion(net.io, from.size, isHeard ? room(net, socket, peer) : BUFFER_BYTES, flags);
  if (size === 0) return WOULD_BLOCK;
  const bytes = gather(net.io, from, size);
  if (!isHeard) {
    // The first write to a closed TCP peer succeeds. It is the answer that breaks the connection.
    breakConnection(net, socket, ERRNO.EPIPE);
    if (peer) breakConnection(net, peer, ERRNO.ECONNRESET);
  } else if (peer.client === null) append(net.io, peer.inbox, bytes);
  else record(net.state, net.state.clients[peer.client]!, 'received', bytes, net.engine.now);
  return size;
}

function deliver(net: Network, to: Socket, bytes: Uint8Array, from: Address | null): void {
  append(net.io, to.inbox, bytes);
  to.packets!.push({ frozen: true, size: bytes.length, from });
}

/** UDP never waits: a datagram that has nowhere to go is lost. */
function sendUdp(net: Network, socket: Socket, from: Buffers, to: InetAddress): number {
  if (from.size > LARGEST_UDP_DATAGRAM) fail(ERRNO.EMSGSIZE);
  if (to.port === 0) fail(ERRNO.EINVAL);
  const destination = routed(to);
  const bytes = gather(net.io, from, from.size);
  const source = routed(ensurePort(net, socket));
  const isSame = (a: Address | null, b: InetAddress): boolean =>
    a?.family === 'inet' && a.host === b.host && a.port === b.port;
  const willing = boundTo(net, socket, destination).filter(
    ({ peerAddress }) => !peerAddress || isSame(peerAddress, source),
  );
  const receiver = chooseReceiver(willing, source);
  socket.departures++;
  if (receiver && room(net, socket, receiver) > 0) deliver(net, receiver, bytes, source);
  if (!receiver && isSame(socket.peerAddress, destination)) {
    socket.error = ERRNO.ECONNREFUSED;
    socket.stateChanges++;
  }
  return from.size;
}

function sendPacket(
  net: Network,
  socket: Socket,
  from: Buffers,
  flags: number,
  address: Address | null,
): number {
  socket.heldBy = null;
  if (socket.error) fail(takeError(socket));
  if (socket.isSendShut) fail(ERRNO.EPIPE);
  const to = socket.type === 'datagram' ? address : null;
  if (socket.family === 'inet') {
    const destination = to ?? socket.peerAddress ?? fail(ERRNO.EDESTADDRREQ);
    return sendUdp(net, socket, from, destination as InetAddress);
  }
  if (!to && socket.state !== 'connected') fail(ERRNO.ENOTCONN);
  if (from.size > (socket.options.sendBuffer ?? BUFFER_BYTES)) fail(ERRNO.EMSGSIZE);
  const receiver =
    to?.family === 'local'
      ? socketNamed(net, socket, to)
      : (findSocket(net, socket.peer) ?? fail(ERRNO.ECONNREFUSED));
  if (receiver.peer !== null && receiver.peer !== socket.id) fail(ERRNO.EPERM);
  if (receiver.isReceiveShut) fail(ERRNO.EPIPE);
  // A message goes whole, once there is any room at all.
  if (room(net, socket, receiver) === 0 && portion(net.io, from.size, 0, flags) === 0) {
    socket.heldBy = receiver.id;
    return WOULD_BLOCK;
  }
  deliver(net, receiver, gather(net.io, from, from.size), socket.address);
  return from.size;
}

export function send(
  net: Network,
  socket: Socket,
  from: Buffers,
  flags: number,
  to: Address | null,
): number {
  // With MSG_MORE, Linux would join several sends into one UDP datagram.
  const joins = flags & MSG.MORE && socket.family === 'inet' && socket.packets;
  if (flags & MSG.OOB || joins) fail(ERRNO.ENOTSUP);
  return socket.packets
    ? sendPacket(net, socket, from, flags, to)
    : sendStream(net, socket, from, flags);
}

/** SO_RCVLOWAT, as far as the buffer can meet it. */
export const lowWater = ({ options }: Socket): number =>
  Math.min(options.lowWater ?? 1, options.receiveBuffer ?? BUFFER_BYTES);

export function bytesAwaited(socket: Socket, flags: number): number {
  // A message comes whole, and an AF_UNIX peek takes what is there.
  if (socket.packets || (socket.family === 'local' && flags & MSG.PEEK)) return 1;
  return flags & MSG.WAITALL ? Infinity : lowWater(socket);
}

function receiveNothing(socket: Socket, into: Buffers, flags: number): number {
  if (flags & TRANSFER.CONTINUES && socket.error) return 0;
  // EPIPE is for the writer: the reader has already had its end of file.
  if (socket.error && socket.error !== ERRNO.EPIPE) fail(takeError(socket));
  // A datagram socket has no end of file: shutdown only ends a wait.
  if (socket.isReceiveShut)
    return socket.type === 'datagram' && flags & MSG.DONTWAIT ? WOULD_BLOCK : 0;
  const isUnconnected = socket.state === 'idle' || socket.state === 'listening';
  if (isUnconnected && socket.type !== 'datagram')
    fail(socket.family === 'local' && socket.type === 'stream' ? ERRNO.EINVAL : ERRNO.ENOTCONN);
  return into.size === 0 && !socket.packets ? 0 : WOULD_BLOCK;
}

export function receive(net: Network, socket: Socket, into: Buffers, flags: number): number {
  const { inbox, packets } = socket;
  if (flags & MSG.OOB) fail(isTcp(socket) ? ERRNO.EINVAL : ERRNO.ENOTSUP);
  if (packets && socket.error) fail(takeError(socket));
  if ((packets?.length ?? inbox.size) === 0) return receiveNothing(socket, into, flags);

  const packet = packets?.[0];
  const size = Math.min(into.size, packet?.size ?? inbox.size);
  // With MSG_TRUNC, TCP throws the bytes away.
  if (!(flags & MSG.TRUNC && isTcp(socket))) scatter(net.io, into, peek(inbox, size));
  if (!(flags & MSG.PEEK)) {
    discard(net.io, inbox, packet?.size ?? size);
    packets?.shift();
    // TCP wakes a writer only after a full buffer, and AF_UNIX whenever the peer reads.
    const sender = socket.family === 'local' && findSocket(net, socket.peer);
    if (sender) sender.departures++;
  }
  return packet && flags & MSG.TRUNC ? packet.size : size;
}
