/** LLVM's debug metadata, parsed only where it is asked for. */
import { sourcePath } from '../clang';
import { unexpected } from '../unexpected';
import { unescapeText } from './escapes';

export interface MetadataNode {
  /** `DILocation`, `DIBasicType` and so on. */
  kind: string;
  fields: Partial<Record<string, string>>;
}

export interface DebugLocation {
  file: string;
  line: number;
  column: number;
  scope: string;
}

const NODE = /^(?:distinct )?!(\w+)\((.*)\)$/;

export class Metadata {
  readonly #text = new Map<string, string>();
  readonly #nodes = new Map<string, MetadataNode>();
  readonly #files = new Map<string, string>();

  add(line: string): void {
    const equals = line.indexOf(' = ');
    this.#text.set(line.slice(0, equals), line.slice(equals + 3));
  }

  node(id: string | null | undefined): MetadataNode {
    let node = this.#nodes.get(id ?? '');
    if (!node) {
      const [, kind = '', list = ''] = NODE.exec(this.#textOf(id)) ?? [];
      node = { kind, fields: {} };
      for (const field of splitList(list)) {
        const colon = field.indexOf(': ');
        const value = field.slice(colon + 2);
        const isText = value.startsWith('"');
        node.fields[field.slice(0, colon)] = isText ? unescapeText(value.slice(1, -1)) : value;
      }
      this.#nodes.set(id ?? '', node);
    }
    return node;
  }

  /** The members of a `!{...}` tuple. */
  list(id: string | undefined): string[] {
    return splitList(/\{(.*)\}/.exec(this.#textOf(id))?.[1] ?? '');
  }

  /** The source file of any node that has one. */
  file(id: string | null): string {
    let path = this.#files.get(id ?? '');
    if (path === undefined) {
      const { filename = '', directory = '' } = this.node(this.node(id).fields.file).fields;
      path = sourcePath(filename.startsWith('/') ? filename : `${directory}/${filename}`);
      this.#files.set(id ?? '', path);
    }
    return path;
  }

  /** Null for code that belongs to no line. */
  location(id: string | null): DebugLocation | null {
    const { line = '0', column = '1', scope } = this.node(id).fields;
    if (line === '0' || !scope) return null;
    return { file: this.file(scope), line: Number(line), column: Number(column), scope };
  }

  /** Empty for a field that is absent, null or a plain number. */
  #textOf(id: string | null | undefined): string {
    if (!id || !/^!\d/.test(id)) return '';
    return this.#text.get(id) ?? unexpected('Clang', `the metadata ${id} is missing`);
  }
}

/** Splits at commas outside any brackets or quotes. */
function splitList(text: string): string[] {
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!;
    if (char === '"') index = text.indexOf('"', index + 1) >>> 0;
    else if ('({'.includes(char)) depth++;
    else if (')}'.includes(char)) depth--;
    else if (char === ',' && depth === 0) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  const last = text.slice(start).trim();
  return last ? [...items, last] : items;
}
