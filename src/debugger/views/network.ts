/** What the Network panel draws: plain data, of bounded size. */
import {
  SYSTEMS,
  findSocket,
  formatAddress,
  overflowMode,
  type Client,
  type IoState,
  type Machine,
  type Nanoseconds,
  type Network,
  type Socket,
  type SocketId,
} from '../../machine';
import type { OperatingSystem, OverflowMode } from '../../project';
import {
  CLIENT_STATES,
  clientState,
  clientView,
  type ClientState,
  type ClientView,
} from './clients';

/** The first of a list, and how many more there are. */
export interface Capped<T> {
  shown: T[];
  more: number;
}

/** One end of a connection. */
export interface EndView {
  /** `client 3`, `fd 5`, `not accepted` or `closed`. */
  label: string;
  address: string;
  fd: number | null;
  client: number | null;
  /** Sent to this end, and not yet read by it. */
  unread: number;
}

export interface ListenerView {
  fd: number;
  address: string;
  /** Null for AF_UNIX, which outside clients cannot reach. */
  port: number | null;
  asked: number;
  granted: number;
  /** How many connections the queue really holds. */
  holds: number;
  /** The occupied slots, from the next to be accepted. `unread` is what each has sent already. */
  queue: Capped<EndView>;
  /** How many tries have met a full queue. */
  overflows: number;
}

export interface ConnectionView {
  /** The same for as long as both ends last. */
  id: number;
  state: 'dropped' | 'queued' | 'established' | 'half-closed' | 'closed' | 'reset';
  /** The program's end, or the server's if it has both. */
  near: EndView;
  far: EndView;
  /** When a dropped connect of the program's own next retries or times out. */
  retryAt: Nanoseconds | null;
}

export interface NetworkView {
  os: OperatingSystem;
  systemName: string;
  /** What a full queue does to a TCP client, with the setting taken into account. */
  overflow: OverflowMode;
  now: Nanoseconds;
  listeners: Capped<ListenerView>;
  connections: Capped<ConnectionView>;
  /** In order of number. Every `live` client is here, however many others there are. */
  clients: Capped<ClientView>;
  /** Over all outside clients, shown or not. */
  totals: Record<ClientState, number>;
}

const MAX_SHOWN = 200;
const MAX_LISTENERS = 32;

type Descriptors = Map<SocketId, number>;

function capped<T, View>(items: T[], most: number, view: (item: T) => View): Capped<View> {
  return { shown: items.slice(0, most).map(view), more: Math.max(0, items.length - most) };
}

/** The lowest descriptor of each open socket. */
function socketDescriptors({ descriptors, openFiles }: IoState): Descriptors {
  const found: Descriptors = new Map();
  descriptors.forEach((id, fd) => {
    const file = openFiles.get(id);
    if (file?.kind === 'socket' && !found.has(file.target)) found.set(file.target, fd);
  });
  return found;
}

function ownEnd(fds: Descriptors, { id, address, inbox }: Socket): EndView {
  const fd = fds.get(id) ?? null;
  const label = fd === null ? 'not accepted' : `fd ${fd}`;
  return { label, address: formatAddress(address), fd, client: null, unread: inbox.size };
}

function otherEnd(net: Network, fds: Descriptors, socket: Socket): EndView {
  const { peerClient: client, peerAddress, retrying } = socket;
  const peer = findSocket(net, socket.peer);
  if (peer && client === null) return ownEnd(fds, peer);
  const label = client !== null ? `client ${client}` : retrying ? 'not accepted' : 'closed';
  return { label, address: formatAddress(peerAddress), fd: null, client, unread: 0 };
}

function listenerView(net: Network, fds: Descriptors, socket: Socket): ListenerView {
  const { asked, granted, capacity, queue, overflows } = socket.listener!;
  const slot = (id: SocketId): EndView => {
    const queued = net.state.sockets.get(id)!;
    return { ...otherEnd(net, fds, queued), unread: queued.inbox.size };
  };
  return {
    fd: fds.get(socket.id)!,
    address: formatAddress(socket.address),
    port: socket.address?.family === 'inet' ? socket.address.port : null,
    asked,
    granted,
    holds: capacity,
    queue: capped(queue, MAX_SHOWN, slot),
    overflows,
  };
}

function connectionState(socket: Socket): ConnectionView['state'] {
  if (socket.state === 'connecting') return 'dropped';
  if (socket.state === 'broken') return 'reset';
  if (socket.isQueued) return 'queued';
  if (socket.isReceiveShut && socket.isSendShut) return 'closed';
  return socket.isReceiveShut || socket.isSendShut ? 'half-closed' : 'established';
}

/** A connection is listed once, from its later socket, which is the server's. */
function standsForConnection({ type, state, client, peer, id }: Socket): boolean {
  if (type === 'datagram' || client !== null) return false;
  return state !== 'idle' && state !== 'listening' && (peer ?? 0) < id;
}

function shownClients(clients: Client[]): Client[] {
  let others = 0;
  return clients.filter(({ origin }) => origin === 'live' || others++ < MAX_SHOWN);
}

export function networkView(machine: Machine): NetworkView {
  const { settings, net, io } = machine;
  const fds = socketDescriptors(io.state);
  const sockets = [...net.state.sockets.values()];
  const clients = shownClients(net.state.clients);
  const totals = Object.fromEntries(
    CLIENT_STATES.map((name) => [name, 0]),
  ) as NetworkView['totals'];
  for (const client of net.state.clients) totals[clientState(net, client)]++;
  return {
    os: settings.os,
    systemName: SYSTEMS[settings.os].name,
    overflow: overflowMode(settings),
    now: machine.now,
    listeners: capped(
      sockets.filter(({ listener }) => listener),
      MAX_LISTENERS,
      (socket) => listenerView(net, fds, socket),
    ),
    connections: capped(sockets.filter(standsForConnection), MAX_SHOWN, (socket) => ({
      id: socket.id,
      state: connectionState(socket),
      near: ownEnd(fds, socket),
      far: otherEnd(net, fds, socket),
      retryAt: socket.retrying?.nextAt ?? null,
    })),
    clients: {
      shown: clients.map((client) => clientView(machine, client, fds)),
      more: net.state.clients.length - clients.length,
    },
    totals,
  };
}
