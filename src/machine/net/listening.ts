/** A listener and its queue. */
import { ERRNO } from '../../abi';
import { count, plural } from '../../format';
import { report } from '../checks';
import { fail } from '../io';
import { claimPort, ensurePort, isContested } from './binding';
import type { Network } from './network';
import { addSocket, isTcp, type Address, type Socket } from './state';
import { SYSTEMS, grantedBacklog, queueCapacity } from './systems';

export function listen(net: Network, socket: Socket, asked: number): void {
  const system = SYSTEMS[net.settings.os];
  if (socket.type === 'datagram') fail(ERRNO.ENOTSUP);
  if (socket.state !== 'idle' && socket.state !== 'listening') fail(ERRNO.EINVAL);
  if (socket.family === 'local') {
    if (!socket.address) fail(ERRNO[system.unboundLocal]);
  } else if (socket.state === 'idle' && isContested(net, socket, ensurePort(net, socket))) {
    fail(ERRNO.EADDRINUSE);
  }

  const granted = grantedBacklog(system, asked);
  const capacity = queueCapacity(system, granted);
  socket.state = 'listening';
  socket.listener = { queue: [], overflows: 0, ...socket.listener, asked, granted, capacity };
  if (granted === asked) return;
  const message = `listen asked for a backlog of ${count(asked)}, and ${system.name} silently made it ${count(granted)}: the queue holds ${plural(capacity, 'connection')}.`;
  report(net.io.checks, 'backlog-adjusted', message);
}

export function join(one: Socket, other: Socket): void {
  for (const [end, peer] of [
    [one, other],
    [other, one],
  ] as const) {
    end.state = 'connected';
    end.stateChanges++;
    end.peer = peer.id;
    end.peerAddress = peer.address;
    end.peerClient = peer.client;
  }
}

/** Completes a connection without the server, and leaves its end in the queue. */
export function enqueue(net: Network, server: Socket, client: Socket, reached: Address): void {
  const end = addSocket(net, server.family, server.type);
  end.address = reached;
  end.options = server.options;
  end.isQueued = true;
  join(end, client);
  if (isTcp(end)) claimPort(net, end);
  server.listener!.queue.push(end.id);
  server.inbox.arrivals++;
}
