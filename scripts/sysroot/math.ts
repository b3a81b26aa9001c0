/**
 * The math library, and the helpers that Clang calls for `long double`, `__int128` and complex
 * numbers. The package that has musl lacks half of the first and all of the second, so both are
 * taken from the wasm32 archives that come with Clang.
 */
import { strFromU8 } from 'fflate';
import { readArchive, type Member } from '../../src/compiler/archive';
import { toWasm64 } from './to-wasm64';
import type { Tree } from './tree';

const ARCHIVES = ['lib/wasm32-wasip1/libc.a', 'lib/wasm32-unknown-wasip1/libclang_rt.builtins.a'];
const HELPER = /^__([a-z]+t[fi]([sd][fi]|t[fi])?\d?|(mul|div)[sdt]c3|powi[sd]f2|[a-z]+hf[a-z]*2)$/;
/** These take or give a `long`, which had 32 bits there. They are compiled from source instead. */
const USES_LONG = /^(lround|lrint|scalbln)[fl]?$/;
/** What these objects call in the rest of libc. None takes a pointer. */
const FROM_LIBC = /^(abort|fe[a-z]+(except|round))$/;
/** Any other 32-bit parameter in <math.h> or <complex.h> is a pointer. */
const TAKES_INT = /^(__\w+|(ldexp|scalbn|[jy]n)[fl]?)$/;
/** The helpers that give a second result through their last parameter. */
const ENDS_IN_POINTER = /^__(mulo|u?divmod)ti4$/;

export function mathObjects(packaged: Tree, headers: Tree): Tree {
  const members = ARCHIVES.flatMap((path) => readArchive(packaged[path]!));
  const owners = new Map(members.flatMap((member) => member.defined.map((name) => [name, member])));
  const declarations = strFromU8(headers['math.h']!) + strFromU8(headers['complex.h']!);
  const declared = [...declarations.matchAll(/^[a-z ]+ ([a-z]\w+)\(/gm)].map(([, name]) => name!);
  const wanted = new Set([
    ...declared.filter((name) => !USES_LONG.test(name)),
    ...[...owners.keys()].filter((name) => HELPER.test(name)),
  ]);

  const taken = new Set<Member>();
  for (const name of wanted) {
    const member = owners.get(name);
    if (!member) continue;
    taken.add(member);
    // The set grows while it is read.
    for (const more of member.needed) if (!FROM_LIBC.test(more)) wanted.add(more);
  }
  return Object.fromEntries(
    [...taken].map(({ defined, bytes }) => [`math-${defined[0]}.o`, toWasm64(bytes, isPointer)]),
  );
}

function isPointer(name: string, index: number, count: number, hasResult: boolean): boolean {
  if (FROM_LIBC.test(name)) return false;
  // A result of 128 bits is written through a pointer that comes first.
  if (index === 0 && !hasResult) return true;
  return !TAKES_INT.test(name) || (ENDS_IN_POINTER.test(name) && index === count - 1);
}
