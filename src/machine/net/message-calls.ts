/** The send and recv families. */
import type { HostCall } from '../engine/instance';
import { ERRNO } from '../errno';
import { finishRead, finishWrite } from '../io/blocking';
import { MSG } from '../io/constants';
import { fail } from '../io/failure';
import { oneBuffer, reach, vector } from '../io/pointers';
import type { Machine } from '../machine';
import { loadAddress, storeAddress } from './addresses';
import { socketAt } from './driver';
import type { Address, Socket } from './state';
import { receive, send } from './transfer';

const MSGHDR = {
  name: 0,
  nameLength: 4,
  parts: 8,
  count: 12,
  controlLength: 20,
  flags: 24,
  size: 28,
};

export function messageCalls(machine: Machine): Record<string, HostCall> {
  /** Only datagrams can each go somewhere else. */
  const destination = (socket: Socket, address: number, length: number): Address | null =>
    address && length && socket.type === 'datagram'
      ? loadAddress(machine, socket, address, length, 'is-inet')
      : null;
  const field = (header: number, name: keyof typeof MSGHDR): number =>
    machine.memory.int(header + MSGHDR[name]);

  return {
    socket_send(fd, buffer, size, flags, address, length, started) {
      const socket = socketAt(machine, fd);
      const to = destination(socket, address, length);
      const result = send(machine, socket, oneBuffer(buffer, size), flags, to);
      return finishWrite(
        machine,
        { call: address ? 'sendto' : 'send', fd, flags, started },
        result,
      );
    },
    socket_receive(fd, buffer, size, flags, address, length, started) {
      const socket = socketAt(machine, fd);
      const from = socket.packets?.[0]?.from ?? null;
      const result = receive(machine, socket, oneBuffer(buffer, size), flags);
      if (result >= 0 && address) storeAddress(machine, from, address, length);
      return finishRead(
        machine,
        { call: address ? 'recvfrom' : 'recv', fd, flags, started },
        result,
      );
    },
    socket_send_message(fd, pointer, flags, sent, started) {
      const socket = socketAt(machine, fd);
      const header = reach(machine, pointer, MSGHDR.size, false);
      if (field(header, 'controlLength')) fail(ERRNO.ENOTSUP);
      const from = vector(machine, field(header, 'parts'), field(header, 'count'), sent);
      if (sent > 0 && from.size === 0) return 0;
      const to = destination(socket, field(header, 'name'), field(header, 'nameLength'));
      const result = send(machine, socket, from, flags, to);
      return finishWrite(machine, { call: 'sendmsg', fd, flags, started }, result);
    },
    socket_receive_message(fd, pointer, flags, started) {
      const socket = socketAt(machine, fd);
      const header = reach(machine, pointer, MSGHDR.size, true);
      const into = vector(machine, field(header, 'parts'), field(header, 'count'));
      const packet = socket.packets?.[0];
      const result = receive(machine, socket, into, flags);
      if (result < 0) return finishRead(machine, { call: 'recvmsg', fd, flags, started }, result);
      const name = field(header, 'name');
      if (name) storeAddress(machine, packet?.from ?? null, name, header + MSGHDR.nameLength);
      machine.memory.setInt(header + MSGHDR.controlLength, 0);
      machine.memory.setInt(header + MSGHDR.flags, (packet?.size ?? 0) > into.size ? MSG.TRUNC : 0);
      return result;
    },
  };
}
