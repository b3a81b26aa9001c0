/** A listener and its queue. */
import { ERRNO } from '../errno';
import { report } from '../checks/findings';
import { fail } from '../io/failure';
import { newId, type IoState } from '../io/state';
import type { Machine } from '../machine';
import { count, plural } from '../../format';
import { ensurePort, isContested } from './binding';
import { addSocket, type Address, type Socket } from './state';
import { SYSTEMS, grantedBacklog, queueCapacity } from './systems';

export function listen(machine: Machine, socket: Socket, asked: number): void {
  const system = SYSTEMS[machine.settings.os];
  if (socket.type === 'datagram') fail(ERRNO.ENOTSUP);
  if (socket.state !== 'idle' && socket.state !== 'listening') fail(ERRNO.EINVAL);
  if (socket.family === 'local') {
    if (!socket.address) fail(ERRNO[system.unboundLocal]);
  } else if (isContested(machine.state.io.net, socket, ensurePort(machine, socket))) {
    fail(ERRNO.EADDRINUSE);
  }

  const granted = grantedBacklog(system, asked);
  const capacity = queueCapacity(system, granted);
  socket.state = 'listening';
  socket.listener = { queue: [], overflows: 0, ...socket.listener, asked, granted, capacity };
  if (granted === asked) return;
  const message = `listen asked for a backlog of ${count(asked)}, and ${system.name} silently made it ${count(granted)}: the queue holds ${plural(capacity, 'connection')}.`;
  report(machine, 'backlog-adjusted', message);
}

export function join(one: Socket, other: Socket): void {
  for (const [end, peer] of [
    [one, other],
    [other, one],
  ] as const) {
    end.state = 'connected';
    end.peer = peer.id;
    end.peerAddress = peer.address;
    end.peerClient = peer.client;
  }
}

/** Completes a connection without the server, and leaves its end in the queue. */
export function enqueue(io: IoState, server: Socket, client: Socket, reached: Address): void {
  const end = addSocket(io.net, newId(io), server.family, server.type);
  end.address = reached;
  end.options = server.options;
  end.isQueued = true;
  join(end, client);
  server.listener!.queue.push(end.id);
}
