/** The slow path of every memory check: is this access really wrong, and how? */
import { BLOCK_HEADER, NULL_PAGE_END, REGISTER, SHADOW, type HostCalls } from '../../abi';
import { count, hex, plural } from '../../format';
import type { Engine } from '../engine';
import type { Checks } from './checks';
import { crash, report } from './findings';
import { blockAround, blockAt, blockBelow, type Block } from './heap';

export function accessCalls(checks: Checks): HostCalls<'access'> {
  const { engine } = checks;
  const read = (address: number, size: number): void => checkAccess(checks, address, size, false);
  const write = (address: number, size: number): void => checkAccess(checks, address, size, true);
  /** Checks a string, and returns its length. */
  const string = (address: number, most: number): number => {
    const length = engine.memory.stringLength(address, most >>> 0);
    read(address, Math.min(length + 1, most >>> 0));
    return length;
  };

  return {
    load: read,
    store: write,
    check_read: read,
    check_write: write,
    check_lock: (address) => write(address, 4),
    check_string: (address, most) => void string(address, most),
    check_text: (address) => void (address && string(address, -1)),
    check_search(address, wanted) {
      const { bytes } = engine.memory;
      let length = 0;
      while (bytes[address + length] && bytes[address + length] !== (wanted & 0xff)) length++;
      read(address, length + 1);
    },
    check_compare(first, second, most) {
      const { bytes } = engine.memory;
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
      const { instance } = engine;
      if (instance.functions.signatureOf(pointer))
        return instance.functions.adapter({ signature, target: pointer });
      if (pointer === 0) crash(checks, 'null-pointer', 'A null function pointer is called.');
      crash(checks, 'trap', `${hex(pointer)} is called, but it is not the address of a function.`);
    },
  };
}

export function checkAccess(checks: Checks, start: number, size: number, isWrite: boolean): void {
  const { engine } = checks;
  const { memory } = engine;
  const address = memory.firstUnusable(start, size, isWrite);
  if (address < 0) return;
  // A stack that was freed or has overflowed has its own finding.
  const stack = checks.stacks.running;
  if (address >= stack.lowWater && address < stack.stackEnd) return;

  const access = `A ${isWrite ? 'write' : 'read'} of ${plural(size >>> 0, 'byte')}`;
  const mark = memory.shadowAt(address);
  if (address < NULL_PAGE_END) {
    const offset = address ? `, at offset ${count(address)}` : '';
    crash(checks, 'null-pointer', `${access} goes through a null pointer${offset}.`);
  }
  if (mark === SHADOW.READ_ONLY) {
    crash(checks, 'trap', `${access} would change a string literal or other read-only memory.`, {
      fix: 'Copy it into an array first, as in char text[] = "…".',
    });
  }
  if (mark === SHADOW.PROTECTED) {
    crash(
      checks,
      'trap',
      `${access} is at ${hex(memory.widen(address))}, in a page that is protected or no longer mapped.`,
    );
  }
  if (mark === SHADOW.FREED) return useAfterFree(checks, access, blockAround(checks, address));

  const block = address < memory.get(REGISTER.BREAK) ? nearestBlock(engine, address) : null;
  if (!block) {
    crash(
      checks,
      'trap',
      `${access} is at ${hex(address)}, outside the program's memory. The pointer was overwritten or never set.`,
    );
  }
  if (block.isFreed) return useAfterFree(checks, access, block);
  const overrun = (start >>> 0) + (size >>> 0) - (block.address + block.size);
  const where =
    address < block.address
      ? `starts ${plural(block.address - address, 'byte')} before`
      : `ends ${plural(overrun, 'byte')} past the end of`;
  report(checks, 'heap-overflow', `${access} ${where} a block of ${plural(block.size, 'byte')}.`, {
    related: [['allocated here', block.allocatedAt]],
  });
}

function useAfterFree(checks: Checks, access: string, block: Block | null): void {
  const what = block ? `a block of ${plural(block.size, 'byte')}` : 'memory';
  report(checks, 'use-after-free', `${access} is in ${what} that has been freed.`, {
    related: [
      ['allocated here', block?.allocatedAt ?? 0],
      ['freed here', block?.freedAt ?? 0],
    ],
  });
}

/** Between two blocks, the one whose edge is closer. */
function nearestBlock(engine: Engine, address: number): Block | null {
  const below = blockBelow(engine, address);
  const distance = below ? address - (below.address + below.size) : Infinity;
  const first = address - (address % 16) + 16;
  for (let next = first; next - address <= Math.min(distance, BLOCK_HEADER.size); next += 16) {
    const above = blockAt(engine, next);
    if (above) return above;
  }
  return below;
}
