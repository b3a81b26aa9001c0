/**
 * Runs a module that scripts/toolchain/split.ts has split into a main part and pieces.
 *
 * Each function of a piece has a slot in the main part's table. A call that finds its slot empty
 * calls `missing` first, which puts all the functions of that piece into their slots.
 */
import { SPLIT } from './split-format';

export type Instantiate = (imports: WebAssembly.Imports) => WebAssembly.Instance;

/** Ends a command that has reached a piece which is still to be fetched. See `withPieces`. */
export class MissingPiece extends Error {
  readonly file: string;

  constructor(file: string) {
    super(`The compiler needs ${file}, which has not been fetched.`);
    this.file = file;
  }
}

export function joinPieces(
  main: WebAssembly.Module,
  pieceAt: (number: number) => WebAssembly.Module,
): Instantiate {
  const [firstSlots] = WebAssembly.Module.customSections(main, SPLIT.firstSlots);
  const starts = JSON.parse(new TextDecoder().decode(firstSlots)) as number[];
  return (imports) => {
    const missing = (slot: number): void => {
      const number = starts.findLastIndex((start) => start <= slot);
      const piece = new WebAssembly.Instance(pieceAt(number), { [SPLIT.module]: instance.exports });
      const table = instance.exports[SPLIT.table] as WebAssembly.Table;
      for (const [position, code] of Object.entries(piece.exports))
        table.set(starts[number]! + Number(position), code);
    };
    const instance = new WebAssembly.Instance(main, { ...imports, [SPLIT.module]: { missing } });
    return instance;
  };
}
