/** Outside clients, for the Network panel. */
import { KiB } from '../../limits';
import {
  RETRY_SECONDS,
  findSocket,
  fromSeconds,
  type Client,
  type Machine,
  type Nanoseconds,
  type Network,
  type SocketId,
  type Utterance,
} from '../../machine';

/** `connecting` is a scripted client whose time has not come. `queued` waits for `accept`. */
export const CLIENT_STATES = [
  'connecting',
  'dropped',
  'queued',
  'connected',
  'reset',
  'refused',
  'timed-out',
  'closed',
] as const;
export type ClientState = (typeof CLIENT_STATES)[number];

export interface TranscriptEntry {
  direction: Utterance['direction'];
  at: Nanoseconds;
  text: string;
}

export interface ClientView {
  number: number;
  /** A person made the `live` and `burst` ones, and can type into them and close them. */
  origin: Client['origin'];
  /** The port that it connects to. */
  port: number;
  state: ClientState;
  /** The server's descriptor for it, which is the number that a server usually prints. */
  fd: number | null;
  /** How often it has tried to connect. */
  attempts: number;
  /** While `connecting` or `dropped`: what it does next, and when. */
  next: { action: 'connect' | 'retry' | 'time-out'; at: Nanoseconds } | null;
  closedBy: 'client' | 'server' | null;
  /** Typed, and waiting for the connection. */
  unsent: string;
  /** Oldest first. */
  transcript: TranscriptEntry[];
  /** What came before the transcript's first entry. */
  omittedBytes: number;
}

const SHOWN = { live: { bytes: 32 * KiB, entries: 400 }, other: { bytes: 2 * KiB, entries: 20 } };

export function clientState(net: Network, { ending, socket: id }: Client): ClientState {
  if (ending) return ending === 'closed-by-server' ? 'closed' : ending;
  const socket = findSocket(net, id);
  if (!socket) return 'connecting';
  if (socket.retrying) return 'dropped';
  return findSocket(net, socket.peer)?.isQueued ? 'queued' : 'connected';
}

function recentEntries(client: Client): Pick<ClientView, 'transcript' | 'omittedBytes'> {
  const most = client.origin === 'live' ? SHOWN.live : SHOWN.other;
  const kept: Utterance[] = [];
  let [room, omittedBytes] = [most.bytes, client.omittedBytes];
  for (const entry of client.transcript.toReversed()) {
    const size = kept.length < most.entries ? Math.min(room, entry.bytes.length) : 0;
    if (size > 0) kept.push({ ...entry, bytes: entry.bytes.subarray(-size) });
    room -= size;
    omittedBytes += entry.bytes.length - size;
  }
  // A character can be split between two writes.
  const decoders = { sent: new TextDecoder(), received: new TextDecoder() };
  const transcript = kept.reverse().map(({ direction, at, bytes }) => ({
    direction,
    at,
    text: decoders[direction].decode(bytes, { stream: true }),
  }));
  return { transcript, omittedBytes };
}

export function clientView(
  { net, settings }: Machine,
  client: Client,
  fds: Map<SocketId, number>,
): ClientView {
  const { number, origin, port } = client;
  const state = clientState(net, client);
  const socket = findSocket(net, client.socket);
  let next: ClientView['next'] = null;
  if (socket?.retrying) {
    const action = socket.tries > RETRY_SECONDS.length ? 'time-out' : 'retry';
    next = { action, at: socket.retrying.nextAt };
  } else if (state === 'connecting') {
    next = { action: 'connect', at: fromSeconds(settings.clients[number]!.connectAt) };
  }
  const closer = client.ending === 'closed' ? 'client' : 'server';
  return {
    number,
    origin,
    port,
    state,
    fd: fds.get(socket?.peer ?? -1) ?? null,
    attempts: socket?.tries ?? client.tries,
    next,
    closedBy: state === 'closed' ? closer : null,
    unsent: client.unsent,
    ...recentEntries(client),
  };
}
