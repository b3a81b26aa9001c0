/** What the editor shows of a name: its declaration, and the outline of a file. */
import type { Entity, EntityKind } from './entity';
import { isName, nameSpaceAt } from './grammar';
import { spanOf, type Position, type Span } from './positions';
import type { Codebase } from './codebase';
import type { Source, Word } from './source';
import { meaningOf } from './symbols';

export interface Description {
  span: Span;
  kind: EntityKind;
  /** As C. */
  declaration: string;
  /** The comment above the declaration, or beside it. */
  comment: string;
  isInProject: boolean;
  /** How a debugger finds the value: a variable, and the members that lead from it. */
  access: { name: string; declaredAt: Position; isLocal: boolean; members: string[] } | null;
}

export interface OutlineEntry {
  name: string;
  kind: EntityKind;
  detail: string;
  nameSpan: Span;
  span: Span;
  children: OutlineEntry[];
}

const MAX_MACRO_LINES = 8;

export function describe(codebase: Codebase, at: Position): Description | null {
  const word = codebase.nameAt(at);
  const entity = word && meaningOf(codebase, word)?.entity;
  if (!word || !entity || (entity.declarations.length === 0 && !entity.type)) return null;
  const own = entity.declarations.flatMap((each) => each.word ?? []);
  const sourceOf = ({ file }: Word): Source => codebase.sources.get(file)!;
  const written = !entity.type && !/^(struct|union|enum)$/.test(entity.kind) && own[0];
  return {
    span: spanOf(word),
    kind: entity.kind,
    declaration: written ? writtenAt(sourceOf(written), written) : declarationOf(entity),
    comment: own.map((each) => commentOn(sourceOf(each), each, entity)).find(Boolean) ?? '',
    isInProject: own.length > 0,
    access: accessOf(codebase, word),
  };
}

function accessOf(codebase: Codebase, word: Word): Description['access'] {
  const members: string[] = [];
  let base: Word | undefined = word;
  for (; base && isName(base) && nameSpaceAt(base) === 'member'; base = base.previous?.previous)
    members.unshift(base.text);
  const entity = base && isName(base) && meaningOf(codebase, base)?.entity;
  if (!entity || !/^(variable|parameter)$/.test(entity.kind)) return null;
  const { file, line, column } = entity.declarations.at(-1)!.at;
  const isLocal = entity.scope !== undefined && !entity.isExternal;
  return { name: entity.name, declaredAt: { file, line, column }, isLocal, members };
}

/** Without the place that Clang gives a struct for a name. */
export const plainType = (type: string): string =>
  type.replace(/(\w+::)*\((unnamed|anonymous) [^)]*\)/g, '{…}').replaceAll('__size_t', 'size_t');

/** `int (*)[4]` and `rows` give `int (*rows)[4]`. */
export function declare(type: string, name: string): string {
  const text = plainType(type);
  const at = /^[^([]*(\(\*[\w *]*)*/.exec(text)![0].length;
  const gap = name && /[\w}]$/.test(text.slice(0, at)) ? ' ' : '';
  return text.slice(0, at) + gap + name + text.slice(at);
}

function declarationOf({ kind, name, type, parts }: Entity): string {
  if (kind === 'struct' || kind === 'union' || kind === 'enum') return `${kind} ${name}`;
  if (kind === 'typedef') return `typedef ${declare(type, name)}`;
  if (kind === 'constant') return `enum { ${name} }`;
  const [, result, ellipsis = ''] = /^([^(]*)\(.*?(, \.\.\.)?\)/.exec(type) ?? [];
  if (kind !== 'function' || parts.length === 0 || /^[^(]*\(\*/.test(type))
    return declare(type, name);
  const parameters = parts.map((part) => declare(part.type, part.name)).join(', ');
  return `${result}${name}(${parameters}${ellipsis})`;
}

/** For a macro, a label, and whatever Clang has not seen. */
function writtenAt({ lines }: Source, { line, directive }: Word): string {
  const [first, last] = [directive?.words[0]!.line ?? line, directive?.words.at(-1)!.line ?? line];
  const shown = lines.slice(first - 1, Math.min(last, first + MAX_MACRO_LINES - 1));
  const more = shown.length <= last - first ? '\n…' : '';
  return (
    shown
      .join('\n')
      .replace(/\s*\/[/*][^"\n]*$/, '')
      .trim() + more
  );
}

function commentOn({ lines }: Source, { line }: Word, { kind }: Entity): string {
  if (kind.endsWith('parameter')) return '';
  const beside = /[;,\w]\s*(?:\/\/(.*)|\/\*(.*?)\*\/)\s*$/.exec(
    lines[line - 1]!.replace(/".*"/, ''),
  );
  if (beside) return (beside[1] ?? beside[2]!).trim();
  let first = line - 1;
  if (/^\s*\/\//.test(lines[first - 1] ?? ''))
    while (/^\s*\/\//.test(lines[first - 1] ?? '')) first--;
  else if (/\*\/\s*$/.test(lines[first - 1] ?? '')) {
    do first--;
    while (first > 0 && !lines[first]!.includes('/*'));
    if (!/^\s*\/\*/.test(lines[first]!)) return '';
  }
  return lines
    .slice(first, line - 1)
    .map((text) =>
      text
        .replace(/\*+\/\s*$/, '')
        .replace(/^\s*(\/\/+|\/\*+|\*+)/, '')
        .trim(),
    )
    .join('\n')
    .trim();
}

export function outlineOf(codebase: Codebase, path: string): OutlineEntry[] {
  const [source, root] = [codebase.sources.get(path), codebase.rootsWith(path)[0]];
  if (!source || !root) return [];
  const unit = codebase.unit(root);

  const entryOf = (entity: Entity): OutlineEntry[] => {
    const here = entity.declarations.filter(({ word }) => word?.file === path);
    const { word, last } = here.find(({ isDefinition }) => isDefinition) ?? here[0] ?? {};
    if (!word || (word.directive && entity.kind !== 'macro')) return [];
    // A typedef stands for the struct without a name that it defines.
    const owner = entity.record?.name === '' ? entity.record : entity;
    const children = entity.kind === 'function' ? [] : owner.parts.flatMap(entryOf);
    if (!entity.name) return entity.kind === 'enum' ? children : [];
    const end = last?.file === path && last.offset > word.offset ? last : word;
    const start = children[0] && children[0].span.line < word.line ? children[0].span : word;
    const { endLine, endColumn } = spanOf(end);
    const span = { file: path, line: start.line, column: 1, endLine, endColumn };
    const { name, kind, type } = entity;
    return [{ name, kind, detail: plainType(type), nameSpan: spanOf(word), span, children }];
  };

  // Macros, labels, and the functions that an error above them hides from Clang.
  const mayDeclare = ({ directive, assembly, previous, next }: Word): boolean | undefined =>
    directive
      ? directive.name === 'define' && !previous
      : (assembly?.isLabel ?? next?.partner?.next?.text === '{');
  const unseen = source.lines
    .flatMap((_, index) => source.wordsOn(index + 1))
    .filter((word) => (word.assembly || isName(word)) && mayDeclare(word))
    .flatMap((word) => unit.meaningsOf(word));
  return [...new Set([...unit.tree.topLevel, ...unseen])]
    .flatMap(entryOf)
    .sort((a, b) => a.nameSpan.line - b.nameSpan.line);
}
