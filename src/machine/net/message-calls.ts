/** The send and recv families. */
import { ERRNO, MSG, MSGHDR, type HostCalls } from '../../abi';
import {
  continueCall,
  fail,
  oneBuffer,
  reach,
  readFrom,
  vector,
  writeTo,
  type Buffers,
} from '../io';
import { loadAddress, storeAddress } from './addresses';
import { socketOf } from './driver';
import type { Network } from './network';
import type { Address, Socket } from './state';
import { receive, send } from './transfer';

export function messageCalls(net: Network): HostCalls<'messages'> {
  const { io, engine } = net;
  /** Only datagrams can each go somewhere else. */
  const destination = (socket: Socket, address: number, length: number): Address | null =>
    address && length && socket.type === 'datagram'
      ? loadAddress(io, socket, address, length, 'is-inet')
      : null;
  const partsOf = (header: number): Buffers =>
    vector(
      io,
      engine.memory.pointer(header, MSGHDR.parts),
      engine.memory.int(header, MSGHDR.count),
    );

  return {
    socket_send: (fd, buffer, size, flags, address, length, started) =>
      continueCall(io, { call: address ? 'sendto' : 'send', fd, flags, started }, (call) => {
        const socket = socketOf(net, call.file);
        const to = destination(socket, address, length);
        return writeTo(io, call, oneBuffer(buffer, size), (from, how) =>
          send(net, socket, from, how, to),
        );
      }),
    socket_receive: (fd, buffer, size, flags, address, length, started) =>
      continueCall(io, { call: address ? 'recvfrom' : 'recv', fd, flags, started }, (call) => {
        const socket = socketOf(net, call.file);
        return readFrom(io, call, oneBuffer(buffer, size), (into, how) => {
          const from = socket.packets?.[0]?.from ?? null;
          const result = receive(net, socket, into, how);
          if (result >= 0 && address) storeAddress(io, from, address, length);
          return result;
        });
      }),
    socket_send_message: (fd, pointer, flags, started) =>
      continueCall(io, { call: 'sendmsg', fd, flags, started }, (call) => {
        const socket = socketOf(net, call.file);
        const { memory } = engine;
        const header = reach(io, pointer, MSGHDR.size, false);
        if (memory.int(header, MSGHDR.controlLength)) fail(ERRNO.ENOTSUP);
        const parts = partsOf(header);
        const name = memory.pointer(header, MSGHDR.name);
        const to = destination(socket, name, memory.int(header, MSGHDR.nameLength));
        return writeTo(io, call, parts, (from, how) => send(net, socket, from, how, to));
      }),
    socket_receive_message: (fd, pointer, flags, started) =>
      continueCall(io, { call: 'recvmsg', fd, flags, started }, (call) => {
        const socket = socketOf(net, call.file);
        const { memory } = engine;
        const header = reach(io, pointer, MSGHDR.size, true);
        return readFrom(io, call, partsOf(header), (into, how) => {
          const packet = socket.packets?.[0];
          const result = receive(net, socket, into, how);
          if (result < 0) return result;
          const name = memory.pointer(header, MSGHDR.name);
          if (name) storeAddress(io, packet?.from ?? null, name, header + MSGHDR.nameLength);
          memory.setInt(header, MSGHDR.controlLength, 0);
          memory.setInt(header, MSGHDR.flags, (packet?.size ?? 0) > into.size ? MSG.TRUNC : 0);
          return result;
        });
      }),
  };
}
