/** The send and recv families. */
import { ERRNO, MSG, MSGHDR, type HostCalls } from '../../abi';
import { fail, finishRead, finishWrite, oneBuffer, reach, vector, type Buffers } from '../io';
import { loadAddress, storeAddress } from './addresses';
import { socketAt } from './driver';
import type { Network } from './network';
import type { Address, Socket } from './state';
import { receive, send } from './transfer';

export function messageCalls(net: Network): HostCalls<'messages'> {
  /** Only datagrams can each go somewhere else. */
  const destination = (socket: Socket, address: number, length: number): Address | null =>
    address && length && socket.type === 'datagram'
      ? loadAddress(net.io, socket, address, length, 'is-inet')
      : null;
  const partsOf = (header: number, skipped = 0): Buffers => {
    const { memory } = net.engine;
    return vector(
      net.io,
      memory.pointer(header, MSGHDR.parts),
      memory.int(header, MSGHDR.count),
      skipped,
    );
  };

  return {
    socket_send(fd, buffer, size, flags, address, length, started) {
      const socket = socketAt(net, fd);
      const to = destination(socket, address, length);
      const result = send(net, socket, oneBuffer(buffer, size), flags, to);
      return finishWrite(net.io, { call: address ? 'sendto' : 'send', fd, flags, started }, result);
    },
    socket_receive(fd, buffer, size, flags, address, length, started) {
      const socket = socketAt(net, fd);
      const from = socket.packets?.[0]?.from ?? null;
      const result = receive(net, socket, oneBuffer(buffer, size), flags);
      if (result >= 0 && address) storeAddress(net.io, from, address, length);
      return finishRead(
        net.io,
        { call: address ? 'recvfrom' : 'recv', fd, flags, started },
        result,
      );
    },
    socket_send_message(fd, pointer, flags, sent, started) {
      const socket = socketAt(net, fd);
      const { memory } = net.engine;
      const header = reach(net.io, pointer, MSGHDR.size, false);
      if (memory.int(header, MSGHDR.controlLength)) fail(ERRNO.ENOTSUP);
      const from = partsOf(header, sent);
      if (sent > 0 && from.size === 0) return 0;
      const to = destination(
        socket,
        memory.pointer(header, MSGHDR.name),
        memory.int(header, MSGHDR.nameLength),
      );
      const result = send(net, socket, from, flags, to);
      return finishWrite(net.io, { call: 'sendmsg', fd, flags, started }, result);
    },
    socket_receive_message(fd, pointer, flags, started) {
      const socket = socketAt(net, fd);
      const { memory } = net.engine;
      const header = reach(net.io, pointer, MSGHDR.size, true);
      const into = partsOf(header);
      const packet = socket.packets?.[0];
      const result = receive(net, socket, into, flags);
      if (result < 0) return finishRead(net.io, { call: 'recvmsg', fd, flags, started }, result);
      const name = memory.pointer(header, MSGHDR.name);
      if (name) storeAddress(net.io, packet?.from ?? null, name, header + MSGHDR.nameLength);
      memory.setInt(header, MSGHDR.controlLength, 0);
      memory.setInt(header, MSGHDR.flags, (packet?.size ?? 0) > into.size ? MSG.TRUNC : 0);
      return result;
    },
  };
}
