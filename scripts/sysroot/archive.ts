/** Reading and making `ar` archives, and listing the symbols of their members. */
import type { Llvm, ToolResult } from '../../src/compiler/llvm';
import type { Tree } from './tree';

export interface MemberSymbols {
  defined: string[];
  /** Those of `defined` that no other member may define. */
  strong: string[];
  needed: string[];
}

export function succeed(result: ToolResult): ToolResult {
  if (!result.succeeded) throw new Error(result.messages);
  return result;
}

/** The members are renamed by position, since names repeat. */
export function readArchive(archive: Uint8Array): Tree {
  const members: Tree = {};
  for (let offset = 8; offset < archive.length;) {
    const header = new TextDecoder().decode(archive.subarray(offset, offset + 60));
    const size = Number(header.slice(48, 58));
    if (!/^\/[/ ]/.test(header)) {
      members[`${archive.length}-${offset}.o`] = archive.subarray(offset + 60, offset + 60 + size);
    }
    offset += 60 + size + (size % 2);
  }
  return members;
}

export function makeArchive(llvm: Llvm, members: Tree): Uint8Array {
  return succeed(llvm.run(['ar', 'rcsD', 'lib.a', ...Object.keys(members)], members)).read('lib.a');
}

export function listSymbols(llvm: Llvm, members: Tree): Map<string, MemberSymbols> {
  const names = Object.keys(members);
  const symbols = new Map<string, MemberSymbols>(
    names.map((name) => [name, { defined: [], strong: [], needed: [] }]),
  );
  const listing = succeed(llvm.run(['nm', '-A', '-g', ...names], members)).messages;
  for (const [, member, type, name] of listing.matchAll(/^(\S+): [\da-f ]+ (\w) (\S+)$/gm)) {
    const { defined, strong, needed } = symbols.get(member!)!;
    if (type === 'U') needed.push(name!);
    if (!'Uwv'.includes(type!)) defined.push(name!);
    if (!'UwvWV'.includes(type!)) strong.push(name!);
  }
  return symbols;
}
