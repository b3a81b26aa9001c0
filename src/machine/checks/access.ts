/** The slow path of every memory check: is this access really wrong, and how? */
import { NULL_PAGE_END, REGISTER, SHADOW } from '../../abi';
import type { HostCalls } from '../engine/instance';
import { crash, report } from './findings';
import { HEADER_BYTES, blockAround, blockAt, blockBelow, type Block } from './heap';
import type { Machine } from '../machine';
import { count, hex, plural } from '../../format';

export function accessCalls(machine: Machine): HostCalls {
  const read = (address: number, size: number): void => checkAccess(machine, address, size, false);
  const write = (address: number, size: number): void => checkAccess(machine, address, size, true);
  /** Checks a string, and returns its length. */
  const string = (address: number, most: number): number => {
    const length = machine.memory.stringLength(address, most >>> 0);
    read(address, Math.min(length + 1, most >>> 0));
    return length;
  };
  return {
    machine: {
      load: read,
      store: write,
      check_read: read,
      check_write: write,
      check_lock: (address) => write(address, 4),
      check_string: (address, most) => void string(address, most),
      check_text: (address) => void (address && string(address, -1)),
      check_search(address, wanted) {
        const { bytes } = machine.memory;
        let length = 0;
        while (bytes[address + length] && bytes[address + length] !== (wanted & 0xff)) length++;
        read(address, length + 1);
      },
      check_compare(first, second, most) {
        const { bytes } = machine.memory;
        let same = 0;
        while (
          same < most >>> 0 &&
          bytes[first + same] &&
          bytes[first + same] === bytes[second + same]
        )
          same++;
        for (const address of [first, second]) read(address, Math.min(same + 1, most >>> 0));
      },
      check_copy: (to, from, most) => write(to, string(from, most) + 1),
      check_append: (to, from, most) => write(to, string(to, -1) + string(from, most) + 1),
      check_printed: (to, length, size) => write(to, Math.min(length + 1, size >>> 0)),
      adapt_call(pointer, signature) {
        if (machine.engine.signatureOf(pointer))
          return machine.engine.adapterTo(pointer, signature);
        if (pointer === 0) crash(machine, 'null-pointer', 'A null function pointer is called.');
        crash(
          machine,
          'trap',
          `${hex(pointer)} is called, but it is not the address of a function.`,
        );
      },
    },
  };
}

export function checkAccess(machine: Machine, start: number, size: number, isWrite: boolean): void {
  const { memory, context } = machine;
  const address = memory.firstUnusable(start, size, isWrite);
  if (address < 0) return;
  // A stack that was freed or has overflowed has its own finding.
  if (address >= context.lowWater && address < context.stackEnd) return;

  const access = `A ${isWrite ? 'write' : 'read'} of ${plural(size >>> 0, 'byte')}`;
  const mark = memory.shadowAt(address);
  if (address < NULL_PAGE_END) {
    const offset = address ? `, at offset ${count(address)}` : '';
    crash(machine, 'null-pointer', `${access} goes through a null pointer${offset}.`);
  }
  if (mark === SHADOW.READ_ONLY) {
    crash(machine, 'trap', `${access} would change a string literal or other read-only memory.`, {
      fix: 'Copy it into an array first, as in char text[] = "…".',
    });
  }
  if (mark === SHADOW.PROTECTED) {
    crash(
      machine,
      'trap',
      `${access} is at ${hex(address)}, in a page that is protected or no longer mapped.`,
    );
  }
  if (mark === SHADOW.FREED) return useAfterFree(machine, access, blockAround(machine, address));

  const block = address < memory.get(REGISTER.BREAK) ? nearestBlock(machine, address) : null;
  if (!block) {
    crash(
      machine,
      'trap',
      `${access} is at ${hex(address)}, outside the program's memory: the pointer is wild or was never set.`,
    );
  }
  if (block.isFreed) return useAfterFree(machine, access, block);
  const overrun = (start >>> 0) + (size >>> 0) - (block.address + block.size);
  const where =
    address < block.address
      ? `starts ${plural(block.address - address, 'byte')} before`
      : `ends ${plural(overrun, 'byte')} past the end of`;
  report(machine, 'heap-overflow', `${access} ${where} a block of ${plural(block.size, 'byte')}.`, {
    related: [['allocated here', block.allocatedAt]],
  });
}

function useAfterFree(machine: Machine, access: string, block: Block | null): void {
  const what = block ? `a block of ${plural(block.size, 'byte')}` : 'memory';
  report(machine, 'use-after-free', `${access} is in ${what} that has been freed.`, {
    related: [
      ['allocated here', block?.allocatedAt ?? 0],
      ['freed here', block?.freedAt ?? 0],
    ],
  });
}

/** Between two blocks, the one whose edge is closer. */
function nearestBlock(machine: Machine, address: number): Block | null {
  const below = blockBelow(machine, address);
  const distance = below ? address - (below.address + below.size) : Infinity;
  const first = address - (address % 16) + 16;
  for (let next = first; next - address <= Math.min(distance, HEADER_BYTES); next += 16) {
    const above = blockAt(machine, next);
    if (above) return above;
  }
  return below;
}
