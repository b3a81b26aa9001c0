/** Clients outside the program: those of the project's script, and those that a person makes. */
import { LIMITS } from '../../limits';
import type { InputEvent } from '../../project';
import type { Nanoseconds } from '../engine';
import { append } from '../io';
import { LOOPBACK, inetAddress } from './addresses';
import { dropCancelled, fromSeconds, plan, takeFirst } from './agenda';
import { freePort } from './binding';
import { closeSocket, endClient } from './closing';
import { tryHandshake } from './connecting';
import type { Network } from './network';
import { addSocket, findSocket, type Client, type Socket } from './state';
import { record } from './transcripts';

type ClientInput = Exclude<InputEvent, { kind: 'stdin' | 'stdin-end' }>;

function addClient(net: Network, origin: Client['origin'], port: number): Client {
  const client: Client = {
    number: net.state.clients.length,
    origin,
    port,
    socket: null,
    ending: null,
    tries: 0,
    sendsDone: 0,
    unsent: '',
    transcript: [],
    transcriptCost: 0,
    omittedBytes: 0,
  };
  net.state.clients.push(client);
  return client;
}

export function planScriptedClients(net: Network): void {
  for (const { port, connectAt } of net.settings.clients) {
    plan(net.state, fromSeconds(connectAt), 'script', addClient(net, 'scripted', port).number);
  }
}

function start(net: Network, client: Client, now: Nanoseconds): void {
  const socket = addSocket(net, 'inet', 'stream');
  socket.client = client.number;
  socket.address = inetAddress(LOOPBACK, freePort(net, socket));
  socket.peerAddress = inetAddress(LOOPBACK, client.port);
  client.socket = socket.id;
  tryHandshake(net, socket, now);
}

/** All of it goes at once: what the server has no room for counts as being in the client's buffer. */
function say(net: Network, socket: Socket, text: string, now: Nanoseconds): void {
  if (!text) return;
  const bytes = new TextEncoder().encode(text);
  append(net.io, net.state.sockets.get(socket.peer!)!.inbox, bytes);
  record(net.state, net.state.clients[socket.client!]!, 'sent', bytes, now);
}

function hangUp(net: Network, socket: Socket): void {
  endClient(net, socket, 'closed');
  closeSocket(net, socket);
}

/** A connected client does what it has been waiting to do. A script runs strictly in order. */
function proceed(net: Network, client: Client, now: Nanoseconds): void {
  const socket = findSocket(net, client.socket);
  if (socket?.state !== 'connected') return;
  say(net, socket, client.unsent, now);
  client.unsent = '';
  if (client.origin !== 'scripted') return;

  const { sends, closeAt } = net.settings.clients[client.number]!;
  for (;;) {
    const next = sends[client.sendsDone];
    const seconds = next?.at ?? closeAt;
    if (seconds === null) return;
    if (fromSeconds(seconds) > now)
      return plan(net.state, fromSeconds(seconds), 'script', client.number);
    if (!next) return hangUp(net, socket);
    say(net, socket, next.text, now);
    client.sendsDone++;
  }
}

/** Each event happens at its own time, however late the machine comes to it. */
export function advanceNetwork(net: Network): void {
  while (net.state.agenda[0] && net.state.agenda[0].due <= net.engine.now) {
    const { kind, subject, due } = takeFirst(net.state);
    const retried = kind === 'retry' ? net.state.sockets.get(subject)! : null;
    const client = net.state.clients[retried ? (retried.client ?? -1) : subject];
    if (retried) tryHandshake(net, retried, due);
    else if (client?.socket === null) start(net, client, due);
    if (client) proceed(net, client, due);
    dropCancelled(net.state);
  }
}

/** An input for a client that is scripted, over or unknown does nothing. */
export function applyClientInput(net: Network, event: ClientInput): void {
  const { now } = net.engine;
  if (event.kind === 'connect' || event.kind === 'burst') {
    const wanted = event.kind === 'burst' ? event.count : 1;
    for (let made = 0; made < wanted && net.state.clients.length < LIMITS.clients; made++) {
      const client = addClient(net, event.kind === 'burst' ? 'burst' : 'live', event.port);
      if (event.kind === 'burst') client.unsent = `hello from client ${client.number}\n`;
      start(net, client, now);
      proceed(net, client, now);
    }
    return;
  }
  const client = net.state.clients[event.client];
  const socket = findSocket(net, client?.socket ?? null);
  if (!client || !socket || client.origin === 'scripted') return;
  if (event.kind === 'close') return hangUp(net, socket);
  client.unsent += event.text;
  proceed(net, client, now);
}
