/** Where the package keeps its built parts. The command runs from dist-cli/, beside them. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inPackage = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const SITE = inPackage('dist');

/** A checkout can run programs before its site is built. */
export const TOOLCHAIN = existsSync(inPackage('.generated/toolchain'))
  ? inPackage('.generated/toolchain')
  : inPackage('dist/assets');
