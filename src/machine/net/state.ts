/** The simulated loopback network, as plain data. */
import type { Nanoseconds } from '../engine';
import { emptyQueue, type ByteQueue } from '../io';
import type { Network } from './network';

export type SocketId = number;

export interface InetAddress {
  readonly frozen: true;
  family: 'inet';
  host: number;
  port: number;
}

/** An empty path is no name. One that starts with NUL is in Linux's abstract namespace. */
export interface LocalAddress {
  readonly frozen: true;
  family: 'local';
  path: string;
}

export type Address = InetAddress | LocalAddress;

export interface Listener {
  asked: number;
  granted: number;
  capacity: number;
  /** The server's ends of the connections that wait for `accept`, oldest first. */
  queue: SocketId[];
  /** How many tries have met a full queue. */
  overflows: number;
}

/** A TCP connect that a full queue has dropped. */
export interface Retrying {
  startedAt: Nanoseconds;
  /** The next retry or, after the last, the time-out. */
  nextAt: Nanoseconds;
}

/** The bounds of one message in a socket's inbox. */
export interface Packet {
  readonly frozen: true;
  size: number;
  from: Address | null;
}

export interface Socket {
  id: SocketId;
  family: Address['family'];
  type: 'stream' | 'seqpacket' | 'datagram';
  /** `broken` is a TCP socket that was reset, or whose connect failed. */
  state: 'idle' | 'listening' | 'connecting' | 'connected' | 'broken';
  address: Address | null;
  peerAddress: Address | null;
  /** Null again once the other end has closed. */
  peer: SocketId | null;
  /** Whether the address is this socket's own. An accepted socket only borrows its listener's. */
  isBound: boolean;
  isQueued: boolean;
  inbox: ByteQueue;
  /** Null for a stream, which has no boundaries. */
  packets: Packet[] | null;
  isReceiveShut: boolean;
  isSendShut: boolean;
  /** It sent its end of file before its peer did, so it enters TIME_WAIT. */
  hasEndedFirst: boolean;
  /** For epoll: how many times it has woken its writers, and how many times everyone. */
  departures: number;
  stateChanges: number;
  /** The errno that the next call or SO_ERROR gets, or 0. */
  error: number;
  /** Whether `connect` has yet to report how its attempt ended. */
  owesResult: boolean;
  tries: number;
  retrying: Retrying | null;
  listener: Listener | null;
  /** The full AF_UNIX socket that a blocked connect or send is waiting for. */
  heldBy: SocketId | null;
  /** Replaced when one is set, so that accepted sockets can share their listener's. */
  options: Options;
  /** The outside client whose end this is, and the one at the other end. */
  client: number | null;
  peerClient: number | null;
}

export interface Options {
  readonly frozen: true;
  readonly reuseAddress?: number;
  readonly reusePort?: number;
  readonly sendBuffer?: number;
  readonly receiveBuffer?: number;
  /** SO_RCVLOWAT. */
  readonly lowWater?: number;
  readonly sendTimeout?: Nanoseconds;
  readonly receiveTimeout?: Nanoseconds;
  /** Seconds. Zero makes `close` reset the connection. */
  readonly linger?: number;
  /** By level and name: one that is only kept, since it means nothing on this network. */
  readonly [idle: `${number} ${number}`]: number | undefined;
}

/** A TCP connection's claim on a port, which outlasts the listener that accepted it. */
export interface PortClaim {
  readonly frozen: true;
  host: number;
  options: Options;
  /** The end of TIME_WAIT. Infinity while the connection is open. */
  until: Nanoseconds;
}

export interface Utterance {
  readonly frozen: true;
  direction: 'sent' | 'received';
  at: Nanoseconds;
  bytes: Uint8Array;
}

export type ClientEnding = 'refused' | 'reset' | 'timed-out' | 'closed' | 'closed-by-server';

/** A TCP client outside the program. It reads at once all that it is sent. */
export interface Client {
  number: number;
  /** A person makes `live` clients one at a time, and `burst` clients many at once. */
  origin: 'scripted' | 'live' | 'burst';
  port: number;
  /** Null before it starts and after it ends. */
  socket: SocketId | null;
  ending: ClientEnding | null;
  /** Kept from its socket when it ends. */
  tries: number;
  /** How many of its script's sends are done. */
  sendsDone: number;
  /** Typed before it was connected. */
  unsent: string;
  transcript: Utterance[];
  transcriptCost: number;
  /** Dropped from the start of the transcript. */
  omittedBytes: number;
}

export interface TimedEvent {
  readonly frozen: true;
  due: Nanoseconds;
  /** Events due together happen in the order in which they were planned. */
  order: number;
  kind: 'retry' | 'script';
  /** A socket's id, or a client's number. */
  subject: number;
}

export interface NetState {
  sockets: Map<SocketId, Socket>;
  /** The sockets bound to each port. See `portKey`. */
  ports: Map<number, SocketId[]>;
  /** By TCP port. An open connection's is under its socket, and those in TIME_WAIT share a few keys. */
  portClaims: Map<number, Map<SocketId | string, PortClaim>>;
  abstractNames: Map<string, SocketId>;
  portsTried: number;
  /** A binary heap, earliest first. */
  agenda: TimedEvent[];
  eventsPlanned: number;
  clients: Client[];
  transcriptCost: number;
}

const NO_OPTIONS: Options = { frozen: true };

export function addSocket(net: Network, family: Socket['family'], type: Socket['type']): Socket {
  const id = net.io.newId();
  const socket: Socket = {
    id,
    family,
    type,
    state: 'idle',
    address: null,
    peerAddress: null,
    peer: null,
    isBound: false,
    isQueued: false,
    inbox: emptyQueue(),
    packets: type === 'stream' ? null : [],
    isReceiveShut: false,
    isSendShut: false,
    hasEndedFirst: false,
    departures: 0,
    stateChanges: 0,
    error: 0,
    owesResult: false,
    tries: 0,
    retrying: null,
    listener: null,
    heldBy: null,
    options: NO_OPTIONS,
    client: null,
    peerClient: null,
  };
  net.state.sockets.set(id, socket);
  return socket;
}

export function findSocket(net: Network, id: SocketId | null): Socket | undefined {
  return id === null ? undefined : net.state.sockets.get(id);
}

export const isTcp = ({ family, type }: Socket): boolean => family === 'inet' && type === 'stream';

/** A TCP connection is over once each end has sent its end of file, though both are still open. */
export function isConnected(net: Network, socket: Socket): boolean {
  const hasPeerEnded = findSocket(net, socket.peer)?.isSendShut ?? true;
  return socket.state === 'connected' && !(isTcp(socket) && socket.isSendShut && hasPeerEnded);
}

export const isFull = ({ queue, capacity }: Listener): boolean => queue.length >= capacity;

/** Reading a pending error clears it. */
export function takeError(socket: Socket): number {
  const { error } = socket;
  socket.error = 0;
  return error;
}
