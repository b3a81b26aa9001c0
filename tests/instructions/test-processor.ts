/** The least that a machine must add to the processor: memory, and addresses for labels. */
import { assemble } from '../../src/compiler/assembly';
import { execute, Registers, type Bus, type Transfer } from '../../src/machine/contexts/processor';

export const CODE_ADDRESS = 0x400000n;

export class Fault extends Error {
  constructor(readonly detail: unknown) {
    super(JSON.stringify(detail, (_, value) => (typeof value === 'bigint' ? `${value}` : value)));
  }
}

export class TestProcessor {
  readonly registers = new Registers();
  readonly transfers: Transfer[] = [];
  private labels = new Map<string, number>();
  private next = 0;

  constructor(
    readonly memory = new Uint8Array(4096),
    readonly memoryAddress = 0x1000n,
  ) {
    this.registers.reset();
  }

  private bytes(address: bigint, size: number) {
    const start = Number(address - this.memoryAddress);
    if (start < 0 || start + size > this.memory.length) throw new Fault({ kind: 'unmapped' });
    return this.memory.subarray(start, start + size);
  }

  readonly bus: Bus = {
    load: (address, size) =>
      this.bytes(address, size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n),
    store: (address, size, value) => {
      if (value !== BigInt.asUintN(8 * size, value)) throw new Error(`${value} is too wide`);
      this.bytes(address, size).set(new Uint8Array(BigUint64Array.of(value).buffer, 0, size));
    },
    addressOfSymbol: (name) =>
      this.labels.has(name) ? CODE_ADDRESS + BigInt(this.labels.get(name)!) : this.memoryAddress,
    operandAddress: (index) => this.memoryAddress + 0x100n * BigInt(index + 1),
    fsBase: () => this.memoryAddress + 0x800n,
    timeStamp: () => 0x1122334455667788n,
    returnAddress: () => CODE_ADDRESS + BigInt(this.next),
    fault: (fault) => {
      throw new Fault(fault);
    },
  };

  /** Runs until it leaves the text. A symbol that is not a label stands for the start of memory. */
  run(text: string): this {
    const { code, problems } = assemble(text);
    const error = problems.find(({ severity }) => severity === 'error');
    if (error) throw new Error(`${text}: ${error.message}`);
    this.labels = new Map(code.labels.map(({ name, instruction }) => [name, instruction]));
    for (this.next = 0; code.instructions[this.next];) {
      const transfer = execute(code.instructions[this.next++]!, this.registers, this.bus);
      this.transfers.push(transfer);
      if (transfer.kind === 'repeat') this.next--;
      if ('symbol' in transfer) this.next = this.labels.get(transfer.symbol) ?? -1;
      if ('address' in transfer) this.next = Number(transfer.address - CODE_ADDRESS);
    }
    return this;
  }
}
