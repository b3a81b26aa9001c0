/** The program's assembly, with the addresses that its labels and symbols have in this run. */
import { INSTRUCTION_BIT, POINTER_BYTES, SITE_BITS } from '../../abi';
import { symbolsExport, type InlineBlock, type UnitAssembly } from '../../compiler';
import { lowHalf, type Engine, type Site } from '../engine';

export interface AssemblyUnit extends UnitAssembly {
  number: number;
  /** Of its symbols, and of its labels that are not also symbols. */
  addresses: Map<string, bigint>;
  /** By the index of their `end`. */
  blockEnds: Map<number, InlineBlock>;
}

/** One instruction of the program. */
export interface CodePosition {
  unit: AssemblyUnit;
  index: number;
}

export const siteOfInstruction = ({ unit, index }: CodePosition): Site =>
  (unit.number << SITE_BITS) | index;

/** The unit's number and the index that `assembly_enter` and `assembly_inline` are given. */
const unpack = (which: number): [number, number] => [
  which >>> SITE_BITS,
  which & ((1 << SITE_BITS) - 1),
];

export class LinkedAssembly {
  /** Registers that a function's last asm declares as changed. Its compiler would have saved them. */
  readonly declaredClobbers = new Set<number>();
  readonly #engine: Engine;
  readonly #units = new Map<number, AssemblyUnit>();
  readonly #bySite = new Map<Site, CodePosition>();
  /** Where each stub really leads, by its function pointer's low half. */
  readonly #stubTargets = new Map<number, bigint>();
  readonly #fixedArguments = new Map<number, number>();

  constructor(engine: Engine) {
    this.#engine = engine;
    for (const { number, assembly } of engine.program.units)
      if (assembly) this.#add(number, assembly);
  }

  /** Undefined if no instruction has this address. */
  instructionAt(address: bigint): CodePosition | undefined {
    const low = lowHalf(this.resolve(address));
    return low >>> 30 === 1 ? this.#bySite.get(low ^ INSTRUCTION_BIT) : undefined;
  }

  positionOf(site: Site): CodePosition {
    return this.#bySite.get(site)!;
  }

  /** Zero for the place after a unit's last instruction. */
  addressOf(position: CodePosition): bigint {
    if (position.index >= position.unit.instructions.length) return 0n;
    const site = siteOfInstruction(position);
    return (BigInt(this.#engine.source.orderAt(site)) << 32n) | BigInt(INSTRUCTION_BIT | site);
  }

  /** Only C needs a stub. A jump to one goes straight to what it stands for. */
  resolve(address: bigint): bigint {
    return this.#stubTargets.get(lowHalf(address)) ?? address;
  }

  entryAddress(which: number): bigint {
    const [number, index] = unpack(which);
    const unit = this.#units.get(number)!;
    return unit.addresses.get(unit.entries[index]!.symbol)!;
  }

  block(which: number): { unit: AssemblyUnit; block: InlineBlock } {
    const [number, index] = unpack(which);
    const unit = this.#units.get(number)!;
    return { unit, block: unit.blocks[index]! };
  }

  /** Undefined unless the function is known to be variadic. */
  fixedArgumentsOf(pointer: number): number | undefined {
    return this.#fixedArguments.get(pointer);
  }

  #add(number: number, assembly: UnitAssembly): void {
    const { instance, memory } = this.#engine;
    const blockEnds = new Map(assembly.blocks.map((block) => [block.end, block]));
    const unit: AssemblyUnit = { ...assembly, number, addresses: new Map(), blockEnds };
    this.#units.set(number, unit);
    unit.instructions.forEach((_, index) =>
      this.#bySite.set(siteOfInstruction({ unit, index }), { unit, index }),
    );

    const labels = new Map(
      Object.entries(unit.labels).map(([name, index]) => [name, this.addressOf({ unit, index })]),
    );
    const table = instance.addressOf(symbolsExport(number));
    const symbols = new Map(
      unit.symbols.map((name, index) => [name, memory.int64(table + POINTER_BYTES * index)]),
    );
    unit.addresses = new Map([...labels, ...symbols]);

    for (const { symbol, target } of unit.entries)
      this.#stubTargets.set(
        lowHalf(symbols.get(symbol)!),
        labels.get(target) ?? symbols.get(target)!,
      );
    for (const [name, count] of Object.entries(unit.fixedArguments))
      this.#fixedArguments.set(lowHalf(symbols.get(name)!), count);
    for (const block of unit.blocks.filter(({ endsFunction }) => endsFunction))
      for (const register of registersUsedBy(block)) this.declaredClobbers.add(register);
  }
}

export const registersUsedBy = ({ clobbered, operands }: InlineBlock): number[] => [
  ...clobbered,
  ...operands.flatMap(({ place }) => (place.kind === 'register' ? place.register : [])),
];
