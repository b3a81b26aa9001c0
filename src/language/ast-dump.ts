/**
 * Reads what `-ast-dump` prints, a node to a line. The JSON form is ten times as long.
 *
 *     | `-FieldDecl 0x1217dd8 <main.c:1:18, col:22> col:22 referenced x 'int'
 *
 * A place is where the token was written, which may be in a macro. It leaves out the file and the
 * line if they are those of the place before it.
 */

export interface DumpPlace {
  file: string;
  line: number;
  byteColumn: number;
}

export interface AstNode {
  kind: string;
  id: string;
  parent: AstNode | null;
  /** The id of an earlier declaration of the same thing. */
  previous: string | undefined;
  begin: DumpPlace | null;
  end: DumpPlace | null;
  /** Where a declaration has its name. */
  name: DumpPlace | null;
  /** The rest of the line. */
  details: string;
}

const PLACE = String.raw`<invalid sloc>|col:\d+|[^']+?:\d+:\d+`;
const HEAD = /^([| `-]*)(\w+) (0x[\da-f]+)(?: parent \w+)?(?: prev (\w+))? ?/;
const PARTS = /^(?:col|(?:line|(.+)):(\d+)):(\d+)$/;

/** `paths` are the user's files, whose names may hold any character. */
export function* readAstDump(dump: string, paths: string[]): Generator<AstNode> {
  const odd = paths.filter((path) => /[^\w./-]/.test(path));
  const escaped = odd.map((path) => path.replace(/[^\w]/g, (char) => `[${escapeInClass(char)}]`));
  const place = [...escaped.map((path) => String.raw`[./]*${path}:\d+:\d+`), PLACE].join('|');
  const range = new RegExp(`^<(${place})(?:, (${place}))?>`);
  const name = new RegExp(`^ (${place})`);

  let last: DumpPlace = { file: '', line: 0, byteColumn: 0 };
  const read = (text: string | undefined): DumpPlace | null => {
    const [, file = last.file, line = last.line, column] = PARTS.exec(text ?? '') ?? [];
    return column ? (last = { file, line: Number(line), byteColumn: Number(column) }) : null;
  };

  const open: AstNode[] = [];
  for (const line of dump.split('\n')) {
    const [head, tree = '', kind = '', id = '', previous] = HEAD.exec(line) ?? [];
    if (!head) continue;
    let details = line.slice(head.length);
    const take = (pattern: RegExp): (string | undefined)[] => {
      const [whole = '', ...groups] = pattern.exec(details) ?? [];
      details = details.slice(whole.length);
      return groups;
    };
    const [first, second] = take(range);
    const begin = read(first);
    const end = second ? read(second) : begin;
    const at = first && kind.endsWith('Decl') ? read(take(name)[0]) : null;
    const depth = tree.length / 2;
    const parent = open[depth - 1] ?? null;
    open.length = depth;
    yield (open[depth] = { kind, id, parent, previous, begin, end, name: at, details });
  }
}

const escapeInClass = (char: string): string => (/[\]^\\]/.test(char) ? `\\${char}` : char);
