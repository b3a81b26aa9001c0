/** Gives each instruction of a unit's assembly a site, and each label that starts code a function. */
import type { FunctionInfo, SiteInfo, UnitAssembly, UnitInfo } from '../program';

/** Where an `asm` statement is in its C function. */
export type BlockPlace = Pick<SiteInfo, 'function' | 'line' | 'scope'>;

/** `places` has one for each block. An instruction's site has the instruction's own index. */
export function addAssemblySites(
  info: UnitInfo,
  { instructions, labels, blocks }: UnitAssembly,
  places: BlockPlace[],
  linkNameOf: (name: string) => string,
): void {
  const inBlocks = new Set<number>();
  blocks.forEach(({ start, end }, number) => {
    const place = places[number]!;
    // The instructions just before and after a block are never carried out.
    for (let index = start - 1; index <= end; index++) {
      const { file, line } = instructions[index]!;
      const isOwnFile = file === info.functions[place.function]!.file;
      info.sites[index] = {
        ...place,
        ...(isOwnFile && { line }),
        ...(index >= start && index < end && { isStatement: true }),
      };
      inBlocks.add(index);
    }
  });

  const named = Object.entries(labels).filter(([name]) => !name.startsWith('.L'));
  const labelAt = new Map(named.reverse().map(([name, index]) => [index, name]));
  let current: FunctionInfo | undefined;
  instructions.forEach(({ file, line }, index) => {
    if (inBlocks.has(index)) return;
    // A site has no file of its own, and a macro may come from another.
    if (labelAt.has(index) || current?.file !== file) {
      const name = labelAt.get(index) ?? current?.name ?? 'assembly';
      const symbol = linkNameOf(name);
      current = { name, file, line, symbol, order: 0, locals: [], scopeParents: [0] };
      info.functions.push(current);
    }
    info.sites[index] = { function: info.functions.length - 1, line, scope: 0, isStatement: true };
  });
}
