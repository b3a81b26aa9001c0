/** What a file of a project is for, which its name decides. */

import { baseName } from './paths';

export type FileKind = 'c' | 'header' | 'assembly' | 'makefile' | 'c++' | 'data';

const KINDS: [RegExp, FileKind][] = [
  [/\.c$/i, 'c'],
  [/\.(h|inc|inl|def)$/i, 'header'],
  [/\.s$/i, 'assembly'],
  [/^(GNUm|[Mm])akefile$|\.mk$/, 'makefile'],
  [/\.(cc|cpp|cxx|c\+\+|hh|hpp|hxx)$/i, 'c++'],
];

export function fileKind(path: string): FileKind {
  const name = baseName(path);
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'data';
}

/** A .c file or a header: all that format 1 gives a meaning to. */
export const isCFile = (path: string): boolean => ['c', 'header'].includes(fileKind(path));

/** What `fopen` finds: every file but the sources. */
export const isReadableByProgram = (path: string): boolean =>
  ['data', 'makefile'].includes(fileKind(path));

export const cppNotSupported = (what: string): string =>
  `${what} is C++, which is not supported. The playground runs C and x86-64 assembly.`;
