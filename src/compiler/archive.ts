/**
 * Object files in `ar` archives. LLD reads every member of an archive, which for libc takes longer than
 * the rest of a link. So it is given an archive of only the members that the program can reach.
 */
import { concat } from './wasm/binary';
import { objectSymbols, type ObjectSymbols } from './wasm/object-symbols';

const MAGIC = '!<arch>\n';
const HEADER = { bytes: 60, sizeAt: 48, sizeBytes: 10 };

export interface Member extends ObjectSymbols {
  bytes: Uint8Array;
}

export const asMember = (bytes: Uint8Array): Member => ({ bytes, ...objectSymbols(bytes) });

/** The members, without the archive's own index and list of names. */
export function readArchive(archive: Uint8Array): Member[] {
  const decoder = new TextDecoder();
  const members: Member[] = [];
  for (let offset = MAGIC.length; offset < archive.length;) {
    const header = decoder.decode(archive.subarray(offset, (offset += HEADER.bytes)));
    const size = Number(header.slice(HEADER.sizeAt, HEADER.sizeAt + HEADER.sizeBytes));
    if (!/^\/[/ ]/.test(header)) members.push(asMember(archive.subarray(offset, offset + size)));
    offset += size + (size % 2);
  }
  return members;
}

/** It has no index, which LLD does not need. */
export function writeArchive(members: Uint8Array[]): Uint8Array {
  const encoder = new TextEncoder();
  const parts = members.flatMap((bytes, index) => {
    const [name, size] = [`${index}.o/`, String(bytes.length)];
    const header = `${name.padEnd(HEADER.sizeAt)}${size.padEnd(HEADER.sizeBytes)}\`\n`;
    return [encoder.encode(header), bytes, bytes.length % 2 ? [0x0a] : []];
  });
  return concat([encoder.encode(MAGIC), ...parts]);
}

/** Object files that are linked only where they are needed. */
export class Library<Item extends ObjectSymbols> {
  readonly #members: Item[];
  readonly #definers = new Map<string, Item[]>();

  constructor(members: Item[]) {
    this.#members = members;
    for (const member of members) {
      for (const name of member.defined)
        this.#definers.set(name, [...(this.#definers.get(name) ?? []), member]);
    }
  }

  /** In their order, all that define a name which these objects lack, and all that those need in turn. */
  reachedFrom(objects: ObjectSymbols[], otherNames: string[] = []): Item[] {
    const defined = new Set(objects.flatMap((object) => object.defined));
    const wanted = objects.flatMap(({ needed, optional }) => [...needed, ...optional]);
    const names = new Set([...wanted, ...otherNames]);
    const reached = new Set<Item>();
    for (const name of names) {
      for (const member of (!defined.has(name) && this.#definers.get(name)) || []) {
        reached.add(member);
        for (const more of member.needed) names.add(more);
      }
    }
    return this.#members.filter((member) => reached.has(member));
  }
}
