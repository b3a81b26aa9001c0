/** What locks are built from. An instruction is never split, so `lock` needs nothing more. */
import { add, subtract } from './arithmetic';
import type { Handlers } from './execution';
import { ZERO } from './flags';
import { RAX, RBX, RCX, RDX } from './registers';

// Memory is written first: the register that changes may be a part of its address.
export const EXCHANGES = {
  xchg(cpu) {
    const { source, destination } = cpu;
    const [first, second] =
      source.kind === 'memory' ? [source, destination] : [destination, source];
    const old = cpu.read(first);
    cpu.write(first, cpu.read(second));
    cpu.write(second, old);
  },

  xadd(cpu) {
    const { source, destination } = cpu;
    const old = cpu.read(destination);
    const sum = add(cpu, old, cpu.read(source));
    if (destination.kind === 'memory') cpu.write(destination, sum);
    cpu.write(source, old);
    if (destination.kind !== 'memory') cpu.write(destination, sum);
  },

  cmpxchg(cpu) {
    const found = cpu.read(cpu.destination);
    subtract(cpu, cpu.register(RAX), found);
    if (cpu.hasFlag(ZERO)) cpu.write(cpu.destination, cpu.read(cpu.source));
    else cpu.setRegister(RAX, found);
  },

  /** cmpxchg8b and cmpxchg16b compare rdx:rax with memory, and store rcx:rbx if they are equal. */
  'cmpxchg-pair'(cpu) {
    const { bus, size } = cpu;
    const lowAddress = cpu.address(cpu.destination, size === 8 ? 16 : 1);
    const highAddress = lowAddress + BigInt(size);
    const [low, high] = [bus.load(lowAddress, size), bus.load(highAddress, size)];
    cpu.setFlag(ZERO, low === cpu.register(RAX) && high === cpu.register(RDX));
    if (cpu.hasFlag(ZERO)) {
      bus.store(lowAddress, size, cpu.register(RBX));
      bus.store(highAddress, size, cpu.register(RCX));
    } else {
      cpu.setRegister(RAX, low);
      cpu.setRegister(RDX, high);
    }
  },
} satisfies Handlers;
