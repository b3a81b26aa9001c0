/** The names that the build and the loader of a split module agree on. */

export const SPLIT = {
  /** Where the main part imports `missing` from, and where a piece imports the main part from. */
  module: 'split',
  table: '.table',
  /** A custom section with the first table slot of each piece, as JSON. */
  firstSlots: 'pieces',
} as const;

export const TOOLS = ['llvm', 'binaryen'] as const;
export type Tool = (typeof TOOLS)[number];

/** Each is compressed with Brotli, under a name that no web server takes as a reason to unpack it. */
export const PACKS = {
  llvm: 'llvm.pack',
  binaryen: 'binaryen.pack',
  binaryenScript: 'binaryen-script.pack',
  sysroot: 'sysroot.pack',
} as const;

export const pieceFile = (tool: Tool, number: number): string => `${tool}.${number}.piece`;
